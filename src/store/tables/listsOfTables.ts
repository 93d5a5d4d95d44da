import type { Collection, Row, RowAccess } from '../../data/lists/collection';
import type { Read, Scope } from '../../data/types';
import { ARGUMENTS, GENERATED, isGenerated, isStated, KEPT, type Origin, WRITE } from '../../data/origins';
import { pointerTo } from '../../data/pointers';
import { typeConditionsIn } from '../../data/selection';
import { hashText } from '../../generate/hash';
import { conjunctsOf, keysAllowedBy } from '../../model/Condition';
import { isContext } from '../../model/FieldTraits';
import { isOwnId, isUnique, type Key } from '../../model/Key';
import { leadsToRows, listNameOf, listOf } from '../../model/List';
import { rowShapeOf, rowTypeOf } from '../../model/PageType';
import { isRelation, joinOf, ownedRowsOf, sideOf, treeSideOf } from '../../model/Relation';
import { userTableOf } from '../../model/Singleton';
import { isListOfMe, memberTablesOf, partitionOf, tableOfField, tableOfType, whereOf } from '../../model/TableType';
import { conditionOfValues } from '../../query/conditionOfValues';
import { type ListRequest, ownerNamedIn } from '../../query/listRequest';
import { pageAsked, type PageAsked } from '../../query/pageAsked';
import type { ObjectType } from '../../schema/ObjectType';
import { type Eventually, then } from '../../support/eventually';
import { type Fields, isRecord } from '../../support/values';
import { isSingleton } from '../byPosition/membership';
import { rowsByPosition } from '../byPosition/rowsByPosition';
import type { ListRows } from '../Rows';
import { ensureRow, keyOfMe } from './findInTables';
import { WRITTEN } from './Layer';
import { isPlainRow } from './LayerReader';
import { withFilter } from './rowsForFilters';
import { range } from './spread';
import { stateOf, tablesOf } from './state';
import type { Linked } from './TableSet';

const CONTEXT: Origin = { tier: 'generated', name: "its list's filter" };

/** The rows of a list, as a view of its table. */
export function rowsOfTable(
  list: Read,
  given: Collection,
  request: ListRequest,
  access: RowAccess,
): Eventually<ListRows> {
  const { object: owner, field } = list;
  const { scope } = owner;
  // A list of lists is no view of a table.
  const isFlat = field.shape.kind !== 'list' || field.shape.item.kind !== 'list';
  const type = isFlat ? tableOfField(field) : undefined;
  const members = type || !isFlat || given.given || !owner.type.isRoot ? undefined : memberTablesOf(field);
  if (members) return rowsOfMembers(list, members, given);
  if (!type || !isViewOfTable(list, given, request))
    return then(rowsByPosition.rowsOfList(list, given, request, access), (rows) => withTables(list, rows));

  const conditions = [
    ...conjunctsOf(request.condition),
    ...conjunctsOf(conditionOfValues(rowTypeOf(field)!, whereOf(field) ?? {})),
  ];
  findNamedRows(list, type, request);
  const context = Object.entries(request.context).filter(([name]) => isContext(rowTypeOf(field)!.field(name)!));
  const view = (): ListRows => ({
    given: given.given && isStated(given.given) ? given.given : undefined,
    items: undefined,
    position: `${owner.identity}.${listNameOf(field)}`,
    shared: context.length > 0 ? [{ origin: CONTEXT, value: Object.fromEntries(context) }] : [],
    added: [],
    mayHaveLost: false,
    hasLeft: (row) => !tablesOf(scope).has(type, row.key),
    // V8 is slow to add a key to a spread copy, so the spread comes last, and a sort finds its key here.
    bounds: undefined,
    ...membersOf(list, type, request),
  });
  return withFilter(list, type, view, conditions, access);
}

