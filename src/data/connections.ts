import { isError } from '../support/AmarilloError';
import { all, type Eventually, then } from '../support/eventually';
import { type Fields, isList, isRecord } from '../support/values';
import { refuseHugeList } from './limits';
import { identityOf, type Layer, type MockObject, type Offer, type Read, type Slot, type Tier } from './model';
import { isStubbedUnderAlias, offersFor } from './offers';
import { type ConnectionPlan, edgePlanOf, type FieldPlan, innermost, nodeShapeOf } from './plans';
import { complete, itemsIn, offersOfItem, readField, settleItem } from './readField';
import { isRef } from './refs';

/** The part of a connection's list that one read of it asks for. */
export interface Page {
  /** The list that a mock, stub, resolver or write gave. Undefined if it is generated. */
  list: { offer: Offer; items: unknown[]; holds: 'edges' | 'nodes' } | undefined;
  /** Where the other list was given beside the first. */
  nodes: { offer: Offer; items: unknown[] } | undefined;
  size: number;
  start: number;
  end: number;
}

const PAGED_FIELDS = new Set(['edges', 'nodes', 'pageInfo', 'totalCount']);

/** Reads an array given for a connection as its nodes, or as its edges if that is what they are. */
export function layerOfWholeList(connection: ConnectionPlan, tier: Tier, list: unknown): Layer {
  const node = innermost(nodeShapeOf(connection));
  const nodeHasNode = node.kind === 'object' && 'node' in node.type.getFields();
  const holdsEdges =
    connection.edges && !nodeHasNode && isList(list) && list.some((item) => isRecord(item) && 'node' in item);
  if (holdsEdges) return { tier, values: { edges: list }, unpaged: true };
  return { tier, values: { nodes: list }, unpaged: true };
}

/** A connection with resolvers for its lists pages itself, and a stub under an alias is served as it stands. */
export function isPagedField(read: Read): boolean {
  const { object, field } = read;
  if (!PAGED_FIELDS.has(field.name) || (field.name === 'edges' && !object.plan.connection?.edges)) return false;
  const resolve = object.scope.source.resolvers.get(object.plan.name)?.resolve;
  if (resolve?.edges ?? resolve?.nodes ?? resolve?.[field.name]) return false;
  return !isStubbedUnderAlias(read);
}

export function readPagedField(read: Read): unknown {
  const { object, field } = read;
  // A read through the entity store may come after a write.
  const loading = read.skip ? loadPage(read) : (object.page ??= loadPage(read));
  return then(loading, (page) => {
    if (field.name === 'edges' || field.name === 'nodes') return readItems(read, page);
    const agreed: Offer = { tier: 'generated', value: field.name === 'pageInfo' ? pageInfoOf(read, page) : page.size };
    return then(offersFor(read), (offers) => complete(read, field.shape, [...offers, agreed]));
  });
}

function loadPage(read: Read): Eventually<Page> {
  const { object } = read;
  const { edges, nodes } = object.plan.connection!;
  // A connection with no `nodes` field can still be given an array of nodes.
  const nodesField = nodes ?? (Object.create(edges!, { name: { value: 'nodes' } }) as FieldPlan);
  const firstOffer = (field: FieldPlan | undefined): Eventually<Offer | undefined> =>
    field && then(offersFor({ ...read, field, args: {}, responseKey: field.name }), (offers) => offers[0]);
  const asked = [edges, nodesField, object.plan.field('totalCount'), object.plan.field('pageInfo')];

  return then(all(asked.map(firstOffer)), ([ofEdges, ofNodes, total, pageInfo]) => {
    const holds = ofEdges && !(ofNodes && ofNodes.rank! < ofEdges.rank!) ? 'edges' : 'nodes';
    const offer = holds === 'edges' ? ofEdges : ofNodes;
    const itemsOf = ({ value }: Offer): unknown[] =>
      value === null || isError(value) ? [] : itemsIn(read, value, slotAt(object, 'nodes', 0));
    const list = offer && ({ offer, items: itemsOf(offer), holds } as const);
    const beside =
      holds === 'edges' && ofNodes && ofNodes.rank === offer?.rank
        ? { offer: ofNodes, items: itemsOf(ofNodes) }
        : undefined;
    const size =
      list?.items.length ??
      (Number.isInteger(total?.value)
        ? Math.max(0, total?.value as number)
        : object.scope.source.settings.connectionSize);
    const page = { list, nodes: beside, size, start: 0, end: size };

    const isOnePage = offer && !offer.unpaged && (offer.tier !== 'mock' || pageInfo?.rank === offer.rank);
    return isOnePage || object.scope.plainOnly ? page : narrow(read, page, object.args);
  });
}

