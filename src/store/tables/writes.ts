import { entityReaderOf } from '../../data/entityReader';
import type { Scope } from '../../data/model';
import { isView } from '../../data/parent';
import { identityOf } from '../../entities/refs';
import { StoreAccess } from '../../entities/StoreAccess';
import { typeNameInId } from '../../generate/ids';
import { isSameKey, type Key } from '../../model/Key';
import { findsConnectedRow } from '../../model/LookUp';
import { hasInputFor, type Mutation } from '../../model/Mutation';
import { isToMany, rowShapeOf } from '../../model/Page';
import { isRelation, joinOf, listBetween, pointingSidesOf, sideOf } from '../../model/Relation';
import { isTenant, userTableOf } from '../../model/Singleton';
import type { ChangeKind } from '../../model/Subscription';
import { rootListsOf, tableFieldOf, tableNamed, tableOfField, tableOfType } from '../../model/Table';
import { ownerTableNamedBy } from '../../model/WritePlan';
import type { Links, WriteAsked } from '../../query/writesAsked';
import type { Field, ObjectType } from '../../schema/ObjectType';
import { isPromise, then } from '../../support/eventually';
import { show } from '../../support/show';
import { type Fields, isRecord, toList, wordsOf } from '../../support/values';
import { addRow } from '../byPosition/membership';
import { notFound } from '../notFound';
import type { ChangedRow } from '../Rows';
import { writeRow } from '../writeRow';
import { changesIn } from './announceChanges';
import { ensureRow, keyOfMe, rowsWith } from './findInTables';
import { keyIn } from './keyForms';
import { isBareReference, isOfTable, isPlainRow, plainRowsOf } from './LayerReader';
import { stateOf, tablesOf } from './state';

export function newKeyOf(scope: Scope, type: ObjectType): Key {
  const { numbers } = stateOf(scope);
  const { key, number } = tablesOf(scope)
    .table(type)
    .nextKey(numbers.get(type.name) ?? 0);
  numbers.set(type.name, number);
  return key;
}

/** What a mutation, or a test, does to one row. */
type RowWrite = Pick<ChangedRow, 'key' | 'isNew' | 'values'> & Partial<ChangedRow>;

export function writeToTable(
  scope: Scope,
  mutation: Pick<Mutation, 'effect' | 'type'> & Partial<Mutation>,
  row: RowWrite,
): unknown {
  const { effect, otherTypes = [], field } = mutation;
  const { key, isNew, values, increments = [], links = [], otherIds = [] } = row;
  const type = tableOfType(mutation.type)!;
  const { written, touched } = stateOf(scope);
  touched.add(type.name);
  const shown = Object.keys(values).every((name) => type.field(name)) ? type : mutation.type;
  const write = (): unknown =>
    writeRow(scope, { ...mutation, otherTypes, type: shown }, { key, isNew, values, increments });
  const note = (kind: ChangeKind): unknown => changesIn(scope).push({ kind, type, key, values });
  if (effect === 'delete') {
    for (const each of [type, ...otherTypes.flatMap((other) => tableOfType(other) ?? [])]) written.remove(each, key);
    return then(write(), () => note('delete'));
  }

  refuseUnknownRows(scope, mutation.type, values, links);
  if (isNew) {
    // It may have gone with a row that it required, and then nothing has marked its writes as a deleted row's.
    if (tablesOf(scope).table(type).knows(key)) scope.graph.writes.delete(shown.name, key);
    written.insert(type, key, field, values);
    addRow(scope, mutation.type, { key, isNew, otherIds, values });
  }
  return then(write(), () => {
    for (const { field: relation, added, removed } of links) {
      for (const other of removed)
        setLink(
          scope,
          relation,
          key,
          keyIn(tableAcross(relation), other) ?? existingKey(scope, tableAcross(relation), other),
          false,
        );
      for (const other of added)
        setLink(scope, relation, key, keyOfWritten(scope, tableAcross(relation), other, field), true);
    }
    if (isNew) linkToOwners(scope, type, key, otherIds, field);
    return note(isNew ? 'insert' : 'update');
  });
}

