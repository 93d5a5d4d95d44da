import { rowsIn } from '../data/lists/pagedField';
import { objectsIn } from '../data/pointers';
import { internalRead } from '../data/selection';
import { readAhead } from '../data/shared';
import type { MockObject, Read } from '../data/types';
import { type Condition, isQualifier, type Operator, withoutWildcards } from '../model/Condition';
import { searchedFieldsOf } from '../model/FieldTraits';
import { isKey } from '../model/Key';
import { isToMany } from '../model/PageType';
import { semanticsOf } from '../model/stated';
import { toWire } from '../schema/leafValues';
import { type Field, innermost } from '../schema/ObjectType';
import { cached } from '../support/BoundedCache';
import { all, attempt, type Eventually, then } from '../support/eventually';
import { ISO_DATE, magnitudeOf } from '../support/magnitude';
import { canonicalJson, isList, toList } from '../support/values';
import { unlessTooManyRows } from './TooManyRows';

/** Which of a row's text a search looks in. */
export type SearchDepth = 'names' | 'all';

type Test = (value: unknown, operand: unknown, compare: (a: unknown, b: unknown) => number) => boolean;

const text = (value: unknown): string => (isKey(value) ? String(value) : canonicalJson(value));

function folded(value: unknown): unknown {
  if (isList(value)) return value.map(folded);
  return typeof value === 'string' ? value.toLowerCase() : value;
}

/** A day is equal to each of its moments. */
const equals: Test = (value, operand, compare) =>
  compare(value, operand) === 0 ||
  (typeof value === 'string' && value[10] === 'T' && ISO_DATE.test(value) && value.slice(0, 10) === operand);
const isIn: Test = (value, operand, compare) => toList(operand).some((each) => compare(value, each) === 0);
const contains: Test = (value, operand) => text(value).includes(text(operand));
const startsWith: Test = (value, operand) => text(value).startsWith(text(operand));
const endsWith: Test = (value, operand) => text(value).endsWith(text(operand));
const isLike: Test = (value, operand) => matchesPattern(text(value), text(operand));

/** Each operator as a test, with whether it is the test's opposite and whether it ignores case. */
const TESTS: Record<Exclude<Operator, 'isNull' | 'isNotNull'>, [Test, isOpposite?: boolean, inAnyCase?: boolean]> = {
  equals: [equals],
  differs: [equals, true],
  equalsInAnyCase: [equals, false, true],
  differsInAnyCase: [equals, true, true],
  isIn: [isIn],
  isNotIn: [isIn, true],
  above: [(value, operand, compare) => compare(value, operand) > 0],
  atLeast: [(value, operand, compare) => compare(value, operand) >= 0],
  below: [(value, operand, compare) => compare(value, operand) < 0],
  atMost: [(value, operand, compare) => compare(value, operand) <= 0],
  between: [
    (value, operand, compare) => compare(value, toList(operand)[0]) >= 0 && compare(value, toList(operand).at(-1)) <= 0,
  ],
  contains: [contains],
  lacks: [contains, true],
  containsInAnyCase: [contains, false, true],
  lacksInAnyCase: [contains, true, true],
  startsWith: [startsWith],
  startsOtherwise: [startsWith, true],
  startsInAnyCase: [startsWith, false, true],
  endsWith: [endsWith],
  endsOtherwise: [endsWith, true],
  endsInAnyCase: [endsWith, false, true],
  isLike: [isLike],
  isUnlike: [isLike, true],
  isLikeInAnyCase: [isLike, false, true],
  isUnlikeInAnyCase: [isLike, true, true],
};

/** SQL's `LIKE`. Piece by piece, since one regular expression could take for ever on a user's pattern. */
function matchesPattern(value: string, pattern: string): boolean {
  const pieces = pattern.split(/(?<!\\)%/);
  let position = 0;
  return pieces.every((piece, index) => {
    const source = piece.replace(/\\(.)|(_)|([^\w\s])/gsu, (_all, escaped?: string, any?: string, other?: string) =>
      any ? '.' : `\\u{${(escaped ?? other)!.codePointAt(0)!.toString(16)}}`,
    );
    const expression = new RegExp(source + (index === pieces.length - 1 ? '$' : ''), index === 0 ? 'suy' : 'sug');
    expression.lastIndex = position;
    const isFound = expression.test(value);
    position = expression.lastIndex;
    return isFound;
  });
}

let collator: Intl.Collator | undefined;

/** Past 15 digits, two whole numbers may be one as a `number`. */
function gapBetween(a: unknown, b: unknown, measure: typeof magnitudeOf): number {
  const gap = measure(a) - measure(b);
  const areWhole = gap === 0 && [a, b].every((each) => /^-?\d+$/.test(text(each)));
  return areWhole ? Number(BigInt(text(a)) - BigInt(text(b))) : gap;
}

