import { isKnownEntity } from '../data/mockedEntities';
import { GENERATED } from '../data/origins';
import { objectsIn, pointerTo } from '../data/pointers';
import { readOf } from '../data/selection';
import type { MockObject, Read, Scope } from '../data/types';
import { ROOT_KEY } from '../entities/refs';
import { typeNameInId } from '../generate/ids';
import { type Condition, keysAllowedBy } from '../model/Condition';
import { canBeKey, isOwnId, isUnique, type Key } from '../model/Key';
import { rootListOf } from '../model/List';
import { conditionOfKeys } from '../query/conditionOfValues';
import { referencesIn } from '../query/listRequest';
import type { RowsPicked } from '../query/pickRows';
import { type Field, type ObjectType, objectTypeNamed } from '../schema/ObjectType';
import { all, attempt, type Eventually, then } from '../support/eventually';
import { toList } from '../support/values';
import type { Rows } from './Rows';
import { filterRows } from './selecting';

export function isDeleted({ scope, type, key }: MockObject): boolean {
  return scope.graph.writes.isDeleted(type.name, key);
}

export function readRoot(
  scope: Scope,
  field: Field,
  { args, skip = 'resolvers' }: Partial<Pick<Read, 'args' | 'skip'>> = {},
): unknown {
  return then(
    scope.objectWithKey(field.owner, ROOT_KEY),
    (root) => root && scope.readField(readOf(root, field, { skip, isInternal: true, args })),
  );
}

export function entityWithKey(scope: Scope, type: ObjectType, key: Key): Eventually<MockObject | null> {
  return attempt(
    () => scope.objectWithKey(type, key, { values: [{ origin: GENERATED, value: pointerTo({ type, key }) }] }),
    () => null,
  );
}

/** The key of the row that has these values, if there is or was one. */
export function keyOfRowWith(
  rows: Rows,
  scope: Scope,
  type: ObjectType,
  wanted: Map<Field, unknown>,
): Eventually<Key | undefined> {
  const among = (objects: Eventually<MockObject[]>): Eventually<MockObject[]> =>
    then(objects, (settled) => rowsThatSatisfy(settled, conditionOfKeys(wanted)));
  return then(among(rows.listedRows(scope, type)), ([listed]) =>
    then(
      listed ? [listed] : among(rows.seenRows(scope, type)),
      (found) => (found.find((row) => !isDeleted(row)) ?? found[0])?.key,
    ),
  );
}

/** The keys of the rows that a mutation picks. Undefined if that cannot be told, or if it is to insert one. */
export function keysPicked(
  rows: Rows,
  scope: Scope,
  type: ObjectType,
  picked: RowsPicked,
  mayInsert: boolean,
): Eventually<Key[] | undefined> {
  // With no tables, any id names a row, though it has been deleted.
  const { tables } = scope.backEnd!;
  const ifFound = (key: Key): Key[] => (mayInsert || !tables || rows.findOrCreate(scope, type, key) ? [key] : []);
  if (picked.by === 'id') return ifFound(picked.id);
  if (picked.by === 'singleton') return then(singletonIn(scope, picked.field), (row) => row && [row.key]);
  if (picked.by === 'filter')
    return then(keysMatching(rows, scope, type, picked.condition), (keys) => keys.slice(0, picked.limit));
  return then(keyOfRowWith(rows, scope, type, picked.values), (key) => {
    if (key !== undefined) return ifFound(key);
    return mayInsert && tables ? undefined : ifFound(rows.createWithValues(scope, type, picked.values));
  });
}

export function singletonIn(scope: Scope, field: Field): Eventually<MockObject | undefined> {
  return then(readRoot(scope, field), (value) => objectsIn(value)[0]);
}

function keysMatching(rows: Rows, scope: Scope, type: ObjectType, condition: Condition | undefined): Eventually<Key[]> {
  const ids = keysAllowedBy(condition, isOwnId);
  if (ids) {
    return then(all(ids.map((id) => rows.isOtherKey(scope, type, id, []))), (areOther) =>
      ids.filter((id, index) => !areOther[index] && rows.findOrCreate(scope, type, id)),
    );
  }
  const reachesFurther = !scope.backEnd!.tables && (referencesIn(condition).length > 0 || !rootListOf(type));
  return then(all([rows.listedRows(scope, type), reachesFurther ? rows.seenRows(scope, type) : []]), (lists) => {
    const live = [...new Map(lists.flat().map((row) => [row.identity, row])).values()].filter((row) => !isDeleted(row));
    return then(rowsThatSatisfy(live, condition), (found) => found.map(({ key }) => key));
  });
}

/** The keys of the rows that a mutation picks among those that a type already has. */
export function existingKeysPicked(
  rows: Rows,
  scope: Scope,
  type: ObjectType,
  picked: RowsPicked,
): Eventually<Key[] | undefined> {
  if (picked.by === 'values')
    return then(keyOfRowWith(rows, scope, type, picked.values), (key) => toList(key ?? []).slice());
  const idsInFilter = picked.by === 'filter' ? keysAllowedBy(picked.condition, isOwnId) : undefined;
  const ids = picked.by === 'id' ? [picked.id] : idsInFilter;
  if (!ids) return keysPicked(rows, scope, type, picked, false);
  const isOwn = (id: Key): Eventually<boolean> => {
    const named = typeNameInId(id);
    if (named === type.name) return rows.findOrCreate(scope, type, id);
    if (objectTypeNamed(type.schema, named ?? '')) return false;
    // Where nothing lists a type's rows, any id is taken to name one.
    const isListed = scope.backEnd!.tables?.has(scope, type, id) !== undefined || rootListOf(type);
    return isListed ? rows.exists(scope, type, id) : isKnownEntity(scope, type.name, id, undefined);
  };
  return then(all(ids.map(isOwn)), (verdicts) => ids.filter((_id, index) => verdicts[index]));
}

export function rowsThatSatisfy(objects: MockObject[], condition: Condition | undefined): Eventually<MockObject[]> {
  const candidates = objects.map((object, row) => ({ row, object, isIn: true }));
  return then(filterRows(candidates, condition, { skip: 'resolvers' }), (filtered) =>
    objects.filter((_row, index) => filtered[index]!.isIn),
  );
}

/** The rows that have one of some values as their id, or in a unique field. */
export function rowsKnownBy(objects: MockObject[], keys: readonly Key[]): Eventually<MockObject[]> {
  const fields =
    objects[0]?.type.fields.filter((field) => canBeKey(field) && !field.needsArguments && isUnique(field)) ?? [];
  const of = fields.map((field): Condition => ({ kind: 'leaf', field, operator: 'isIn', operand: keys }));
  return rowsThatSatisfy(objects, { kind: 'any', of });
}
