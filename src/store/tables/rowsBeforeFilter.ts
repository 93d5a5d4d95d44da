import type { Row } from '../../data/lists/collection';
import { pointerTo } from '../../data/pointers';
import type { Read, Scope } from '../../data/types';
import { hashText } from '../../generate/hash';
import type { Key } from '../../model/Key';
import { listNameOf, listOf } from '../../model/List';
import { rowTypeOf } from '../../model/PageType';
import { pagingArgumentsOf } from '../../model/PagingArgument';
import { isRelation, ownedRowsOf, type RelationSide, treeSideOf } from '../../model/Relation';
import { userTableOf } from '../../model/Singleton';
import { isListOfMe, partitionOf } from '../../model/TableType';
import { type ListRequest, ownerNamedIn } from '../../query/listRequest';
import { pageAsked, type PageAsked } from '../../query/pageAsked';
import type { ObjectType } from '../../schema/ObjectType';
import { cached } from '../../support/BoundedCache';
import type { Fields } from '../../support/values';
import { isSingleton } from '../byPosition/membership';
import type { ListRows } from '../Rows';
import { ensureRow, isSignedOut, keyOfMe } from './findInTables';
import { WRITTEN } from './Layer';
import { ReadingOrder } from './ReadingOrder';
import { refuseHugeTable } from './refuseHugeTable';
import { range } from './spread';
import { stateOf, tablesOf } from './state';
import type { Linked } from './TableSet';

/** The rows of a table that a list has before its filter, in the order in which the app is to see them. */
export function rowsBeforeFilter(
  list: Read,
  type: ObjectType,
  request: ListRequest,
): Pick<ListRows, 'size' | 'rows' | 'rowAt' | 'onPage'> {
  const { object: owner, field } = list;
  const tables = tablesOf(owner.scope);
  const table = tables.table(type);
  const shown = rowTypeOf(field)!;
  const rowAt = (index: number): Fields => pointerTo({ type: shown, key: table.keyAt(index) });
  const showsGenerated = table.isStated || generatedLengthOf(list) > 0;

  const linked = linkedRowsOf(list, type, request);
  const share = linked ? undefined : partitionOf(field);
  const partition = share?.isWholeIfStated && table.isStated ? undefined : share;
  const isWholeTable = !linked && !partition && table.later.length === 0 && !tables.hasLosses;
  const asked = pageAsked(field, list.args);
  const readingOrder = readingOrderOf(list, asked);
  const isFromEnd = readingOrder?.isFromEnd(asked) ?? false;
  const onPage: ListRows['onPage'] = readingOrder && ((facts) => readingOrder.note(facts, isFromEnd));
  if (isWholeTable) return { size: showsGenerated ? table.size : 0, rowAt, onPage };

  const isShown = (key: Key): boolean => {
    // A row that has gone still marks where its cursor is.
    const isThere = hasCursor(asked) ? table.knows(key) : tables.has(type, key);
    if (!isThere || showsGenerated) return isThere;
    const kind = tables.factsOf(type, key)?.kind;
    return kind === 'named' || kind === 'inserted';
  };
  const isInPartition = (index: number): boolean => !partition || index % partition.of === partition.index;
  const areAllShown = showsGenerated && !tables.hasLosses;
  if (!linked) refuseHugeTable(type, table.size);
  const indexes = linked ? [] : range(0, table.size).filter(isInPartition);
  const original = areAllShown ? indexes : indexes.filter((index) => isShown(table.keyAt(index)));

  const later = (linked ?? table.later.filter((row) => isInPartition(row.like ?? 0))).filter(({ key }) => isShown(key));
  const ofAge = (wanted: number): Row[] =>
    later.filter(({ age }) => age === wanted).map(({ key }) => pointerTo({ type: shown, key }));
  const old = [...original, ...ofAge(0)];
  const named = ofAge(1);
  const written = ofAge(WRITTEN);
  const showsNewFirst = isCut(asked) && !isFromEnd && !request.order.isReversed;
  const rows = showsNewFirst ? [...written.reverse(), ...named, ...old] : [...old, ...named, ...written];
  return { size: rows.length, rows, rowAt, onPage };
}

function generatedLengthOf({ object, field }: Read): number {
  const { connectionSize, listLength } = object.scope.settings;
  return listOf(field).isPaged ? connectionSize : listLength;
}

function hasCursor({ after, before }: PageAsked): boolean {
  return after !== undefined || before !== undefined;
}

/** Undefined for a list that is not cut, or that can only be read from its start. */
function readingOrderOf({ object: { scope }, field }: Read, asked: PageAsked): ReadingOrder | undefined {
  const hasTwoEnds = pagingArgumentsOf(field).some(
    ({ role, negative }) => role === 'last' || negative === 'rows from the end',
  );
  return hasTwoEnds && isCut(asked) ? cached(stateOf(scope).readingOrders, field, () => new ReadingOrder()) : undefined;
}

function isCut(asked: PageAsked): boolean {
  return asked.limit !== undefined || asked.last !== undefined || hasCursor(asked);
}

/** The rows that a list has by a relation. Undefined if it shows its whole table. */
function linkedRowsOf(list: Read, type: ObjectType, { ignored }: ListRequest): Linked[] | undefined {
  const { object: owner, field, args } = list;
  const { scope } = owner;
  if (isRelation(field)) return tablesOf(scope).linkedBy(field, owner.key);
  const tree = treeSideOf(field);
  if (tree) return rowsAlongTree(scope, tree, owner.key);
  if (!owner.type.isRoot && !isSingleton(owner)) return sampleOfTable(list, type);

  const users = isListOfMe(field) ? userTableOf(type.schema) : undefined;
  if (users && ownedRowsOf(users, type) && isSignedOut(scope)) return [];
  const me = users && keyOfMe(scope);
  if (users && me !== undefined) return rowsOfOwner(scope, users, me, type);
  const named = ownerNamedIn(field, args, ignored);
  if (!named) return undefined;
  const isFound = ensureRow(scope, named.type, named.key);
  const rows = rowsOfOwner(scope, named.type, named.key, type);
  return rows && !isFound ? [] : rows;
}

/** A row's descendants, the nearest first, or its ancestors, the root first. */
function rowsAlongTree(scope: Scope, side: RelationSide, start: Key): Linked[] {
  const tables = tablesOf(scope);
  const keys = new Set(tables.related(side, start));
  for (const key of keys) for (const next of tables.related(side, key)) keys.add(next);
  const rows = [...keys].map((key) => ({ key, age: 0 }));
  return side.isMany ? rows : rows.reverse();
}

/** For a list whose owner has no relation to the table: some of the table's rows, always the same for that owner. */
function sampleOfTable(list: Read, type: ObjectType): Linked[] {
  const { object: owner, field } = list;
  const table = tablesOf(owner.scope).table(type);
  const start = hashText(`${owner.identity}.${listNameOf(field)}`, 0);
  const count = Math.min(generatedLengthOf(list), table.healthy);
  return range(0, count).map((step) => ({ key: table.keyAt((start + step) % table.healthy), age: 0 }));
}

/** The rows of a table that belong to a row of another. Undefined if the two have no relation. */
export function rowsOfOwner(scope: Scope, owner: ObjectType, key: Key, type: ObjectType): Linked[] | undefined {
  const tables = tablesOf(scope);
  const owned = ownedRowsOf(owner, type);
  if (!owned) return undefined;
  return 'list' in owned ? tables.linkedBy(owned.list, key) : tables.linked(owned.side, key);
}
