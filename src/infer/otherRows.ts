import { type Argument, isAlwaysPassed, isInputObject, leafTypeOf, notNull, projectRoleOf } from '../model/Argument';
import { isUnique } from '../model/Key';
import { rootListOf } from '../model/List';
import { singletonOf } from '../model/Singleton';
import { statedFor } from '../model/stated';
import type { OtherRowArguments } from '../model/WritePlan';
import type { Field, ObjectType } from '../schema/ObjectType';
import { fieldLike } from '../schema/spellings';
import { spaced, wordsOf } from '../support/values';
import { relationNamedBy } from './foreignKeyNames';
import { idArgumentIn, isAmong, isScope, saysNothingOfRows } from './mutationArguments';
import { nameOfMutation } from './mutationNames';
import { fieldNamedBy, mentions, namesOf } from './naming';
import { USER_NOUNS, USER_TYPES } from './ownership';
import { WHOLE_NAMES } from './partNames';
import { rowArgumentsOf } from './rowArguments';
import { isUniqueName } from './rowKeys';

// Where no argument picks a row, `me` stands in for it. These rules find the arguments which say that it must not.

/** Words by which a mutation says that it is about whoever is signed in. */
const ME_WORDS = namesOf('me my own current self viewer active');

/** Matched against an argument's name as words. */
const NAMES_OF_USERS = /\b(user ?names?|logins?|handles?|emails?( address(es)?)?)$/;
const SECOND_KEYS = /^(ref|reference|identifier|number|no|key|code|slug|uuid)$/;
const NEW_VALUES = /^(new|confirm)\b/;

const NONE: OtherRowArguments = { unlessPassed: [], unlessTaken: [] };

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
  const hasOtherRows = isUserType(type) || rootListOf(type) !== undefined;
  const { noun } = nameOfMutation(mutation);
  const isOfWhole = WHOLE_NAMES.has(noun.at(-1) ?? '');
  // `updateProfile` is about one's own.
  if (!hasOtherRows || isAboutMe(mutation) || (isOfWhole && !mentions(mutation.name, type.name))) return NONE;

  // `updateUserRole(email:)` changes no email.
  const part = isOfWhole ? [] : noun.filter((word) => !isNounOf(type, word));
  const isBesidePart = ({ name }: Argument): boolean => part.length > 0 && !part.some((word) => mentions(name, word));
  const { unlessPassed, unlessTaken }: OtherRowArguments = { unlessPassed: [], unlessTaken: [] };
  for (const value of values.filter(leafTypeOf).map(notNull)) {
    // `username` is no value for `User.name`.
    const isLogin = value.name === 'username';
    const field = isLogin
      ? fieldLike(type, value.name)
      : (fieldNamedBy(type, value.name) ?? relationNamedBy(type, value.name));
    if (field ? !isUnique(field) : !mayNameRowOf(type, value)) continue;
    const isSure = isAlwaysPassed(value) && (!field || (isBesidePart(value) && mayNameRowOf(type, value)));
    (isSure ? unlessPassed : unlessTaken).push(value);
  }
  return { unlessPassed, unlessTaken };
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
