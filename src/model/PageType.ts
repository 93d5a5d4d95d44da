import { type GraphQLObjectType, type GraphQLSchema, isInterfaceType } from 'graphql';
import type { PAGE_FACTS } from '../graph/Conventions';
import { type Field, innermost, type ObjectType, objectTypeOf, type Shape } from '../schema/ObjectType';
import { type Fields, isList, isRecord } from '../support/values';
import { part } from './part';

/** The lists of a Relay connection, which has at least one of the two. */
export interface Connection {
  edges: Field | undefined;
  nodes: Field | undefined;
}

/** Something that a page says of itself. */
export type PageFact = (typeof PAGE_FACTS)[number] | 'subtotal';

export interface Metadata {
  fact: PageFact;
  /** From the page down to the leaf. */
  path: Field[];
}

/** A type that holds one page of a list: a Relay connection, or rows beside their metadata. */
export interface PageType {
  connection: Connection | undefined;
  /** The field that holds the rows. For a connection, its edges if it has any. */
  rows: Field;
  /** The fields that lead from the page to the object which has `rows`, if that is not the page itself. */
  holders: Field[];
  metadata: Metadata[];
  /** False if the type is only a page where the field that gives it says so, as by taking a `limit`. */
  isEvident: boolean;
}

export const connectionOf = part<ObjectType, Connection | undefined>();

/** Whether a type is an edge, also of a list that is no connection. */
export const isEdge = part<ObjectType, boolean>();

/** The page that a type would be. See `isEvident`. */
export const pageShapeOf = part<ObjectType, PageType | undefined>();

/** The page that a field gives, if it gives one. */
export const pageGivenBy = part<Field, PageType | undefined>();

/** The pages that keep their rows inside another object, by the fields that lead from each to its rows. */
export const nestedPagesOf = part<GraphQLSchema, Map<Field, PageType[]>>();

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

/** The page that a type is, where `field` gives it. */
export function pageTypeOf(type: ObjectType, field: Field | undefined): PageType | undefined {
  const page = pageShapeOf(type);
  return page && (page.isEvident || (field && pageGivenBy(field) === page)) ? page : undefined;
}

export function isToMany(field: Field): boolean {
  return field.shape.kind === 'list' || pageGivenBy(field) !== undefined;
}

/** A connection's arguments are those of the field that gives it. A list inside it is served whole, whatever its own. */
export function isListInConnection(field: Field): boolean {
  return field.shape.kind === 'list' && connectionOf(field.owner) !== undefined;
}

/** What a field holds one or many of, looking through a page. */
export function rowShapeOf(field: Field): Exclude<Shape, { kind: 'list' }> {
  const page = pageGivenBy(field);
  return innermost(page?.connection ? nodeShapeOf(page.connection) : (page?.rows ?? field).shape);
}

export function rowTypeOf(field: Field): ObjectType | undefined {
  const shape = rowShapeOf(field);
  return shape.kind === 'object' ? objectTypeOf(field.owner.schema, shape.type) : undefined;
}

/** What to give a field that holds many, so that these are its rows. */
export function asRowsOf(field: Field, rows: unknown[]): unknown {
  const page = pageGivenBy(field);
  if (!page || page.connection) return rows;
  return [...page.holders, page.rows].reduceRight<unknown>((inner, { name }) => ({ [name]: inner }), rows);
}

/** The type whose fields a list's filters name. For an interface, one of its members stands for all. */
export function filteredTypeOf(field: Field): ObjectType | undefined {
  const { type } = rowShapeOf(field);
  const { schema } = field.owner;
  const member = isInterfaceType(type) ? schema.getPossibleTypes(type)[0] : undefined;
  return member ? objectTypeOf(schema, member) : rowTypeOf(field);
}

/** The type of the one object that a field holds. For an interface, one of its members stands for all. */
export function singleTypeOf(field: Field): ObjectType | undefined {
  return field.target ?? (field.shape.kind === 'abstract' ? filteredTypeOf(field) : undefined);
}
