import { getNamedType } from 'graphql';
import {
  type Argument,
  argumentsOf,
  hasRolesInside,
  inputFieldsOf,
  isInputObject,
  isNested,
  isOperatorAlone,
  itemOf,
  notNull,
  roleOfPath,
  skipping,
  unlessPassed,
} from '../model/Argument';
import { ID_FIELDS } from '../model/Key';
import type { RowArguments } from '../model/Mutation';
import { isPayloadType } from '../model/Outcome';
import { rowShapeOf } from '../model/PageType';
import type { Field, ObjectType } from '../schema/ObjectType';
import { bare, fieldLike } from '../schema/spellings';
import { wordsOf } from '../support/values';
import { criteriaIn, keyListsIn } from './criteria';
import { nameOfMutation } from './mutationNames';
import { mentions, namesOf, singularsOf, typeNamed } from './naming';
import { isFilterObject, isStatedFilter } from './operators';
import { GENERAL_NAMES, WHOLE_NAMES } from './partNames';

/** Argument objects that hold the values of a row. So does one that is named after the row's type. */
const VALUE_OBJECTS = namesOf(
  'input patch data set values attributes fields record object changes update create params payload',
);

/** Lists that hold one input for each row. So does one that is named after the rows' type. */
const ROW_LISTS = namesOf('input inputs data objects records items values updates patches entries rows');

/** Hasura's arguments that change a value, or that say what to do on a conflict, and so are no values. */
const NOT_VALUES = /^_(?!set$|id$)|^on_?conflict$/i;

/** An input type may hold itself, so a row's values are sought only this many input objects down. */
const MAX_DEPTH = 6;

/** The same, for the arguments from which a mutation's effect is guessed. */
const MAX_GUESSED_DEPTH = 3;

/** The type that a mutation's arguments are read for. A union or an interface has only its name. */
export type RowType = ObjectType | { name: string };

const objectTypeIn = (type: RowType): ObjectType | undefined => ('fieldNames' in type ? type : undefined);

/** A mutation's arguments, as they bear on a row of a type. */
export function rowArgumentsOf(mutation: Field, type: RowType): RowArguments {
  return rowArgumentsIn(argumentsOf(mutation), type);
}

/** The arguments from which a mutation's effect is guessed. */
export function guessedFrom({ values, filters }: RowArguments): RowArguments {
  const isNear = ({ path }: Argument): boolean => path.split('.').length <= MAX_GUESSED_DEPTH + 1;
  return {
    values: values.filter((value) => isNear(value) && !value.skips.includes('all but null')),
    filters: filters.filter(isNear),
  };
}

/** `outer` holds the arguments beside a list, where `given` are the fields of one of its items. */
function rowArgumentsIn(given: readonly Argument[], type: RowType, outer?: RowArguments): RowArguments {
  const values: Argument[] = [];
  const filters: Argument[] = [];
  let level = given;
  for (let depth = 0; level.length > 0 && depth <= MAX_DEPTH; depth++) {
    const deeper: Argument[] = [];
    for (const argument of level) {
      if (isStatedFilter(argument)) filters.push(notNull(argument));
      else if (isFilterObject(argument)) {
        filters.push(notNull(argument));
        // A type may have a field named `filter`. At the top level, only a null can be meant for that field.
        values.push(depth > 0 ? argument : skipping('all but null', argument));
      } else {
        values.push(argument);
        deeper.push(...valuesInside(argument, type, depth === 0 && !outer));
      }
    }
    level = deeper;
  }
  return { values: [...values, ...(outer?.values ?? [])], filters: [...filters, ...(outer?.filters ?? [])] };
}

/** Whether an argument is an object of the row's own values, as `patch` is. */
export function holdsRowValues(object: Argument, type: RowType): boolean {
  const { name, role } = object;
  return isInputObject(object) && (role === 'values' || VALUE_OBJECTS.has(bare(name)) || isNamedAfter(name, type.name));
}

function valuesInside(object: Argument, type: RowType, isTopLevel: boolean): Argument[] {
  if (!isInputObject(object)) return [];
  const { name, role } = object;
  const mayHoldValues = !NOT_VALUES.test(name) && !isOperatorAlone(role);
  if (mayHoldValues && holdsRowValues(object, type)) return inputFieldsOf(object)!;
  const isOpen = mayHoldValues && isTopLevel;
  if (!isOpen && !hasRolesInside(object)) return [];
  return inputFieldsOf(object)!.filter(
    (member) =>
      roleOfPath(member) ?? (hasRolesInside(member) || (isOpen && !isAboutOther(object, member, objectTypeIn(type)))),
  );
}

