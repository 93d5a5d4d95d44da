import { type Effect, EFFECTS } from '../graph/Conventions';
import type { Argument } from '../model/Argument';
import { idFieldOf } from '../model/Key';
import { givesNewRow, hasInputFor, type Link, type Mutation, mutationOf, type NoEffect } from '../model/Mutation';
import { isExempt, statedOf } from '../model/stated';
import { type Field, fieldAt, type ObjectType, objectTypeNamed } from '../schema/ObjectType';
import { bare } from '../schema/spellings';
import { once } from '../support/once';
import { wordsOf } from '../support/values';
import { doubtOf } from './doubts';
import { relationNamedBy } from './foreignKeyNames';
import { linkOf } from './links';
import { type Guess, guessOf } from './mutationArguments';
import { type MutationKind, nameOfMutation } from './mutationNames';
import { type Target, targetOf } from './mutationTargets';
import { fieldNamedBy } from './naming';
import { givesNumber } from './results';
import { isUniqueName } from './rowKeys';
import { aboutRow } from './rowParts';

/** What a mutation's name and shape say of it. A write plan is made from this and from the arguments. */
export interface MutationReading extends Target {
  field: Field;
  effect: Effect;
  link: Link | undefined;
  /** The arguments that most plainly pick its rows: its filters, or else its ids, or else its unique values. */
  keys: Argument[];
  /** The arguments that are named for fields of its rows. */
  fills: Argument[];
}

export const readingOf = once((field: Field): MutationReading | NoEffect => {
  const { schema } = field.owner;
  const stated = statedOf(field) ?? {};
  const statedEffect = EFFECTS.find((each) => stated[each] !== undefined);
  const { kind } = nameOfMutation(field);
  const effect = statedEffect ?? (kind && EFFECT_OF_KIND[kind]);
  const relation = statedEffect && fieldAt(schema, stated[statedEffect]!);
  const target = targetOf(field, relation?.owner ?? (statedEffect && objectTypeNamed(schema, stated[statedEffect]!)));

  const none = (reason: string): NoEffect => ({
    effect: 'none',
    reason,
    likely: target && [effect ?? 'update', target.type],
  });
  if (isExempt(field)) return none('its conventions are false');
  if (!effect) return none('its name has no verb for an insert, an update or a delete');
  if (!target) return none('it names no one type of row');
  if (!field.takesArguments && !statedEffect) return none('it has no arguments');
  const guess = guessOf(field, target);
  const doubt = statedEffect ? undefined : doubtOf(effect, guess);
  if (doubt) return none(doubt);

  if (relation) {
    const link = linkOf(field, relation);
    return {
      ...target,
      field,
      effect,
      link,
      keys: link.owner ? [link.owner] : [],
      fills: link.rows ? [link.rows] : [],
    };
  }
  const keys = keyArgumentsOf(effect, guess);
  return { ...target, field, effect, link: undefined, keys, fills: effect === 'delete' ? [] : fillsOf(guess, keys) };
});

/** A copy makes a new row from one that its id names, which no effect can say. */
const EFFECT_OF_KIND: Record<MutationKind, Effect | undefined> = {
  create: 'insert',
  update: 'update',
  upsert: 'upsert',
  delete: 'delete',
  copy: undefined,
};

function keyArgumentsOf(effect: Effect, { filters, ownIds, leaves }: Guess): Argument[] {
  if (effect === 'insert') return [];
  const values = effect === 'delete' ? leaves : leaves.filter(({ name }) => isUniqueName(name));
  return [filters, ownIds, values].find((some) => some.length > 0) ?? [];
}

function fillsOf({ field, type, values, filters }: Guess, keys: readonly Argument[]): Argument[] {
  return aboutRow(field, type, { values, filters })
    .values.filter(({ path }) => !keys.some((key) => key.path === path))
    .filter(({ name }) => fieldNamedBy(type, name) ?? relationNamedBy(type, name));
}

mutationOf.inferWith((field) => {
  const reading = readingOf(field);
  if (reading.effect === 'none') return reading;
  const { effect, type, otherTypes, isWhole, link } = reading;
  const { set, toggle } = statedOf(field) ?? {};
  return {
    field,
    effect,
    type,
    otherTypes: effect === 'delete' ? otherTypes : [],
    takes: rowsTakenBy(reading),
    mayInsert: effect === 'insert' || (effect === 'upsert' && isWhole),
    reportsMissingRow: !givesManyRows(reading) && field.shape.kind !== 'list',
    set,
    toggle: toggle === undefined ? undefined : type.field(toggle),
    link,
    owner: ownerInResult(reading),
  };
});

function rowsTakenBy(reading: MutationReading): Mutation['takes'] {
  const { field, effect, keys, isBulk, link } = reading;
  const picksRows = effect !== 'insert' && !link;
  // `markAllAsRead`
  const isOfAll = statedOf(field)?.set !== undefined && keys.length === 0 && wordsOf(field.name).includes('all');
  if (picksRows && isOfAll && !(isBulk && effect === 'delete')) return 'all rows';
  return isBulk || hasStatedFilter(reading) ? 'matching rows' : 'one row';
}

/** Whether the project has said which arguments pick the rows that a mutation changes. */
export function hasStatedFilter({ effect, keys }: MutationReading): boolean {
  return (effect === 'update' || effect === 'delete') && keys.some(({ role }) => role === 'filter');
}

/** Whether a mutation's name or result speaks of many rows. */
export function givesManyRows(reading: MutationReading): boolean {
  return reading.isBulk || (hasStatedFilter(reading) && givesNumber(reading.field));
}

function ownerInResult({ effect, type, results, keys, isBulk }: MutationReading): ObjectType | undefined {
  if (effect === 'insert' || isBulk || results.some((each) => each.type === type)) return undefined;
  const owner = results[0]?.type;
  return owner && idFieldOf(owner) && keys.some(({ key }) => key === 'id') ? owner : undefined;
}

givesNewRow.inferWith((field) => /^(create|copy)$/.test(nameOfMutation(field).kind ?? ''));

hasInputFor.inferWith((field, name) => {
  const reading = readingOf(field);
  const names = reading.effect === 'none' ? [] : reading.fills.map(({ key }) => bare(key));
  return names.includes(bare(name)) || names.includes(`${bare(name)}id`);
});
