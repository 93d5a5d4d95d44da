import type { FieldConventions } from '../../graph/Conventions';
import { type Argument, isFlag, isRequired } from '../../model/Argument';
import { singletonOf, userTableOf } from '../../model/Singleton';
import { tableOfType } from '../../model/TableType';
import type { Field, ObjectType } from '../../schema/ObjectType';
import { toList, wordsOf } from '../../support/values';
import { relationNamedBy } from '../foreignKeyNames';
import type { IdArgument } from '../mutationArguments';
import { nameOfMutation } from '../mutationNames';
import { endsIn, fieldNamedBy, mentions, namesOf } from '../naming';
import { guessedFrom, rowArgumentsOf } from '../rowArguments';
import { aboutRow } from '../rowParts';
import { stateNamed, textStatusAfter } from '../states';
import { otherWords } from '../tableNames';
import { type Clues, FILLING_NAMES, tableOfId, tablesAmong } from './clues';

const UPDATE_VERBS = namesOf('update set change edit rename move reschedule reassign transfer');

/** Words that stand for the signed-in user, or for the whole of a row. */
const WHOLE_WORDS = namesOf('me own current self profile account settings details info preferences to for of');

/** The row that a mutation is about. */
interface Updated {
  type: ObjectType;
  /** Undefined for the one row that the app has, or for all rows. */
  id: IdArgument | undefined;
  /** The other words of the mutation's name. */
  rest: string[];
}

function updatedBy(clues: Clues, fallback?: ObjectType): Updated | undefined {
  const { field, words, ids, results } = clues;
  const types = [
    ...tablesAmong(field.owner.schema, words).slice(0, 1),
    ...ids.flatMap((id) => tableOfId(clues, id) ?? []),
    ...results,
  ];
  for (const type of [...types, ...toList(fallback ?? [])]) {
    const isOwn = (id: IdArgument): boolean =>
      tableOfId(clues, id) === type || (id.stem.length > 0 && endsIn(wordsOf(type.name), id.stem.join('')));
    const id =
      ids.find(isOwn) ??
      (type === fallback ? undefined : ids.find(({ stem, path }) => stem.length === 0 && path.split('.').length < 3));
    const rest = otherWords(words, type).filter((word) => !FILLING_NAMES.has(word));
    if (id ?? (ids.length === 0 && (singletonOf(type) ?? words.includes('all')))) return { type, id, rest };
  }
  return undefined;
}

function updateOf({ type, id }: Updated): FieldConventions {
  return { update: type.name, arguments: id ? { [id.path]: 'id' } : {} };
}

/** `archive`, `unpin`, `markAsRead`, `cancelOrder` and `togglePinned`. */
export function asState(clues: Clues): FieldConventions | undefined {
  const { field, words, reading } = clues;
  const isSet = words.includes('set') && !words.includes('update');
  const isFree =
    reading.effect === 'none' ? nameOfMutation(field).kind !== 'create' : reading.effect === 'update' && isSet;
  const updated = isFree ? updatedBy(clues) : undefined;
  if (!updated) return undefined;
  const { type, rest } = updated;
  // `setHonourMedal(medalId:, userId:)` gives the user a medal, and does not make that medal one of honour.
  const isOfResult =
    reading.effect === 'update' &&
    tableOfType(reading.type) !== type &&
    clues.ids.some((id) => tableOfId(clues, id) === reading.type);
  if (isOfResult) return undefined;
  const isToggle = rest.includes('toggle');
  const name = rest.filter((word) => word !== 'toggle');
  const state = stateNamed(type, isToggle && name.length === 0 ? ['done'] : name);
  const flag = Object.keys(state ?? {}).find((each) => typeof state![each] === 'boolean');
  const update = updateOf(updated);

  // In `setPinned(value: false)` and `pin(pinned: false)`, the argument says which way.
  const inputs = guessedFrom(rowArgumentsOf(field, type)).values;
  const flags = flag === undefined ? [] : inputs.filter(isFlag);
  const given =
    flags.find((input) => mentions(flag!, input.name)) ??
    (flags.length === 1 && (isToggle || isSet) ? flags[0] : undefined);
  if (given) return { ...update, arguments: { ...update.arguments, [given.path]: { field: flag! } } };
  if (isToggle) {
    const [only, another] = name.length === 0 ? type.fieldsWhere((_name, typeName) => typeName === 'Boolean') : [];
    const toggle = flag ?? (another ? undefined : only?.name);
    return toggle === undefined ? undefined : { ...update, toggle };
  }
  const set = state ?? (name.length === 1 ? textStatusAfter(type, name[0]!) : undefined);
  return (
    set && {
      ...update,
      set: Object.fromEntries(
        Object.entries(set).filter(([each]) => !inputs.some((input) => input.name === each && isRequired(input))),
      ),
    }
  );
}

/** An update of a part of a row or of `me`, whose name or result is not the row's: `updateRecipeCourse`, `cookUpdateLanguage`. */
export function asUpdate(clues: Clues): FieldConventions | undefined {
  const { field, words, ids, results, reading } = clues;
  if (reading.effect !== 'none' || !words.some((word) => UPDATE_VERBS.has(word))) return undefined;
  const updated = updatedBy(clues, userTableOf(field.owner.schema));
  if (!updated || (results.length > 0 && !results.includes(updated.type))) return undefined;
  const { type, id, rest } = updated;
  const fieldOf = ({ name }: Argument): Field | undefined => fieldNamedBy(type, name) ?? relationNamedBy(type, name);
  const filled = aboutRow(field, type, guessedFrom(rowArgumentsOf(field, type))).values.filter(
    (input) => input.path !== id?.path && fieldOf(input),
  );
  // Any other word, or id, may mean that it is about something else.
  const isExplained = (word: string): boolean =>
    UPDATE_VERBS.has(word) || WHOLE_WORDS.has(word) || filled.some((input) => mentions(input.name, word));
  const isAboutOther = ids.some((each) => each !== id && isRequired(each) && !fieldOf(each));
  return filled.length > 0 && rest.every(isExplained) && !isAboutOther ? updateOf(updated) : undefined;
}
