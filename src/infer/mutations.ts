import { type Effect, EFFECTS } from '../graph/Conventions';
import { type Field, type ObjectType, objectTypeNamed } from '../schema/ObjectType';
import { once } from '../support/once';
import { type Fields, toList } from '../support/values';
import { doubtOf, guessOf } from './doubts';
import { relationNamedBy } from './foreignKeys';
import { fieldNamedBy } from './fromInputs';
import type { Input } from './inputs';
import { isUniqueName } from './keys';
import { fieldAt, type Link, linkOf } from './links';
import { nameOfMutation } from './mutationKinds';
import { type Target, targetOf } from './mutationTargets';
import { bare } from './names';
import { aboutRow } from './parts';
import { isExempt, statedOf } from './stated';

/** What a mutation does to rows of a type. */
export interface Mutation extends Pick<Target, 'type' | 'otherTypes' | 'isBulk' | 'isWhole'> {
  field: Field;
  effect: Effect;
  /** The paths of the arguments that can pick its rows, and of those that fill them. */
  pickedBy: string[];
  filledBy: string[];
  /** Values that it writes whatever its arguments. */
  set: Readonly<Fields> | undefined;
  /** The flag that it turns round. */
  toggle: Field | undefined;
  link: Link | undefined;
  /** The type that its result gives in place of the row, as `updateBasketLine` gives the basket. */
  owner: ObjectType | undefined;
}

export interface NoEffect {
  effect: 'none';
  type?: undefined;
  reason: string;
  /** What it would most likely be stated as. */
  likely?: [Effect, ObjectType];
}

/** A mutation as the project has stated it, or else as its name and shape leave no doubt of. */
export const mutationOf = once((field: Field): Mutation | NoEffect => {
  const stated = statedOf(field) ?? {};
  const statedEffect = EFFECTS.find((each) => stated[each] !== undefined);
  const { kind } = nameOfMutation(field);
  const effect = statedEffect ?? (kind === 'create' ? 'insert' : kind === 'copy' ? undefined : kind);
  const { schema } = field.owner;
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
  const { type, isWhole, results, values, filters, ownIds, leaves } = guess;
  const keys = [filters, ownIds, effect === 'delete' ? leaves : leaves.filter(({ name }) => isUniqueName(name))].find(
    (some) => some.length > 0,
  );
  const link = relation && linkOf(field, relation);
  const pickedBy = link
    ? toList(link.owner ?? []).slice()
    : effect === 'insert'
      ? []
      : (keys ?? []).map(({ path }) => path);
  const fills = ({ name, path }: Input): boolean =>
    !pickedBy.includes(path) && Boolean(fieldNamedBy(type, name) ?? relationNamedBy(type, name));
  return {
    field,
    effect,
    type,
    otherTypes: effect === 'delete' ? target.otherTypes : [],
    isBulk: target.isBulk,
    isWhole,
    pickedBy,
    filledBy: link
      ? toList(link.rows ?? []).slice()
      : effect === 'delete'
        ? []
        : aboutRow(field, type, { values, filters })
            .values.filter(fills)
            .map(({ path }) => path),
    set: stated.set,
    toggle: stated.toggle === undefined ? undefined : type.field(stated.toggle),
    link,
    owner: effect === 'insert' || results.some((each) => each.type === type) ? undefined : results[0]?.type,
  };
});

export function hasInputFor(mutation: Field, name: string): boolean {
  const meaning = mutationOf(mutation);
  const names = meaning.type ? meaning.filledBy.map((path) => bare(path.split('.').at(-1)!)) : [];
  return names.includes(bare(name)) || names.includes(`${bare(name)}id`);
}
