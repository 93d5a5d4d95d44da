import { getNamedType, isLeafType, isNonNullType } from 'graphql';
import { type Field, innermost } from '../schema/ObjectType';
import { spaced, wordsOf } from '../support/values';
import { fieldNamedBy, isIdScalar } from './fromInputs';
import { declaredInputsOf, type Input } from './inputs';
import { idFieldOf, isUniqueName } from './keys';
import { changeIn, changesOfRows, rowListIn } from './mutationInputs';
import { nameOfMutation } from './mutationKinds';
import { nounOf, type Target } from './mutationTargets';
import { endsIn, singularsOf } from './names';

/** An input that names a row. */
export interface IdArgument extends Input {
  /** The words before "id". Empty for a bare one. */
  stem: string[];
}

/** A mutation's arguments by what they do to a row of its type, whichever of them a call passes. */
export interface MutationArguments {
  values: Input[];
  filters: Input[];
  ownIds: IdArgument[];
  otherIds: IdArgument[];
  /** Those that stand for the row's own leaves, its id aside. */
  leaves: Input[];
}

/** These tell one request from another, and say nothing of any row. */
const REQUEST_INPUTS = /\b(client mutation|session|(?<!pull |merge )request|correlation|trace) id$|^idempotency\b/;

function idArgumentIn(input: Input): IdArgument[] {
  const words = wordsOf(input.name.replace(/IDs$/, 'Ids'));
  const type = getNamedType(input.type);
  if (!isLeafType(type) || type.name === 'Boolean') return [];
  if (/^ids?$/.test(words.at(-1)!)) return [{ ...input, stem: words.slice(0, -1) }];
  return isIdScalar(type) ? [{ ...input, stem: words }] : [];
}

export function argumentsOf(mutation: Field, { type, isBulk }: Pick<Target, 'type' | 'isBulk'>): MutationArguments {
  const whole = changeIn(declaredInputsOf(mutation), type);
  // A bulk mutation may have a row's inputs in a list.
  const change = (isBulk && rowListIn(whole, type, true) && changesOfRows(whole, type, true)?.[0]) || whole;
  const values = change.values.filter(({ name }) => !REQUEST_INPUTS.test(spaced(name)));
  const leafOf = ({ name }: Input): Field | undefined =>
    [fieldNamedBy(type, name)].find((field) => field && innermost(field.shape).kind === 'leaf');
  const isOwn = ({ stem }: IdArgument): boolean =>
    stem.length === 0 ||
    [nameOfMutation(mutation).noun, wordsOf(nounOf(type))].some(
      (words) => endsIn(words, stem.map((word) => singularsOf(word).at(-1)).join('')) || endsIn(words, stem.join('')),
    );
  const ids = values.flatMap(idArgumentIn).filter((id) => isOwn(id) || !isUniqueName(id.name));
  return {
    values,
    filters: change.filters,
    ownIds: ids.filter(isOwn),
    otherIds: ids.filter((id) => !isOwn(id)),
    leaves: values.filter((input) => leafOf(input) && leafOf(input) !== idFieldOf(type)),
  };
}

export function isRequired({ type }: Input): boolean {
  return isNonNullType(type);
}