function tableAcross(relation: Field): ObjectType {
  return sideOf(relation)?.other.type ?? tableOfField(relation)!;
}

/** As a foreign key would, before anything is written. */
function refuseUnknownRows(scope: Scope, type: ObjectType, values: Fields, links: readonly Links[]): void {
  const given = [
    ...Object.entries(values).map(([name, value]) => [type.field(name), value] as const),
    ...links.map(({ field, added }) => [field, added] as const),
  ];
  for (const [field, value] of given) {
    if (!field || !isRelation(field) || rowShapeOf(field).kind === 'abstract') continue;
    for (const row of plainRowsOf(field, value) ?? toList(value)) {
      const key = isBareReference(tableAcross(field), row) ? keyIn(tableAcross(field), row) : undefined;
      if (key !== undefined && !ensureRow(scope, tableAcross(field), key))
        throw notFound(`${field.coordinate} was given ${show(key)}, which is no ${tableAcross(field).name}.`);
    }
  }
}

function setLink(scope: Scope, field: Field, key: Key, other: Key | undefined, isLinked: boolean): void {
  if (other === undefined) return;
  const [tables, { written }] = [tablesOf(scope), stateOf(scope)];
  const [side, join] = [sideOf(field), joinOf(field)];
  scope.graph.writes.count++;
  // The other row may be a delta's, and last only as long as its step.
  written.hasLosses ||= scope.maps.length > 0;
  if (side) return isLinked ? written.link(side, key, other) : written.unlink(side, key, other);
  if (!join) return;
  const { toOwner, toRow } = join;
  const rows = tables.related(toOwner.other, key).filter((row) => isSameKey(tables.linked(toRow, row)[0]?.key, other));
  if (!isLinked) return rows.forEach((row) => written.remove(toOwner.type, row));
  if (rows.length > 0) return;
  const row = newKeyOf(scope, toOwner.type);
  written.insert(toOwner.type, row);
  written.link(toOwner, row, key);
  written.link(toRow, row, other);
}

/** The row that `connect: { email }` means. */
function existingKey(scope: Scope, type: ObjectType, value: unknown): Key | undefined {
  const fields = isRecord(value) ? Object.keys(value).flatMap((name) => type.field(name) ?? []) : [];
  if (fields.length === 0 || !fields.every(findsConnectedRow)) return undefined;
  const wanted = Object.fromEntries(fields.map(({ name }) => [name, (value as Fields)[name]]));
  const found = rowsWith(scope, type, wanted);
  return isPromise(found) ? undefined : found[0]?.key;
}

/** The row that a written value is. One that is not there yet is inserted, and one that is takes the values. */
function keyOfWritten(scope: Scope, type: ObjectType, value: unknown, madeBy?: Field, held?: Key): Key {
  const stated = keyIn(type, value) ?? existingKey(scope, type, value) ?? held;
  const key = stated ?? newKeyOf(scope, type);
  const { __typename: _name, $ref: _ref, ...values } = isRecord(value) && !isView(value) ? value : ({} as Fields);
  if (isBareReference(type, value) && stated !== undefined) touch(scope, type, key);
  else
    void writeToTable(
      scope,
      { effect: 'upsert', type, field: madeBy },
      { key, isNew: !tablesOf(scope).has(type, key), values },
    );
  return key;
}

function touch(scope: Scope, type: ObjectType, key: Key): void {
  if (!tablesOf(scope).table(type).knows(key)) stateOf(scope).written.addRow(type, keyIn(type, key)!, 'named');
}

