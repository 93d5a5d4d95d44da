import { GraphQLError } from 'graphql';
import { isView } from '../../data/parent';
import type { Scope } from '../../data/types';
import { identityOf, type Ref, ROOT_KEY, statedKey, statedTypeName } from '../../entities/refs';
import { foreignKeyOf } from '../../model/ForeignKey';
import { isSameKey, type Key } from '../../model/Key';
import { isToMany, rowShapeOf } from '../../model/PageType';
import { abstractFieldOfKey, alternativesOf, isRelation, sideOf } from '../../model/Relation';
import { userTableOf } from '../../model/Singleton';
import { rootListsOf, tableFieldOf, tableOfField, tableOfType } from '../../model/TableType';
import type { Links } from '../../query/writesAsked';
import { type Field, type ObjectType, objectTypesNamed } from '../../schema/ObjectType';
import { then } from '../../support/eventually';
import { show } from '../../support/show';
import { type Fields, isPlainObject, isRecord, toList } from '../../support/values';
import { notFound } from '../notFound';
import type { RowWrite } from '../Rows';
import { RowWriter } from '../RowWriter';
import { changesIn } from './announceChanges';
import { existingKey, newKeyOf } from './findInTables';
import { keyIn } from './keyForms';
import { isBareReference, isOfTable, isPlainRow, plainRowsOf } from './LayerReader';
import { LinkWriter } from './LinkWriter';
import { ensureRowPointedAt, typeWithRow } from './otherKeys';
import { stateOf, tablesOf } from './state';

/** Writes rows in tables. The layer of writes gets which rows exist and how they link, and the entities get their values. */
export class TableWriter extends RowWriter {
  private readonly links = new LinkWriter(this.scope);

  override writeRow(write: RowWrite): unknown {
    const table = tableOfType(write.type);
    const { kind, key, values, links = [] } = write;
    if (!table || !links.every(({ field }) => isRelation(field))) return super.writeRow(write);

    stateOf(this.scope).touched.add(table.name);
    // A type that shows another's table may have fields of its own.
    const holder = Object.keys(values).every((name) => table.field(name)) ? table : write.type;
    this.checkNames(holder, values);
    const done = kind === 'delete' ? this.deleteRow(table, holder, write) : this.saveRow(table, holder, write);
    return then(done, () => changesIn(this.scope).push({ kind, type: table, key, values }));
  }

  /** Makes a field such as `me` give a user. With no user, the field is null, or fails if it cannot be. */
  signIn(me: Field, user: Key | undefined): void {
    const nobody = me.isNullable
      ? null
      : new GraphQLError(`${me.coordinate} needs a login.`, { extensions: { code: 'UNAUTHENTICATED' } });
    const value = user === undefined ? nobody : { $ref: { typeName: me.target!.name, key: user } };
    this.scope.graph.writes.write(identityOf(me.owner.name, ROOT_KEY), me, undefined, value);
  }

  protected override addEntity(type: ObjectType, key: Key): void {
    super.addEntity(type, key);
    const table = tableOfType(type);
    if (table) this.addRowIfUnknown(table, key);
  }

  protected override storeValue(ref: Ref, field: Field, args: Fields | undefined, value: unknown): void {
    const { key } = ref.$ref;
    const table = tableOfType(field.owner);
    if (table) this.addRowIfUnknown(table, key);
    const isStored = table && value !== undefined && this.storeInTable(table, key, field, value);
    if (!isStored) super.storeValue(ref, field, args, value);
  }

  private deleteRow(table: ObjectType, holder: ObjectType, write: RowWrite): unknown {
    const otherTables = (write.otherTypes ?? []).flatMap((type) => tableOfType(type) ?? []);
    for (const each of [table, ...otherTables]) stateOf(this.scope).written.remove(each, write.key);
    return this.writeValues({ ...write, type: holder });
  }

  private saveRow(table: ObjectType, holder: ObjectType, write: RowWrite): unknown {
    const { scope } = this;
    const { kind, key, values, links = [], madeBy } = write;
    refuseUnknownRows(scope, write);
    if (kind === 'insert') {
      // A row that a cascade removed never reached `writes.delete`. Do that now, so that a new row with its id starts clean.
      if (tablesOf(scope).table(table).knows(key)) scope.graph.writes.delete(holder.name, key);
      stateOf(scope).written.insert(table, key, madeBy, values);
      this.addToLists(write);
    }
    return then(this.writeValues({ ...write, type: holder }), () => {
      for (const each of links) this.changeLinks(key, each, madeBy);
      if (kind === 'insert') this.links.linkToOwners({ ...write, type: table });
    });
  }

  private changeLinks(key: Key, { field, added, removed }: Links, madeBy: Field | undefined): void {
    const table = tableAcross(field);
    for (const row of removed) {
      const other = keyIn(table, row) ?? existingKey(this.scope, table, row);
      if (other !== undefined) this.links.unlink(field, key, other);
    }
    for (const row of added) {
      // Only the id says which member of a union or an interface the row is.
      if (field.shape.kind === 'abstract')
        this.write({ $ref: { typeName: field.owner.name, key } }, field.name, undefined, statedKey(row));
      else this.links.link(field, key, this.saveRelatedRow(table, row, madeBy));
    }
  }

