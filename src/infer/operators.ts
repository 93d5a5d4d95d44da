import { fieldsOf, type Input } from './inputs';
import { namesOf, tableOf } from './names';

/** The operators of filters: Hasura's, Prisma's, AppSync's, PostGraphile's, Django's and their like. */
export const operatorNamed = tableOf({
  equals: 'eq equals equal equalTo is exact',
  differs: 'ne neq notEq notEquals notEqual notEqualTo isNot',
  equalsInAnyCase: 'eqi ieq iexact eqIgnoreCase equalToInsensitive',
  differsInAnyCase: 'nei neqIgnoreCase notEqualToInsensitive',
  isIn: 'in inArray oneOf anyOf',
  isNotIn: 'nin notIn notInArray noneOf',
  above: 'gt greaterThan after',
  atLeast: 'gte ge greaterThanOrEqualTo greaterThanOrEqual min from start since lower',
  below: 'lt lessThan before',
  atMost: 'lte le lessThanOrEqualTo lessThanOrEqual max to end until upper',
  between: 'between range',
  contains: 'contains includes has',
  lacks: 'notContains notIncludes excludes',
  containsInAnyCase: 'icontains containsi containsIgnoreCase containsIgnoreCaseAndAccent includesInsensitive',
  lacksInAnyCase: 'notContainsi notContainsIgnoreCase notIncludesInsensitive',
  startsWith: 'startsWith beginsWith',
  startsOtherwise: 'notStartsWith',
  startsInAnyCase: 'istartsWith startsWithIgnoreCase startsWithInsensitive',
  endsWith: 'endsWith',
  endsOtherwise: 'notEndsWith',
  endsInAnyCase: 'iendsWith endsWithInsensitive',
  isLike: 'like',
  isUnlike: 'nlike notLike',
  isLikeInAnyCase: 'ilike likeInsensitive',
  isUnlikeInAnyCase: 'nilike notILike notLikeInsensitive',
  isNull: 'isNull null',
  isNotNull: 'notNull isNotNull exists isSet attributeExists',
});

export type Operator = NonNullable<ReturnType<typeof operatorNamed>>;

export const ORDERING_OPERATORS: readonly Operator[] = ['above', 'atLeast', 'below', 'atMost', 'between'];

/** Those that every one of several related rows would have to pass. */
export const NEGATIVE_OPERATORS = /^(differs|isNotIn|lacks|isUnlike)|Otherwise$/;

/** Input objects that pick rows, as opposed to holding their values. */
export const FILTER_NAMES = namesOf('where filter filters filterBy condition conditions criteria by pk_columns');

/** The operand in `{ eq: 7 }` or `{ in: [7] }`. */
export function operandOf(input: Input, operator: Operator): Input | undefined {
  return fieldsOf(input)?.find(({ name }) => operatorNamed(name) === operator);
}
