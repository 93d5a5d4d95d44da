import { EFFECTS } from '../graph/Conventions';
import {
  type Argument,
  isAlwaysPassed,
  isInputObject,
  isListArgument,
  onlyWith,
  projectRoleOf,
  skipping,
} from '../model/Argument';
import { idFieldOf } from '../model/Key';
import type { RowArguments } from '../model/Mutation';
import { isPayloadType } from '../model/Outcome';
import { isToMany, rowTypeOf } from '../model/PageType';
import type { RowInput } from '../model/RowInput';
import { isUnderDatabase, projectStatementOf, statedOf } from '../model/stated';
import { tableOfType } from '../model/TableType';
import { type Field, innermost, type ObjectType, objectTypesNamed } from '../schema/ObjectType';
import { bare, fieldLike } from '../schema/spellings';
import { cached } from '../support/BoundedCache';
import { once } from '../support/once';
import { wordsOf } from '../support/values';
import { isListOfLeaves } from './criteria';
import { pointersTo, relationNamedBy } from './foreignKeyNames';
import { listNameIn } from './listWords';
import { isNamedFor, nameOfMutation, replacesRelations } from './mutationNames';
import { endsIn, mentions, namesOf, singularsOf, typeNamed } from './naming';
import { GENERAL_NAMES, WHOLE_NAMES } from './partNames';
import { argumentsAbout, guessedFrom, isOwnIdArgument, rowArgumentsOf } from './rowArguments';
import { idArgumentsFor, rowInputFrom } from './rowInputs';

/** What a mutation such as `updateBasketLine` or `updateUserAvatar` acts on, seen from the basket or the user. */
interface RowPart {
  words: string[];
  /** Undefined if the part is a leaf of the row. */
  type: ObjectType | undefined;
  /** The row has many, and the mutation changes one that is there, so an id may be that one's. */
  isOneOfMany: boolean;
}

const PREPOSITIONS = namesOf('to from for on in');

const partsOf = once((_mutation: Field) => new Map<ObjectType, RowPart | null>());

function partIn(mutation: Field, row: ObjectType): RowPart | null {
  const { kind, noun: whole } = nameOfMutation(mutation);
  const cut = whole.findIndex((word, index) => index > 0 && PREPOSITIONS.has(word));
  const noun = cut < 0 || isNamedFor(mutation, row.name) ? whole : whole.slice(0, cut);
  const own = wordsOf(row.name);
  if (
    !kind ||
    noun.length === 0 ||
    isPayloadType(row) ||
    row.names.some((name) => endsIn(noun, name)) ||
    mentions(row.name, noun.join('_'))
  )
    return null;
  const words = noun.slice(noun.findLastIndex((word) => singularsOf(word).includes(own.at(-1)!)) + 1);
  // `updateUsersCollection`, where the row's type is `Users`, is named for the table.
  if (words.length === 0 || (words.join() === 'collection' && singularsOf(own.at(-1)!).length > 1)) return null;

  const name = words.join('_');
  const fields = row.fieldsWhere((each) => mentions(each, name) || endsIn(words, each));
  const isWhole = WHOLE_NAMES.has(words.at(-1)!);
  const holder = fields.find(
    (field) =>
      rowTypeOf(field) && (endsIn(words, listNameIn(field.name)) || (!isWhole && endsIn(wordsOf(field.name), name))),
  );
  const belongs = (other: ObjectType | undefined): boolean =>
    other !== undefined && !isWhole && (other.name.startsWith(row.name) || pointersTo(row, other).length > 0);
  const type = holder ? rowTypeOf(holder) : [typeNamed(row.schema, noun), typeNamed(row.schema, words)].find(belongs);
  // In `updateProjectWebhook`, a type shows that a webhook is a thing, though the project has no field for it.
  const isThing =
    fields.length > 0 ||
    (kind === 'update' && mentions(mutation.name, row.name) && typeNamed(row.schema, words) !== undefined);
  if (type === row || (!type && (isWhole || !isThing))) return null;
  const isSingular =
    singularsOf(words.at(-1)!).length === 1 || (type !== undefined && bare(type.name).endsWith(words.at(-1)!));
  const isOneOfMany =
    kind !== 'create' && isSingular && (holder ? isToMany(holder) : type === typeNamed(row.schema, noun));
  // Where no argument is a field of the part, the mutation is about all of the row's parts, and an id is the row's.
  const inputs = guessedFrom(rowArgumentsOf(mutation, row)).values.filter(
    (value) => !isInputObject(value) && value.role !== 'id' && !/ids?$/i.test(value.name || value.key),
  );
  const fillsPart = (part: ObjectType): boolean =>
    kind === 'delete' || inputs.length === 0 || inputs.some((input) => fieldLike(part, input.name));
  return {
    words,
    type,
    isOneOfMany: isOneOfMany && type !== undefined && idFieldOf(type) !== undefined && fillsPart(type),
  };
}