  /** False for a value that the row's own entity is to hold. */
  private storeInTable(table: ObjectType, key: Key, field: Field, value: unknown): boolean {
    const abstract = abstractFieldOfKey(field);
    if (abstract && !isRelation(field)) this.storeAsLinks(table, key, abstract, value);
    if (isRelation(field)) return this.storeAsLinks(table, key, field, value);
    const own = tableFieldOf(field);
    if (!own || own === field) return false;
    this.write({ $ref: { typeName: table.name, key } }, own.name, undefined, value);
    return true;
  }

  /** False for a value that is no rows of the related table, such as an error or another member of a union. */
  private storeAsLinks(table: ObjectType, key: Key, field: Field, value: unknown): boolean {
    const { scope } = this;
    const { written } = stateOf(scope);
    const member = memberMeantBy(scope, field, value);
    const first = sideOf(field);
    const side = (first && alternativesOf(first).find(({ other }) => other.type === member)) ?? first;
    const target = side?.other.type ?? tableAcross(field);
    const rows = rowsInValue(field, value);
    if ((member && member !== target) || !rows?.every((row) => isPlainRow(row) && isOfTable(target, row))) {
      if (side && !side.isMany) written.replace(side, key);
      return false;
    }

    const before = tablesOf(scope)
      .linkedBy(field, key)
      .map((row) => row.key);
    // An object with no id updates the related row, where that row is this one's own.
    const isOwnRow = side && !side.isMany && rootListsOf(target).length === 0 && target !== userTableOf(table.schema);
    const madeBy = written.row(table, key)?.madeBy;
    const keys = rows.map((row) => this.saveRelatedRow(target, row, madeBy, isOwnRow ? before[0] : undefined));

    if (!side) {
      const dropped = before.filter((other) => !keys.some((each) => isSameKey(each, other)));
      for (const other of dropped) this.links.unlink(field, key, other);
    } else if (side.isMany || keys.length === 0) written.replace(side, key);
    for (const other of keys) this.links.link(field, key, other, side);
    // An earlier value that the entity holds for the field would hide the links.
    scope.graph.writes.write(identityOf(field.owner.name, key), field, undefined, undefined);
    return true;
  }

  /** The key of a row that is given inside another. One that is not there yet is inserted, and one that is takes the values. */
  private saveRelatedRow(table: ObjectType, row: unknown, madeBy: Field | undefined, currentKey?: Key): Key {
    const { scope } = this;
    const known = keyIn(table, row) ?? existingKey(scope, table, row) ?? currentKey;
    if (known !== undefined && isBareReference(table, row)) {
      this.addRowIfUnknown(table, known);
      return known;
    }
    const key = known ?? newKeyOf(scope, table);
    const given: Fields = isRecord(row) && !isView(row) ? row : {};
    const { __typename: _name, $ref: _ref, ...values } = given;
    void this.writeRow({
      kind: tablesOf(scope).has(table, key) ? 'update' : 'insert',
      type: table,
      key,
      values,
      madeBy,
    });
    return key;
  }

  private addRowIfUnknown(table: ObjectType, key: Key): void {
    if (!tablesOf(this.scope).table(table).knows(key))
      stateOf(this.scope).written.addRow(table, keyIn(table, key)!, 'named');
  }
}

function tableAcross(relation: Field): ObjectType {
  return sideOf(relation)?.other.type ?? tableOfField(relation)!;
}

/** For a union or an interface, or its foreign key: the table of the member that a value names, or that has its id. */
function memberMeantBy(scope: Scope, field: Field, value: unknown): ObjectType | undefined {
  const { shape } = foreignKeyOf(field)?.relation ?? field;
  if (shape.kind !== 'abstract') return undefined;
  const members = objectTypesNamed(scope.graph.schema, shape.type.name);
  const key = statedKey(value);
  const member =
    members.find(({ name }) => name === statedTypeName(value)) ??
    (key === undefined ? undefined : typeWithRow(scope, [tableAcross(field), ...members], key));
  return member && (tableOfType(member) ?? member);
}

function rowsInValue(relation: Field, value: unknown): readonly unknown[] | undefined {
  if (value === null) return [];
  return isToMany(relation) ? plainRowsOf(relation, value) : [value];
}

/** Refuses an id that no row has, as a foreign key would, at any depth and before anything is written. */
function refuseUnknownRows(
  scope: Scope,
  { type, values, links = [] }: Pick<RowWrite, 'type' | 'values' | 'links'>,
  seen = new Set<object>(),
): void {
  const given = [
    ...Object.entries(values).map(([name, value]) => [type.field(name), value] as const),
    ...links.map(({ field, added }) => [field, added] as const),
  ];
  for (const [field, value] of given) {
    if (!field || !isRelation(field) || rowShapeOf(foreignKeyOf(field)?.relation ?? field).kind === 'abstract')
      continue;
    const table = tableAcross(field);
    for (const row of plainRowsOf(field, value) ?? toList(value)) {
      const key = isBareReference(table, row) ? keyIn(table, row) : undefined;
      if (key !== undefined && !ensureRowPointedAt(scope, table, key))
        throw notFound(`${field.coordinate} was given ${show(key)}, which is no ${table.name}.`);
      if (key === undefined && isPlainObject(row) && !seen.has(row))
        refuseUnknownRows(scope, { type: table, values: row }, seen.add(row));
    }
  }
}
