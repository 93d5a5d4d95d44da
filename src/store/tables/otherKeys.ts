import type { Scope } from '../../data/types';
import { typeNameInId } from '../../generate/ids';
import { hasNaturalKey, type Key } from '../../model/Key';
import { tableOfType } from '../../model/TableType';
import { type ObjectType, objectTypeNamed } from '../../schema/ObjectType';
import { type Eventually, then, unlessPending } from '../../support/eventually';
import { rowsKnownBy } from '../findRows';
import { ensureRow, objectsOf } from './findInTables';
import { stateOf, tablesOf } from './state';

/**
 * Whether an id that a generated table would make a row for is known to be something else. Numbers tell nothing of their
 * table, so they are only looked for among `siblings`, which are the other types that the request may mean.
 */
export function isOtherKey(
  scope: Scope,
  table: ObjectType,
  key: Key,
  siblings: readonly ObjectType[],
): Eventually<boolean> {
  const tables = tablesOf(scope);
  const own = tables.table(table);
  if (own.isStated || own.knows(key)) return false;

  const { schema } = table;
  const named = objectTypeNamed(schema, typeNameInId(key) ?? '');
  if (named) return tableOfType(named) !== table;

  const isNumber = /^\d+$/.test(String(key));
  const names = isNumber
    ? []
    : [...stateOf(scope).touched, ...tables.layers.flatMap((layer) => [...layer.tables.keys()])];
  const others = [...siblings, ...names.flatMap((name) => objectTypeNamed(schema, name) ?? [])].flatMap(
    (type) => tableOfType(type) ?? [],
  );
  // A test may look up rows of several types by one id, such as "abc".
  const isRowOf = (other: ObjectType): boolean =>
    tables.has(other, key) && tables.factsOf(other, key)?.kind !== 'looked up';
  if (others.some(isRowOf)) return true;
  if (!hasNaturalKey(table)) return false;
  return then(objectsOf(scope, table, tables.liveKeysOf(table)), (rows) =>
    then(rowsKnownBy(rows, [key]), ({ length }) => length > 0),
  );
}

/** Past this many types, as for `Node`, only the tables that are in use are looked in, since the others would have to be built. */
const MAX_TABLES = 12;

/** The first of some types whose table has a row with this key. A generated id names its type itself. */
export function typeWithRow(scope: Scope, types: readonly ObjectType[], key: Key): ObjectType | undefined {
  const tables = tablesOf(scope);
  const named = typeNameInId(key);
  const isInUse = ({ name }: ObjectType): boolean =>
    stateOf(scope).touched.has(name) || tables.layers.some((layer) => layer.tables.has(name));
  const hasRow = (type: ObjectType): boolean => {
    const table = types.length <= MAX_TABLES || isInUse(type) ? tableOfType(type) : undefined;
    return table !== undefined && tables.has(table, key);
  };
  return types.find(({ name }) => name === named) ?? types.find(hasRow);
}

/**
 * Whether an id that a write points a row at finds one. Apps do pass the id of one type for another that shows the same
 * thing, so that is not refused. But such an id gets a bare row, and brings no children into other tables.
 */
export function ensureRowPointedAt(scope: Scope, table: ObjectType, key: Key): boolean {
  const isOther = unlessPending(isOtherKey(scope, table, key, []));
  return ensureRow(scope, table, key, isOther ? 'required' : 'looked up');
}
