import { isAbstractType, isInterfaceType } from 'graphql';
import { type Effect, EFFECTS } from '../graph/Conventions';
import { type Argument, fieldRoleOf, isListArgument, projectRoleOf } from '../model/Argument';
import { idFieldOf } from '../model/Key';
import {
  givesNewRow,
  givesNewUser,
  hasInputFor,
  type Link,
  type Mutation,
  mutationForMember,
  mutationOf,
  type NoEffect,
} from '../model/Mutation';
import { isPayloadType, subjectOf } from '../model/Outcome';
import { isExempt, projectStatementOf, statedOf } from '../model/stated';
import { tableOfType } from '../model/TableType';
import { type Field, innermost, type ObjectType, objectTypesNamed } from '../schema/ObjectType';
import { bare } from '../schema/spellings';
import { once } from '../support/once';
import { spaced, wordsOf } from '../support/values';
import { doubtOf } from './doubts';
import { relationNamedBy } from './foreignKeyNames';
import { linkOf } from './links';
import { type Guess, guessOf } from './mutationArguments';
import { type MutationKind, nameOfMutation } from './mutationNames';
import { nounOf, type Target, targetOf } from './mutationTargets';
import { fieldNamedBy, mentions } from './naming';
import { isStatedFilter } from './operators';
import { USER_NOUNS, USER_TYPES } from './ownership';
import { givesNumber } from './results';
import { rowArgumentsOf } from './rowArguments';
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

export const readingOf = once((field: Field): MutationReading | NoEffect => readingFor(field, statedTypesOf(field)[0]));

/** The type whose rows a mutation is stated to change, or the members of that interface or union. */
function statedTypesOf(field: Field): ObjectType[] {
  const stated = statedOf(field) ?? {};
  const subject = EFFECTS.map((effect) => stated[effect]).find(Boolean);
  return subject ? objectTypesNamed(field.owner.schema, subject.split('.')[0]!) : [];
}

function readingFor(field: Field, statedType: ObjectType | undefined): MutationReading | NoEffect {
  const stated = statedOf(field) ?? {};
  const statedEffect = EFFECTS.find((each) => stated[each] !== undefined);
  const { kind } = nameOfMutation(field);
  const effect = statedEffect ?? (kind && EFFECT_OF_KIND[kind]);
  const relation = statedEffect && statedType?.field(stated[statedEffect]!.split('.')[1] ?? '');
  const target = withStatedBulk(field, targetOf(field, statedType));

  const none = (reason: string): NoEffect => ({
    effect: 'none',
    reason,
    likely: likelyEffectOf(field, effect, target),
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
}

/** A mutation takes many rows if it is stated to, or if a list is stated to hold their values. */
function withStatedBulk(field: Field, target: Target | undefined): Target | undefined {
  const { many, all } = statedOf(field) ?? {};
  if (!target) return undefined;
  const hasBatch = (): boolean =>
    rowArgumentsOf(field, target.type).values.some((value) => value.role === 'values' && isListArgument(value));
  return { ...target, isBulk: many ?? (target.isBulk || all === true || hasBatch()) };
}

/** For a suggestion. A result that is an interface or a union may be any of its members. */
function likelyEffectOf(field: Field, effect: Effect | undefined, target: Target | undefined): NoEffect['likely'] {
  const subject = (field.target && subjectOf(field.target, field)) ?? field;
  const inside = subject.target && isPayloadType(subject.target) ? subject.target.fields : [];
  const held = [subject, ...inside].map(({ shape }) => innermost(shape));
  const abstract = held.find(({ kind, type }) => kind === 'abstract' && isInterfaceType(type))?.type;
  if (abstract && effect !== 'insert' && (!target || target.type.names.includes(abstract.name)))
    return [effect === 'delete' ? effect : 'update', abstract];
  return target && [effect ?? 'update', target.type];
}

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
  return reading.effect === 'none' ? reading : mutationFrom(reading);
});

mutationForMember.inferWith((field, member) => mutationFrom(readingFor(field, member) as MutationReading));

const readingsBehind = new WeakMap<Mutation, MutationReading>();

export function readingBehind(mutation: Mutation): MutationReading {
  return readingsBehind.get(mutation)!;
}

