import { isEnumType } from 'graphql';
import { type Field, innermost, type ObjectType, objectTypeOf, type Shape } from '../schema/ObjectType';
import { once } from '../support/once';
import { type Connection, connectionOf, nodeShapeOf } from './connections';
import { idFieldOf } from './keys';
import { isMutation } from './mutationKinds';
import { bare, namesOf, tableOf } from './names';
import { takesPaging } from './paging';

/** Names of the list in an object that wraps a page of rows. */
const ROW_LISTS = namesOf(
  'items collection nodes data results records rows docs list entries content hits elements edges',
);

/** Names of the objects in which a page describes itself. */
const METADATA_OBJECTS = namesOf(
  'pageInfo meta metadata pagination paging paginatorInfo paginationInfo info aggregate',
);

const factNamed = tableOf({
  total: 'totalCount total count totalItems totalRecords totalResults totalElements totalDocs totalEntries itemCount',
  pageCount: 'totalPages pageCount pages lastPage numPages',
  page: 'currentPage page pageNumber pageIndex',
  pageSize: 'limitValue limit perPage pageSize itemsPerPage take',
  offset: 'offset skip',
  hasNext: 'hasNextPage hasNext hasMore hasMorePages',
  hasPrevious: 'hasPreviousPage hasPrevious hasPrevPage hasPrev',
  nextPage: 'nextPage',
  previousPage: 'previousPage prevPage',
  nextToken: 'nextToken nextCursor nextPageToken continuationToken cursor',
  startCursor: 'startCursor',
  endCursor: 'endCursor',
  // Hasura's aggregate is over the page.
  length: 'aggregate.count',
});

/** Something that a page says of itself. */
export type PageFact = NonNullable<ReturnType<typeof factNamed>>;

/** The `total` of a cart is a price, so these only count where the field takes paging arguments. */
const UNSURE_FACTS = namesOf('total count itemCount');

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
  metadata: Metadata[];
}

function metadataIn(type: ObjectType, path: Field[]): Metadata[] {
  return type.fieldNames.flatMap((name): Metadata[] => {
    if (METADATA_OBJECTS.has(bare(name))) {
      const field = type.field(name)!;
      return field.target && path.length < 2 ? metadataIn(field.target, [...path, field]) : [];
    }
    // Beside a `total`, a `count` is that of the page.
    const isLength =
      name === 'count' && type.fieldNames.some((other) => /^total/.test(other) && factNamed(other) === 'total');
    const fact = isLength ? 'length' : (factNamed(`${path.at(-1)?.name}.${name}`) ?? factNamed(name));
    const field = fact && type.field(name)!;
    return field && field.shape.kind === 'leaf' && !isEnumType(field.shape.type)
      ? [{ fact, path: [...path, field] }]
      : [];
  });
}

export const pageTypeOf = once((type: ObjectType): PageType | undefined => {
  const connection = connectionOf(type);
  if (connection) return { connection, rows: (connection.edges ?? connection.nodes)!, metadata: metadataIn(type, []) };
  if (type.isRoot || idFieldOf(type)) return undefined;
  const lists = type.fields.filter(({ shape }) => shape.kind === 'list');
  if (lists.length === 0) return undefined;
  const ofObjects = lists.filter(({ name, shape }) => innermost(shape).kind !== 'leaf' && !/errors$/i.test(name));
  const metadata = metadataIn(type, []);
  const isNamedAsPage = /(page|list|connection|collection|results?|response|feed)$/i.test(type.name);
  const only = ofObjects.length === 1 && (metadata.length > 0 || isNamedAsPage) ? ofObjects[0] : undefined;
  const rows = lists.find(({ name }) => ROW_LISTS.has(bare(name))) ?? only;
  return rows && !takesPaging(rows) ? { connection, rows, metadata } : undefined;
});

/** The page that a field gives, if it gives one. */
export const pageGivenBy = once((field: Field): PageType | undefined => {
  const page = field.target && pageTypeOf(field.target);
  if (!page || page.connection) return page;
  if (takesPaging(field)) return page;
  const isSure = ({ path }: Metadata): boolean => path.length > 1 || !UNSURE_FACTS.has(bare(path[0]!.name));
  const isNamedAsPage = /(page|list|connection|collection)$/i.test(field.target.name);
  return !isMutation(field) && (page.metadata.some(isSure) || isNamedAsPage) ? page : undefined;
});

export function isToMany(field: Field): boolean {
  return field.shape.kind === 'list' || pageGivenBy(field) !== undefined;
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
  return page && !page.connection ? { [page.rows.name]: rows } : rows;
}
