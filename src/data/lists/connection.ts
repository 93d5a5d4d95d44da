import { connectionOf, edgeTypeOf } from '../../conventions/connections';
import { identityOf, isRef } from '../../entities/refs';
import type { Place } from '../../generate/ids';
import { type Field, innermost } from '../../schema/ObjectType';
import { isError } from '../../support/AmarilloError';
import { cached } from '../../support/BoundedCache';
import { all, type Eventually, then } from '../../support/eventually';
import { type Fields, isRecord } from '../../support/values';
import { refuseHugeList } from '../limits';
import { GENERATED, type MockObject, type Read, type SourceValue } from '../model';
import { askSources, isStubbedUnderAlias } from '../sources';
import { itemsIn, settleItem, valuesOfItem } from './items';

/** The part of a connection's list that one read of it asks for. */
export interface Page {
  /** The list that a mock, stub, resolver or write gave. Undefined if it is generated. */
  list: { given: SourceValue; items: unknown[]; holds: 'edges' | 'nodes' } | undefined;
  /** Where the other list was given beside the first. */
  nodes: { given: SourceValue; items: unknown[] } | undefined;
  size: number;
  start: number;
  end: number;
}

const PAGED_FIELDS = new Set(['edges', 'nodes', 'pageInfo', 'totalCount']);

const pages = new WeakMap<MockObject, Eventually<Page>>();

/** A connection with resolvers for its lists pages itself, and a stub under an alias is served as it stands. */
export function isPagedField(read: Read): boolean {
  const { object, field } = read;
  const connection = PAGED_FIELDS.has(field.name) && connectionOf(object.type);
  if (!connection || (field.name === 'edges' && !connection.edges)) return false;
  const resolve = object.scope.graph.resolvers.get(object.type.name)?.resolve;
  if (resolve?.edges ?? resolve?.nodes ?? resolve?.[field.name]) return false;
  return !isStubbedUnderAlias(read);
}

export function readPagedField(read: Read): unknown {
  const { object, field } = read;
  // A read through the entity store may come after a write.
  const loading = read.skip ? loadPage(read) : cached(pages, object, () => loadPage(read));
  return then(loading, (page) => {
    if (field.name === 'edges' || field.name === 'nodes') return readItems(read, page);
    const agreed: SourceValue = {
      origin: GENERATED,
      value: field.name === 'pageInfo' ? pageInfoOf(read, page) : page.size,
    };
    return then(askSources(read), (values) => read.object.scope.complete(read, field.shape, [...values, agreed]));
  });
}

function loadPage(read: Read): Eventually<Page> {
  const { object } = read;
  const { edges, nodes } = connectionOf(object.type)!;
  // A connection with no `nodes` field can still be given an array of nodes.
  const nodesField = nodes ?? (Object.create(edges!, { name: { value: 'nodes' } }) as Field);
  const firstValue = (field: Field | undefined): Eventually<SourceValue | undefined> =>
    field && then(askSources({ ...read, field, args: {}, responseKey: field.name }), (values) => values[0]);
  const asked = [edges, nodesField, object.type.field('totalCount'), object.type.field('pageInfo')];

  return then(all(asked.map(firstValue)), ([ofEdges, ofNodes, total, pageInfo]) => {
    const holds = ofEdges && !(ofNodes && ofNodes.rank! < ofEdges.rank!) ? 'edges' : 'nodes';
    const given = holds === 'edges' ? ofEdges : ofNodes;
    const itemsOf = ({ value }: SourceValue): unknown[] =>
      value === null || isError(value) ? [] : itemsIn(read, value, placeAt(object, 'nodes', 0));
    const list = given && ({ given, items: itemsOf(given), holds } as const);
    const beside =
      holds === 'edges' && ofNodes && ofNodes.rank === given?.rank
        ? { given: ofNodes, items: itemsOf(ofNodes) }
        : undefined;
    const size =
      list?.items.length ??
      (Number.isInteger(total?.value)
        ? Math.max(0, total?.value as number)
        : object.scope.graph.settings.connectionSize);
    const page = { list, nodes: beside, size, start: 0, end: size };

    const isOnePage = given && !given.unpaged && (given.origin.tier !== 'mock' || pageInfo?.rank === given.rank);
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
  const cursorField = edgeTypeOf(connectionOf(object.type)!)?.field('cursor');
  const written =
    isRef(edge) && cursorField
      ? object.scope.graph.writes.written(identityOf(edge.$ref.typeName, edge.$ref.key), cursorField, {})
      : undefined;
  const given = written ?? (isRecord(edge) ? edge.cursor : undefined);
  return typeof given === 'string' ? given : `cursor-${index + 1}`;
}

function pageInfoOf(read: Read, page: Page): Fields {
  const { start, end, size } = page;
  const pageInfoType = read.field.target;
  const cursor = (name: string, index: number): unknown => {
    if (end > start) return cursorAt(read, page, index);
    return pageInfoType?.field(name)?.isNullable === false ? '' : null;
  };
  return {
    hasPreviousPage: start > 0,
    hasNextPage: end < size,
    startCursor: cursor('startCursor', start),
    endCursor: cursor('endCursor', end - 1),
  };
}

function placeAt(connection: MockObject, list: 'edges' | 'nodes', index: number): Place {
  return { position: `${connection.identity}.${list}`, index };
}

function readItems(read: Read, page: Page): unknown {
  const given = page.list?.given;
  if (given?.value === null || isError(given?.value))
    return read.object.scope.complete(read, read.field.shape, [given]);
  const length = page.end - page.start;
  refuseHugeList(read, length);
  const readItem = read.field.name === 'edges' ? readEdge : readNode;
  return Array.from({ length }, (_item, offset) => settleItem(read, () => readItem(read, page, page.start + offset)));
}

function readEdge(read: Read, page: Page, index: number): unknown {
  const { object } = read;
  const { list } = page;
  const { edges } = connectionOf(object.type)!;
  const item = list?.items[index];
  const written =
    list?.holds === 'nodes'
      ? [{ origin: list.given.origin, value: { node: item } }]
      : valuesOfItem(read, list?.given, item);
  return then(written, (values) => {
    const cursor: SourceValue = { origin: GENERATED, value: { cursor: cursorAt(read, page, index) } };
    const edge = read.object.scope.complete(
      { ...read, field: edges! },
      innermost(edges!.shape),
      [...values, cursor],
      placeAt(object, 'edges', index),
    );
    return then(edge as Eventually<MockObject | null>, (made) => {
      if (made) made.nodePlace ??= placeAt(object, 'nodes', index);
      return made;
    });
  });
}

function readNode(read: Read, page: Page, index: number): unknown {
  const { object, field } = read;
  const list = page.nodes ?? page.list;
  if (page.nodes || page.list?.holds !== 'edges') {
    const shape = field.shape.kind === 'list' ? field.shape.item : field.shape;
    return then(valuesOfItem(read, list?.given, list?.items[index]), (values) =>
      read.object.scope.complete(read, shape, values, placeAt(object, 'nodes', index)),
    );
  }
  return then(
    readEdge(read, page, index) as Eventually<MockObject | null>,
    (edge) =>
      edge &&
      read.object.scope.readField({
        ...read,
        object: edge,
        field: edge.type.field('node')!,
        args: {},
        responseKey: 'node',
      }),
  );
}