/** The `name` in `updateUser(address: { name })` is the address's, and the `id` in `createEvent(account: { id })` the account's. */
function isAboutOther(object: Argument, member: Argument, type: ObjectType | undefined): boolean {
  if (!type) return false;
  const field = fieldLike(type, object.name);
  const part = field && rowShapeOf(field).type;
  const isOfPart =
    part && 'getFields' in part && Object.keys(part.getFields()).some((name) => bare(name) === bare(member.name));
  if (isOfPart || (GENERAL_NAMES.has(bare(member.name)) && namesOtherThing(object, type))) return true;
  if (part && 'getFields' in part) return false;
  const inputName = getNamedType(object.type).name;
  return (
    /reference/i.test(inputName) && !type.names.some((name) => mentions(inputName, name) || mentions(object.name, name))
  );
}

/** Whether an input object is named for one of the row's fields, or for another type. */
function namesOtherThing({ name }: Argument, type: ObjectType): boolean {
  const last = wordsOf(name).slice(-1);
  if (WHOLE_NAMES.has(last.join()) || type.names.some((own) => mentions(name, own))) return false;
  const other = typeNamed(type.schema, last);
  return (
    fieldLike(type, name) !== undefined ||
    (other !== undefined && !mentions(type.name, other.name) && !isPayloadType(type))
  );
}

function isNamedAfter(name: string, typeName: string): boolean {
  const stem = bare(name).replace(/(input|patch|data|attributes)$/, '');
  return singularsOf(stem).some((each) => each === bare(typeName) || each === wordsOf(typeName).at(-1));
}

/** Every argument that says something of the row. What a mutation sets comes before what it picks the row by. */
export function argumentsAbout({ values, filters }: RowArguments, type: ObjectType | undefined): Argument[] {
  return [...values, ...criteriaIn(filters, type)];
}

export function isOwnIdArgument({ role, name }: Argument): boolean {
  return role === 'id' || ID_FIELDS.includes(name);
}

/** A list with one item for each row of a bulk mutation, and the arguments of such a row. */
export interface Batch {
  list: Argument;
  row: RowArguments;
}

/** The lists that have one input object for each row. Where the mutation is sure to be a bulk one, its only list will do. */
export function inputBatchesIn(whole: RowArguments, rowType: RowType, isSure: boolean): Batch[] {
  const type = objectTypeIn(rowType);
  const lists = whole.values.filter((value) => itemOf(value) && isInputObject(itemOf(value)!)).map(notNull);
  const isOwnField = ({ name }: Argument): boolean => Boolean(type && fieldLike(type, name));
  const isNamedForRows = (list: Argument): boolean =>
    list.role === 'values' ||
    (ROW_LISTS.has(bare(list.name)) && !isOwnField(list)) ||
    isNamedAfter(list.name, rowType.name);
  const alone = (isSure ? lists : [])
    .filter((list) => !isNamedForRows(list) && !isOwnField(list))
    .map((list) =>
      unlessPassed(
        lists.filter((other) => other !== list),
        list,
      ),
    );

  return [...lists.filter(isNamedForRows), ...alone].map((list) => {
    const values = whole.values.filter((value) => value.path !== list.path && !isOwnIdArgument(value));
    return { list, row: rowArgumentsIn(inputFieldsOf(itemOf(list)!)!, rowType, { ...whole, values }) };
  });
}

/** The ways in which a bulk mutation can be given its rows: in a list of input objects, or in a list of keys. */
export function batchesIn(whole: RowArguments, rowType: RowType, isSure: boolean): Batch[] {
  const shared = whole.values.filter((value) => !isOwnIdArgument(value));
  const byKeys = keyListsIn([...whole.values, ...whole.filters], rowType.name, objectTypeIn(rowType)).map(
    ({ argument, key }) => ({ list: argument, row: { ...whole, values: [key, ...shared] } }),
  );
  return [...inputBatchesIn(whole, rowType, isSure), ...byKeys];
}

/** The arguments that may name what a mutation acts on, the likeliest first: `postId` for `deletePost`, `id`, `ids`. */
export function subjectIdsOf(mutation: Field, given: RowArguments): Argument[] {
  const { noun } = nameOfMutation(mutation);
  const all = argumentsAbout(given, undefined);
  const stems = [...noun.flatMap((_word, start) => singularsOf(noun.slice(start).join(''))), ''];
  const names = new Set(stems.flatMap((stem) => [`${stem}id`, `${stem}ids`]));
  const named = [...names].flatMap((name) => all.filter((argument) => bare(argument.name) === name));
  return [
    ...all.filter(({ role }) => role === 'id'),
    ...named.filter((id) => !isNested(id)),
    ...named.filter(isNested),
  ].map(notNull);
}
