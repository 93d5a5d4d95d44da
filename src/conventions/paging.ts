import {
  getNullableType,
  type GraphQLArgument,
  type GraphQLInputField,
  isEnumType,
  isInputObjectType,
  isListType,
} from 'graphql';
import type { Field } from '../schema/ObjectType';
import { once } from '../support/once';
import { type Fields, isRecord } from '../support/values';
import { bare, namesOf, tableOf } from './names';
import { FILTER_NAMES } from './operators';

const pagingRoleOf = tableOf({
  limit: 'first limit take top perPage per pageSize itemsPerPage maxResults maxItems batchSize count size',
  last: 'last',
  offset: 'offset skip start startIndex',
  page: 'page pageNumber pageNo pageNum currentPage pageIndex',
  after: 'after cursor afterCursor startingAfter nextToken nextCursor pageToken nextPageToken continuationToken',
  before: 'before beforeCursor endingBefore',
});

type Role = NonNullable<ReturnType<typeof pagingRoleOf>>;

/** These also name other things, so they only count beside another paging argument. */
const UNSURE_NAMES = namesOf('size start');

/** Page numbers start at 1, except beside these arguments or with a default of 0. */
const COUNTS_FROM_ZERO = namesOf('pageIndex sortField');

const MAX_DEPTH = 2;

interface PagingArgument {
  role: Role;
  /** From the argument down, through input objects. */
  path: string[];
  defaultValue: unknown;
}

/** The part of a list that a request asks for. */
export interface PageAsked {
  limit?: number;
  last?: number;
  /** From an offset, or from a page number. */
  offset?: number;
  /** As it was passed. */
  page?: number;
  firstPage: number;
  after?: unknown;
  before?: unknown;
}

type Definition = GraphQLArgument | GraphQLInputField;

function pagingIn(definitions: readonly Definition[], path: string[], defaults: Fields): PagingArgument[] {
  const found = definitions.flatMap(({ name, type }): PagingArgument[] => {
    const [role, nullable] = [pagingRoleOf(name), getNullableType(type)];
    if (isInputObjectType(nullable) && name !== 'cursor') {
      // A filter's `count` or `page` is a field of its rows, unless `limit` is there too.
      const isFilter = FILTER_NAMES.has(bare(name)) && !('limit' in nullable.getFields());
      if (isFilter || path.length === MAX_DEPTH) return [];
      return pagingIn(Object.values(nullable.getFields()), [...path, name], (defaults[name] ?? {}) as Fields);
    }
    if (!role || isListType(nullable) || isEnumType(nullable) || /^Boolean$|date|time/i.test(nullable.name)) return [];
    return [{ role, path: [...path, name], defaultValue: defaults[name] }];
  });
  return found.some((argument) => !UNSURE_NAMES.has(bare(argument.path.at(-1)!))) ? found : [];
}

export const pagingArgumentsOf = once((field: Field): PagingArgument[] =>
  field.takesArguments ? pagingIn(field.definition.args, [], field.defaultArguments) : [],
);

export function takesPaging(field: Field, role?: Role): boolean {
  return pagingArgumentsOf(field).some((argument) => role === undefined || argument.role === role);
}

export function pageAsked(field: Field, args: Fields): PageAsked {
  const asked: PageAsked = { firstPage: 1 };
  for (const { role, path, defaultValue } of pagingArgumentsOf(field)) {
    const value = path.reduce<unknown>((outer, name) => (outer as Fields | null | undefined)?.[name], args);
    if (
      role === 'page' &&
      (defaultValue === 0 || field.definition.args.some(({ name }) => COUNTS_FROM_ZERO.has(bare(name))))
    )
      asked.firstPage = 0;
    if (value === undefined || value === null || value === '') continue;
    if (role === 'after' || role === 'before') asked[role] ??= value;
    else if (typeof value !== 'number') continue;
    // Prisma counts a negative `take` from the end, and Strapi's `limit: -1` is no limit.
    else if (value < 0 && path.at(-1) === 'take') asked.last = -value;
    else if (value >= 0 || path.at(-1) !== 'limit') asked[role] ??= Math.max(0, Math.floor(value));
  }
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
