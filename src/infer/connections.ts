import type { GraphQLObjectType } from 'graphql';
import { type Field, innermost, type ObjectType, objectTypeOf, type Shape } from '../schema/ObjectType';
import { once } from '../support/once';
import { type Fields, isList, isRecord } from '../support/values';

/** The lists of a Relay connection. It has at least one. */
export interface Connection {
  edges: Field | undefined;
  nodes: Field | undefined;
}

export const connectionOf = once((type: ObjectType): Connection | undefined => {
  if (type.isRoot || type.field('pageInfo')?.shape.kind !== 'object') return undefined;
  const [edges, nodes] = ['edges', 'nodes'].map((name) => {
    const field = type.field(name);
    return field?.shape.kind === 'list' ? field : undefined;
  });
  const edge = edges?.shape.kind === 'list' ? edges.shape.item : undefined;
  const hasEdges = edge?.kind === 'object' && objectTypeOf(type.schema, edge.type).fieldNames.includes('node');
  return hasEdges || nodes ? { edges: hasEdges ? edges : undefined, nodes } : undefined;
});

export function edgeTypeOf({ edges }: Connection): ObjectType | undefined {
  return edges && objectTypeOf(edges.owner.schema, innermost(edges.shape).type as GraphQLObjectType);
}

/** What a connection is a list of. */
export function nodeShapeOf(connection: Connection): Shape {
  return edgeTypeOf(connection)?.field('node')?.shape ?? innermost(connection.nodes!.shape);
}

/** Reads an array given for a connection as its nodes, or as its edges if that is what they are. */
export function fieldsOfWholeList(connection: Connection, list: unknown): Fields {
  const node = innermost(nodeShapeOf(connection));
  const nodeHasNode = node.kind === 'object' && 'node' in node.type.getFields();
  const holdsEdges =
    connection.edges && !nodeHasNode && isList(list) && list.some((item) => isRecord(item) && 'node' in item);
  return holdsEdges ? { edges: list } : { nodes: list };
}
