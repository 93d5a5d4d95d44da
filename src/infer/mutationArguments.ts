import { getNamedType, isLeafType } from 'graphql';
import { type Argument, fieldRoleOf } from '../model/Argument';
import { idFieldOf } from '../model/Key';
import { projectStatementOf } from '../model/stated';
import { type Field, innermost } from '../schema/ObjectType';
import { spaced, wordsOf } from '../support/values';
import { nameOfMutation } from './mutationNames';
import { nounOf, type Target } from './mutationTargets';
import { endsIn, fieldNamedBy, namesOf, singularsOf } from './naming';
import { guessedFrom, inputBatchesIn, rowArgumentsOf } from './rowArguments';
import { isIdScalar, isUniqueName, statedKeyFieldOf } from './rowKeys';

/** An argument that names a row. */
export interface IdArgument extends Argument {
  /** The words before "id". Empty for a bare one. */
  stem: string[];
}

/** A mutation's arguments by what they do to a row of its type, whichever of them a call passes. */
export interface MutationArguments {
  values: Argument[];
  filters: Argument[];
  ownIds: IdArgument[];
  otherIds: IdArgument[];
  /** The values that stand for the row's own leaves, its id aside. */
  leaves: Argument[];
}

/** Arguments that tell one request from another, and say nothing of any row. */
const REQUEST_INPUTS = /\b(client mutation|session|(?<!pull |merge )request|correlation|trace) id$|^idempotency\b/;

export function saysNothingOfRows({ name }: Argument): boolean {
  return REQUEST_INPUTS.test(spaced(name));
}

const SCOPES = namesOf('organization organisation org workspace tenant account');

/** Whether an id only says where a row is. */
export function isScope({ stem }: IdArgument): boolean {
  return SCOPES.has(stem.join(''));
}

function isStatedLink(mutation: Field): boolean {
  const { link, unlink } = projectStatementOf(mutation) ?? {};
  return (link ?? unlink) !== undefined;
}

export function idArgumentIn(argument: Argument): IdArgument[] {
  const type = getNamedType(argument.type);
  if (!isLeafType(type) || type.name === 'Boolean') return [];
  if (argument.role === 'id') return [{ ...argument, stem: [] }];
  // A statement may give the rows of a link by any scalar.
  if (fieldRoleOf(argument)?.field && isStatedLink(argument.field))
    return [{ ...argument, stem: wordsOf(argument.name) }];
  // An `id` that a statement overrules is that of some other row.
  if (!argument.role && argument.name === '') return [{ ...argument, stem: ['other'] }];
  const words = wordsOf(argument.name.replace(/IDs$/, 'Ids'));
  if (/^ids?$/.test(words.at(-1)!)) return [{ ...argument, stem: words.slice(0, -1) }];
  return isIdScalar(type) ? [{ ...argument, stem: words }] : [];
}

export function mutationArgumentsOf(
  mutation: Field,
  { type, isBulk }: Pick<Target, 'type' | 'isBulk'>,
): MutationArguments {
  const whole = rowArgumentsOf(mutation, type);
  // A bulk mutation may have a row's inputs in a list.
  const batch = isBulk ? inputBatchesIn(whole, type, true).find(({ list }) => !isOutrankedList(list)) : undefined;
  const given = guessedFrom(batch?.row ?? whole);
  const values = given.values.filter((value) => !saysNothingOfRows(value));
  const leafOf = ({ name }: Argument): Field | undefined =>
    [fieldNamedBy(type, name)].find((field) => field && innermost(field.shape).kind === 'leaf');
  const isOwn = ({ stem }: IdArgument): boolean =>
    stem.length === 0 ||
    [nameOfMutation(mutation).noun, wordsOf(nounOf(type))].some(
      (words) => endsIn(words, stem.map((word) => singularsOf(word).at(-1)).join('')) || endsIn(words, stem.join('')),
    );
  const statedKey = statedKeyFieldOf(type);
  const ids = values
    .flatMap((value) => (statedKey && leafOf(value) === statedKey ? [{ ...value, stem: [] }] : idArgumentIn(value)))
    .filter((id) => isOwn(id) || !isUniqueName(id.name));
  return {
    values,
    filters: given.filters,
    ownIds: ids.filter(isOwn),
    otherIds: ids.filter((id) => !isOwn(id)),
    leaves: values.filter((input) => leafOf(input) && leafOf(input) !== idFieldOf(type)),
  };
}

/** A list that is only taken for the rows in a call that passes no other list. */
function isOutrankedList({ guards }: Argument): boolean {
  return guards.length > 0;
}

/** A mutation that looks like an insert or a delete of some type. */
export interface Guess extends Target, MutationArguments {
  field: Field;
  noun: string[];
  /** `add` and `remove` are also said of links between rows. */
  mayLink: boolean;
}

export function guessOf(field: Field, target: Target): Guess {
  const { verb, noun } = nameOfMutation(field);
  return {
    field,
    noun,
    mayLink: verb === 'add' || verb === 'remove',
    ...target,
    ...mutationArgumentsOf(field, target),
  };
}

export function isAmong(inputs: readonly Argument[], { path }: Argument): boolean {
  return inputs.some((each) => each.path === path);
}
