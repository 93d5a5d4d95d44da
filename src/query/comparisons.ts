import { type GraphQLLeafType, isEnumType, isLeafType } from 'graphql';
import { type Condition, isNull, withoutWildcards } from '../model/Condition';
import { choicesOf } from '../model/FieldTraits';
import { areComparable, type Test } from '../model/Filter';
import { toWire } from '../schema/leafValues';
import { type Field, innermost } from '../schema/ObjectType';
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

  const operands = toList(value).map((item) => (isLeafType(from) ? operandFor(field, from, item) : undefined));
  if (operands.includes(undefined)) return undefined;
  // Inside JSON, "contains" and "like" have meanings of their own.
  if (operands.some(isRecord) && operator !== 'equals') return undefined;
  const operand = isList(value) ? operands : operands[0];
  const isText = operator === 'equals' && typeof operand === 'string';
  return { kind: 'leaf', field, operator, operand, inAnyCase, isLoose: isLoose && isText };
}

/** A passed value as a leaf would hold it. Undefined if the leaf cannot. */
function operandFor(field: Field, from: GraphQLLeafType, value: unknown): unknown {
  const to = innermost(field.shape).type as GraphQLLeafType;
  if (!areComparable(to, from)) return undefined;
  const operand = toWire(from, value);
  const held = choiceFor(field, operand);
  return isEnumType(to) ? held : (held ?? operand);
}

/** Of the few values that an enum or a statement allows a field, the one that is meant, in whatever case it is written. */
function choiceFor(field: Field, operand: unknown): unknown {
  const { type } = innermost(field.shape);
  const choices = isEnumType(type) ? type.getValues().map(({ name }) => name) : (choicesOf(field)?.flat() ?? []);
  const isAlike = (choice: unknown): boolean => typeof choice === 'string' && bare(choice) === bare(String(operand));
  return choices.find((choice) => choice === operand) ?? choices.find(isAlike);
}

export function asksForEverything(
  { from, everything, unlessHeldBy }: Extract<Test, { kind: 'choice' }>,
  value: unknown,
): boolean {
  const values = toList(value).map((each) => toWire(from, each));
  if (isList(everything)) return values.some((each) => everything.includes(each));
  const isHeld = (field: Field): boolean =>
    areComparable(innermost(field.shape).type as GraphQLLeafType, from) &&
    values.every((each) => choiceFor(field, each) !== undefined);
  if (unlessHeldBy && isHeld(unlessHeldBy)) return false;
  return values.some((word) => typeof word === 'string' && everything.test(spaced(word)));
}

/** That each word of a text is in one of some fields, each of which may be a related row's. */
export function searchIn(paths: readonly Field[][], text: string): Condition {
  const holding = ([field, ...rest]: readonly Field[], word: string): Condition =>
    rest.length > 0
      ? { kind: 'related', field: field!, of: holding(rest, word) }
      : { kind: 'leaf', field: field!, operator: 'containsInAnyCase', operand: word };
  const words = text.split(/\s+/).map(withoutWildcards).filter(Boolean);
  return { kind: 'all', of: words.map((word) => ({ kind: 'any', of: paths.map((path) => holding(path, word)) })) };
}

export function fitsBound({ from, needs, ignoresZero }: Extract<Test, { kind: 'bound' }>, value: unknown): boolean {
  const sample = toWire(from, toList(value)[0]);
  const isQuantity = !Number.isNaN(magnitudeOf(sample));
  if (needs === 'no quantity') return !isQuantity;
  if (!isQuantity || (ignoresZero && sample === 0)) return false;
  const isMoment = typeof sample === 'string' ? ISO_DATE.test(sample) : Number(sample) >= 1e9;
  return needs === 'a quantity' || isMoment;
}
