import { getNamedType, isEnumType, isLeafType } from 'graphql';
import { sampleOf } from '../generate/momentIn';
import type { ArgumentRole } from '../graph/Conventions';
import { mentions, typeNamed } from '../infer/naming';
import { operatorNamed, wordOf } from '../infer/operators';
import { isIdScalar } from '../infer/rowKeys';
import { aggregatedBy, aggregatedInPage, groupArgumentsOf, groupedFieldIn } from '../model/Aggregate';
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
import { sortingOf, sortInText } from '../model/Sort';
import { isUnderDatabase } from '../model/stated';
import { tableOfField } from '../model/TableType';
import { pageAsked } from '../query/pageAsked';
import { Passed } from '../query/Passed';
import { writesAsked } from '../query/writesAsked';
import { type Field, innermost, type ObjectType } from '../schema/ObjectType';
import { nearestName } from '../support/nearest';
import { show } from '../support/show';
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

/** For a write that names a row which is not there, or another than `me`. */
export function adviceOnMissedRow(mutation: Mutation, args: Fields): string {
  const { field, type } = mutation;
  const isOfMe = writesAsked(mutation, args).some(({ picked }) => picked?.by === 'singleton');
  if (!isOfMe) return `no ${type.name} has the id or the values that it was passed. Pass those of a row that is there.`;
  return `it was passed a value of another ${type.name}. If it is about whoever is signed in: ${lineAbout(field, { mine: true })}`;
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
  const { field, path } = argument;
  // A count takes the arguments of its list.
  const list = countedListOf(field);
  const ofList = list && argumentAt(list, path);
  if (ofList) return adviceOnArgument(ofList, args);

  const type = rowTypeBehind(field);
  return (
    adviceOnPaging(argument, args) ??
    adviceOnGroups(argument, args) ??
    (type && adviceOnRole(argument, args, type)) ??
    `If it does not matter: ${lineAbout(field, { arguments: { [path]: 'ignore' } })}`
  );
}

function adviceOnPaging({ field, path }: Argument, args: Fields): string | undefined {
  const role = pagingArgumentsOf(field).find((each) => each.path.join('.') === path)?.role;
  const asked = pageAsked(field, args);
  if (role === 'page' && asked.page !== undefined && asked.page < asked.firstPage)
    return `Page 0 repeats page 1. If pages start at 0: ${lineOfConventions({ firstPage: 0 })}`;
  if (role === 'after' || role === 'before')
    return `No row has the cursor ${show(asked[role])}. Pass one that this list gave, or a row's id.`;
  return undefined;
}

function adviceOnGroups(argument: Argument, args: Fields): string | undefined {
  const { field, path } = argument;
  const type = isUnderDatabase(field.owner.schema) ? (aggregatedInPage(field) ?? aggregatedBy(field)?.type) : undefined;
  if (!type || !groupArgumentsOf(field).some((each) => each.path === path)) return undefined;
  const value = textsPassedFor(argument, args).find((text) => !groupedFieldIn(type, text));
  if (value === undefined) return undefined;
  const leaves = type.fields.filter(({ shape, needsArguments }) => shape.kind === 'leaf' && !needsArguments);
  const nearest = leaves.find(({ name }) => mentions(value, name)) ?? leaves[0];
  return nearest && `To say what a value groups by: ${lineAboutValue(type, value, nearest)}`;
}

function adviceOnRole(argument: Argument, args: Fields, type: ObjectType): string | undefined {
  const { field, path, key } = argument;
  const sorts = isToMany(field) ? sortingOf(field, type).arguments : [];
  const sort = sorts.find((each) => isAtOrUnder(path, each.argument.path));
  const nearest = nearestFieldOf(type, argument);
  if (sort && nearest) {
    const keys = textsPassedFor(sort.argument, args).flatMap((text) => text.split(','));
    const value = keys.map((text) => text.trim()).find((text) => !sortInText(type, text));
    if (value !== undefined) return `To say what a value sorts by: ${lineAboutValue(type, value, nearest)}`;
  }
  if (!sort && isAmongOperators(argument))
    return `To say which operator it is, in place of "eq": ${lineOfConventions({ operators: { [key]: 'eq' } })}`;
  const role = roleToSuggest(argument, nearest, type);
  return role && `To give it a role, or "ignore": ${lineAbout(field, { arguments: { [path]: role } })}`;
}

/** The texts and enum values that a call passes for an argument, or as its items. */
function textsPassedFor(argument: Argument, args: Fields): string[] {
  const values = new Passed(args).each(argument).map((each) => each.wireValue(itemOf(argument) ?? argument));
  return values.filter((value) => typeof value === 'string');
}

function lineAboutValue(type: ObjectType, value: string, field: Field): string {
  return lineOfConventions({ types: { [type.name]: { sorts: { [value]: field.name } } } });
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
