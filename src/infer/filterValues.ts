import { getNamedType, type GraphQLLeafType, isEnumType, isLeafType } from 'graphql';
import { type Argument, fieldRoleOf, isListArgument } from '../model/Argument';
import { choicesOf, freeTextIn } from '../model/FieldTraits';
import type { Test } from '../model/Filter';
import { type Field, innermost } from '../schema/ObjectType';
import { bare } from '../schema/spellings';
import { spaced, wordsOf } from '../support/values';
import type { FilteredField } from './filteredFields';
import { operatorNamed, ORDERING_OPERATORS, wordOf } from './operators';
import { isIdScalar } from './rowKeys';

// The tests whose meaning depends on the value that a call passes.

/** Values that ask for every row. */
const EVERYTHING = /^(all|any|both|either|everything|show all|all \w+)$/;

/** Text fields that hold one of a few values, so that "all" is none of them. */
const CATEGORIES = /\b(status|state|type|kind|category|role)$/;

/** Where rows have a field of such a name, the argument is still a bound or a centre rather than its value. */
const NOT_EQUALITY =
  /\b(start|starts|end|ends|from|to|min|max|minimum|maximum|since|until)\b|^(lat|latitude|lng|lon|long|longitude|radius|distance)$/;

/** Input objects in which a bare value is always a test of equality. */
const EXACT_FILTERS = /(^|\.)(where|condition|pk_columns)\./;

export const IGNORED: Test = { kind: 'ignored' };

/** Whether the members of an input object mean just what they say. */
export function isExactFilter({ path }: Argument): boolean {
  return EXACT_FILTERS.test(`${path}.`);
}

function isInExactFilter({ path }: Argument): boolean {
  return EXACT_FILTERS.test(path);
}

/** `name: "tea"`, as opposed to `name: { eq: "tea" }`. */
export function isLooseName(field: Field, argument: Argument): boolean {
  const { key, role } = argument;
  const { loose } = fieldRoleOf(argument) ?? {};
  if (loose !== undefined) return loose;
  const namesOperator =
    operatorNamed(wordsOf(key).at(-1) ?? '') ??
    (wordOf(argument) !== argument.name || undefined) ??
    (typeof role === 'object' && role.operator);
  return !namesOperator && !isInExactFilter(argument) && freeTextIn(field) === 'name';
}

/** An argument that is named as a search is. In `filter: "all"` and `filter: ALL`, it is a choice. */
export function searchTest(argument: Argument, otherwise: Test): Test {
  const from = getNamedType(argument.type);
  if (!isLeafType(from)) return otherwise;
  const choice = (rest: Test): Test => ({ kind: 'choice', from, everything: EVERYTHING, otherwise: rest });
  if (isEnumType(from) || isListArgument(argument)) return choice(otherwise);
  const search: Test = { kind: 'search', otherwise };
  return bare(argument.name) === 'filter' ? choice(search) : search;
}

/** A test of a field against a bare value, for the values that are one: not `status: ALL`, nor `assignedTo: "me"`. */
export function testOfBareValue(argument: Argument, filtered: FilteredField, test: Test): Test {
  const from = getNamedType(argument.type);
  if (!isLeafType(from)) return test;
  const { field, operator, isNegated } = filtered;
  const otherwise = argument.role ? test : boundTest(argument, from, filtered, test);
  const stated = fieldRoleOf(argument)?.everything;
  if (stated) return { kind: 'choice', from, everything: stated, otherwise };
  if (operator || isNegated || isInExactFilter(argument)) return otherwise;

  const choice = { kind: 'choice', from, everything: EVERYTHING, otherwise } as const;
  const to = innermost(field.shape).type;
  if (choicesOf(field)) return { ...choice, unlessHeldBy: field };
  if (CATEGORIES.test(spaced(field.name))) return choice;
  if (isEnumType(to)) return { ...choice, unlessHeldBy: field };
  return isEnumType(from) ? choice : otherwise;
}

function boundTest(argument: Argument, from: GraphQLLeafType, { field, operator }: FilteredField, test: Test): Test {
  const name = spaced(argument.name);
  const mayBeQuantity = !isIdScalar(from) && !/\bids?$/.test(name);
  if (!operator) {
    const mayBeBound = mayBeQuantity && NOT_EQUALITY.test(name) && !isInExactFilter(argument);
    return mayBeBound ? { kind: 'bound', from, needs: 'no quantity', ignoresZero: false, otherwise: test } : test;
  }
  if (!ORDERING_OPERATORS.includes(operator) || /\b(gte?|lte?)$/.test(name)) return test;
  if (!mayBeQuantity) return IGNORED;
  // `assignedTo` is no bound of `assignedAt`, and a `max` of 0 is how many APIs say that there is none.
  const needs = / at$/.test(spaced(field.name)) ? 'a moment' : 'a quantity';
  return { kind: 'bound', from, needs, ignoresZero: operator === 'atMost', otherwise: test };
}
