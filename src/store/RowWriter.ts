import { entityReaderOf } from '../data/entityReader';
import { refTo } from '../data/handedOut';
import { rowsIn } from '../data/lists/pagedField';
import { objectsIn } from '../data/pointers';
import type { MockObject, Scope } from '../data/types';
import { EntityWriter } from '../entities/EntityWriter';
import { identityOf, isRef, statedKey } from '../entities/refs';
import { momentIn } from '../generate/momentIn';
import { DEFAULT_NOW, MINUTE } from '../generate/moments';
import { NOW } from '../graph/Conventions';
import { stampsOf } from '../model/FieldTraits';
import { foreignKeyOf, isReference } from '../model/ForeignKey';
import { idFieldOf, isSameKey, type Key, keyAs } from '../model/Key';
import { asRowsOf, isToMany, rowTypeOf } from '../model/PageType';
import type { Links } from '../query/writesAsked';
import { type Field, innermost, type ObjectType } from '../schema/ObjectType';
import { all, type Eventually, then } from '../support/eventually';
import { once } from '../support/once';
import { type Fields, isList, isRecord } from '../support/values';
import { entityWithKey } from './findRows';
import { valueAt } from './matching';
import type { RowWrite } from './Rows';

/** Stands in for the clock: each changed row moves it on a minute. The clock starts afresh with the writes. */
const clockOf = once((_epoch: object) => ({ minutes: 0 }));

/** Writes whole rows, where those are kept by position. A list's rows are then one more value of its owner. */
export class RowWriter extends EntityWriter {
  constructor(
    protected readonly scope: Scope,
    method = 'set',
  ) {
    super(entityReaderOf(scope), method);
  }

  writeRow(write: RowWrite): unknown {
    const lists = (write.links ?? []).map((links) =>
      then(this.rowsHeld(write, links.field), (held): [string, unknown] => [links.field.name, relinked(held, links)]),
    );
    return then(all(lists), (entries) => {
      const withLists = { ...write, values: { ...write.values, ...Object.fromEntries(entries) } };
      if (write.kind !== 'delete') this.addToLists(withLists);
      return this.writeValues(withLists);
    });
  }

  /** Lets the lists that are kept by position take in a new row, or one that has got another parent. */
  protected addToLists({ kind, type, key, values, otherIds = [] }: RowWrite): void {
    const isNew = kind === 'insert';
    const pointsAtRow = (name: string): boolean =>
      type.field(name)!.target !== undefined || isReference(type.field(name)!);
    if (isNew || Object.keys(values).some(pointsAtRow))
      this.scope.graph.writes.addRow(type.name, { key, isNew, otherIds });
  }

  /** Writes a row's own values, with its stamps, or marks the row as deleted. */
  protected writeValues(write: RowWrite): unknown {
    const { kind, type, key, values, otherTypes = [] } = write;
    const { writes, kept } = this.scope.graph;
    const moment = (this.scope.settings.now ?? DEFAULT_NOW) + clockOf(writes.epoch).minutes++ * MINUTE;
    if (kind === 'delete') return [type, ...otherTypes].forEach(({ name }) => writes.delete(name, key));

    if (kind === 'insert' && writes.isDeleted(type.name, key)) {
      writes.forget(type.name, key);
      kept.forget(type.name, key);
    }
    // A stamp stands in for a generated value, so a mock of that field still wins over it.
    for (const field of kind === 'insert' ? stampsOf(type).onInsert : stampsOf(type).onUpdate) {
      const stamp = momentIn(field, moment);
      if (stamp !== undefined) kept.write(identityOf(type.name, key), field, undefined, stamp);
    }
    return then(this.derivedValues(write, moment), (derived) =>
      this.writeAll({ $ref: { typeName: type.name, key } }, storable(type, { ...values, ...derived })),
    );
  }

  /** The values that follow from the row as it is now, or from the clock. */
  private derivedValues(write: RowWrite, moment: number): Eventually<Fields> {
    const { type, values, increments = [], toggle, set = {} } = write;
    const from = (field: Field, next: (value: unknown) => unknown): Eventually<[string, unknown]> =>
      then(this.valueNow(write, field), (value): [string, unknown] => [field.name, next(value)]);
    const entries = increments.map(([field, amount]) => from(field, (value) => Number(value) + amount));
    if (toggle && values[toggle.name] === undefined) entries.push(from(toggle, (value) => !value));
    for (const [name, value] of Object.entries(set)) {
      const field = type.field(name);
      if (field && value === NOW) entries.push([name, momentIn(field, moment) ?? NOW]);
    }
    return then(all(entries), (settled): Fields => Object.fromEntries(settled));
  }

  private valueNow({ type, key }: RowWrite, field: Field): unknown {
    return then(entityWithKey(this.scope, type, key), (row) => row && valueAt(row, [field], { skip: 'resolvers' }));
  }

  private rowsHeld(write: RowWrite, field: Field): Eventually<MockObject[]> {
    return then(this.valueNow(write, field), (value) =>
      then(isToMany(field) ? rowsIn(value, { skip: 'resolvers' }) : [value], objectsIn),
    );
  }
}

function relinked(held: MockObject[], { field, added, removed }: Links): unknown {
  const type = rowTypeOf(field);
  const isAmong = (rows: readonly unknown[], key: Key | undefined): boolean =>
    key !== undefined && rows.some((row) => isSameKey(statedKey(row, type), key));
  const staying = held.filter(({ key }) => !isAmong(removed, key)).map(refTo);
  if (!isToMany(field)) return added[0] ?? staying[0] ?? (field.isNullable ? null : undefined);
  return asRowsOf(field, [...staying, ...added.filter((row) => !isAmong(staying, statedKey(row, type)))]);
}

/** The store takes a member of a union by its bare id. A foreign key is written with its object, so neither is left stale. */
function storable(type: ObjectType, values: Fields): Fields {
  const stored: Fields = {};
  for (const [name, value] of Object.entries(values)) {
    const field = type.field(name);
    stored[name] = field ? storableIn(field, value) : value;
    const { key, relation, repeats } = (field && foreignKeyOf(field)) ?? {};
    if (!key || relation !== field || repeats !== idFieldOf(field!.target ?? type)?.name) continue;
    const id = value === null && key.isNullable ? null : keyAs(key, statedKey(value, field!.target));
    if (id !== undefined) stored[key.name] ??= id;
  }
  return stored;
}

function storableIn(field: Field, value: unknown, isRow = false): unknown {
  const inner = innermost(field.shape);
  if (isList(value)) return value.map((item) => storableIn(field, item, true));
  if (!isRecord(value) || isRef(value) || inner.kind === 'leaf') return value;
  const type = isRow ? rowTypeOf(field) : field.target;
  return type ? storable(type, value) : statedKey(value);
}
