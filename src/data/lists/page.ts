import type { Place } from '../../generate/ids';
import type { PageFact } from '../../model/PageType';
import type { CursorRole, PageAsked } from '../../query/pageAsked';
import { isError } from '../../support/AmarilloError';
import { type Eventually, then } from '../../support/eventually';
import { isRecord } from '../../support/values';
import { refuseHugeList } from '../limits';
import { GENERATED, isStated, type SourceValue } from '../origins';
import { keyOfPointer } from '../pointers';
import { describesObject } from '../sources';
import type { Read } from '../types';
import type { Bounds, Collection, Row } from './collection';
import { itemsIn, settleItem, valuesOfItem } from './items';

/** The part of a collection that one request gets. */
export interface Page {
  collection: Collection;
  start: number;
  end: number;
  /** What its metadata says. A fact that is left out is generated. */
  facts: Partial<Record<PageFact, unknown>>;
  /** The cursors that the request passed, and that no row has. */
  unknownCursors?: CursorRole[];
}

export function collectionOf(read: Read, given: SourceValue | undefined, position: string, size: number): Collection {
  const isNone = given?.value === null || isError(given?.value);
  const items = given && (isNone ? [] : itemsIn(read, given.value, { position, index: 0 }));
  return { given, items, position, size: items?.length ?? size };
}

/** What is given for a row: its own item, and then what the collection's rows share. */
export function valuesOfRow(read: Read, collection: Collection, row: Row): Eventually<SourceValue[]> {
  const { given, items, shared = [] } = collection;
  const pointer = typeof row === 'number' ? collection.rowAt?.(row) : row;
  const own = pointer
    ? [{ origin: GENERATED, value: pointer }]
    : valuesOfItem(read, given, items?.[row as number], row as number);
  return shared.length === 0
    ? own
    : then(own, (values) => (values.every(({ value }) => describesObject(value)) ? [...values, ...shared] : values));
}

export function placeOfRow(position: string, row: Row): Place {
  return typeof row === 'number'
    ? { position, index: row }
    : { position: `${position} ${defaultCursorOf(row)}`, index: 0 };
}

/** With no back end, a generated list is no longer than was asked for, and a stated one is served whole. */
export function lengthServed({ given, size }: Collection, { limit = Infinity, last = Infinity }: PageAsked): number {
  return isStated(given) ? size : Math.min(size, limit, last);
}

/** The value of the field that holds a page's rows. */
export function readRows(read: Read, { collection, start, end }: Page, readOne: (row: Row) => unknown): unknown {
  const { given } = collection;
  if (given?.value === null) return null;
  if (isError(given?.value)) throw given.value;
  refuseHugeList(read, end - start);
  const rows: unknown[] = [];
  for (let index = start; index < end; index++)
    rows.push(settleItem(read, () => readOne(collection.rows?.[index] ?? index)));
  return rows;
}

/** A cursor names its row, so it holds when other rows come and go. */
export function defaultCursorOf(row: Row): string {
  return typeof row === 'number' ? `cursor-${row + 1}` : `cursor-of-${keyOfPointer(row)}`;
}

export function indexOfDefaultCursor(cursor: unknown): number {
  return typeof cursor === 'string' ? Number(/^cursor-(\d+)$/.exec(cursor)?.[1] ?? 0) - 1 : -1;
}

/** The page of a collection that a request asks for. As Relay says, a cursor that is not in the list is ignored. */
export function cutPage(
  collection: Collection,
  asked: PageAsked,
  cursorOf: (row: Row) => string,
  indexOf = indexOfDefaultCursor,
): Page {
  const { rows } = collection;
  const size = rows?.length ?? collection.size;
  const bounds = collection.bounds ?? boundsByIndex(asked, size, indexOf);
  const { start, end } = asked.isBackwards
    ? windowBackwards(asked, bounds, size)
    : windowOf(asked, bounds.from ?? 0, bounds.to ?? size);
  const facts = factsOf(asked, start, end - start, size, asked.limit ?? asked.last ?? size);
  // Relay says that a page which runs towards a cursor has no more once it gets there.
  if (asked.limit !== undefined && bounds.to !== undefined) facts.hasNext = end < bounds.to;
  if (asked.last !== undefined && !asked.isBackwards && bounds.from !== undefined)
    facts.hasPrevious = start > bounds.from;
  facts.startCursor = end > start ? cursorOf(rows?.[start] ?? start) : null;
  facts.endCursor = end > start ? cursorOf(rows?.[end - 1] ?? end - 1) : null;
  facts.nextToken = facts.hasNext ? facts.endCursor : null;
  collection.onPage?.(facts);
  return { collection, start, end, facts, unknownCursors: size > 0 ? unknownCursorsIn(asked, bounds) : undefined };
}

function boundsByIndex({ after, before }: PageAsked, size: number, indexOf: (cursor: unknown) => number): Bounds {
  const find = (cursor: unknown): number | undefined => {
    const index = cursor === undefined ? -1 : indexOf(cursor);
    return index >= 0 && index < size ? index : undefined;
  };
  const indexOfAfter = find(after);
  return { from: indexOfAfter === undefined ? undefined : indexOfAfter + 1, to: find(before) };
}

function unknownCursorsIn({ after, before }: PageAsked, { from, to }: Bounds): CursorRole[] | undefined {
  const roles: CursorRole[] = [];
  if (after !== undefined && from === undefined) roles.push('after');
  if (before !== undefined && to === undefined) roles.push('before');
  return roles.length > 0 ? roles : undefined;
}

/** Relay's algorithm, with an offset. `from` and `to` are where the cursors lie. */
function windowOf(asked: PageAsked, from: number, to: number): { start: number; end: number } {
  // With no page size, the first page is the whole list.
  const isPastWhole = asked.limit === undefined && asked.page !== undefined && asked.page > asked.firstPage;
  let end = Math.max(from, to);
  let start = isPastWhole ? end : Math.min(end, from + (asked.offset ?? 0));
  if (asked.limit !== undefined) end = Math.min(end, start + asked.limit);
  if (asked.last !== undefined) start = Math.max(start, end - asked.last);
  return { start, end };
}

/** A cursor that is an object is the page's own last row. Any other is the row just beyond the page. */
function windowBackwards(
  { after, offset = 0, last }: PageAsked,
  { from, to }: Bounds,
  size: number,
): { start: number; end: number } {
  const atCursor = from === undefined ? (to ?? size) : from + (isRecord(after) ? 1 : -1);
  const end = Math.max(0, Math.min(size, atCursor) - offset);
  return { start: Math.max(0, end - last!), end };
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
