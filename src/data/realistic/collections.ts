import { backPointerOf, listNameOf, listsOf, plainViewOf } from '../../conventions/collections';
import type { Condition } from '../../conventions/filters';
import { foreignKeyOf } from '../../conventions/foreignKeys';
import { idFieldOf } from '../../conventions/keys';
import { type ListRequest, listRequestOf } from '../../conventions/listRequests';
import { isMutation } from '../../conventions/mutationKinds';
import { isPayloadType } from '../../conventions/outcomes';
import { pageGivenBy, rowShapeOf, rowTypeOf } from '../../conventions/pages';
import { pageAsked, takesPaging } from '../../conventions/paging';
import { identityOf } from '../../entities/refs';
import { generateKey } from '../../generate/ids';
import { type Field, objectTypeNamed } from '../../schema/ObjectType';
import { cached } from '../../support/BoundedCache';
import { all, attempt, type Eventually, then } from '../../support/eventually';
import { once } from '../../support/once';
import { capitalized, isRecord } from '../../support/values';
import { mutationBehind } from '../agreements/outcomes';
import { refuseHugeList } from '../limits';
import { collectionOf, indexOfDefaultCursor } from '../lists/page';
import {
  type Collection,
  objectsIn,
  type Origin,
  type Read,
  readOf,
  type Row,
  type RowAccess,
  type Scope,
  type SourceValue,
} from '../model';
import { placeOf } from '../places';
import { peek } from '../shared';
import { describesList } from '../sources';
import { arrivalsIn, hasLeft, pointingAt } from './membership';
import { isDeleted, memoryOf } from './memory';
import { boundsOf, type Candidate, filterRows, sortRows } from './selecting';

const PARENT: Origin = { tier: 'generated', name: 'the parent that it was reached from', isKept: true };
const FILTER: Origin = { tier: 'generated', name: "its list's filter" };

/** The collection that a list is a window on, filtered and sorted. Undefined if the list is to be served as it stands. */
export function openCollection(
  list: Read,
  standing: Collection,
  access: RowAccess,
): Eventually<Collection | undefined> {
  const { object: owner, field } = list;
  const { given } = standing;
  const isTakenOver =
    given &&
    (given.origin.tier === 'stub' ||
      given.origin.tier === 'resolver' ||
      given.isForArguments ||
      !describesList(given.value));
  if (isTakenOver || isMutation(field) || (mutationBehind(owner) && isPayloadType(owner.type))) return undefined;

  const view = given || field.shape.kind === 'list' ? undefined : plainViewOf(field);
  return then(view && peek(list, view), (ofView) => {
    const stated =
      ofView?.[0]?.origin.tier === 'mock' && !ofView[0].isForArguments && describesList(ofView[0].value)
        ? ofView[0]
        : undefined;
    const request = requestOf(list);
    const base = baseOf(
      list,
      stated ? collectionOf(list, stated, positionAtRest({ ...list, field: view! }), 0) : standing,
      request,
    );
    const collection = stated ? { ...base, position: positionAtRest({ ...list, field: view! }) } : base;
    return then(withReferences(list, collection, request, access), (referred) =>
      select(list, referred, request, access),
    );
  });
}

/** By the query's node for the field. The lists in the rows of another are all asked for alike. */
const requests = new WeakMap<Scope, Map<object, [Field, ListRequest]>>();

function requestOf({ object: { scope }, field, args, info, isAside }: Read): ListRequest {
  const node = isAside ? undefined : info?.fieldNodes[0];
  if (!node || info!.fieldName !== field.name) {
    return listRequestOf(
      field,
      args,
      Object.keys(args).filter((name) => args[name] !== field.defaultArguments[name]),
    );
  }
  const known = cached(requests, scope, () => new Map<object, [Field, ListRequest]>());
  if (known.get(node)?.[0] !== field)
    known.set(node, [field, listRequestOf(field, args, node.arguments?.map(({ name }) => name.value) ?? [])]);
  return known.get(node)![1];
}

