import { pagingArgumentsOf } from '../model/PagingArgument';
import { conventionsOf, statedFor } from '../model/stated';
import type { Field } from '../schema/ObjectType';
import { type Fields, isRecord } from '../support/values';

export type CursorRole = 'after' | 'before';

/** The part of a list that a request asks for. */
export interface PageAsked {
  limit?: number;
  last?: number;
  /** The page is counted back from the cursor or from the end, and so is the offset, as for Prisma's negative `take`. */
  isBackwards?: boolean;
  /** From an offset, or from a page number. */
  offset?: number;
  /** As it was passed. */
  page?: number;
  firstPage: number;
  after?: unknown;
  before?: unknown;
}

export function pageAsked(field: Field, args: Fields): PageAsked {
  const asked: PageAsked = { firstPage: 1 };
  for (const { role, path, negative, firstPage } of pagingArgumentsOf(field)) {
    const value = path.reduce<unknown>((outer, name) => (outer as Fields | null | undefined)?.[name], args);
    if (firstPage === 0) asked.firstPage = 0;
    if (value === undefined || value === null || value === '') continue;
    if (role === 'after' || role === 'before') asked[role] ??= value;
    else if (typeof value !== 'number') continue;
    else if (value < 0 && negative === 'rows from the end') Object.assign(asked, { last: -value, isBackwards: true });
    else if (value >= 0 || negative !== 'no limit') asked[role] ??= Math.max(0, Math.floor(value));
  }
  asked.firstPage = statedFor(field, 'firstPage') ?? conventionsOf(field.owner.schema).firstPage ?? asked.firstPage;
  if (asked.page !== undefined && asked.limit !== undefined)
    asked.offset ??= Math.max(0, asked.page - asked.firstPage) * asked.limit;
  return asked;
}

/** The arguments as they are for a connection's first page, since paging selects from a list and makes no other. */
export function atFirstPage(field: Field, args: Fields): Fields {
  const reset = (values: Fields, [name, ...rest]: string[], value: unknown): Fields => {
    if (rest.length === 0) return { ...values, [name!]: value };
    const inner = values[name!];
    return isRecord(inner) ? { ...values, [name!]: reset(inner, rest, value) } : values;
  };
  return pagingArgumentsOf(field)
    .filter(({ role }) => role !== 'limit' && role !== 'last')
    .reduce((values, { path, defaultValue }) => reset(values, path, defaultValue), args);
}

/** A list's arguments, less those that would cut it. */
export function withoutPaging(field: Field, args: Fields): Fields {
  const paging = pagingArgumentsOf(field).filter(({ path }) => path.length === 1);
  return Object.fromEntries(Object.entries(args).filter(([name]) => !paging.some(({ path }) => path[0] === name)));
}
