import type { MockObject, Scope } from '../../data/model';
import { isRelation } from '../../model/Relation';
import { tableOfType } from '../../model/Table';
import type { ObjectType } from '../../schema/ObjectType';
import type { Eventually } from '../../support/eventually';
import { rowsByPosition } from '../byPosition/rowsByPosition';
import type { Rows } from '../Rows';
import { ensureRow, makeRow, objectsOf } from './findInTables';
import { rowsOfTable } from './listsOfTables';
import { tablesOf } from './state';
import { newKeyOf, writeToTable } from './writes';

/** A method of the rows in tables. A type with no table has its rows by position. */
function orByPosition<
  Name extends 'listedRows' | 'seenRows' | 'exists' | 'findOrCreate' | 'createWithValues' | 'newKey',
>(name: Name, inTable: Rows[Name]): Rows[Name] {
  return ((scope: Scope, type: ObjectType, more: never) => {
    const table = tableOfType(type);
    return table ? inTable(scope, table, more) : rowsByPosition[name](scope, type, more);
  }) as Rows[Name];
}

function rowsWhere(scope: Scope, type: ObjectType, isThere: boolean): Eventually<MockObject[]> {
  const tables = tablesOf(scope);
  return objectsOf(
    scope,
    type,
    tables
      .table(type)
      .all()
      .filter((key) => tables.isGone(type, key) !== isThere),
  );
}

export const rowsInTables: Rows = {
  rowsOfList: rowsOfTable,
  listedRows: orByPosition('listedRows', (scope, type) => rowsWhere(scope, type, true)),
  seenRows: orByPosition('seenRows', (scope, type) => rowsWhere(scope, type, false)),
  exists: orByPosition('exists', (scope, type, key) => tablesOf(scope).has(type, key)),
  findOrCreate: orByPosition('findOrCreate', ensureRow),
  newKey: orByPosition('newKey', newKeyOf),
  createWithValues: orByPosition('createWithValues', (scope, type, wanted) =>
    makeRow(scope, type, Object.fromEntries([...wanted].map(([{ name }, value]) => [name, value])), 'looked up'),
  ),
  write(scope, mutation, row) {
    const isInTables = tableOfType(mutation.type) && row.links.every(({ field }) => isRelation(field));
    return isInTables ? writeToTable(scope, mutation, row) : rowsByPosition.write(scope, mutation, row);
  },
};
