import { isInputType } from 'graphql';
import type { Effect } from '../graph/Conventions';
import { type Argument, isFlag, isInputObject, isListArgument, isRequired, leafTypeOf } from '../model/Argument';
import { idFieldOf } from '../model/Key';
import { listsOf, rootListOf } from '../model/List';
import { rowTypeOf } from '../model/PageType';
import { innermost, type ObjectType, queryRootOf } from '../schema/ObjectType';
import { fieldLike } from '../schema/spellings';
import { spaced, wordsOf } from '../support/values';
import { filteredFieldOf } from './filteredFields';
import { pointersTo } from './foreignKeyNames';
import { type Guess, guessOf, type IdArgument, isAmong, type MutationArguments } from './mutationArguments';
import { isNamedFor, nameOfMutation } from './mutationNames';
import { mayName, nounOf, targetOf } from './mutationTargets';
import { endsIn, mentions, namesOf, singularsOf, typeLike, typeNamed } from './naming';
import { isShared, USER_NOUNS, USER_TYPES } from './ownership';
import { isUniqueName } from './rowKeys';
import { mayUnlink } from './unlinks';

/** Words before a type's name that still mean the row itself, as `favourite` and `saved` do not. */
const PLAIN_QUALIFIERS = namesOf('draft my own all single existing account');

/** Words before a type's name that speak of a list which rows join and leave. */
const LIST_QUALIFIERS = namesOf(`
  favorite favourite starred saved pinned bookmarked liked followed watched blocked muted featured recent related linked assigned selected
`);

/** Why a mutation is not plainly what it looks like. The first row that fits leaves it with no effect. */
const DOUBTS: readonly (readonly [Effect[], reason: string, (guess: Guess) => boolean])[] = [
  [['insert', 'delete'], 'TYPE is a result rather than a row', ({ type }) => isOnlyResult(type)],
  [
    ['insert', 'delete'],
    'it is not named for TYPE, which it only gives',
    (guess) => !mayName(guess.noun, guess.type) && !hasOtherName(guess),
  ],
  [
    ['insert', 'delete'],
    'it may only mark the TYPE',
    (guess) => qualifierOf(guess).some((word) => LIST_QUALIFIERS.has(word)),
  ],
  [['insert'], 'it names an existing TYPE', namesExistingRow],
  [['insert'], 'its result holds no TYPE', (guess) => guess.mayLink && isApartFromResult(guess)],
  [['delete'], 'its arguments pick no TYPE', (guess) => !picksRow(guess)],
  [['delete'], 'its id is not that of the TYPE', (guess) => guess.mayLink && hasIdOfOther(guess)],
  [['delete'], 'its name says more than TYPE', hasQualifier],
  [['delete'], 'it may only unlink the TYPE from another row', (guess) => mayUnlink(guess, parentIdsOf(guess))],
];

export function doubtOf(effect: Effect, guess: Guess): string | undefined {
  return DOUBTS.find(([effects, , fits]) => effects.includes(effect) && fits(guess))?.[1].replace(
    'TYPE',
    guess.type.name,
  );
}

function isOnlyResult(type: ObjectType): boolean {
  if (idFieldOf(type) ?? rootListOf(type)) return false;
  return (
    type.fields.some((field) => field.name === 'errors') ||
    type.fields.every(({ shape }) => innermost(shape).kind !== 'leaf')
  );
}

/** Whether anything shows that the mutation's noun is another name for the type. */
function hasOtherName(guess: Guess): boolean {
  const { field, noun, type, results, ownIds } = guess;
  const name = noun.join('_');
  // `deleteBookmark(postId)` has a name for the post, and it is not "bookmark".
  if (ownIds.some(({ stem }) => stem.length > 0 && !endsIn(noun, stem.join('')))) return false;
  if (USER_TYPES.test(type.name) && USER_NOUNS.has(noun.at(-1)!)) return true;
  const lists = listsOf(queryRootOf(type.schema), type);
  const isHeldSo =
    (lists.length > 0 && lists.every((list) => mentions(list.name, name))) ||
    results.some((each) => each.type === type && each.name !== field.name && mentions(each.name, name));
  if (isHeldSo || USER_TYPES.test(type.name)) return isHeldSo;
  return nameOfMutation(field).kind === 'create' ? fillsRow(guess) : insertsLike(guess).length > 0;
}

/** Whether most of a mutation's plain inputs are fields of the type, other than those by which a row is looked up. */
function fillsRow({ values, leaves, ownIds, otherIds }: MutationArguments): boolean {
  const plain = values.filter((input) => !isInputObject(input) && !isAmong([...ownIds, ...otherIds], input));
  return 2 * plain.filter((input) => leaves.includes(input) && !isUniqueName(input.name)).length > plain.length;
}

/** The mutations of the same noun that make such rows, as `createDraftOrder` does for `deleteDraftOrder`. */
function insertsLike({ field, noun, type }: Guess): Guess[] {
  return field.owner
    .fieldsWhere((name) => mentions(name, noun.join('_')))
    .flatMap((other) => {
      const target =
        nameOfMutation(other).kind === 'create' && isNamedFor(other, noun.join('')) ? targetOf(other) : undefined;
      const guess = target?.type === type ? guessOf(other, target) : undefined;
      return guess && doubtOf('insert', guess) === undefined ? guess : [];
    });
}

