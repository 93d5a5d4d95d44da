import {
  getNamedType,
  getNullableType,
  type GraphQLArgument,
  type GraphQLInputField,
  type GraphQLInputType,
  isEnumType,
  isInputObjectType,
  isLeafType,
  isListType,
  isObjectType,
} from 'graphql';
import { PAGING_ROLES } from '../graph/Conventions';
import { type PagingArgument, pagingArgumentsOf, type PagingRole } from '../model/PagingArgument';
import { statedOf } from '../model/stated';
import { type Field, innermost } from '../schema/ObjectType';
import { bare } from '../schema/spellings';
import { type Fields, own } from '../support/values';
import { namesOf, tableOf } from './names';
import { FILTER_NAMES } from './operators';

const pagingRoleOf = tableOf({
  limit: 'first limit take top perPage per pageSize itemsPerPage maxResults maxItems batchSize count size',
  last: 'last',
  offset: 'offset skip start startIndex',
  page: 'page pageNumber pageNo pageNum currentPage pageIndex',
  after: 'after cursor afterCursor startingAfter nextToken nextCursor pageToken nextPageToken continuationToken',
  before: 'before beforeCursor endingBefore',
});

/** `size` and `start` also name other things, so they only count beside another paging argument. */
const UNSURE_NAMES = namesOf('size start');

/** Where the rows have a field of one of these names, the argument filters on it if the list can page without it. */
const FIELD_NAMES = namesOf('size count start top page offset');

/** An input object with one of these pages, even if it is named as a filter is. */
const SIZE_NAMES = namesOf('limit perPage pageSize');

/** Page numbers start at 1, except beside these arguments or with a default of 0. */
const COUNTS_FROM_ZERO = namesOf('pageIndex sortField');

/** Prisma counts a negative `take` from the end, and Strapi's `limit: -1` is no limit. */
const NEGATIVE_NUMBERS: Record<string, PagingArgument['negative']> = { take: 'rows from the end', limit: 'no limit' };

const MAX_DEPTH = 2;

type Definition = GraphQLArgument | GraphQLInputField;

/** Whether the rows of a list, or of whatever wraps one, have a leaf of this name. */
function rowsHave({ shape, target }: Field, name: string): boolean {
  const lists = target?.fields.filter((field) => field.shape.kind === 'list').map((field) => field.shape) ?? [shape];
  return lists.some((list) => {
    const { type } = innermost(list);
    const row = isObjectType(type) && 'node' in type.getFields() ? getNamedType(type.getFields().node!.type) : type;
    return 'getFields' in row && isLeafType(getNamedType(row.getFields()[name]?.type));
  });
}

function canPlay(role: PagingRole, type: GraphQLInputType): boolean {
  if (isListType(type) || isEnumType(type) || /^Boolean$|date|time/i.test(String(type))) return false;
  return role === 'after' || role === 'before' || !/^(String|ID)$/.test(String(type));
}

function pagingIn(
  field: Field,
  definitions: readonly Definition[],
  outer: string[],
  defaults: Fields,
): PagingArgument[] {
  const roles = statedOf(field)?.arguments;
  const found = definitions.flatMap(({ name, type }): PagingArgument[] => {
    const [path, nullable] = [[...outer, name], getNullableType(type)];
    const stated = roles && own(roles, path.join('.'));
    const argument = (role: PagingRole | undefined): PagingArgument[] =>
      role ? [{ role, path, defaultValue: defaults[name], isStated: Boolean(stated) }] : [];
    if (stated) return argument(PAGING_ROLES.find((role) => role === stated));
    const role = pagingRoleOf(name);
    if (!isInputObjectType(nullable) || name === 'cursor')
      return argument(role && canPlay(role, nullable) ? role : undefined);
    const inner = Object.values(nullable.getFields());
    const found = outer.length < MAX_DEPTH ? pagingIn(field, inner, path, (defaults[name] ?? {}) as Fields) : [];
    // A filter's `count` or `page` is a field of its rows, and the `after` in `createdAt: { after }` an operator.
    const isFilter = FILTER_NAMES.has(bare(name)) || (found.length > 0 && !role && rowsHave(field, name));
    return isFilter && !inner.some((each) => SIZE_NAMES.has(bare(each.name)))
      ? found.filter(({ isStated }) => isStated)
      : found;
  });
  const nameOf = ({ path }: PagingArgument): string => path.at(-1)!;
  const mayFilter = (each: PagingArgument): boolean =>
    !each.isStated && FIELD_NAMES.has(bare(nameOf(each))) && rowsHave(field, nameOf(each));
  // Beside Relay's `first`, `size` may still go with a page number.
  const isNumbered = found.some(({ role }) => role === 'page');
  const isFilter = (each: PagingArgument): boolean =>
    mayFilter(each) &&
    (found.some(
      (other) => other.role === each.role && !mayFilter(other) && !(isNumbered && nameOf(other) === 'first'),
    ) ||
      (each.role === 'page' &&
        (found.some(({ role }) => role === 'offset' || role === 'after') ||
          !found.some(({ role }) => role === 'limit'))));
  const paging = found.filter((each) => !isFilter(each));
  return paging.some((each) => each.isStated || !UNSURE_NAMES.has(bare(nameOf(each)))) ? paging : [];
}

pagingArgumentsOf.inferWith((field) => {
  const found = field.takesArguments ? pagingIn(field, field.definition.args, [], field.defaultArguments) : [];
  return found
    .filter((each) => each.isStated || !found.some((other) => other.isStated && other.role === each.role))
    .map((each) => ({
      ...each,
      negative: own(NEGATIVE_NUMBERS, each.path.at(-1)!),
      firstPage: firstPageOf(field, each),
    }));
});

function firstPageOf(field: Field, { role, defaultValue }: PagingArgument): number | undefined {
  if (role !== 'page') return undefined;
  return defaultValue === 0 || field.definition.args.some(({ name }) => COUNTS_FROM_ZERO.has(bare(name))) ? 0 : 1;
}
