import { type Argument, isAlwaysPassed, isInputObject, leafTypeOf, notNull, projectRoleOf } from '../model/Argument';
import { isUnique } from '../model/Key';
import { rootListOf } from '../model/List';
import { singletonOf } from '../model/Singleton';
import { statedFor } from '../model/stated';
import type { OtherRowArguments } from '../model/WritePlan';
import type { Field, ObjectType } from '../schema/ObjectType';
import { bare, fieldLike } from '../schema/spellings';
import { spaced, wordsOf } from '../support/values';
import { relationNamedBy } from './foreignKeyNames';
import { idArgumentIn, isAmong, isScope, saysNothingOfRows } from './mutationArguments';
import { nameOfMutation } from './mutationNames';
import { fieldNamedBy, mentions, namesOf } from './naming';
import { USER_NOUNS, USER_TYPES } from './ownership';
import { WHOLE_NAMES } from './partNames';
import { holdsRowValues, rowArgumentsOf } from './rowArguments';
import { isUniqueName } from './rowKeys';

// Where no argument picks a row, `me` stands in for it. These rules find the arguments which say that it must not.

/** Words by which a mutation says that it is about whoever is signed in. */
const ME_WORDS = namesOf('me my own current self viewer active');

/** Matched against an argument's name as words. */
const NAMES_OF_USERS = /\b(user ?names?|logins?|handles?|emails?( address(es)?)?)$/;
const SECOND_KEYS = /^(ref|reference|identifier|number|no|key|code|slug|uuid)$/;
const NEW_VALUES = /^(new|confirm)\b/;

function isAboutMe(mutation: Field): boolean {
  return statedFor(mutation, 'mine') ?? wordsOf(mutation.name).some((word) => ME_WORDS.has(word));
}

/** Whether an argument is named as one that says which row of a type is meant, as `username` and `memberId` are for a user. */
function mayNameRowOf(type: ObjectType, argument: Argument): boolean {
  const name = spaced(argument.name);
  if (projectRoleOf(argument) || NEW_VALUES.test(name) || saysNothingOfRows(argument)) return false;
  const [id] = idArgumentIn(argument);

  if (id) return id.stem.length === 0 || (isNounOf(type, id.stem.at(-1)!) && !isScope(id));
  const [first, ...rest] = wordsOf(argument.name);
  const isPrefixed = first !== undefined && isNounOf(type, first) && SECOND_KEYS.test(rest.join(' '));
  return isPrefixed || (isUserType(type) ? NAMES_OF_USERS.test(name) : isUniqueName(argument.name));
}

function isNounOf(type: ObjectType, word: string): boolean {
  return mentions(type.name, word) || (isUserType(type) && (USER_NOUNS.has(word) || word === 'user'));
}

function isUserType(type: ObjectType): boolean {
  return USER_TYPES.test(type.name) || /^(me|viewer|whoami)$/.test(singletonOf(type)?.name ?? '');
}

/** For an update of the one row that the app has. */
export function otherRowArgumentsOf(mutation: Field, type: ObjectType, values: readonly Argument[]): OtherRowArguments {
  const found: OtherRowArguments = { unlessPassed: [], unlessTaken: [] };
  const hasOtherRows = isUserType(type) || rootListOf(type) !== undefined;
  if (!hasOtherRows || isAboutMe(mutation)) return found;
  // `updateProfile` is about one's own, whatever email it is given.
  const isOfOwn = WHOLE_NAMES.has(nameOfMutation(mutation).noun.at(-1) ?? '') && !mentions(mutation.name, type.name);

  for (const value of values.filter(leafTypeOf).map(notNull)) {
    const field = fieldFilledBy(type, value);
    if (field ? !isUnique(field) : !mayNameRowOf(type, value)) continue;
    if (isOfOwn && idArgumentIn(value).length === 0) continue;
    const isSure = isAlwaysPassed(value) && (!field || isNoNewValue(mutation, type, value, values));
    found[isSure ? 'unlessPassed' : 'unlessTaken'].push(value);
  }
  return found;
}

/** `username` is no value for `User.name`. */
function fieldFilledBy(type: ObjectType, { name }: Argument): Field | undefined {
  return name === 'username' ? fieldLike(type, name) : (fieldNamedBy(type, name) ?? relationNamedBy(type, name));
}

/** `updateUserByEmail(email:)`, `updateUser(email:, patch:)` and `updateUserRole(email:)` change no email. */
function isNoNewValue(mutation: Field, type: ObjectType, key: Argument, values: readonly Argument[]): boolean {
  if (projectRoleOf(key)) return false;
  const { noun } = nameOfMutation(mutation);
  const part = WHOLE_NAMES.has(noun.at(-1) ?? '') ? [] : noun.filter((word) => !isNounOf(type, word));
  return (
    bare(mutation.name).includes(`by${bare(key.name)}`) ||
    values.some((other) => other.parent?.path === key.parent?.path && holdsRowValues(other, type)) ||
    (part.length > 0 && !part.some((word) => mentions(key.name, word)) && mayNameRowOf(type, key))
  );
}

/** For a link whose side of this type no id names, as in `addMember(teamId:, username:)`. */
export function argumentsNamingSide(mutation: Field, type: ObjectType, sides: readonly Argument[]): Argument[] {
  if (statedFor(mutation, 'mine') === false) return [...sides];
  if (isAboutMe(mutation)) return [];
  const { values, filters } = rowArgumentsOf(mutation, type);
  const naming = values.filter((value) => !isAmong(sides, value) && !isInputObject(value) && mayNameRowOf(type, value));
  return [...filters, ...naming.map(notNull)];
}

/** Whether a mutation has an argument that says which row it is about, and that is none of the row's new values. */
export function hasOtherKey(type: ObjectType, values: readonly Argument[]): boolean {
  const isEarlierValue = ({ name }: Argument): boolean =>
    /^(old|current|original|previous) (name|title)$/.test(spaced(name));
  return values.some(
    (value) =>
      isAlwaysPassed(value) && !fieldLike(type, value.name) && (isEarlierValue(value) || mayNameRowOf(type, value)),
  );
}
