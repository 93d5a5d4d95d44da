import { rowsIn } from '../../data/lists/pagedField';
import type { MockObject, Scope } from '../../data/types';
import { isAggregate } from '../../model/Aggregate';
import { isKey, isSameKey, type Key } from '../../model/Key';
import { pageGivenBy, rowTypeOf } from '../../model/PageType';
import { needsMoreThanPaging } from '../../model/PagingArgument';
import type { ChangeKind } from '../../model/Subscription';
import { tableOfType } from '../../model/TableType';
import { type Field, innermost, type ObjectType, objectTypeNamed } from '../../schema/ObjectType';
import { entityWithKey } from '../../store/findRows';
import { valueAt } from '../../store/matching';
import { announceChanges } from '../../store/tables/announceChanges';
import { checkedTable, missingFrom, RowChecker } from '../../store/tables/checkRows';
import { newKeyOf, objectsOf, rowsWith } from '../../store/tables/findInTables';
import { keyIn } from '../../store/tables/keyForms';
import { tablesOf } from '../../store/tables/state';
import { TableWriter } from '../../store/tables/TableWriter';
import { isError } from '../../support/AmarilloError';
import { type Eventually, unlessPending } from '../../support/eventually';
import { show } from '../../support/show';
import { deepCopyOf, type Fields, isList, isRecord } from '../../support/values';

/** The rows that have been handed out, by which one can be given for its id. */
const keysOfRows = new WeakMap<object, Key>();

/** Objects inside a row, such as a price, are plain properties down to this depth, since they may hold their own type. */
const MAX_DEPTH = 2;

function isValue(field: Field): boolean {
  const type = rowTypeOf(field);
  return type !== undefined && !type.isRoot && !tableOfType(type) && !pageGivenBy(field) && !isAggregate(field);
}

/** One call of a test on a table. */
export class TableAccess {
  private readonly type: ObjectType;
  private readonly table: ObjectType;
  private readonly checker: RowChecker;

  constructor(
    /** Gives a new scope each time, since a relation may be followed long after its row was read. */
    private readonly scopeNow: () => Scope,
    typeName: string,
    private readonly refuse: (fault: string) => never,
    private readonly scope = scopeNow(),
  ) {
    this.table = checkedTable(scope.graph.schema, typeName, refuse);
    this.type = objectTypeNamed(scope.graph.schema, typeName)!;
    this.checker = new RowChecker(refuse, (type, key) =>
      tablesOf(scope).has(type, key) ? undefined : missingFrom(type, tablesOf(scope).someKeysOf(type)),
    );
  }

  all(where: unknown = {}): Fields[] {
    if (typeof where === 'function') return this.all().filter((row) => (where as (row: Fields) => unknown)(row));
    return this.matching(where).map((object) => this.rowOf(object));
  }

  find(wanted: unknown): Fields | undefined {
    if (typeof wanted === 'function') return this.all(wanted)[0];
    const key = isKey(wanted) ? wanted : keysOfRows.get(wanted as object);
    if (key !== undefined && !tablesOf(this.scope).has(this.table, key)) return undefined;
    const [found] = key === undefined ? this.matching(wanted) : this.objects([keyIn(this.table, key)!]);
    return found && this.rowOf(found);
  }

  insert(given: unknown = {}): Fields {
    const values = this.checked(given);
    const stated = keyIn(this.table, values);
    if (stated !== undefined && tablesOf(this.scope).has(this.table, stated))
      this.refuse(`there is a row with the id ${show(stated)} already. Use update(), or leave the id out.`);
    return this.write('insert', stated ?? newKeyOf(this.scope, this.table), values);
  }

  update(id: unknown, given: unknown): Fields {
    const [key, values] = [this.keyOf(id), this.checked(given)];
    if (!isSameKey(keyIn(this.table, values) ?? key, key))
      this.refuse(`the id of ${show(key)} cannot become ${show(keyIn(this.table, values))}. Insert a new row instead.`);
    return this.write('update', key, values);
  }

  delete(id: unknown): void {
    this.write('delete', this.keyOf(id), {});
  }

  private write(kind: ChangeKind, key: Key, values: Fields): Fields {
    void this.now(new TableWriter(this.scope).writeRow({ kind, type: this.type, key, values }));
    announceChanges(this.scope);
    return kind === 'delete' ? {} : this.rowOf(this.objects([key])[0]!);
  }

  private keyOf(id: unknown): Key {
    const key = isKey(id) ? keyIn(this.table, id) : keysOfRows.get(id as object);
    if (key === undefined) this.refuse(`expected the id of a row, but got ${show(id)}.`);
    return tablesOf(this.scope).has(this.table, key)
      ? key
      : this.refuse(
          `it was given ${show(key)}, ${missingFrom(this.table, tablesOf(this.scope).someKeysOf(this.table))}`,
        );
  }

  private checked(given: unknown): Fields {
    const values = withKeysForRows(given);
    this.checker.row(this.type, values);
    const [name] = Object.entries(values as Fields).find(([, value]) => typeof value === 'function') ?? [];
    if (name !== undefined)
      this.refuse(`${this.type.name}.${name} was given a function. Give it a value, or mock the field.`);
    return values as Fields;
  }

  private matching(given: unknown): MockObject[] {
    const where = withKeysForRows(given);
    new RowChecker(this.refuse, () => undefined).row(this.type, where);
    return this.now(rowsWith(this.scope, this.type, where as Fields, tablesOf(this.scope).liveKeysOf(this.table)));
  }

  private objects(keys: Key[]): MockObject[] {
    return this.now(objectsOf(this.scope, this.type, keys));
  }

  /** A row's relations are not enumerable, so that the row prints and compares in a few lines. */
  private rowOf(object: MockObject, depth = 0): Fields {
    const row: Fields = {};
    const follow = (field: Field): unknown => {
      const isRelation = tableOfType(object.type) !== undefined && !isValue(field);
      const fresh = isRelation ? this.now(entityWithKey(this.scopeNow(), object.type, object.key)) : object;
      const value = fresh && this.now(valueAt(fresh, [field], { skip: 'resolvers' }));
      const present = (each: unknown): unknown => {
        if (isList(each)) return Object.freeze(each.map(present));
        if (!each || isError(each)) return null;
        return this.rowOf(this.now(each) as MockObject, isValue(field) ? depth + 1 : 0);
      };
      return present(value && pageGivenBy(field) ? this.now(rowsIn(value, { skip: 'resolvers' })) : value);
    };
    for (const field of object.type.fields) {
      if (needsMoreThanPaging(field)) continue;
      if (innermost(field.shape).kind === 'leaf')
        row[field.name] = deepCopyOf(this.now(valueAt(object, [field], { skip: 'resolvers' })));
      else if (isValue(field) && depth < MAX_DEPTH) row[field.name] = follow(field);
      else Object.defineProperty(row, field.name, { get: () => follow(field) });
    }
    if (tableOfType(object.type)) keysOfRows.set(row, object.key);
    return Object.freeze(row);
  }

  private now<Value>(value: Eventually<Value>): Value {
    return unlessPending(value, () =>
      this.refuse('one of its mocks is async, and a table is not. Make that mock synchronous.'),
    );
  }
}

/** Values in which each row that a table handed out stands as its id. */
function withKeysForRows(given: unknown): unknown {
  const keyed = (value: unknown): unknown =>
    isList(value) ? value.map(keyed) : (keysOfRows.get(value as object) ?? value);
  return isRecord(given)
    ? Object.fromEntries(Object.entries(given).map(([name, value]) => [name, keyed(value)]))
    : given;
}