/** A list of a union or an interface takes a row from each member's table in turn. */
function rowsOfMembers({ object: { scope }, field, info }: Read, members: ObjectType[], given: Collection): ListRows {
  const tables = tablesOf(scope);
  // A screen can only show the members that it has a fragment on.
  const conditions = typeConditionsIn(info, leadsToRows);
  const selected = members.filter(({ names }) =>
    names.some((name) => name !== rowShapeOf(field).type.name && conditions.has(name)),
  );
  const isEmpty = scope.settings.edge === 'empty';
  const lists = (selected.length > 0 ? selected : members).map((type) => {
    const table = tableOfType(type)!;
    const keys = isEmpty && !tables.table(table).isStated ? [] : tables.liveKeysOf(table);
    return keys.map((key) => pointerTo({ type, key }));
  });
  const rows = range(0, Math.max(...lists.map(({ length }) => length))).flatMap((index) =>
    lists.flatMap((each) => each.slice(index, index + 1)),
  );
  return {
    ...given,
    size: rows.length,
    rowAt: (index) => rows[index]!,
    added: [],
    mayHaveLost: false,
    hasLeft: () => false,
  };
}

/** False if a stub, a resolver or a mock function gave the list. Such a list is served unchanged. */
function isViewOfTable(
  { object: owner, field }: Read,
  { given, items, isSizeStated }: Collection,
  request: ListRequest,
): boolean {
  const side = sideOf(field) ?? joinOf(field)?.toOwner.other;
  const { layers } = tablesOf(owner.scope);
  if (side && layers[0]!.at(side, owner.key)?.isWhole && given?.origin !== WRITE) return true;
  if (!given) return !isSizeStated;
  const { origin } = given;
  if (origin === ARGUMENTS)
    return (
      side !== undefined || conjunctsOf(request.condition).some((each) => each.kind === 'leaf' && isUnique(each.field))
    );
  if (origin === KEPT || origin === GENERATED) return true;
  // What a function gives, or a type's mock gives for every row, is in no layer.
  const isRead =
    origin.tier === 'mock' &&
    !origin.isKept &&
    origin !== WRITE &&
    !owner.type.names.includes(owner.type.isRoot ? '' : (origin.key ?? ''));
  const isBare = (item: unknown): boolean =>
    !isRecord(item) || !('node' in item) || Object.keys(item).every((name) => name === 'node' || name === '__typename');
  if (!isRead || !items!.every(isBare)) return false;
  if (side) return items!.every(isPlainRow) && layers.some((layer) => layer.at(side, owner.key)?.isWhole);
  return owner.type.isRoot && layers.some((layer) => layer.statingLists.has(field.name));
}

/** A list that a source gave still gains and loses rows. */
function withTables({ object: owner, field }: Read, rows: ListRows): ListRows {
  const tables = tablesOf(owner.scope);
  const side = sideOf(field);
  const written = side && tables.layers[0]!.at(side, owner.key)?.links;
  const linked = isRelation(field) ? tables.linkedBy(field, owner.key).filter(({ age }) => age === WRITTEN) : undefined;
  return {
    ...rows,
    added: linked?.map(({ key }) => pointerTo({ type: rowTypeOf(field)!, key })) ?? rows.added,
    mayHaveLost:
      rows.mayHaveLost || tables.hasLosses || tables.layers[0]!.changes > 0 || rows.given?.origin === ARGUMENTS,
    hasLeft({ type, key, nested }) {
      const table = tableOfType(type);
      if (!table) return false;
      if (rows.given?.origin === ARGUMENTS && nested.every(isGenerated)) return !ensureRow(owner.scope, table, key);
      const isMoved = side && tables.layers[0]!.hides(side.other, key) && written?.get(String(key)) === undefined;
      return (
        tables.isGone(table, key) ||
        Boolean(isMoved) ||
        (written?.has(String(key)) === true && written.get(String(key)) === undefined)
      );
    },
  };
}

/** The ids in a list's arguments are look-ups too. */
function findNamedRows({ object: { scope } }: Read, type: ObjectType, { condition, references }: ListRequest): void {
  for (const { field, ids } of references) {
    const target = sideOf(field)?.other.type ?? tableOfField(field);
    for (const id of target ? ids : []) ensureRow(scope, target!, id);
  }
  for (const each of conjunctsOf(condition))
    for (const id of keysAllowedBy(each, isOwnId) ?? []) ensureRow(scope, type, id);
}