function baseOf(list: Read, standing: Collection, { context }: ListRequest): Collection {
  const { object: owner, field } = list;
  const { settings } = owner.scope;
  const type = rowTypeOf(field);
  const isPaged = takesPaging(field) || pageGivenBy(field)?.connection !== undefined;
  const pointer = backPointerOf(field);
  const shared: SourceValue[] = [];
  if (pointer) shared.push({ origin: PARENT, value: pointingAt(pointer, owner.key, owner.type) });
  if (Object.keys(context).length > 0) shared.push({ origin: FILTER, value: context });
  // A mock's rows with no id keep their place, whatever the arguments.
  if (standing.given) return { ...standing, shared, position: positionAtRest(list) };
  const isNew = isPaged && memoryOf(owner.scope).rows.isNew(owner.type.name, owner.key);
  const size = standing.isSizeStated
    ? standing.size
    : isNew
      ? 0
      : isPaged
        ? settings.connectionSize
        : settings.listLength;
  const ofRoot = `all ${rowShapeOf(field).type.name}${type && idFieldOf(type) ? '' : ` ${listNameOf(field)}`}`;
  return { ...standing, size, shared, position: owner.type.isRoot ? ofRoot : positionUnder(owner.identity, field) };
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

function readCandidates(collection: Collection, rows: Row[], access: RowAccess): Eventually<Candidate[]> {
  const read = (row: Row): Eventually<Candidate> =>
    then(
      attempt(
        () => access.read(collection, row),
        (thrown) => thrown,
      ),
      (value) => {
        const [object] = isRecord(value) && 'identity' in value ? objectsIn(value) : [];
        // An entity mock of null takes its row away. A null in a mock's own array stays.
        const isGone = value === null && (typeof row !== 'number' || collection.items?.[row] !== null);
        return { row, object, isIn: !isGone };
      },
    );
  return all(rows.map(read));
}

function indexesOf(list: Read, { size }: Collection): number[] {
  refuseHugeList(list, size);
  return Array.from({ length: size }, (_row, index) => index);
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
  const found = then(readCandidates(collection, indexesOf(list, collection), access), (candidates) =>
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
    const parent =
      rowTypeOf(relation) ?? objectTypeNamed(scope.graph.schema, capitalized(relation.name.replace(/_?id$/i, '')));
    const inverse = parent && type && listsOf(parent, type).find((each) => backPointerOf(each) === relation);
    const position = inverse
      ? positionUnder(identityOf(parent.name, id), inverse)
      : `${collection.position} of ${relation.name} ${id}`;
    const isNew = parent && memoryOf(scope).rows.isNew(parent.name, id);
    return { ...collection, shared, position, size: isNew ? 0 : collection.size };
  });
}

const removedTypesOf = once(({ maps }: Scope): Set<string> => {
  const names = maps.flatMap(({ mocks }) =>
    Object.keys(mocks).filter((name) => mocks[name] === null && name.includes(':')),
  );
  return new Set(names.map((name) => name.slice(0, name.indexOf(':'))));
});

/** Reads no row unless a filter, a sort, a cursor or a mutation calls for it. */
function select(
  list: Read,
  collection: Collection,
  { condition, order, references }: ListRequest,
  access: RowAccess,
): Eventually<Collection> {
  const { object: owner, field } = list;
  const { rows } = memoryOf(owner.scope);
  const shape = rowShapeOf(field);
  if (shape.kind === 'leaf') return collection;
  const typeName = shape.kind === 'object' ? shape.type.name : undefined;
  const asked = pageAsked(field, list.args);
  const arrivals = arrivalsIn(list, references.length > 0);
  const hasOtherCursor = [asked.after, asked.before].some(
    (cursor) => cursor !== undefined && indexOfDefaultCursor(cursor) < 0,
  );
  const mayHaveLost =
    rows.hasDeleted(typeName) ||
    rows.arrivalsOf(typeName ?? '').length > 0 ||
    removedTypesOf(owner.scope).has(typeName ?? '');
  if (
    !condition &&
    order.sorts.length === 0 &&
    !order.isReversed &&
    arrivals.length === 0 &&
    !hasOtherCursor &&
    !mayHaveLost
  )
    return collection;

  const indexes = indexesOf(list, collection);
  return then(readCandidates(collection, [...indexes, ...arrivals], access), (read) => {
    const own = read.slice(0, indexes.length);
    const identities = new Set(own.map(({ object }) => object?.identity));
    const joined = read.slice(indexes.length).filter(({ object }) => !identities.has(object?.identity));
    // On a paged list, a new row at the end would be out of sight.
    const candidates = (takesPaging(field) ? [...joined.reverse(), ...own] : [...own, ...joined]).map((candidate) => {
      const { object } = candidate;
      const isGone = object && ((isDeleted(object) && !list.withDeleted) || hasLeft(list, object));
      return isGone ? { ...candidate, isIn: false } : candidate;
    });
    const hasCursor = asked.after !== undefined || asked.before !== undefined;
    const sorted = then(filterRows(candidates, condition, list), (filtered) =>
      sortRows(hasCursor ? filtered : filtered.filter(({ isIn }) => isIn), order, list),
    );
    return then(sorted, (final) => ({
      ...collection,
      rows: final.filter(({ isIn }) => isIn).map(({ row }) => row),
      bounds: boundsOf(final, asked, (row) => access.cursorOf(collection, row)),
    }));
  });
}
