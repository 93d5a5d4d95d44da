import { nestedPagesOf, pageGivenBy, pageShapeOf } from '../../model/PageType';
import { takesPaging } from '../../model/PagingArgument';
import type { Field } from '../../schema/ObjectType';
import { cached } from '../../support/BoundedCache';
import { all, type Eventually, then } from '../../support/eventually';
import { isList } from '../../support/values';
import { complete, readRow } from '../complete';
import { GENERATED } from '../origins';
import { objectsIn } from '../pointers';
import { internalRead } from '../selection';
import { askOnce } from '../shared';
import { askSources, isStubbedUnderAlias } from '../sources';
import type { MockObject, Read } from '../types';
import { type ConnectionPage, loadConnection, readEdge, readNode } from './connection';
import { metadataFor } from './metadata';
import { type Page, readRows } from './page';
import { loadWrappedPage } from './wrapper';

const pages = new WeakMap<MockObject, Eventually<Page>>();

/** Whether a field holds the rows or the metadata of a page, if its object turns out to be one. */
export function mayBePaged(field: Field): boolean {
  if (
    nestedPagesOf(field.owner.schema)
      .get(field)
      ?.some(({ rows }) => rows === field)
  )
    return true;
  const page = pageShapeOf(field.owner);
  if (!page) return false;
  return field === page.rows || field === page.connection?.nodes || page.metadata.some(({ path }) => path[0] === field);
}

/** The page whose rows a read is of, where those are inside another object. */
function pageAround({ object, field }: Read): MockObject | undefined {
  for (const { holders, rows } of nestedPagesOf(field.owner.schema).get(field) ?? []) {
    const outer = holders.reduceRight<MockObject | undefined>(
      (inner, holder) => (inner?.reachedBy?.field === holder ? inner.reachedBy.object : undefined),
      object,
    );
    if (outer && rows === field) return outer;
  }
  return undefined;
}

/** A page with resolvers for its lists pages itself, and a stub under an alias is served as it stands. */
export function isPaged(read: Read): boolean {
  const { field } = read;
  const object = pageAround(read) ?? read.object;
  const page = pageShapeOf(object.type);
  if (!page) return false;
  if (!page.connection) {
    const list = object.reachedBy?.field;
    if (object.scope.plainOnly || !list || pageGivenBy(list) !== page) return false;
    return (
      object.scope.backEnd !== undefined || takesPaging(list) || page.metadata.some(({ fact }) => fact === 'nextToken')
    );
  }
  const resolve = object.scope.graph.resolvers.get(object.type.name)?.resolve;
  return !(resolve?.edges ?? resolve?.nodes ?? resolve?.[field.name]) && !isStubbedUnderAlias(read);
}

export function readPagedField(read: Read): unknown {
  const { field } = read;
  const object = pageAround(read) ?? read.object;
  const type = pageShapeOf(object.type)!;
  const { connection, rows, metadata } = type;
  const list = object.reachedBy && { ...object.reachedBy, args: object.args };
  const load = (): Eventually<Page> =>
    connection ? loadConnection(read, list, type) : loadWrappedPage({ ...read, object }, list!, type);

  // A read through the entity store may come after a write.
  return then(read.skip ? load() : cached(pages, object, load), (page) => {
    if (page.unknownCursors) object.reachedBy!.unknownCursors = page.unknownCursors;
    if (field === rows || field === connection?.nodes) read.given = page.collection.given;
    if (field === connection?.edges) return readRows(read, page, (row) => readEdge(read, page as ConnectionPage, row));
    if (field === connection?.nodes) return readRows(read, page, (row) => readNode(read, page as ConnectionPage, row));
    if (field === rows && rows.shape.kind === 'list') {
      const { item } = rows.shape;
      return readRows(read, page, (row) => readRow(read, item, page.collection, row));
    }
    const value = metadataFor(field, metadata, page.facts);
    const isSubtotal = metadata.some(({ fact, path }) => fact === 'subtotal' && path[0] === field);
    return then(connection ? askSources(read) : askOnce(read), (stated) => {
      const values = value === undefined ? stated : [...stated, { origin: GENERATED, value }];
      read.given = values[0];
      const served = complete(read, field.shape, values);
      const total = (page.facts.total as number | undefined) ?? page.end;
      return isSubtotal && !read.given ? then(served, (count) => (Number(count) > total ? total : count)) : served;
    });
  });
}

/** The rows in the value of a field that holds many, be it a list or a page. */
export function rowsIn(value: unknown, from: Pick<Read, 'skip'>): Eventually<unknown[]> {
  if (isList(value)) return all([...value]);
  const holder = value as MockObject | null;
  const page = holder && pageShapeOf(holder.type);
  if (!page) return [];
  const read = (object: MockObject, field: Field): unknown => object.scope.readField(internalRead(object, field, from));
  const list = [...page.holders, page.connection?.nodes ?? page.rows].reduce<unknown>(
    (outer, field) => then(outer, (object) => object && read(object as MockObject, field)),
    holder,
  );
  const rows = then(list, (settled) => (isList(settled) ? all([...settled]) : []));
  if (!page.connection || page.connection.nodes) return rows;
  return then(rows, (edges) => all(objectsIn(edges).map((edge) => read(edge, edge.type.field('node')!))));
}
