import type { Collection, RowAccess } from '../../data/lists/collection';
import { ARGUMENTS, GENERATED, isGenerated, isStated, KEPT, type Origin, WRITE } from '../../data/origins';
import { pointerTo } from '../../data/pointers';
import { typeConditionsIn } from '../../data/selection';
import type { MockObject, Read } from '../../data/types';
import { conjunctsOf, keysAllowedBy } from '../../model/Condition';
import { isContext } from '../../model/FieldTraits';
import { foreignKeyOf } from '../../model/ForeignKey';
import { isOwnId, isUnique, type Key } from '../../model/Key';
import { leadsToRows, listNameOf } from '../../model/List';
import { rowShapeOf, rowTypeOf } from '../../model/PageType';
import { isRelation, joinOf, sideOf } from '../../model/Relation';
import { memberTablesOf, tableOfField, tableOfType, whereOf } from '../../model/TableType';
import { conditionOfValues } from '../../query/conditionOfValues';
import type { ListRequest } from '../../query/listRequest';
import type { ObjectType } from '../../schema/ObjectType';
import { type Eventually, then } from '../../support/eventually';
import { isRecord } from '../../support/values';
import { rowsByPosition } from '../byPosition/rowsByPosition';
import type { ListRows } from '../Rows';
import { ensureRow } from './findInTables';
import { keyAtPlace } from './keyForms';
import { giveParents } from './laterParents';
import { WRITTEN } from './Layer';
import { isPlainRow } from './LayerReader';
import { rowsBeforeFilter } from './rowsBeforeFilter';
import { withFilter } from './rowsForFilters';
import { range } from './spread';
import { stateOf, tablesOf } from './state';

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
  const mayMixTables = isFlat && !type && !given.given && owner.type.isRoot;
  const members = mayMixTables ? memberTablesOf(field) : undefined;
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
    ...rowsBeforeFilter(list, type, request),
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
  if (origin === ARGUMENTS) return side !== undefined || testsUniqueField(request);
  if (origin === KEPT || origin === GENERATED) return true;
  if (!isReadIntoLayer(origin, owner.type) || items!.some(isEdgeWithValues)) return false;
  if (side)
    return (
      items!.every((item) => item === undefined || isPlainRow(item)) &&
      layers.some((layer) => layer.at(side, owner.key)?.isWhole)
    );
  return owner.type.isRoot && layers.some((layer) => layer.statingLists.has(field.name));
}

function testsUniqueField({ condition }: ListRequest): boolean {
  return conjunctsOf(condition).some((each) => each.kind === 'leaf' && isUnique(each.field));
}

/** A mock's own array is in a layer. What a function gives is not, nor what a type's mock gives for every row. */
function isReadIntoLayer(origin: Origin, ownerType: ObjectType): boolean {
  if (origin.tier !== 'mock' || origin.isKept || origin === WRITE) return false;
  return ownerType.isRoot || !ownerType.names.includes(origin.key ?? '');
}

/** A table has no place for an edge's own values, such as its cursor. */
function isEdgeWithValues(item: unknown): boolean {
  return isRecord(item) && 'node' in item && Object.keys(item).some((name) => name !== 'node' && name !== '__typename');
}

/** A list that a source gave still gains and loses rows. */
function withTables(list: Read, rows: ListRows): ListRows {
  const { object: owner, field } = list;
  const tables = tablesOf(owner.scope);
  const writes = tables.layers[0]!;
  const side = sideOf(field);
  const writtenLinks = side && writes.at(side, owner.key)?.links;
  const isLookUp = rows.given?.origin === ARGUMENTS;

  const hasLeft = ({ type, key, nested }: MockObject): boolean => {
    const table = tableOfType(type);
    if (!table) return false;
    if (isLookUp && nested.every(isGenerated)) return !ensureRow(owner.scope, table, key);
    if (tables.isGone(table, key)) return true;
    if (!side || writtenLinks?.get(String(key)) !== undefined) return false;
    const wasUnlinked = writtenLinks?.has(String(key)) === true;
    return wasUnlinked || writes.hides(side.other, key);
  };
  const linked = isRelation(field) ? tables.linkedBy(field, owner.key).filter(({ age }) => age === WRITTEN) : undefined;
  return {
    ...rows,
    rowAt: rows.rowAt ?? ownChildrenOf(list, rows),
    added: linked?.map(({ key }) => pointerTo({ type: rowTypeOf(field)!, key })) ?? rows.added,
    mayHaveLost: rows.mayHaveLost || tables.hasLosses || writes.changes > 0 || isLookUp,
    hasLeft,
  };
}

/** The blank items of a mocked list, as a `MockList` has, are the owner's children. It gets more if it has too few. */
function ownChildrenOf({ object: owner, field }: Read, { given, items }: ListRows): ListRows['rowAt'] {
  const side = sideOf(field);
  if (!side || side.other.isMany || given?.origin.tier !== 'mock' || !items?.includes(undefined)) return undefined;
  const { scope } = owner;
  const { type } = side.other;
  const children = tablesOf(scope).related(side, owner.key);
  const newChild = (index: number): Key => {
    const key = keyAtPlace(type, { position: `${owner.identity}.${field.name}`, index });
    const { seen } = stateOf(scope);
    seen.addRow(type, key, 'named');
    seen.link(side, owner.key, key);
    giveParents(scope, type, key);
    return key;
  };
  return (index) =>
    items[index] === undefined
      ? pointerTo({ type: rowTypeOf(field)!, key: children[index] ?? newChild(index) })
      : undefined;
}

/** The ids in a list's arguments are look-ups too. */
function findNamedRows({ object: { scope } }: Read, type: ObjectType, { condition, references }: ListRequest): void {
  for (const { field, ids } of references) {
    // The id of a member of a union says nothing of which table is to have it.
    const isOfOneType = (foreignKeyOf(field)?.relation ?? field).shape.kind !== 'abstract';
    const target = isOfOneType ? (sideOf(field)?.other.type ?? tableOfField(field)) : undefined;
    for (const id of target ? ids : []) ensureRow(scope, target!, id);
  }
  for (const each of conjunctsOf(condition))
    for (const id of keysAllowedBy(each, isOwnId) ?? []) ensureRow(scope, type, id);
}