function namesExistingRow(guess: Guess): boolean {
  const { field, type, mayLink, ownIds, otherIds, leaves } = guess;
  const isExact = isNamedFor(field, type.name) || isNamedFor(field, nounOf(type));
  if (isExact && !mayLink) return false;
  const isEmpty = leaves.every((leaf) => isAmong([...ownIds, ...otherIds], leaf));
  const namesKey = ({ name }: Argument): boolean =>
    mentions(name, type.name) && /\b(identifier|slug|uuid|key)s?$/.test(spaced(name));
  if (leaves.length > 0 && leaves.every(namesKey)) return true;
  const isKeyOfNew = ({ name }: Argument): boolean => !isEmpty && fieldLike(type, name) !== undefined;
  const ofType = ownIds.filter(
    ({ stem }) => stem.length === 0 || (typeLike(type.schema, stem) ?? type).name === type.name,
  );
  // `createAdjustedFee(feeId)` puts a fee in a state.
  const namesState = qualifierOf(guess).some((word) => word.endsWith('ed'));
  return ofType.some((id) =>
    id.stem.length > 0
      ? (isRequired(id) || isEmpty || namesState) && !isKeyOfNew(id)
      : isRequired(id) && isEmpty && (!isExact || otherIds.some(isRequired)),
  );
}

function isApartFromResult({ type, results }: Guess): boolean {
  const isNear = (other: ObjectType): boolean =>
    other === type ||
    type.name.startsWith(other.name) ||
    other.fields.some((field) => rowTypeOf(field) === type) ||
    pointersTo(other, type).length > 0;
  return results.length > 0 && !results.some((each) => isNear(each.type));
}

function picksRow({ type, noun, isBulk, values, filters, ownIds, otherIds, leaves }: Guess): boolean {
  const isOnlyBare = ownIds.length > 0 && ownIds.every(({ stem }) => stem.length === 0);
  // Beside a filter, or beside `roleType` in `deleteUserRole`, a single id is the owner's.
  if (isOnlyBare && isBulk && filters.length > 0 && !ownIds.some(isListArgument) && ownIds.some(isRequired))
    return false;
  const namesPart = (input: Argument): boolean =>
    isRequired(input) && leafTypeOf(input) !== undefined && mentions(input.name, noun.at(-1)!);
  if (isOnlyBare && noun.length > 1 && values.some(namesPart)) return false;
  if (filters.length > 0 || (ownIds.length > 0 && idFieldOf(type))) return true;
  const picks = (input: Argument): boolean =>
    isBulk ? filteredFieldOf(type, input) !== undefined : leaves.includes(input);
  const isFlagOrWrapper = (input: Argument): boolean =>
    isFlag(input) || values.some(({ path }) => path.startsWith(`${input.path}.`));
  // A name tells a row from the others of its owner.
  const isNamed = !isBulk && leaves.some(({ name }) => isUniqueName(name) || /^(name|title)$/.test(name));
  const isOwnerId = (input: Argument): boolean => isNamed && isAmong(otherIds, input);
  return (
    values.some(picks) &&
    values.every((input) => picks(input) || !isRequired(input) || isFlagOrWrapper(input) || isOwnerId(input))
  );
}

/** In `removeHost(account: { id })`, the id is that of an account which loses its host. */
function hasIdOfOther({ type, noun, ownIds }: Guess): boolean {
  const isOfOther = ({ path }: Argument): boolean => {
    const word = wordsOf(path.split('.').at(-2) ?? '').at(-1);
    if (word === undefined || endsIn(noun, word) || endsIn(wordsOf(type.name), word)) return false;
    const other = typeLike(type.schema, [word]);
    return other !== undefined && !isInputType(other);
  };
  return ownIds.length > 0 && ownIds.every(isOfOther);
}

/** The words of a mutation's noun before its type's name. */
function qualifierOf({ noun, type }: Guess): string[] {
  const start = noun.findIndex((_word, index) =>
    [type.name, nounOf(type)].some((name) =>
      singularsOf(noun.slice(index).join('')).some((each) => singularsOf(name).includes(each)),
    ),
  );
  return noun.slice(0, Math.max(0, start));
}

function hasQualifier(guess: Guess): boolean {
  const words = qualifierOf(guess).filter((word) => !PLAIN_QUALIFIERS.has(word));
  if (words.length === 0 || insertsLike(guess).length > 0) return false;
  const owner = typeNamed(guess.type.schema, words);
  return !owner || owner === guess.type || isShared(guess.type, owner);
}

/** The ids under which such rows are made, as a reply is under the `commentId` of `addReply`. */
function parentIdsOf(guess: Guess): IdArgument[] {
  return qualifierOf(guess).length > 0
    ? []
    : insertsLike(guess).flatMap((insert) => insert.otherIds.filter(isRequired));
}