/** The rows of a table that a list has before its filter, in the order in which the app is to see them. */
function membersOf(list: Read, type: ObjectType, request: ListRequest): Pick<ListRows, 'size' | 'rows' | 'rowAt'> {
  const { object: owner, field } = list;
  const { scope } = owner;
  const tables = tablesOf(scope);
  const table = tables.table(type);
  const shown = rowTypeOf(field)!;
  const rowAt = (index: number): Fields => pointerTo({ type: shown, key: table.keyAt(index) });
  const asked = pageAsked(field, list.args);
  const hasCursor = asked.after !== undefined || asked.before !== undefined;
  const { connectionSize, listLength } = scope.settings;
  const showsGenerated = table.isStated || (listOf(field).isPaged ? connectionSize : listLength) > 0;

  const linked = linkedRowsOf(list, type, request);
  const partition = linked ? undefined : partitionOf(field);
  if (!linked && !partition && table.later.length === 0 && !tables.hasLosses)
    return { size: showsGenerated ? table.size : 0, rowAt };

  // A row that has gone still marks where its cursor is.
  const isIn = (key: Key): boolean =>
    (hasCursor ? table.knows(key) : tables.has(type, key)) &&
    (showsGenerated || /^(named|inserted)$/.test(tables.factsOf(type, key)?.kind ?? ''));
  const isInPartition = (index: number): boolean => !partition || index % partition.of === partition.index;
  const first = linked
    ? []
    : range(0, table.size).filter(
        (index) => isInPartition(index) && ((showsGenerated && !tables.hasLosses) || isIn(table.keyAt(index))),
      );
  const later = (linked ?? table.later.filter((row) => isInPartition(row.like ?? 0))).filter(({ key }) => isIn(key));
  const ofAge = (wanted: number): Row[] =>
    later.filter(({ age }) => age === wanted).map(({ key }) => pointerTo({ type: shown, key }));
  const [old, named, written] = [[...first, ...ofAge(0)], ofAge(1), ofAge(WRITTEN)];
  const rows = showsNewFirst(list, asked, request)
    ? [...written.reverse(), ...named, ...old]
    : [...old, ...named, ...written];
  return { size: rows.length, rows, rowAt };
}

/** A page that follows a cursor keeps the order of the page that the cursor came from. */
function showsNewFirst({ object: { scope }, field }: Read, asked: PageAsked, { order }: ListRequest): boolean {
  const { fromEnd } = stateOf(scope);
  if (asked.after === undefined && asked.before === undefined) {
    if (asked.last === undefined) fromEnd.delete(field);
    else fromEnd.add(field);
  }
  const isCut = [asked.limit, asked.last, asked.after, asked.before].some((each) => each !== undefined);
  return isCut && !fromEnd.has(field) && !order.isReversed;
}

/** The rows that a list has by a relation. Undefined if it shows its whole table. */
function linkedRowsOf(list: Read, type: ObjectType, { ignored }: ListRequest): Linked[] | undefined {
  const { object: owner, field, args } = list;
  const { scope } = owner;
  const tables = tablesOf(scope);
  if (isRelation(field)) return tables.linkedBy(field, owner.key);
  const tree = treeSideOf(field);
  if (tree) {
    const keys = new Set(tables.related(tree, owner.key));
    for (const key of keys) for (const next of tables.related(tree, key)) keys.add(next);
    const rows = [...keys].map((key) => ({ key, age: 0 }));
    return tree.isMany ? rows : rows.reverse();
  }
  if (!owner.type.isRoot && !isSingleton(owner)) {
    const { healthy } = tables.table(type);
    const count = listOf(field).isPaged ? scope.settings.connectionSize : scope.settings.listLength;
    const start = hashText(`${owner.identity}.${listNameOf(field)}`, 0);
    return range(0, Math.min(count, healthy)).map((step) => ({
      key: tables.table(type).keyAt((start + step) % healthy),
      age: 0,
    }));
  }
  const users = isListOfMe(field) ? userTableOf(type.schema) : undefined;
  const me = users && keyOfMe(scope);
  if (users && me !== undefined) return rowsOfOwner(scope, users, me, type);
  const named = ownerNamedIn(field, args, ignored);
  if (!named) return undefined;
  const isFound = ensureRow(scope, named.type, named.key);
  const rows = rowsOfOwner(scope, named.type, named.key, type);
  return rows && !isFound ? [] : rows;
}

/** The rows of a table that belong to a row of another. Undefined if the two have no relation. */
export function rowsOfOwner(scope: Scope, owner: ObjectType, key: Key, type: ObjectType): Linked[] | undefined {
  const tables = tablesOf(scope);
  const owned = ownedRowsOf(owner, type);
  if (!owned) return undefined;
  return 'list' in owned ? tables.linkedBy(owned.list, key) : tables.linked(owned.side, key);
}
