import type { MockObject, Scope } from '../../data/types';
import type { Key } from '../../model/Key';
import { tableOfType } from '../../model/TableType';
import type { Field, ObjectType } from '../../schema/ObjectType';
import type { Eventually } from '../../support/eventually';
import { rowsByPosition } from '../byPosition/rowsByPosition';
import type { Rows } from '../Rows';
import { ensureRow, makeRow, newKeyOf, objectsOf } from './findInTables';
import { rowsOfTable } from './listsOfTables';
import { isOtherKey } from './otherKeys';
import { tablesOf } from './state';
import { TableWriter } from './TableWriter';

/** A method of `Rows` that runs on a type's table. A type with no table has its rows by position. */
function orByPosition<More extends unknown[], Value>(
  byPosition: (scope: Scope, type: ObjectType, ...more: More) => Value,
  inTable: (scope: Scope, table: ObjectType, ...more: More) => Value,
): (scope: Scope, type: ObjectType, ...more: More) => Value {
  return (scope, type, ...more) => {
    const table = tableOfType(type);
    return table ? inTable(scope, table, ...more) : byPosition(scope, type, ...more);
  };
}

function goneRows(scope: Scope, table: ObjectType): Eventually<MockObject[]> {
  const tables = tablesOf(scope);
  const keys = tables.table(table).all();
  return objectsOf(
    scope,
    table,
    keys.filter((key) => tables.isGone(table, key)),
  );
}

function createWithValues(scope: Scope, table: ObjectType, wanted: Map<Field, unknown>): Key {
  const values = Object.fromEntries([...wanted].map(([{ name }, value]) => [name, value]));
  return makeRow(scope, table, values, 'looked up');
}

/** The rows of `database`. */
export const rowsInTables: Rows = {
  rowsOfList: rowsOfTable,
  listedRows: orByPosition(rowsByPosition.listedRows, (scope, table) =>
    objectsOf(scope, table, tablesOf(scope).liveKeysOf(table)),
  ),
  seenRows: orByPosition(rowsByPosition.seenRows, goneRows),
  exists: orByPosition(rowsByPosition.exists, (scope, table, key) => tablesOf(scope).has(table, key)),
  findOrCreate: orByPosition(rowsByPosition.findOrCreate, ensureRow),
  isOtherKey: orByPosition(rowsByPosition.isOtherKey, isOtherKey),
  wouldGrow: orByPosition(rowsByPosition.wouldGrow, (scope, table) => !tablesOf(scope).start(table).isStated),
  createWithValues: orByPosition(rowsByPosition.createWithValues, createWithValues),
  newKey: orByPosition(rowsByPosition.newKey, newKeyOf),
  write: (scope, write) => new TableWriter(scope).writeRow(write),
};
