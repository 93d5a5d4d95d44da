import { ARGUMENTS, type Origin, type SourceValue } from '../../data/origins';
import { objectsIn, pointerTo } from '../../data/pointers';
import type { MockObject, Read, Scope } from '../../data/types';
import { idFieldOf, type Key } from '../../model/Key';
import { findsConnectedRow } from '../../model/LookUp';
import { listBetween, type RelationSide, sideOf } from '../../model/Relation';
import { meFieldsOf, userTableOf } from '../../model/Singleton';
import { tableOfType } from '../../model/TableType';
import { conditionOfValues } from '../../query/conditionOfValues';
import { fieldsAskedOf } from '../../query/rowsAsked';
import type { ObjectType } from '../../schema/ObjectType';
import { all, attempt, type Eventually, isPromise, then } from '../../support/eventually';
import { canonicalJson, type Fields, isRecord } from '../../support/values';
import { entityWithKey, readRoot, rowsThatSatisfy } from '../findRows';
import { keyAtPlace, keyIn } from './keyForms';
import { giveParents } from './laterParents';
import { LayerReader } from './LayerReader';
import { stateOf, tablesOf } from './state';

const ASKED: Origin = { tier: 'generated', name: 'the look-up or filter that found its row' };

/** Whether an id finds a row. In a generated table any does, and the row is there from then on. */
export function ensureRow(
  scope: Scope,
  type: ObjectType,
  key: Key,
  kind: 'looked up' | 'required' = 'looked up',
): boolean {
  const tables = tablesOf(scope);
  const table = tables.table(type);
  if (!table.isStated && !table.knows(key) && !tables.isGone(type, key)) {
    stateOf(scope).seen.addRow(type, keyIn(type, key)!, kind);
    giveParents(scope, type, keyIn(type, key)!);
  }
  return tables.has(type, key);
}

/** Makes a row with these values, unless the table is stated, and gives its key either way. The row joins `list`, if given. */
export function makeRow(
  scope: Scope,
  type: ObjectType,
  values: Fields,
  kind: 'looked up' | 'named',
  list?: { side: RelationSide; owner: Key },
): Key {
  const table = tablesOf(scope).table(type);
  // The row that was made from these values before may have been given others since.
  for (let index = 0; ; index++) {
    const key =
      keyIn(type, values) ?? keyAtPlace(type, { position: `${type.name} with ${canonicalJson(values)}`, index });
    if (table.knows(key) && keyIn(type, values) === undefined) continue;
    if (table.isStated || table.knows(key)) return key;
    const { seen } = stateOf(scope);
    seen.addRow(type, key, kind);
    new LayerReader(seen, ASKED).values(type, key, values);
    if (list) seen.link(list.side, list.owner, key);
    giveParents(scope, type, key);
    return key;
  }
}

export function objectsOf(scope: Scope, type: ObjectType, keys: readonly Key[]): Eventually<MockObject[]> {
  return then(all(keys.map((key) => entityWithKey(scope, type, key))), objectsIn);
}

/** The rows that have these values, among those of a table or among some of them. */
export function rowsWith(
  scope: Scope,
  type: ObjectType,
  values: Fields,
  keys = tablesOf(scope).liveKeysOf(type),
): Eventually<MockObject[]> {
  return then(objectsOf(scope, type, keys), (objects) => rowsThatSatisfy(objects, conditionOfValues(type, values)));
}

/** Whoever is signed in, or else the first user. */
export function keyOfMe(scope: Scope, skip?: Read['skip']): Key | undefined {
  const users = userTableOf(scope.graph.schema);
  return objectsIn(readMe(scope, skip))[0]?.key ?? (users && tablesOf(scope).keyFrom(users));
}

/** Whether the schema has a field such as `me`, and that gives nobody. */
export function isSignedOut(scope: Scope): boolean {
  return readMe(scope) === null;
}

function readMe(scope: Scope, skip?: Read['skip']): unknown {
  const [field] = meFieldsOf(scope.graph.schema);
  return (
    field &&
    attempt(
      () => readRoot(scope, field, { skip }),
      () => null,
    )
  );
}

/** `repository { issue(number: 5) }` is the one of the repository's issues that has that number. */
export function lookUpAmongChildren(read: Read, values: SourceValue[]): Eventually<SourceValue[]> | undefined {
  const { object, field, args } = read;
  const { scope } = object;
  const [owner, type] = [tableOfType(object.type), field.target && tableOfType(field.target)];
  if (!owner || !type || values.length > 0) return undefined;
  const asked = fieldsAskedOf(field.target!, field, args);
  const wanted = Object.keys(asked)
    .flatMap((name) => type.field(name) ?? [])
    .filter(({ shape }) => shape.kind === 'leaf');
  const list = wanted.length > 0 && !wanted.includes(idFieldOf(type)!) ? listBetween(owner, type) : undefined;
  const side = list && sideOf(list);
  if (!side) return undefined;
  const children = tablesOf(scope)
    .linked(side, object.key)
    .map(({ key }) => key);
  return then(
    rowsWith(scope, type, Object.fromEntries(wanted.map(({ name }) => [name, asked[name]])), children),
    ([found]) => {
      const key = found?.key ?? makeRow(scope, type, asked, 'looked up', { side, owner: object.key });
      return [{ origin: ARGUMENTS, value: pointerTo({ type: field.target!, key }) }];
    },
  );
}

export function newKeyOf(scope: Scope, type: ObjectType): Key {
  const { numbers } = stateOf(scope);
  const { key, number } = tablesOf(scope)
    .table(type)
    .nextKey(numbers.get(type.name) ?? 0);
  numbers.set(type.name, number);
  return key;
}

/** The row that `connect: { email }` means. */
export function existingKey(scope: Scope, type: ObjectType, value: unknown): Key | undefined {
  const fields = isRecord(value) ? Object.keys(value).flatMap((name) => type.field(name) ?? []) : [];
  if (fields.length === 0 || !fields.every(findsConnectedRow)) return undefined;
  const wanted = Object.fromEntries(fields.map(({ name }) => [name, (value as Fields)[name]]));
  const found = rowsWith(scope, type, wanted);
  return isPromise(found) ? undefined : found[0]?.key;
}
