import type { Collection, RowAccess } from '../../data/lists/collection';
import { collectionOf } from '../../data/lists/page';
import type { Origin, SourceValue } from '../../data/origins';
import { placeOf } from '../../data/places';
import { readOf } from '../../data/selection';
import { peek } from '../../data/shared';
import { describesList } from '../../data/sources';
import type { Read, Scope } from '../../data/types';
import { identityOf } from '../../entities/refs';
import { generateKey } from '../../generate/ids';
import type { Condition } from '../../model/Condition';
import { foreignKeyOf, typeReferredToBy } from '../../model/ForeignKey';
import { idFieldOf } from '../../model/Key';
import { backPointerOf, listNameOf, listOf, listsOf, plainViewOf } from '../../model/List';
import { pageGivenBy, rowShapeOf, rowTypeOf } from '../../model/PageType';
import type { ListRequest } from '../../query/listRequest';
import type { Field } from '../../schema/ObjectType';
import { type Eventually, then } from '../../support/eventually';
import { once } from '../../support/once';
import type { ListRows } from '../Rows';
import { filterRows, readCandidates } from '../selecting';
import { hasLeft, isNewRow, pointingAt, rowsAddedTo } from './membership';

export const PARENT: Origin = { tier: 'generated', name: 'the parent that it was reached from', isKept: true };
const FILTER: Origin = { tier: 'generated', name: "its list's filter" };

export function rowsOfListByPosition(
  list: Read,
  given: Collection,
  request: ListRequest,
  access: RowAccess,
): Eventually<ListRows> {
  const { field } = list;
  const view = given.given || field.shape.kind === 'list' ? undefined : plainViewOf(field);
  const collection = then(view ? peek(list, view) : [], ([ofView]) => {
    const isMocked = ofView?.origin.tier === 'mock' && !ofView.isForArguments && describesList(ofView.value);
    const rows = isMocked
      ? collectionOf(list, ofView, positionAtRest({ ...list, field: view! }), 0)
      : placed(list, given);
    return withReferences(list, { ...rows, shared: sharedBy(list, request) }, request, access);
  });
  return then(collection, (settled) => ({
    ...settled,
    added: rowsAddedTo(list, request.references.length > 0, settled.given !== undefined),
    mayHaveLost: mayHaveLost(list),
    hasLeft: (row) => hasLeft(list, row),
  }));
}

/** What every row of a list has: its parent, and values such as a locale. */
function sharedBy({ object: owner, field }: Read, { context }: ListRequest): SourceValue[] {
  const parent = backPointerOf(field);
  return [
    ...(parent ? [{ origin: PARENT, value: pointingAt(parent, owner.key, owner.type) }] : []),
    ...(Object.keys(context).length > 0 ? [{ origin: FILTER, value: context }] : []),
  ];
}

function placed(list: Read, collection: Collection): Collection {
  // A mock's rows with no id keep their place, whatever the arguments.
  if (collection.given) return { ...collection, position: positionAtRest(list) };
  const { object: owner, field } = list;
  return {
    ...collection,
    size: collection.isSizeStated ? collection.size : generatedSizeOf(list),
    position: owner.type.isRoot ? positionAtRoot(field) : positionUnder(owner.identity, field),
  };
}

function generatedSizeOf({ object: owner, field }: Read): number {
  const { connectionSize, listLength } = owner.scope.settings;
  if (!listOf(field).isPaged) return listLength;
  return isNewRow(owner.scope, owner.type, owner.key) ? 0 : connectionSize;
}

/** The root's lists of one type of entity show the same rows, unless a list fixes some of their values. */
function positionAtRoot(list: Field): string {
  const { type, where } = listOf(list);
  const ofType = `all ${rowShapeOf(list).type.name}`;
  const sharesRows = type && idFieldOf(type) && Object.keys(where).length === 0;
  return sharesRows ? ofType : `${ofType} ${listNameOf(list)}`;
}

/** Where a list's rows stand when it is asked for with no arguments, as the search of the root mock asks for it. */
function positionAtRest({ object, field }: Read): string {
  const { position } = placeOf(readOf(object, field));
  const page = pageGivenBy(field);
  if (!page) return position;
  const holder = identityOf(field.target!.name, generateKey({ position, index: 0 }, object.scope.settings.seed));
  return `${holder}.${page.connection ? 'nodes' : page.rows.name}`;
}

function positionUnder(identity: string, list: Field): string {
  return `${identity}.${listNameOf(list)}`;
}

/** A filter on another entity's id would find no generated row, so then the rows are that entity's own. */
function withReferences(
  list: Read,
  collection: Collection,
  { references }: ListRequest,
  access: RowAccess,
): Eventually<Collection> {
  const [first] = references;
  if (!first) return collection;
  const condition: Condition = { kind: 'all', of: references.map((reference) => reference.condition) };
  // As the rows were made, since a mutation must not swap them for others.
  const found = then(readCandidates(list, collection, access), (candidates) =>
    filterRows(candidates, condition, { skip: 'resolvers and writes' }),
  );
  return then(found, (candidates) => {
    if (candidates.some(({ isIn }) => isIn)) return collection;
    const { scope, type: ownerType } = list.object;
    const isOwnCollection = ownerType.isRoot && !collection.given;
    const adopted = references.map(({ field, ids }, index) => ({
      origin: isOwnCollection && index === 0 ? PARENT : FILTER,
      value: pointingAt(field, ids[0]!),
    }));
    const shared = [...(collection.shared ?? []), ...adopted];
    if (!isOwnCollection) return { ...collection, shared };

    const [type, id] = [rowTypeOf(list.field), first.ids[0]!];
    const relation = foreignKeyOf(first.field)?.relation ?? first.field;
    const parent = typeReferredToBy(relation);
    const inverse = parent && type && listsOf(parent, type).find((each) => backPointerOf(each) === relation);
    const position = inverse
      ? positionUnder(identityOf(parent.name, id), inverse)
      : `${collection.position} of ${relation.name} ${id}`;
    const isNew = parent && isNewRow(scope, parent, id);
    return { ...collection, shared, position, size: isNew ? 0 : collection.size };
  });
}

const removedTypesOf = once(({ maps }: Scope): Set<string> => {
  const names = maps.flatMap(({ mocks }) =>
    Object.keys(mocks).filter((name) => mocks[name] === null && name.includes(':')),
  );
  return new Set(names.map((name) => name.slice(0, name.indexOf(':'))));
});

function mayHaveLost({ object: { scope }, field }: Read): boolean {
  const { deleted } = scope.graph.writes;
  const name = listOf(field).type?.name;
  if (name === undefined) return deleted.size > 0;
  return deleted.has(name) || scope.graph.writes.addedRowsOf(name).size > 0 || removedTypesOf(scope).has(name);
}
