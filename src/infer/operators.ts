import { type Argument, inputFieldsOf, isInputObject } from '../model/Argument';
import type { Operator } from '../model/Condition';
import { bare } from '../schema/spellings';
import { namesOf, tableOf } from './naming';

/** The operators of filters: Hasura's, Prisma's, AppSync's, PostGraphile's, Django's and their like. */
export const operatorNamed = tableOf<Operator>({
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

export const ORDERING_OPERATORS: readonly Operator[] = ['above', 'atLeast', 'below', 'atMost', 'between'];

/** The operators that every one of several related rows would have to pass. */
export const NEGATIVE_OPERATORS = /^(differs|isNotIn|lacks|isUnlike)|Otherwise$/;

/** Argument objects that pick rows, as opposed to holding their values. */
export const FILTER_NAMES = namesOf('where filter filters filterBy condition conditions criteria by pk_columns');

/** Whether an argument is an input object of conditions. */
export function isFilterObject(argument: Argument): boolean {
  return isInputObject(argument) && (argument.role === 'filter' || FILTER_NAMES.has(bare(argument.name)));
}

/** The operands of one operator in an input object, as in `{ eq: 7 }` or `{ in: [7] }`. */
export function operandsOf(argument: Argument, operator: Operator): Argument[] {
  return inputFieldsOf(argument)?.filter(({ name }) => operatorNamed(name) === operator) ?? [];
}
