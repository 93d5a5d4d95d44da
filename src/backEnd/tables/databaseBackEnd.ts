import type { Agreement } from '../../data/agreements/Agreement';
import { answer } from '../../data/field';
import type { Source } from '../../data/origins';
import type { BackEnd, Read, Tables } from '../../data/types';
import { isMutation, mutationOf, userOfSession } from '../../model/Mutation';
import { joinOf, sideOf } from '../../model/Relation';
import { tableFieldOf, tableOfType } from '../../model/TableType';
import { fieldsAskedOf } from '../../query/rowsAsked';
import { innermost } from '../../schema/ObjectType';
import { announceChanges } from '../../store/tables/announceChanges';
import { lookUpAmongChildren } from '../../store/tables/findInTables';
import { typeWithRow } from '../../store/tables/otherKeys';
import { rowsInTables } from '../../store/tables/rowsInTables';
import { tablesOf } from '../../store/tables/state';
import { TableWriter } from '../../store/tables/TableWriter';
import { then } from '../../support/eventually';
import { backEndOver } from '../backEnd';
import { readEvent } from './events';
import { explainRelation } from './explainRelation';
import { keyOfUnnamed, readReference, registerRow } from './readReference';
import { signInOrOut } from './signIn';
import { readFromTable } from './tableValues';

const tables: Tables = {
  keyAt: keyOfUnnamed,
  registerRow,
  typeWithRow,
  isStated: (scope, type) => tableOfType(type) !== undefined && tablesOf(scope).start(tableOfType(type)!).isStated,
  explain: explainRelation,
  writerFor: (scope, method) => new TableWriter(scope, method),
  has(scope, type, key) {
    const table = tableOfType(type);
    return table && tablesOf(scope).has(table, key);
  },
  indexOf(scope, type, key) {
    const table = tableOfType(type);
    return table && (tablesOf(scope).start(table).indexOf(key) ?? 0);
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
  const side = sideOf(field);
  const isLookUp = (): boolean =>
    field.takesArguments &&
    field.target !== undefined &&
    Object.keys(fieldsAskedOf(field.target, field, args)).length > 0;
  if (side && (innermost(field.shape).kind === 'leaf' || (!side.isMany && !isLookUp())))
    return readReference(read, side);
  const own = object.type.isRoot || side || joinOf(field) ? field : (tableFieldOf(field) ?? field);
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
    const event =
      object.type.isRoot && object.type.definition === object.type.schema.getSubscriptionType()
        ? object.scope.event
        : undefined;
    if (event) return readEvent(read, event, () => overTables.read(read));
    if (!isMutation(field)) return overTables.read(read);
    const mutation = mutationOf(field);
    if (mutation.type && userOfSession(mutation)) return signInOrOut(read, mutation);
    return then(overTables.read(read), (result) => (announceChanges(object.scope), result));
  },
};
