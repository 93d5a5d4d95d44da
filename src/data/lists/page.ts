import type { PageFact } from '../../conventions/pages';
import type { PageAsked } from '../../conventions/paging';
import type { Shape } from '../../schema/ObjectType';
import { isError } from '../../support/AmarilloError';
import { then } from '../../support/eventually';
import { refuseHugeList } from '../limits';
import type { Read, SourceValue } from '../model';
import { itemsIn, settleItem, valuesOfItem } from './items';

/** The rows of a list, before any paging. */
export interface Collection {
  /** The list that a source gave, and its items. Undefined if the rows are generated. */
  given: SourceValue | undefined;
  items: unknown[] | undefined;
  size: number;
  /** Where its rows stand, which decides what is generated for them. */
  position: string;
}

/** The part of a collection that one request gets. */
export interface Page {
  collection: Collection;
  start: number;
  end: number;
  /** What its metadata says. A fact that is left out is generated. */
  facts: Partial<Record<PageFact, unknown>>;
}

export function collectionOf(read: Read, given: SourceValue | undefined, position: string, size: number): Collection {
  const isNone = given?.value === null || isError(given?.value);
  const items = given && (isNone ? [] : itemsIn(read, given.value, { position, index: 0 }));
  return { given, items, position, size: items?.length ?? size };
}

/** The row at an index of a collection, as an object or a leaf of this shape. */
export function readRow(read: Read, shape: Shape, { given, items, position }: Collection, index: number): unknown {
  return then(valuesOfItem(read, given, items?.[index], index), (values) =>
    read.object.scope.complete(read, shape, values, { position, index }),
  );
}

/** The value of the field that holds a page's rows. */
export function readRows(read: Read, { collection, start, end }: Page, readOne: (index: number) => unknown): unknown {
  const { given } = collection;
  if (given?.value === null || isError(given?.value))
    return read.object.scope.complete(read, read.field.shape, [given]);
  refuseHugeList(read, end - start);
  const rows: unknown[] = [];
  for (let index = start; index < end; index++) rows.push(settleItem(read, () => readOne(index)));
  return rows;
}

export function defaultCursorAt(index: number): string {
  return `cursor-${index + 1}`;
}

export function indexOfDefaultCursor(cursor: unknown): number {
  return typeof cursor === 'string' ? Number(/^cursor-(\d+)$/.exec(cursor)?.[1] ?? 0) - 1 : -1;
}

/** Relay's algorithm, with an offset. `from` and `to` are where the cursors lie. */
export function windowOf(asked: PageAsked, from: number, to: number): { start: number; end: number } {
  // With no page size, the first page is the whole list.
  const isPastWhole = asked.limit === undefined && asked.page !== undefined && asked.page > asked.firstPage;
  let end = Math.max(from, to);
  let start = isPastWhole ? end : Math.min(end, from + (asked.offset ?? 0));
  if (asked.limit !== undefined) end = Math.min(end, start + asked.limit);
  if (asked.last !== undefined) start = Math.max(start, end - asked.last);
  return { start, end };
}

/** What is true of a page that has `length` rows, with `offset` before them, of `total` in all. */
export function factsOf(
  asked: PageAsked,
  offset: number,
  length: number,
  total: number,
  pageSize: number,
): Page['facts'] {
  const size = Math.max(1, pageSize);
  const page = asked.page ?? Math.floor(offset / size) + asked.firstPage;
  const hasNext = offset + length < total;
  return {
    total,
    length,
    page,
    pageSize,
    pageCount: Math.ceil(total / size),
    offset: asked.offset ?? offset,
    hasNext,
    hasPrevious: offset > 0,
    nextPage: hasNext ? page + 1 : null,
    previousPage: page > asked.firstPage ? page - 1 : null,
  };
}
