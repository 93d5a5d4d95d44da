import { identityOf, isRef } from '../../entities/refs';
import { connectionOf, edgeTypeOf, nodeShapeOf, type PageType } from '../../model/PageType';
import { pageAsked, type PageAsked } from '../../query/pageAsked';
import { type Field, innermost } from '../../schema/ObjectType';
import { all, type Eventually, then } from '../../support/eventually';
import { isRecord } from '../../support/values';
import { complete, readRow } from '../complete';
import { GENERATED, type SourceValue } from '../origins';
import { askSources } from '../sources';
import type { MockObject, Read } from '../types';
import type { Collection, Row } from './collection';
import { collectionOf, cutPage, defaultCursorOf, type Page, placeOfRow, valuesOfRow } from './page';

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
      : object.scope.settings.connectionSize;
    const collection = collectionOf(read, given, position, size);
    collection.isSizeStated = Number.isInteger(total?.value);
    const beside =
      holdsEdges && ofNodes && ofNodes.rank === given?.rank ? collectionOf(read, ofNodes, position, 0) : undefined;
    const whole: ConnectionPage = { collection, holdsEdges, nodes: beside, start: 0, end: collection.size, facts: {} };

    const isOnePage = given && !given.unpaged && (given.origin.tier !== 'mock' || pageInfo?.rank === given.rank);
    if (!list || isOnePage || object.scope.plainOnly) return narrow(read, whole, { firstPage: 1 });
    const internal = { ...read, isInternal: true };
    const selected = object.scope.backEnd?.select(list, collection, {
      read: (rows, row) => readNode(internal, { ...whole, collection: rows }, row),
      cursorOf: (rows, row) => cursorOf(read, { ...whole, collection: rows }, row),
    });
    return then(selected, (rows) =>
      narrow(read, { ...whole, collection: rows ?? collection }, pageAsked(list.field, list.args)),
    );
  });
}

function narrow(read: Read, whole: ConnectionPage, asked: PageAsked): ConnectionPage {
  const cursorOfRow = (row: Row): string => cursorOf(read, whole, row);
  const indexAmongEdges = (cursor: unknown): number =>
    whole.collection.items!.findIndex((_edge, index) => cursorOfRow(index) === cursor);
  const page = cutPage(whole.collection, asked, cursorOfRow, whole.holdsEdges ? indexAmongEdges : undefined);
  return { ...whole, ...page };
}

function cursorOf({ object }: Read, { collection, holdsEdges }: ConnectionPage, row: Row): string {
  const edge = holdsEdges && typeof row === 'number' ? collection.items![row] : undefined;
  const cursorField = isRef(edge) ? edgeTypeOf(connectionOf(object.type)!)?.field('cursor') : undefined;
  const written =
    isRef(edge) && cursorField
      ? object.scope.graph.writes.written(identityOf(edge.$ref.typeName, edge.$ref.key), cursorField, {})
      : undefined;
  const given = written ?? (isRecord(edge) ? edge.cursor : undefined);
  return typeof given === 'string' ? given : defaultCursorOf(row);
}

export function readEdge(read: Read, page: ConnectionPage, row: Row): Eventually<MockObject | null> {
  const { object } = read;
  const { collection, holdsEdges } = page;
  const edges = connectionOf(object.type)!.edges!;
  return then(valuesOfRow(read, collection, row), (given) => {
    const isEdge = (each: SourceValue): boolean =>
      holdsEdges && typeof row === 'number' && !collection.shared?.includes(each);
    const values = given.map((each) => (isEdge(each) ? each : { origin: each.origin, value: { node: each.value } }));
    const cursor: SourceValue = { origin: GENERATED, value: { cursor: cursorOf(read, page, row) } };
    const place = placeOfRow(object.scope.backEnd ? `${collection.position}.edges` : `${object.identity}.edges`, row);
    const edge = complete({ ...read, field: edges }, innermost(edges.shape), [...values, cursor], place);
    return then(edge as Eventually<MockObject | null>, (made) => {
      if (made) made.nodePlace ??= placeOfRow(collection.position, row);
      return made;
    });
  });
}

export function readNode(read: Read, page: ConnectionPage, row: Row): unknown {
  const { object, field } = read;
  if (page.nodes || !page.holdsEdges) {
    const connection = connectionOf(object.type)!;
    const shape =
      field === connection.nodes && field.shape.kind === 'list' ? field.shape.item : nodeShapeOf(connection);
    return readRow(read, shape, page.nodes ?? page.collection, row);
  }
  return then(
    readEdge(read, page, row),
    (edge) =>
      edge &&
      object.scope.readField({ ...read, object: edge, field: edge.type.field('node')!, args: {}, responseKey: 'node' }),
  );
}
