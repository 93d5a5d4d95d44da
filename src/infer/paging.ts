import {
  getNamedType,
  getNullableType,
  type GraphQLArgument,
  type GraphQLInputField,
  type GraphQLInputObjectType,
  type GraphQLInputType,
  isEnumType,
  isInputObjectType,
  isLeafType,
  isListType,
  isObjectType,
  valueFromASTUntyped,
  type ValueNode,
} from 'graphql';
import { PAGING_ROLES } from '../graph/Conventions';
import { roleAt } from '../model/Argument';
import { type PagingArgument, pagingArgumentsOf, type PagingRole } from '../model/PagingArgument';
import { statedFor, statedOf } from '../model/stated';
import { type Field, innermost } from '../schema/ObjectType';
import { bare } from '../schema/spellings';
import { type Fields, own } from '../support/values';
import { dictionaryOf, namesOf } from './naming';
import { FILTER_NAMES } from './operators';

const pagingRoleOf = dictionaryOf({
  limit: 'first limit take top perPage per pageSize itemsPerPage maxResults maxItems batchSize count size',
  last: 'last',
  offset: 'offset skip start startIndex',
  page: 'page pageNumber pageNo pageNum currentPage pageIndex',
  after: 'after cursor afterCursor startingAfter nextToken nextCursor pageToken nextPageToken continuationToken',
  before: 'before beforeCursor endingBefore',
});

/** `size` and `start` also name other things, so they only count beside another paging argument. */
const UNSURE_NAMES = namesOf('size start');

/** Names of paging arguments that are also usual names of fields. */
const FIELD_NAMES = namesOf('size count start top page offset');

/** An input object with a field of such a name pages, even if it is named as a filter is. */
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

/** The paging arguments among a field's own, or among the fields of the input object at `outer`. */
function pagingIn(
  field: Field,
  definitions: readonly Definition[],
  outer: string[],
  defaults: Fields,
  holder?: string,
): PagingArgument[] {
  const found = definitions.flatMap((definition) =>
    pagingAt(field, definition, outer, defaults[definition.name], holder),
  );
  const paging = found.filter((each) => !filtersInstead(field, each, found));
  return paging.some((each) => each.isStated || !UNSURE_NAMES.has(bare(nameOf(each)))) ? paging : [];
}

function pagingAt(
  field: Field,
  { name, type }: Definition,
  outer: string[],
  defaultValue: unknown,
  holder: string | undefined,
): PagingArgument[] {
  const path = [...outer, name];
  const stated = roleAt(field, path.join('.'), holder, name);
  const statedRole = PAGING_ROLES.find((role) => role === stated);
  if (statedRole) return [{ role: statedRole, path, defaultValue, isStated: true }];
  if (stated === 'ignore') return [];

  const role = pagingRoleOf(name);
  const nullable = getNullableType(type);
  if (!isInputObjectType(nullable) || (name === 'cursor' && !stated))
    return role && !stated && canPlay(role, nullable) ? [{ role, path, defaultValue, isStated: false }] : [];

  const members = Object.values(nullable.getFields());
  const hasStated = Object.keys(statedOf(field)?.arguments ?? {}).some((each) => each.startsWith(`${path.join('.')}.`));
  const isNear = outer.length < MAX_DEPTH;
  const found =
    isNear || hasStated ? pagingIn(field, members, path, (defaultValue ?? {}) as Fields, nullable.name) : [];
  // A filter's `count` or `page` is a field of its rows, and the `after` in `createdAt: { after }` an operator.
  const isFilter = FILTER_NAMES.has(bare(name)) || (found.length > 0 && !role && rowsHave(field, name));
  const hasSize = members.some((member) => SIZE_NAMES.has(bare(member.name)));
  return (isFilter && !hasSize) || stated || !isNear ? found.filter(({ isStated }) => isStated) : found;
}

/** Whether an argument such as `size` is a filter on the rows' field of that name, since the list can page without it. */
function filtersInstead(field: Field, argument: PagingArgument, all: readonly PagingArgument[]): boolean {
  const namesField = (each: PagingArgument): boolean =>
    !each.isStated && FIELD_NAMES.has(bare(nameOf(each))) && rowsHave(field, nameOf(each));
  if (!namesField(argument)) return false;

  const has = (wanted: PagingRole): boolean => all.some(({ role }) => role === wanted);
  if (argument.role === 'page' && (has('offset') || has('after') || !has('limit'))) return true;
  const rivals = all.filter((other) => other.role === argument.role && !namesField(other));
  // Beside Relay's `first`, `size` may still go with a page number.
  return rivals.some((rival) => !(has('page') && nameOf(rival) === 'first'));
}

function nameOf({ path }: PagingArgument): string {
  return path.at(-1)!;
}

pagingArgumentsOf.inferWith((field) => {
  const found = field.takesArguments ? pagingIn(field, field.definition.args, [], field.defaultArguments) : [];
  return found
    .filter((each) => each.isStated || !found.some((other) => other.isStated && other.role === each.role))
    .map((each) => ({
      ...each,
      negative: negativeOf(field, each),
      firstPage: firstPageOf(field, each),
    }));
});

function negativeOf(field: Field, argument: PagingArgument): PagingArgument['negative'] {
  const stated = argument.role === 'limit' ? statedFor(field, 'negativeLimit') : undefined;
  return stated
    ? ({ last: 'rows from the end', all: 'no limit' } as const)[stated]
    : own(NEGATIVE_NUMBERS, nameOf(argument));
}

function firstPageOf(field: Field, { role, path, defaultValue }: PagingArgument): number | undefined {
  if (role !== 'page') return undefined;
  const beside = path
    .slice(0, -1)
    .reduce((outer: readonly Definition[], name) => membersOf(outer, name), field.definition.args);
  const ownDefault = defaultValue ?? defaultOf(beside.find(({ name }) => name === path.at(-1))!);
  const isBesideHint = [...field.definition.args, ...beside].some(({ name }) => COUNTS_FROM_ZERO.has(bare(name)));
  return ownDefault === 0 || isBesideHint ? 0 : 1;
}

function membersOf(definitions: readonly Definition[], name: string): Definition[] {
  const { type } = definitions.find((each) => each.name === name)!;
  return Object.values((getNamedType(type) as GraphQLInputObjectType).getFields());
}

/** graphql 17 keeps a default as it was written. */
function defaultOf(definition: Definition): unknown {
  const { value, literal } = (definition as { default?: { value?: unknown; literal?: ValueNode } }).default ?? {};
  return definition.defaultValue ?? value ?? (literal && valueFromASTUntyped(literal));
}
