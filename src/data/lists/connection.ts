import { connectionOf, edgeTypeOf, nodeShapeOf } from '../../conventions/connections';
import type { PageType } from '../../conventions/pages';
import { pageAsked, type PageAsked } from '../../conventions/paging';
import { identityOf, isRef } from '../../entities/refs';
import { type Field, innermost } from '../../schema/ObjectType';
import { all, type Eventually, then } from '../../support/eventually';
import { isRecord } from '../../support/values';
import { GENERATED, type MockObject, type Read, type SourceValue } from '../model';
import { askSources } from '../sources';
import { valuesOfItem } from './items';
import {
  type Collection,
  collectionOf,
  defaultCursorAt,
  factsOf,
  indexOfDefaultCursor,
  type Page,
  readRow,
  windowOf,
} from './page';

/** A page of a Relay connection. */
export interface ConnectionPage extends Page {
  /** Whether the collection's items are edges or nodes. */
  holdsEdges: boolean;
  /** The nodes, where they were given beside the edges. */
  nodes: Collection | undefined;
}

export function loadConnection(
  read: Read,
  list: Read | undefined,
  { connection, metadata }: PageType,
): Eventually<ConnectionPage> {
  const { object } = read;
  const { edges, nodes } = connection!;
  // A connection with no `nodes` field can still be given an array of nodes.
  const nodesField = nodes ?? (Object.create(edges!, { name: { value: 'nodes' } }) as Field);
  const firstValue = (field: Field | undefined): Eventually<SourceValue | undefined> =>
    field && then(askSources({ ...read, field, args: {}, responseKey: field.name }), (values) => values[0]);
  const totalField = metadata.find(({ fact, path }) => fact === 'total' && path.length === 1)?.path[0];
  const fields = [edges, nodesField, object.type.field('totalCount') ?? totalField, object.type.field('pageInfo')];

  return then(all(fields.map(firstValue)), ([ofEdges, ofNodes, total, pageInfo]) => {
    const holdsEdges = ofEdges !== undefined && !(ofNodes && ofNodes.rank! < ofEdges.rank!);
    const given = holdsEdges ? ofEdges : ofNodes;
    const position = `${object.identity}.nodes`;
    const size = Number.isInteger(total?.value)
      ? Math.max(0, total?.value as number)
      : object.scope.graph.settings.connectionSize;
    const collection = collectionOf(read, given, position, size);
    const beside =
      holdsEdges && ofNodes && ofNodes.rank === given?.rank ? collectionOf(read, ofNodes, position, 0) : undefined;
    const whole: ConnectionPage = { collection, holdsEdges, nodes: beside, start: 0, end: collection.size, facts: {} };

    const isOnePage = given && !given.unpaged && (given.origin.tier !== 'mock' || pageInfo?.rank === given.rank);
    const asked = list && !isOnePage && !object.scope.plainOnly ? pageAsked(list.field, list.args) : { firstPage: 1 };
    return narrow(read, whole, asked);
  });
}

/** As Relay says, a cursor that is not in the list is ignored. */
function narrow(read: Read, page: ConnectionPage, asked: PageAsked): ConnectionPage {
  const { items, size } = page.collection;
  const indexOf = (cursor: unknown): number => {
    if (cursor === undefined) return -1;
    const index = page.holdsEdges
      ? items!.findIndex((_edge, each) => cursorAt(read, page, each) === cursor)
      : indexOfDefaultCursor(cursor);
    return index < size ? index : -1;
  };
  const before = indexOf(asked.before);
  const { start, end } = windowOf(asked, indexOf(asked.after) + 1, before < 0 ? size : before);
  const facts = factsOf(asked, start, end - start, size, asked.limit ?? asked.last ?? size);
  facts.startCursor = end > start ? cursorAt(read, page, start) : null;
  facts.endCursor = end > start ? cursorAt(read, page, end - 1) : null;
  facts.nextToken = facts.hasNext ? facts.endCursor : null;
  // GitHub's `pageCount` is the number of rows in the page.
  if (asked.page === undefined && asked.offset === undefined) delete facts.pageCount;
  return { ...page, start, end, facts };
}

function cursorAt({ object }: Read, { collection, holdsEdges }: ConnectionPage, index: number): string {
  const edge = holdsEdges ? collection.items![index] : undefined;
  const cursorField = isRef(edge) ? edgeTypeOf(connectionOf(object.type)!)?.field('cursor') : undefined;
  const written =
    isRef(edge) && cursorField
      ? object.scope.graph.writes.written(identityOf(edge.$ref.typeName, edge.$ref.key), cursorField, {})
      : undefined;
  const given = written ?? (isRecord(edge) ? edge.cursor : undefined);
  return typeof given === 'string' ? given : defaultCursorAt(index);
}

export function readEdge(read: Read, page: ConnectionPage, index: number): Eventually<MockObject | null> {
  const { object } = read;
  const { given, items, position } = page.collection;
  const edges = connectionOf(object.type)!.edges!;
  const stated = then(valuesOfItem(read, given, items?.[index], index), (values) =>
    page.holdsEdges ? values : values.map(({ origin, value }) => ({ origin, value: { node: value } })),
  );
  return then(stated, (values) => {
    const cursor: SourceValue = { origin: GENERATED, value: { cursor: cursorAt(read, page, index) } };
    const place = { position: `${object.identity}.edges`, index };
    const edge = object.scope.complete({ ...read, field: edges }, innermost(edges.shape), [...values, cursor], place);
    return then(edge as Eventually<MockObject | null>, (made) => {
      if (made) made.nodePlace ??= { position, index };
      return made;
    });
  });
}

export function readNode(read: Read, page: ConnectionPage, index: number): unknown {
  const { object, field } = read;
  if (page.nodes || !page.holdsEdges) {
    const connection = connectionOf(object.type)!;
    const shape =
      field === connection.nodes && field.shape.kind === 'list' ? field.shape.item : nodeShapeOf(connection);
    return readRow(read, shape, page.nodes ?? page.collection, index);
  }
  return then(
    readEdge(read, page, index),
    (edge) =>
      edge &&
      object.scope.readField({ ...read, object: edge, field: edge.type.field('node')!, args: {}, responseKey: 'node' }),
  );
}
