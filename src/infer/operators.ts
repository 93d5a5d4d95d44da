import type { GraphQLSchema } from 'graphql';
import { WRITE_OPERATORS } from '../graph/Conventions';
import { type Argument, fieldRoleOf, inputFieldsOf, isInputObject, isLogicRole, leafTypeOf } from '../model/Argument';
import type { Operator } from '../model/Condition';
import { conventionsOf } from '../model/stated';
import { bare } from '../schema/spellings';
import { once } from '../support/once';
import { dictionaryOf, namesOf } from './naming';

/** The operators of filters: Hasura's, Prisma's, AppSync's, PostGraphile's, Django's and their like. */
const SPELLINGS: Record<Operator, string> = {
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
};

export const operatorNamed = dictionaryOf(SPELLINGS);

export function usualSpellingOf(operator: Operator): string {
  return SPELLINGS[operator].split(' ')[0]!;
}

export const ORDERING_OPERATORS: readonly Operator[] = ['above', 'atLeast', 'below', 'atMost', 'between'];

/** The operators that every one of several related rows would have to pass. */
export const NEGATIVE_OPERATORS = /^(differs|isNotIn|lacks|isUnlike)|Otherwise$/;

/** Argument objects that pick rows, as opposed to holding their values. */
export const FILTER_NAMES = namesOf('where filter filters filterBy condition conditions criteria by pk_columns');

/** Whether an argument is an input object of conditions. */
export function isFilterObject(argument: Argument): boolean {
  return isInputObject(argument) && (argument.role === 'filter' || FILTER_NAMES.has(bare(argument.name)));
}

/** What `operators` says that a word of the schema is, or else the word itself. */
export function spellingOf(schema: GraphQLSchema, word: string): string {
  const { operators } = conventionsOf(schema);
  return (operators && spellingsIn(operators).get(bare(word))) ?? word;
}

const spellingsIn = once(
  (operators: Readonly<Record<string, string>>) =>
    new Map(Object.entries(operators).map(([word, usual]) => [bare(word), usual])),
);

/** An argument's name, where it stands as an operator or as a word such as "and". */
export function wordOf({ field, name, role }: Argument): string {
  return role ? name : spellingOf(field.owner.schema, name);
}

/** The operands of one operator in an input object, as in `{ eq: 7 }` or `{ in: [7] }`. */
export function operandsOf(argument: Argument, operator: Operator): Argument[] {
  const isOperand = (member: Argument): boolean =>
    !fieldRoleOf(member)?.field && operatorNamed(wordOf(member)) === operator;
  return inputFieldsOf(argument)?.filter(isOperand) ?? [];
}

/** Whether a mutation's argument is stated to pick its rows by a test. */
export function isStatedFilter(argument: Argument): boolean {
  const { role } = argument;
  if (typeof role !== 'object') return role === 'filter' || role === 'search' || isLogicRole(role);
  const { field, operator, search } = role;
  if (field === undefined) return search !== undefined;
  return operator === undefined ? field.includes('.') : !WRITE_OPERATORS.some((each) => each === operator);
}

/** Whether an argument is stated to be a test that a field equals it. */
export function isStatedEquality(argument: Argument): boolean {
  const { field, operator = '' } = fieldRoleOf(argument) ?? {};
  return field !== undefined && operatorNamed(operator) === 'equals' && leafTypeOf(argument) !== undefined;
}
