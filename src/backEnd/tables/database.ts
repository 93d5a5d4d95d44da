import { fieldsAskedOf } from '../../conventions/lookUps';
import { isMutation } from '../../conventions/mutationKinds';
import { mutationOf } from '../../conventions/mutations';
import { explainRelation } from '../../conventions/tables/explain';
import { endOf, isRelation, joinOf, tableFieldOf } from '../../conventions/tables/relations';
import { tableOfType } from '../../conventions/tables/tables';
import type { Agreement } from '../../data/agreements/Agreement';
import { answer } from '../../data/field';
import type { BackEnd, MockObject, Read, Scope, Tables } from '../../data/model';
import type { Source } from '../../data/origins';
import { innermost, type ObjectType } from '../../schema/ObjectType';
import { type Eventually, then } from '../../support/eventually';
import { backEndOver } from '../backEnd';
import { rowsByPosition } from '../byPosition/realistic';
import type { Rows } from '../Rows';
import { announceChanges } from './changes';
import { readEvent } from './events';
import { rowsOfTable } from './lists';
import { findsRow, lookUpAmongChildren, makeRow, objectsOf } from './lookUps';
import { keyOfUnnamed, meet, readReference } from './references';
import { signInOrOut } from './signIn';
import { tablesOf } from './state';
import { readFromTable } from './values';
import { newKeyOf, takeWrite, writeToTable } from './writes';

/** A method of the rows in tables. A type with no table has its rows by position. */
function orByPosition<Name extends 'listed' | 'known' | 'has' | 'finds' | 'make' | 'newKey'>(
  name: Name,
  inTable: Rows[Name],
): Rows[Name] {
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

const rowsInTables: Rows = {
  behind: rowsOfTable,
  listed: orByPosition('listed', (scope, type) => rowsWhere(scope, type, true)),
  known: orByPosition('known', (scope, type) => rowsWhere(scope, type, false)),
  has: orByPosition('has', (scope, type, key) => tablesOf(scope).has(type, key)),
  finds: orByPosition('finds', findsRow),
  newKey: orByPosition('newKey', newKeyOf),
  make: orByPosition('make', (scope, type, wanted) =>
    makeRow(scope, type, Object.fromEntries([...wanted].map(([{ name }, value]) => [name, value])), 'looked up'),
  ),
  write(scope, mutation, row) {
    const isInTables = tableOfType(mutation.type) && row.links.every(({ field }) => isRelation(field));
    return isInTables ? writeToTable(scope, mutation, row) : rowsByPosition.write(scope, mutation, row);
  },
};

const tables: Tables = {
  keyAt: keyOfUnnamed,
  meet,
  isStated: (scope, type) => tableOfType(type) !== undefined && tablesOf(scope).start(tableOfType(type)!).isStated,
  explain: explainRelation,
  write: takeWrite,
  has(scope, type, key) {
    const table = tableOfType(type);
    return table && tablesOf(scope).has(table, key);
  },
  sourcesOf(scope, type, key) {
    const table = tableOfType(type);
    const sources: Source[] = [];
    // Not `flatMap`, which is slow for something that every object asks.
    if (table) for (const layer of tablesOf(scope).layers) sources.push(...(layer.row(table, key)?.sources ?? []));
    return sources;
  },
};

/** Relations, and fields that another type holds, are read from the tables. Any other is read as with no tables. */
function answerFromTables(read: Read, last: Agreement['adjust']): unknown {
  const { object, field, args } = read;
  const end = endOf(field);
  const isLookUp = (): boolean =>
    field.takesArguments &&
    field.target !== undefined &&
    Object.keys(fieldsAskedOf(field.target, field, args)).length > 0;
  if (end && (innermost(field.shape).kind === 'leaf' || (!end.isMany && !isLookUp()))) return readReference(read, end);
  const own = object.type.isRoot || end || joinOf(field) ? field : (tableFieldOf(field) ?? field);
  if (
    own !== field &&
    innermost(own.shape).kind === innermost(field.shape).kind &&
    (innermost(own.shape).kind === 'leaf' || own.target === field.target)
  )
    return readFromTable(read, own);
  return answer(read, (_read, values) => lookUpAmongChildren(read, values) ?? last(read, values));
}

const overTables = backEndOver(rowsInTables, answerFromTables);

export const database: BackEnd = {
  tables,
  select: (list, collection, access) => overTables.select(list, collection, access),
  read(read) {
    const { object, field } = read;
    const notice =
      object.type.isRoot && object.type.definition === object.type.schema.getSubscriptionType()
        ? object.scope.notice
        : undefined;
    if (notice) return readEvent(read, notice, () => overTables.read(read));
    if (!isMutation(field)) return overTables.read(read);
    const mutation = mutationOf(field);
    if (mutation.type?.isRoot && mutation.link?.field.target) return signInOrOut(read, mutation);
    return then(overTables.read(read), (result) => (announceChanges(object.scope), result));
  },
};