/** A new row joins the owners that its mutation names. Of those that it needs and was not given, a user is `me`, and any other the first. */
function linkToOwners(
  scope: Scope,
  type: ObjectType,
  key: Key,
  otherIds: WriteAsked['otherIds'],
  madeBy: Field | undefined,
): void {
  const { schema } = type;
  const [tables, { written }, users] = [tablesOf(scope), stateOf(scope), userTableOf(schema)];
  const named = otherIds.flatMap(([argument, id]) => {
    const byName = ownerTableNamedBy(argument, type);
    if (byName === 'own field') return [];
    const owner = byName ?? tableNamed(schema, wordsOf(typeNameInId(id) ?? ''));
    return owner && ensureRow(scope, owner, id) ? { owner, id: keyIn(owner, id)! } : [];
  });
  for (const { owner, id } of named) {
    const list = listBetween(owner, type);
    if (list) setLink(scope, list, id, key, true);
  }

  for (const side of pointingSidesOf(type).filter((each) => !written.at(each, key))) {
    const { type: target } = side.other;
    const isGiven = madeBy !== undefined && side.reference !== undefined && hasInputFor(madeBy, side.reference.name);
    const isOwner =
      isTenant(target) ||
      (madeBy !== undefined && target === users && side.reference !== undefined && side.reference.isOwner);
    if (!side.isRequired && (isGiven || !isOwner)) continue;
    const other = !side.other.isMany
      ? newKeyOf(scope, target)
      : (named.find(({ owner }) => owner === target)?.id ??
        (target === users ? keyOfMe(scope) : tables.keyFrom(target)));
    if (!side.other.isMany) written.insert(target, other!);
    if (other !== undefined) written.link(side, key, other);
    if (!side.other.isMany) linkToOwners(scope, target, other!, [], undefined);
  }

  // `viewer { todos }` may be the only way to the rows.
  const mine =
    users && madeBy && named.length === 0 && rootListsOf(type).length === 0 ? listBetween(users, type) : undefined;
  if (mine && sideOf(mine)?.other.fields.length === 0 && sideOf(mine)!.other.isMany)
    setLink(scope, mine, keyOfMe(scope)!, key, true);
}

/** Takes in a write of the entity store. One to a relation is kept as links. */
export function takeWrite(scope: Scope, shown: ObjectType, key: Key, field?: Field, value?: unknown): boolean {
  const type = tableOfType(shown);
  if (!type) return false;
  touch(scope, type, key);
  if (!field || value === undefined) return false;
  if (!isRelation(field)) {
    const own = tableFieldOf(field);
    if (!own || own === field) return false;
    new StoreAccess(entityReaderOf(scope), 'set').write(
      { $ref: { typeName: type.name, key } },
      own.name,
      undefined,
      value,
    );
    return true;
  }

  const [tables, { written }, target, side] = [tablesOf(scope), stateOf(scope), tableAcross(field), sideOf(field)];
  const rows = value === null ? [] : isToMany(field) ? plainRowsOf(field, value) : [value];
  const isOfTarget = (row: unknown): boolean => isPlainRow(row) && isOfTable(target, row);
  if (!rows?.every(isOfTarget)) {
    if (side && !side.isMany) written.replace(side, key);
    return false;
  }
  const before = tables.linkedBy(field, key).map((row) => row.key);
  // An object with no id updates the one that is the row's own.
  const held =
    side && !side.isMany && rootListsOf(target).length === 0 && target !== userTableOf(type.schema)
      ? before[0]
      : undefined;
  const keys = rows.map((row) => keyOfWritten(scope, target, row, written.row(type, key)?.madeBy, held));
  if (side?.isMany || (side && keys.length === 0)) written.replace(side, key);
  else if (!side)
    for (const other of before)
      if (!keys.some((each) => isSameKey(each, other))) setLink(scope, field, key, other, false);
  for (const other of keys) setLink(scope, field, key, other, true);
  scope.graph.writes.write(identityOf(shown.name, key), field, undefined, undefined);
  return true;
}