/** Relay's algorithm. As it says, a cursor that is not in the list is ignored. */
function narrow(read: Read, page: Page, { first, after, last, before }: Fields): Page {
  const indexOf = (cursor: unknown): number => {
    if (typeof cursor !== 'string') return -1;
    if (page.list?.holds === 'edges')
      return page.list.items.findIndex((_edge, index) => cursorAt(read, page, index) === cursor);
    const index = Number(/^cursor-(\d+)$/.exec(cursor)?.[1]) - 1;
    return index < page.size ? index : -1;
  };
  let start = indexOf(after) + 1;
  let end = indexOf(before) < 0 ? page.size : Math.max(start, indexOf(before));
  if (typeof first === 'number') end = Math.min(end, start + Math.max(0, first));
  if (typeof last === 'number') start = Math.max(start, end - Math.max(0, last));
  return { ...page, start, end };
}

function cursorAt({ object }: Read, { list }: Page, index: number): unknown {
  const edge = list?.holds === 'edges' ? list.items[index] : undefined;
  const cursorField = edgePlanOf(object.plan.connection!)?.field('cursor');
  const written =
    isRef(edge) && cursorField
      ? object.scope.source.entities.written(identityOf(edge.$ref.typeName, edge.$ref.key), cursorField, {})
      : undefined;
  const given = written ?? (isRecord(edge) ? edge.cursor : undefined);
  return typeof given === 'string' ? given : `cursor-${index + 1}`;
}

function pageInfoOf(read: Read, page: Page): Fields {
  const { start, end, size } = page;
  const pageInfoPlan = read.field.target;
  const cursor = (name: string, index: number): unknown => {
    if (end > start) return cursorAt(read, page, index);
    return pageInfoPlan?.field(name)?.isNullable === false ? '' : null;
  };
  return {
    hasPreviousPage: start > 0,
    hasNextPage: end < size,
    startCursor: cursor('startCursor', start),
    endCursor: cursor('endCursor', end - 1),
  };
}

function slotAt(connection: MockObject, list: 'edges' | 'nodes', index: number): Slot {
  return { position: `${connection.identity}.${list}`, index };
}

function readItems(read: Read, page: Page): unknown {
  const given = page.list?.offer;
  if (given?.value === null || isError(given?.value)) return complete(read, read.field.shape, [given]);
  const length = page.end - page.start;
  refuseHugeList(read, length);
  const readItem = read.field.name === 'edges' ? readEdge : readNode;
  return Array.from({ length }, (_item, offset) => settleItem(() => readItem(read, page, page.start + offset), read));
}

function readEdge(read: Read, page: Page, index: number): unknown {
  const { object } = read;
  const { list } = page;
  const { edges } = object.plan.connection!;
  const item = list?.items[index];
  const written =
    list?.holds === 'nodes'
      ? [{ tier: list.offer.tier, value: { node: item } }]
      : offersOfItem(read, list?.offer, item);
  return then(written, (offers) => {
    const cursor: Offer = { tier: 'generated', value: { cursor: cursorAt(read, page, index) } };
    const edge = complete(
      { ...read, field: edges! },
      innermost(edges!.shape),
      [...offers, cursor],
      slotAt(object, 'edges', index),
    );
    return then(edge as Eventually<MockObject | null>, (made) => {
      if (made) made.nodeSlot ??= slotAt(object, 'nodes', index);
      return made;
    });
  });
}

function readNode(read: Read, page: Page, index: number): unknown {
  const { object, field } = read;
  const list = page.nodes ?? page.list;
  if (page.nodes || page.list?.holds !== 'edges') {
    const shape = field.shape.kind === 'list' ? field.shape.item : field.shape;
    return then(offersOfItem(read, list?.offer, list?.items[index]), (offers) =>
      complete(read, shape, offers, slotAt(object, 'nodes', index)),
    );
  }
  return then(
    readEdge(read, page, index) as Eventually<MockObject | null>,
    (edge) =>
      edge && readField({ ...read, object: edge, field: edge.plan.field('node')!, args: {}, responseKey: 'node' }),
  );
}
