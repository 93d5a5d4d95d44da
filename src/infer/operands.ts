import { getNamedType, type GraphQLLeafType, isEnumType, isLeafType } from 'graphql';
import { toWire } from '../schema/leafValues';
import { innermost } from '../schema/ObjectType';
import { ISO_DATE, magnitudeOf } from '../support/magnitude';
import { own, spaced, toList } from '../support/values';
import type { FilteredField } from './filteredFields';
import { isIdScalar } from './fromInputs';
import { type Input, leafTypeOf, statedRoleOf } from './inputs';
import { bare } from './names';
import { ORDERING_OPERATORS } from './operators';

/** Values that ask for every row. */
const EVERYTHING = /^(all|any|both|either|everything|show all|all \w+)$/;

/** Text fields that hold one of a few values, so that "all" is none of them. */
const CATEGORIES = /\b(status|state|type|kind|category|role)$/;

/** Where rows have a field of such a name, the argument is still a bound or a centre rather than its value. */
const NOT_EQUALITY =
  /\b(start|starts|end|ends|from|to|min|max|minimum|maximum|since|until)\b|^(lat|latitude|lng|lon|long|longitude|radius|distance)$/;

/** Input objects in which a bare value is always a test of equality. */
export const EXACT_FILTERS = /(^|\.)(where|condition|pk_columns)\./;

export function isText(input: Input): boolean {
  return typeof input.value === 'string' && !isEnumType(leafTypeOf(input));
}

export function isEverything(input: Input): boolean {
  const type = getNamedType(input.type);
  return (
    isLeafType(type) &&
    toList(input.value).some(
      (value) => typeof toWire(type, value) === 'string' && EVERYTHING.test(spaced(toWire(type, value) as string)),
    )
  );
}

/** What a bare value for a field does: it is a test of the field, it asks for every row, or nobody can tell. */
export function meaningOf(
  input: Input,
  { field, operator, isNegated }: FilteredField,
): 'test' | 'everything' | 'unknown' {
  const [to, from] = [innermost(field.shape).type, getNamedType(input.type)];
  if (!isLeafType(from)) return 'test';
  // An enum of the rows may have `ALL` as a value like any other.
  const isValue = isEnumType(to) && toList(input.value).every((each) => operandFor(to, from, each) !== undefined);
  const isChoice = CATEGORIES.test(spaced(field.name)) || ((isEnumType(from) || isEnumType(to)) && !isValue);
  if (isChoice && !operator && !isNegated && !EXACT_FILTERS.test(input.path) && isEverything(input))
    return 'everything';
  if (statedRoleOf(input)) return 'test';
  const sample = toWire(from, toList(input.value)[0]);
  const isQuantity = !isIdScalar(from) && !/\bids?$/.test(spaced(input.name)) && !Number.isNaN(magnitudeOf(sample));
  if (!operator)
    return isQuantity && NOT_EQUALITY.test(spaced(input.name)) && !EXACT_FILTERS.test(input.path) ? 'unknown' : 'test';
  if (!ORDERING_OPERATORS.includes(operator) || /\b(gte?|lte?)$/.test(spaced(input.name))) return 'test';
  // A `max` of 0 is how many APIs say that there is none.
  if (operator === 'atMost' && sample === 0) return 'unknown';
  // `assignedTo` is no bound of `assignedAt`.
  const isMoment = typeof sample === 'string' ? ISO_DATE.test(sample) : Number(sample) >= 1e9;
  return isQuantity && (isMoment || !/ at$/.test(spaced(field.name))) ? 'test' : 'unknown';
}

/** Whether an operator asks for null, as `{ is: null }` and `{ is: NULL }` do, or for anything else. Undefined for any other. */
export function nullTestIn(input: Input): boolean | undefined {
  const [name, type] = [bare(input.name), leafTypeOf(input)];
  if (name === 'is' && isEnumType(type)) return own({ NULL: true, NOT_NULL: false }, String(toWire(type, input.value)));
  return input.value === null ? own({ equals: true, is: true, not: false, isnot: false }, name) : undefined;
}

/** An input's value as a field would hold it. Undefined if it cannot, as `price: true` is about something else. */
export function operandFor(field: GraphQLLeafType, input: GraphQLLeafType, value: unknown): unknown {
  if ((field.name === 'Boolean') !== (input.name === 'Boolean')) return undefined;
  const operand = toWire(input, value);
  if (!isEnumType(field)) return isEnumType(input) && field.name !== 'String' ? undefined : operand;
  const names = field.getValues().map(({ name }) => name);
  return names.find((name) => name === operand) ?? names.find((name) => bare(name) === bare(String(operand)));
}