/** The `role` of `updateUserTeamRole(userId:, teamId:, role:)` is the user's in that team, and not the user's own. */
function isAboutTie(mutation: Field, row: ObjectType, { values }: RowArguments): boolean {
  const { kind, noun } = nameOfMutation(mutation);
  const own = noun.findLastIndex((word) => mentions(row.name, word));
  if (kind !== 'update' || own < 0 || isPayloadType(row) || projectStatementOf(mutation)?.update) return false;
  // The last word is what the mutation sets, unless it follows "for".
  const others = noun.slice(own + 1, noun.at(-2) === 'for' ? undefined : -1);
  const namesOther = ({ name }: Argument): boolean =>
    others.some((word) => bare(name) === `${word}id`) && !fieldLike(row, name) && !relationNamedBy(row, name);
  return values.some((value) => isAlwaysPassed(value) && namesOther(value));
}

/** A mutation's arguments, less those that are about a part of the row and not the row. */
export function aboutRow(mutation: Field, row: ObjectType, given: RowArguments): RowArguments {
  if (isAboutTie(mutation, row, given)) {
    const isOfRow = (value: Argument): boolean =>
      projectRoleOf(value) !== undefined || idArgumentsFor(row, [value]).length > 0;
    return { ...given, values: given.values.filter(isOfRow) };
  }
  const part = cached(partsOf(mutation), row, () => partIn(mutation, row));
  if (!part) return given;
  const namingPart = given.values.filter(({ name }) => mentions(name, part.words.at(-1)!));

  // A call that names the part in an argument of its own, as `lineId` does, leaves the general ones to the row.
  const ifPartIsNamed = (argument: Argument): Argument[] =>
    namingPart.length > 0 ? [onlyWith(namingPart, argument)] : [];
  const pickingRow = (argument: Argument): Argument[] =>
    part.isOneOfMany && !projectRoleOf(argument) ? ifPartIsNamed(argument) : [argument];
  const fillingRow = (argument: Argument): Argument[] => {
    const { name } = argument;
    if (projectRoleOf(argument) ?? (mentions(name, row.name) || namingPart.includes(argument))) return [argument];
    if (part.type && fieldLike(part.type, name)) return [];
    if (part.type && namingPart.length > 0) return [argument];
    return GENERAL_NAMES.has(bare(name)) ? ifPartIsNamed(argument) : [argument];
  };
  return {
    values: given.values.flatMap((value) => (isOwnIdArgument(value) ? pickingRow(value) : fillingRow(value))),
    filters: given.filters.flatMap(pickingRow),
  };
}

/** What a mutation's arguments say of the fields of one type. */
export function rowInputOfMutation(mutation: Field, type: ObjectType, given: RowArguments): RowInput {
  const all = argumentsAbout(aboutRow(mutation, type, given), type);
  const about = isBesideChangedRow(mutation, type) ? all.filter(({ role }) => role !== 'id') : all;
  if (replacesRelations(mutation) || !idFieldOf(type)) return rowInputFrom(type, about);
  return rowInputFrom(
    type,
    about.map((argument) => lessRelatedIds(type, argument)),
  );
}

/** The ids that `removeTags` takes are not the tags that the row then has. */
function lessRelatedIds(type: ObjectType, argument: Argument): Argument {
  const field = fieldLike(type, argument.name);
  const fillsLeaves = field !== undefined && innermost(field.shape).kind === 'leaf';
  if (!isListArgument(argument) || fillsLeaves || typeof projectRoleOf(argument) === 'object') return argument;
  return skipping(isListOfLeaves(argument) ? 'all but null' : 'empty list', argument);
}

/** Whether a mutation's result is a row of another type than the one that it is stated to change, and so has another id. */
function isBesideChangedRow(mutation: Field, type: ObjectType): boolean {
  const stated = statedOf(mutation) ?? {};
  const subject = EFFECTS.map((effect) => stated[effect]).find(Boolean);
  if (!subject || isPayloadType(type)) return false;
  const tableOf = (each: ObjectType): ObjectType => (isUnderDatabase(each.schema) && tableOfType(each)) || each;
  return !objectTypesNamed(type.schema, subject.split('.')[0]!).some((changed) => tableOf(changed) === tableOf(type));
}
