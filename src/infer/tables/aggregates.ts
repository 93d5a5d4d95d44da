import { getNamedType, type GraphQLLeafType } from 'graphql';
import { toWire } from '../../schema/leafValues';
import { type Field, innermost, type ObjectType } from '../../schema/ObjectType';
import { once } from '../../support/once';
import { type Fields, toList, wordsOf } from '../../support/values';
import { COUNT_WORDS, countedListOf } from '../collections';
import { inputsOf, named } from '../inputs';
import { fieldLike, namesOf, tableOf } from '../names';
import { isToMany } from '../pages';
import { isExempt } from '../stated';
import { filterForState } from './states';
import { tableNamed, tableOfField } from './tables';

const functionNamed = tableOf({
  count: 'count totalCount',
  distinctCount: 'distinctCount countDistinct',
  sum: 'sum total',
  average: 'avg average mean',
  least: 'min minimum least',
  greatest: 'max maximum greatest',
  group: 'groupBy group',
  keys: 'keys',
});

export type AggregateFunction = NonNullable<ReturnType<typeof functionNamed>>;

const AGGREGATE_WORDS = namesOf(
  'aggregate aggregates aggregated aggregation grouped group by stats statistics totals summary',
);

/** Whether a field holds numbers about rows, or a list of those for each group of rows. */
export const isAggregate = once((field: Field): boolean => {
  const words = wordsOf(field.name);
  return (
    innermost(field.shape).kind === 'object' &&
    !isExempt(field) &&
    words.some((word) => word !== 'by' && AGGREGATE_WORDS.has(word)) &&
    !tableOfField(field)
  );
});

/** The table that `taskAggregate` or `tasksCount` is about, and the state that its name asks of the rows. */
export const aggregatedBy = once((field: Field): { type: ObjectType; where: Fields | undefined } | undefined => {
  const words = wordsOf(field.name);
  const isCount =
    innermost(field.shape).type.name === 'Int' &&
    field.shape.kind === 'leaf' &&
    words.some((word) => COUNT_WORDS.has(word));
  if (isExempt(field) || !(isAggregate(field) || (isCount && !countedListOf(field)))) return undefined;
  const noun = words.filter((word) => !AGGREGATE_WORDS.has(word) && !COUNT_WORDS.has(word) && word !== 'all');
  const whole = tableNamed(field.owner.schema, noun);
  if (whole) return { type: whole, where: undefined };
  const type = tableNamed(field.owner.schema, noun.slice(1));
  const where = type && filterForState(type, noun.slice(0, 1));
  return where && { type, where };
});

/** The list that `comments` counts in `post { _count { comments } }`. */
export function listCountedIn(holder: Field, field: Field): Field | undefined {
  const isCount = /^_?counts?$/.test(holder.name) && field.shape.kind === 'leaf' && field.shape.type.name === 'Int';
  const list = isCount && !isExempt(field) ? holder.owner.field(field.name) : undefined;
  return list && isToMany(list) ? list : undefined;
}

/** Reads `sum { minutes }`, `minutes { sum }`, `minutesSum`, `totalMinutes` and `_count { _all }`, from the aggregate down to its leaf. */
export function aggregateAt(
  type: ObjectType,
  path: readonly string[],
): { name: AggregateFunction; of?: Field } | undefined {
  const words = path.flatMap(wordsOf).filter((word) => word !== 'aggregate');
  for (const length of [2, 1]) {
    const ends = [
      [words.slice(0, length), words.slice(length)],
      [words.slice(-length), words.slice(0, -length)],
    ];
    for (const [own, rest] of ends) {
      const name = functionNamed(own!.join(''));
      const field = fieldLike(type, rest!.join(''));
      if (name && field?.shape.kind === 'leaf') return { name, of: field };
      if (name && /^(all)?$/.test(rest!.join('')) && name !== 'average')
        return { name: name === 'sum' ? 'count' : name };
    }
  }
  const field = fieldLike(type, words.join(''));
  return field?.shape.kind === 'leaf' ? { name: 'group', of: field } : undefined;
}

/** The fields that a list of aggregates is grouped by. */
export function groupsAskedOf(type: ObjectType, field: Field, args: Fields): Field[] {
  const input = named(inputsOf(field, args), namesOf('groupBy by group'));
  const names = input
    ? toList(input.value).map((value) => toWire(getNamedType(input.type) as GraphQLLeafType, value))
    : [];
  return names.flatMap((name) => (typeof name === 'string' && fieldLike(type, name)) || []);
}