/** How two values of a leaf compare, as a database would have them: numbers and moments by size, text by the alphabet. */
export function comparerOf(field: Field): (a: unknown, b: unknown) => number {
  const { type } = innermost(field.shape);
  const isText = ['String', 'ID'].includes(type.name);
  const declared =
    'getValues' in type &&
    semanticsOf(field.owner.schema).sortsEnumsAsDeclared &&
    type.getValues().map(({ name }) => name);
  // A sort compares each value many times, and reading a date is slow.
  const magnitudes = new Map<unknown, number>();
  const measure = (value: unknown): number => cached(magnitudes, value, () => magnitudeOf(value));
  return (a, b) => {
    if (a === b) return 0;
    if (declared) return declared.indexOf(a as string) - declared.indexOf(b as string);
    const gap = typeof a === 'boolean' ? Number(a) - Number(b) : gapBetween(a, b, measure);
    // "007" and "7" are one number, but two codes.
    if (!Number.isNaN(gap) && (gap !== 0 || !isText || ISO_DATE.test(text(a)))) return gap;
    const [first, second] = [text(a), text(b)];
    return (
      (collator ??= new Intl.Collator('en')).compare(first, second) || Number(first > second) - Number(first < second)
    );
  };
}

const NULL_FOR_FAILURE = unlessTooManyRows(null);

/** The value at the end of a path of fields, as a client would see it. Null if there is none. */
export function valueAt(object: MockObject, [field, ...rest]: readonly Field[], from: Pick<Read, 'skip'>): unknown {
  const own = object.type.field(field!.name);
  if (!own) return null;
  const value = attempt(() => readAhead(internalRead(object, own, from)), NULL_FOR_FAILURE);
  return then(value, (settled) => {
    const { kind, type } = innermost(own.shape);
    if (settled === null || kind !== 'leaf')
      return settled && rest.length > 0 ? valueAt(settled as MockObject, rest, from) : settled;
    return isList(settled)
      ? then(all([...settled]), (items) => items.map((item) => toWire(type, item)))
      : toWire(type, settled);
  });
}

export function satisfies(
  row: MockObject,
  condition: Condition,
  from: Pick<Read, 'skip'>,
  depth: SearchDepth = 'all',
): Eventually<boolean> {
  return then(verdictOn(row, condition, from, depth), Boolean);
}

/** Null is SQL's "unknown", which comes of comparing with a null. */
type Verdict = boolean | null;

/** `decisive` is the verdict of one part that decides the whole: false for "all", and true for "any". */
function joined(verdicts: readonly Verdict[], decisive: boolean): Verdict {
  if (verdicts.includes(decisive)) return decisive;
  return verdicts.includes(null) ? null : !decisive;
}

function verdictOn(
  row: MockObject,
  condition: Condition,
  from: Pick<Read, 'skip'>,
  depth: SearchDepth,
): Eventually<Verdict> {
  const holds = (each: Condition, object = row): Eventually<Verdict> => verdictOn(object, each, from, depth);
  switch (condition.kind) {
    case 'all':
    case 'any':
      return then(all(condition.of.map((each) => holds(each))), (verdicts) =>
        joined(verdicts, condition.kind === 'any'),
      );
    case 'not':
      return then(holds(condition.of), (verdict) => (verdict === null && condition.excludesNull ? null : !verdict));
    case 'leaf':
      return then(valueAt(row, [condition.field], from), (value) => leafSatisfies(value, condition));
    case 'related':
      return then(valueAt(row, [condition.field], from), (value) => {
        if (value === null && condition.isComparison) return null;
        return then(isToMany(condition.field) ? rowsIn(value, from) : [value], (related) =>
          then(all(objectsIn(related).map((object) => holds(condition.of, object))), (verdicts) =>
            verdicts.some(Boolean),
          ),
        );
      });
    case 'search':
      return then(all(searchedFieldsOf(row.type)[depth].map((field) => valueAt(row, [field], from))), (values) => {
        const whole = values.join('\n').toLowerCase();
        return condition.text
          .toLowerCase()
          .split(/\s+/)
          .every((word) => isQualifier(word) || whole.includes(withoutWildcards(word)));
      });
  }
}

function isWord(value: unknown): boolean {
  return typeof value === 'string' && /^[a-z]/i.test(value);
}

function leafSatisfies(
  value: unknown,
  { field, operator, operand, inAnyCase }: Extract<Condition, { kind: 'leaf' }>,
): Verdict {
  if (operator === 'isNull' || operator === 'isNotNull') return (value === null) === operand;
  const [test, isOpposite = false, ignoresCase = inAnyCase] = TESTS[operator];
  // No value is among none, so that much is known even of a null.
  if (test === isIn && toList(operand).length === 0) return isOpposite;
  if (value === null) return null;
  const [held, asked] = ignoresCase ? [folded(value), folded(operand)] : [value, operand];
  // A look-up asks this of every row. Two texts that are neither numbers nor moments are equal only if they are the same.
  const isPlain =
    test === equals &&
    field.shape.kind !== 'list' &&
    isWord(held) &&
    isWord(asked) &&
    !('getValues' in field.shape.type);
  if (isPlain) return (held === asked) !== isOpposite;
  const compare = comparerOf(field);
  if (field.shape.kind !== 'list') return test(held, asked, compare) !== isOpposite;
  // A list contains its items, and passes any other test if one of them does.
  const items = toList(held);
  const isWhole = test !== equals || !isList(asked) || asked.length === items.length;
  const passes =
    test === contains || test === equals
      ? isWhole && toList(asked).every((each) => isIn(each, items, compare))
      : items.some((item) => test(item, asked, compare));
  return passes !== isOpposite;
}

export function hasSearch(condition: Condition): boolean {
  return condition.kind === 'search' || ('of' in condition && toList(condition.of).some(hasSearch));
}
