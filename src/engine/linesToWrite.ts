import { getNamedType, isEnumType, isLeafType } from 'graphql';
import { sampleOf } from '../generate/momentIn';
import type { ArgumentRole } from '../graph/Conventions';
import { mentions, typeNamed } from '../infer/naming';
import { operatorNamed, wordOf } from '../infer/operators';
import { isIdScalar } from '../infer/rowKeys';
import {
  type Argument,
  argumentAt,
  argumentsOf,
  inputFieldsOf,
  isAtOrUnder,
  isRequired,
  itemOf,
  leafTypeOf,
  membersInside,
  projectRoleOf,
} from '../model/Argument';
import { searchedFieldsOf } from '../model/FieldTraits';
import { areComparable } from '../model/Filter';
import { canBeKey, isUnique, keyFieldOf } from '../model/Key';
import { lineAbout, lineOfConventions } from '../model/lineOfConventions';
import { countedListOf } from '../model/List';
import { isMutation, type Mutation, mutationOf, type NoEffect, userOfSession } from '../model/Mutation';
import { filteredTypeOf, isToMany } from '../model/PageType';
import { pagingArgumentsOf } from '../model/PagingArgument';
import { sortingOf } from '../model/Sort';
import { tableOfField } from '../model/TableType';
import { pageAsked } from '../query/pageAsked';
import { Passed } from '../query/Passed';
import { type Field, innermost, type ObjectType } from '../schema/ObjectType';
import { nearestName } from '../support/nearest';
import { type Fields, wordsOf } from '../support/values';

// Sentences that give the line of `conventions` to write. Each line names the user's own types and fields.

/** For a mutation with no effect. */
export function adviceOnEffect(field: Field): string {
  const [effect, type] = (mutationOf(field) as NoEffect).likely ?? ['update', likeliestTypeOf(field)];
  if (!type) return `If it changes no row, say so: ${lineAbout(field, false)}`;
  return `To state what it does: ${lineAbout(field, { [effect]: type.name })}`;
}

/** A type that a field's name or one of its arguments mentions. */
export function likeliestTypeOf(field: Field): ObjectType | undefined {
  const names = [
    field.name,
    ...argumentsOf(field)
      .flatMap((argument) => [argument, ...membersInside(argument)])
      .map(({ key }) => key),
  ];
  const runs = names
    .map(wordsOf)
    .flatMap((words) => [2, 1].flatMap((length) => words.map((_word, start) => words.slice(start, start + length))));
  return runs.map((words) => typeNamed(field.owner.schema, words)).find((type) => type && keyFieldOf(type));
}

/** For a mutation whose arguments pick no row. */
export function adviceOnPicking({ field, type, link }: Mutation): string {
  const leaves = argumentsOf(field)
    .flatMap((argument) => inputFieldsOf(argument) ?? argument)
    .filter((each) => isLeafType(getNamedType(each.type)) && !projectRoleOf(each) && each.path !== link?.rows?.path);
  const id = leaves.find((each) => isIdScalar(getNamedType(each.type))) ?? leaves.find(isRequired) ?? leaves[0];
  if (!id && link) return `If it changes no row, say so: ${lineAbout(field, false)}`;
  if (!id) return `If it takes every row: ${lineAbout(field, { all: true })}`;
  if (!keyFieldOf(type)) return `${type.name} has no key. ${adviceOnKey(type)}`;
  const isValue = !isIdScalar(getNamedType(id.type)) && type.fieldNames.includes(id.key);
  if (isValue) return `To pick its rows by a value: ${lineAbout(field, { arguments: { [id.path]: 'filter' } })}`;
  return `To say which argument holds the id: ${lineAbout(field, { arguments: { [id.path]: 'id' } })}`;
}

/** For an update that writes nothing. */
export function adviceOnValues({ field, type }: Mutation): string {
  const flag = type.fields.find(({ shape }) => shape.kind === 'leaf' && shape.type.name === 'Boolean');
  const choice = type.fields.find(({ shape }) => shape.kind === 'leaf' && isEnumType(shape.type));
  const set = flag ? { [flag.name]: true } : choice && { [choice.name]: sampleOf(choice) };
  return set
    ? `To give it one: ${lineAbout(field, { set })}`
    : `If it changes no row, say so: ${lineAbout(field, false)}`;
}

export function adviceOnKey(type: ObjectType): string {
  const leaves = type.fields.filter((field) => canBeKey(field) && !field.needsArguments);
  const key = leaves.find(({ shape }) => isIdScalar(innermost(shape).type)) ?? leaves.find(isUnique) ?? leaves[0];
  return `To give it ${key ? 'a key' : 'a table'}: ${lineOfConventions({ types: { [type.name]: key ? { key: key.name } : { table: true } } })}`;
}