function mutationFrom(reading: MutationReading): Mutation {
  const { field, effect, type, otherTypes, isWhole, link } = reading;
  const { set, toggle, [effect]: subject = '' } = statedOf(field) ?? {};
  const abstract = field.owner.schema.getType(subject.split('.')[0]!);
  const heldAs = reading.results.find((each) => each.type === type)?.name;
  const mutation: Mutation = {
    field,
    abstract: isAbstractType(abstract) ? { name: abstract.name, members: statedTypesOf(field) } : undefined,
    effect,
    type,
    otherTypes: effect === 'delete' ? otherTypes : [],
    siblings: reading.results.filter((each) => each.type !== type && each.name === heldAs).map((each) => each.type),
    takes: rowsTakenBy(reading),
    mayInsert: effect === 'insert' || (effect === 'upsert' && isWhole),
    reportsMissingRow: !givesManyRows(reading) && field.shape.kind !== 'list',
    set,
    toggle: toggle === undefined ? undefined : type.field(toggle),
    link,
    owner: ownerInResult(reading),
  };
  readingsBehind.set(mutation, reading);
  return mutation;
}

function rowsTakenBy(reading: MutationReading): Mutation['takes'] {
  const { field, effect, keys, isBulk, link } = reading;
  const picksRows = effect !== 'insert' && !link;
  const { all, many } = statedOf(field) ?? {};
  if (picksRows && all) return 'all rows';
  // `markAllAsRead`
  const isOfAll = statedOf(field)?.set !== undefined && keys.length === 0 && wordsOf(field.name).includes('all');
  if (picksRows && isOfAll && all !== false && !(isBulk && effect === 'delete')) return 'all rows';
  return isBulk || (filtersEachRow(reading) && many !== false) ? 'matching rows' : 'one row';
}

/** Whether the project has said which arguments pick the rows that a mutation changes. */
export function hasStatedFilter({ effect, keys }: MutationReading): boolean {
  return (effect === 'update' || effect === 'delete') && keys.some(isStatedFilter);
}

/**
 * Whether a mutation's filter takes each row that matches, whatever the mutation is called. A guessed filter does so
 * under a stated effect, unless the name or the result speaks of one row.
 */
export function filtersEachRow(reading: MutationReading): boolean {
  const { field, effect, type, results } = reading;
  if (hasStatedFilter(reading)) return true;
  const isStated = (effect === 'update' || effect === 'delete') && projectStatementOf(field)?.[effect] !== undefined;
  const speaksOfRow = mentions(field.name, nounOf(type)) || results.some((each) => each.type === type);
  return isStated && !speaksOfRow && rowArgumentsOf(field, type).filters.length > 0;
}

/** Whether a mutation's name or result speaks of many rows. */
export function givesManyRows(reading: MutationReading): boolean {
  if (statedOf(reading.field)?.many === false) return false;
  return reading.isBulk || (filtersEachRow(reading) && givesNumber(reading.field));
}

function ownerInResult({ effect, type, results, keys, isBulk }: MutationReading): ObjectType | undefined {
  if (effect === 'insert' || isBulk || results.some((each) => each.type === type)) return undefined;
  const owner = results[0]?.type;
  return owner && idFieldOf(owner) && keys.some(({ key }) => key === 'id') ? owner : undefined;
}

givesNewRow.inferWith((field) => /^(create|copy)$/.test(nameOfMutation(field).kind ?? ''));

givesNewUser.inferWith((field) => {
  const name = spaced(field.name);
  const namesUser = name.split(' ').some((word) => USER_TYPES.test(word) || USER_NOUNS.has(word));
  return (
    /\b(sign ?up|register|invite)\b/.test(name) ||
    (givesNewRow(field) && namesUser && !/\b(token|key|session)\b/.test(name))
  );
});

hasInputFor.inferWith((field, name) => {
  const reading = readingOf(field);
  if (reading.effect === 'none') return false;
  const namesOf = (argument: Argument): string[] => {
    const stated = projectRoleOf(argument) && fieldRoleOf(argument)?.field;
    return stated
      ? [stated, relationNamedBy(tableOfType(reading.type) ?? reading.type, stated)?.name ?? stated]
      : [argument.key];
  };
  const names = reading.fills.flatMap(namesOf).map(bare);
  return names.includes(bare(name)) || names.includes(`${bare(name)}id`);
});
