import type { FieldConventions } from '../../graph/Conventions';
import {
  type Aggregate,
  aggregateAt,
  aggregatedBy,
  type AggregateFunction,
  groupArgumentsOf,
  groupedFieldIn,
  groupSelectorOf,
  isAggregate,
  isOfPageOnly,
  listCountedIn,
} from '../../model/Aggregate';
import { argumentsOf } from '../../model/Argument';
import { countedListOf } from '../../model/List';
import { connectionOf, isToMany, rowTypeOf } from '../../model/PageType';
import { isExempt, statedFor, statedOfType } from '../../model/stated';
import { tableNamed, tableOfField, tableOfType } from '../../model/TableType';
import { innermost, type ObjectType, objectTypeNamed } from '../../schema/ObjectType';
import { bare, fieldLike } from '../../schema/spellings';
import { own, wordsOf } from '../../support/values';
import { COUNT_WORDS } from '../listWords';
import { dictionaryOf, namesOf } from '../naming';
import { filterForState } from '../states';

const functionNamed = dictionaryOf<AggregateFunction>({
  count: 'count totalCount',
  distinctCount: 'distinctCount countDistinct',
  sum: 'sum total',
  average: 'avg average mean',
  least: 'min minimum least',
  greatest: 'max maximum greatest',
  group: 'groupBy group',
  keys: 'keys',
});

const AGGREGATE_WORDS = namesOf(
  'aggregate aggregates aggregated aggregation grouped group by stats statistics totals summary',
);

isAggregate.inferWith((field) => {
  if (statedFor(field, 'aggregate')) return innermost(field.shape).kind === 'object';
  if (statedFor(field, 'count')) return false;
  const words = wordsOf(field.name);
  return (
    innermost(field.shape).kind === 'object' &&
    !isExempt(field) &&
    words.some((word) => word !== 'by' && AGGREGATE_WORDS.has(word)) &&
    !tableOfField(field)
  );
});

aggregatedBy.inferWith((field) => {
  const stated = objectTypeNamed(field.owner.schema, statedFor(field, 'aggregate') ?? '');
  const table = stated && tableOfType(stated);
  if (stated) return table && { type: table, where: statedFor(field, 'where') };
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

listCountedIn.inferWith((holder, field) => {
  const isCount = /^_?counts?$/.test(holder.name) && field.shape.kind === 'leaf' && field.shape.type.name === 'Int';
  const list = isCount && !isExempt(field) ? holder.owner.field(field.name) : undefined;
  return list && isToMany(list) ? list : undefined;
});

aggregateAt.inferWith((type, path) => {
  const stated = <Key extends 'compute' | 'of'>(key: Key): FieldConventions[Key] =>
    path.map((field) => statedFor(field, key)).findLast(Boolean);
  const [name, fieldName] = [stated('compute'), stated('of')];
  const guessed = guessedAggregate(
    type,
    path.map((field) => statedFor(field, 'compute') ?? statedFor(field, 'of') ?? field.name),
  );
  if (!name && !fieldName) return guessed;

  const named = path
    .map((field) => (statedFor(field, 'compute') ? undefined : fieldLike(type, field.name)))
    .findLast(Boolean);
  const of = fieldName === undefined ? named : type.field(fieldName);
  if (fieldName !== undefined && !of) return undefined;
  return { name: name ?? guessed?.name ?? 'group', of: name === 'keys' ? undefined : of };
});

/** Reads `sum { minutes }`, `minutes { sum }`, `minutesSum`, `totalMinutes` and `_count { _all }`. */
function guessedAggregate(type: ObjectType, path: readonly string[]): Aggregate | undefined {
  const words = path.flatMap(wordsOf).filter((word) => word !== 'aggregate');
  for (const length of [2, 1]) {
    const ends = [
      [words.slice(0, length), words.slice(length)],
      [words.slice(-length), words.slice(0, -length)],
    ];
    for (const [end, rest] of ends) {
      const name = functionNamed(end!.join(''));
      const field = fieldLike(type, rest!.join(''));
      if (name && field?.shape.kind === 'leaf') return { name, of: field };
      if (name && /^(all)?$/.test(rest!.join('')) && name !== 'average')
        return { name: name === 'sum' ? 'count' : name };
    }
  }
  const field = fieldLike(type, words.join(''));
  return field?.shape.kind === 'leaf' ? { name: 'group', of: field } : undefined;
}

const GROUP_ARGUMENTS = namesOf('groupBy by group');

groupArgumentsOf.inferWith((field) =>
  argumentsOf(field).filter(({ name, role }) => role === 'group' || GROUP_ARGUMENTS.has(bare(name))),
);

groupedFieldIn.inferWith((type, text) => {
  const stated = own(statedOfType(type).sorts ?? {}, text);
  const field = type.field(stated ?? '') ?? fieldLike(type, text);
  // A row is in one group, so the rows of a relation cannot say which.
  return field && isToMany(field) && rowTypeOf(field) ? undefined : field;
});

groupSelectorOf.inferWith((field) => rowTypeOf(field)?.field('groupBy'));

isOfPageOnly.inferWith(({ name, owner }) => name === 'aggregate' && !connectionOf(owner));
