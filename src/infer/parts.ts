import type { Field, ObjectType } from '../schema/ObjectType';
import { cached } from '../support/BoundedCache';
import { once } from '../support/once';
import { wordsOf } from '../support/values';
import { listNameOf } from './collections';
import { pointersTo } from './foreignKeys';
import { declaredInputsOf, fieldsOf, type Input } from './inputs';
import { ID_FIELDS, idFieldOf } from './keys';
import { type Change, changeIn } from './mutationInputs';
import { isNamedFor, nameOfMutation } from './mutationKinds';
import { bare, endsIn, fieldLike, mentions, namesOf, singularsOf, typeNamed } from './names';
import { isPayloadType } from './outcomes';
import { isToMany, rowTypeOf } from './pages';

/** What a mutation such as `updateBasketLine` or `updateUserAvatar` acts on, seen from the basket or the user. */
interface Part {
  words: string[];
  /** Undefined if the part is a leaf of the row. */
  type: ObjectType | undefined;
  /** The row has many, and the mutation changes one that is there, so an id may be that one's. */
  isOneOfMany: boolean;
}

/** These stand for the row itself, unless it has such a field. */
const WHOLE_NAMES = namesOf('profile account settings details info data preferences fields');

/** Inputs that would describe any part: the `url` of an avatar is not the user's. */
const GENERAL_NAMES = namesOf('name title description url type size value text label content');

const PREPOSITIONS = namesOf('to from for on in');

const partsOf = once((_mutation: Field) => new Map<ObjectType, Part | null>());

function partIn(mutation: Field, row: ObjectType): Part | null {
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
      rowTypeOf(field) && (endsIn(words, listNameOf(field)) || (!isWhole && endsIn(wordsOf(field.name), name))),
  );
  const belongs = (other: ObjectType | undefined): boolean =>
    other !== undefined && !isWhole && (other.name.startsWith(row.name) || pointersTo(row, other).length > 0);
  const type = holder ? rowTypeOf(holder) : [typeNamed(row.schema, noun), typeNamed(row.schema, words)].find(belongs);
  if (type === row || (!type && (isWhole || fields.length === 0))) return null;
  const isSingular =
    singularsOf(words.at(-1)!).length === 1 || (type !== undefined && bare(type.name).endsWith(words.at(-1)!));
  const isOneOfMany =
    kind !== 'create' && isSingular && (holder ? isToMany(holder) : type === typeNamed(row.schema, noun));
  // Where none of its inputs is a field of the part, it is about all of the row's, and an id is the row's.
  const inputs = changeIn(declaredInputsOf(mutation), row).values.filter(
    (input) => !fieldsOf(input) && !/ids?$/i.test(input.name),
  );
  const fillsPart = (part: ObjectType): boolean =>
    kind === 'delete' || inputs.length === 0 || inputs.some((input) => fieldLike(part, input.name));
  return {
    words,
    type,
    isOneOfMany: isOneOfMany && type !== undefined && idFieldOf(type) !== undefined && fillsPart(type),
  };
}

/** A change, less the inputs that are about a part of the row rather than the row. */
export function aboutRow(mutation: Field, row: ObjectType, change: Change): Change {
  const part = cached(partsOf(mutation), row, () => partIn(mutation, row));
  if (!part) return change;
  const isPartNamed = change.values.some(({ name }) => mentions(name, part.words.at(-1)!));
  const isPickedById = part.isOneOfMany && !isPartNamed;
  const isOfPart = ({ name }: Input): boolean => {
    if (ID_FIELDS.includes(name)) return isPickedById;
    if (mentions(name, row.name) || mentions(name, part.words.at(-1)!)) return false;
    return part.type ? fieldLike(part.type, name) !== undefined : GENERAL_NAMES.has(bare(name)) && !isPartNamed;
  };
  return { values: change.values.filter((input) => !isOfPart(input)), filters: isPickedById ? [] : change.filters };
}