export function adviceOnSubscription(field: Field): string {
  const type = [field, ...(field.target?.fields ?? [])].map(tableOfField).find(Boolean) ?? likeliestTypeOf(field);
  if (!type) return `If that is so, say it: ${lineAbout(field, false)}`;
  return `To say which it tells of: ${lineAbout(field, { type: type.name, on: ['insert', 'update'] })}`;
}

/** For an argument that was passed and ignored. */
export function adviceOnArgument(argument: Argument, args: Fields): string {
  const { field, path, key } = argument;
  const { page, firstPage } = pageAsked(field, args);
  const isPage = pagingArgumentsOf(field).some((each) => each.role === 'page' && each.path.join('.') === path);
  if (isPage && page !== undefined && page < firstPage)
    return `Page 0 repeats page 1. If pages start at 0: ${lineOfConventions({ firstPage: 0 })}`;

  // A count takes the arguments of its list.
  const list = countedListOf(field);
  const ofList = list && argumentAt(list, path);
  if (ofList) return adviceOnArgument(ofList, args);
  const type = rowTypeBehind(field);
  const ignore = `If it does not matter: ${lineAbout(field, { arguments: { [path]: 'ignore' } })}`;
  if (!type) return ignore;
  const sort =
    isToMany(field) && sortingOf(field, type).arguments.find((each) => isAtOrUnder(path, each.argument.path));
  const nearest = nearestFieldOf(type, argument);
  if (sort && nearest) {
    const [value] = new Passed(args)
      .each(sort.argument)
      .map((each) => each.wireValue(itemOf(sort.argument) ?? sort.argument));
    if (typeof value === 'string')
      return `To say what a value sorts by: ${lineOfConventions({ types: { [type.name]: { sorts: { [value]: nearest.name } } } })}`;
  }
  if (!sort && isAmongOperators(argument))
    return `To say which operator it is, in place of "eq": ${lineOfConventions({ operators: { [key]: 'eq' } })}`;
  const role = roleToSuggest(argument, nearest, type);
  return role ? `To give it a role, or "ignore": ${lineAbout(field, { arguments: { [path]: role } })}` : ignore;
}

/** The type whose fields a field's arguments could be about. Undefined where no role but "ignore" would do anything. */
function rowTypeBehind(field: Field): ObjectType | undefined {
  if (!isMutation(field)) return countedListOf(field) ? undefined : filteredTypeOf(field);
  const mutation = mutationOf(field);
  return userOfSession(mutation) ?? (mutation.type && !mutation.link ? mutation.type : undefined);
}

function isAmongOperators({ parent }: Argument): boolean {
  return (
    parent !== undefined &&
    membersInside(parent).some(
      (member) => operatorNamed(wordOf(member)) === 'equals' || operatorNamed(wordOf(member)) === 'above',
    )
  );
}

function roleToSuggest(argument: Argument, nearest: Field | undefined, type: ObjectType): ArgumentRole | undefined {
  const isNamedLikeField = nearestName(argument.key, type.fieldNames) !== undefined;
  const isSearch =
    isToMany(argument.field) &&
    !isMutation(argument.field) &&
    leafTypeOf(argument)?.name === 'String' &&
    !isNamedLikeField &&
    searchedFieldsOf(type).all.length > 0;
  if (isSearch) return 'search';
  const isDelete = isMutation(argument.field) && mutationOf(argument.field).effect === 'delete';
  return nearest && (isDelete ? { field: nearest.name, operator: 'eq' } : { field: nearest.name });
}

/** The field that an argument is most likely about: by its name, and else by its type. */
export function nearestFieldOf(type: ObjectType, argument: Argument): Field | undefined {
  const given = getNamedType(argument.type);
  const fits = ({ shape }: Field): boolean => {
    const held = innermost(shape);
    if (!isLeafType(given)) return true;
    return held.kind === 'leaf' ? areComparable(held.type, given) : isIdScalar(given);
  };
  const fields = type.fields.filter((field) => field !== keyFieldOf(type) && !field.needsArguments && fits(field));
  const named = nearestName(
    argument.key,
    fields.map(({ name }) => name),
  );
  const mentioned = fields.find(({ name }) => mentions(argument.key, name));
  const alike = fields.find(({ shape }) => innermost(shape).type === getNamedType(argument.type));
  return mentioned ?? type.field(named ?? '') ?? alike ?? fields.find(({ shape }) => shape.kind === 'leaf');
}

/** Empty unless a field gives an object that holds a list, itself or in an object of its own. */
export function howToMakePage({ target }: Field): string {
  const listIn = (type: ObjectType | undefined): Field | undefined =>
    type?.fields.find(({ shape }) => shape.kind === 'list');
  const holder = listIn(target)
    ? undefined
    : target?.fields.find((each) => listIn(each.target) && !keyFieldOf(each.target!));
  const list = listIn(holder ? holder.target : target);
  if (!list) return '';
  const rows = holder ? `${holder.name}.${list.name}` : list.name;
  return `If ${target!.name} is a page: ${lineOfConventions({ types: { [target!.name]: { rows } } })}`;
}
