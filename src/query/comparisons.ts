import { type GraphQLLeafType, isEnumType, isLeafType } from 'graphql';
import { type Condition, isNull } from '../model/Condition';
import { areComparable, type Test } from '../model/Filter';
import { toWire } from '../schema/leafValues';
import { innermost } from '../schema/ObjectType';
import { bare } from '../schema/spellings';
import { ISO_DATE, magnitudeOf } from '../support/magnitude';
import { isList, isRecord, spaced, toList } from '../support/values';

/** A test of one leaf against a passed value. Undefined if the leaf cannot be compared with that value. */
export function comparison(
  { field, operator: named, from, isLoose }: Extract<Test, { kind: 'comparison' }>,
  value: unknown,
  inAnyCase: boolean,
): Condition | undefined {
  const operator = named ?? (isList(value) ? 'isIn' : 'equals');
  if (operator === 'isNull' || operator === 'isNotNull')
    return typeof value === 'boolean' ? isNull(field, value === (operator === 'isNull')) : undefined;

  const to = innermost(field.shape).type as GraphQLLeafType;
  const operands = toList(value).map((item) => (isLeafType(from) ? operandFor(to, from, item) : undefined));
  if (operands.includes(undefined)) return undefined;
  // Inside JSON, "contains" and "like" have meanings of their own.
  if (operands.some(isRecord) && operator !== 'equals') return undefined;
  const operand = isList(value) ? operands : operands[0];
  const isText = operator === 'equals' && typeof operand === 'string';
  return { kind: 'leaf', field, operator, operand, inAnyCase, isLoose: isLoose && isText };
}

/** A passed value as a leaf would hold it. Undefined if the leaf cannot. */
function operandFor(to: GraphQLLeafType, from: GraphQLLeafType, value: unknown): unknown {
  if (!areComparable(to, from)) return undefined;
  const operand = toWire(from, value);
  if (!isEnumType(to)) return operand;
  const names = to.getValues().map(({ name }) => name);
  return names.find((name) => name === operand) ?? names.find((name) => bare(name) === bare(String(operand)));
}

export function asksForEverything(
  { from, everything, rowsEnum }: Extract<Test, { kind: 'choice' }>,
  value: unknown,
): boolean {
  const values = toList(value);
  if (rowsEnum && values.every((each) => operandFor(rowsEnum, from, each) !== undefined)) return false;
  return values
    .map((each) => toWire(from, each))
    .some((word) => typeof word === 'string' && everything.test(spaced(word)));
}

export function fitsBound({ from, needs, ignoresZero }: Extract<Test, { kind: 'bound' }>, value: unknown): boolean {
  const sample = toWire(from, toList(value)[0]);
  const isQuantity = !Number.isNaN(magnitudeOf(sample));
  if (needs === 'no quantity') return !isQuantity;
  if (!isQuantity || (ignoresZero && sample === 0)) return false;
  const isMoment = typeof sample === 'string' ? ISO_DATE.test(sample) : Number(sample) >= 1e9;
  return needs === 'a quantity' || isMoment;
}
