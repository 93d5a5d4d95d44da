import { getNamedType, isLeafType } from 'graphql';
import { typeNameInId } from '../generate/ids';
import { aggregatedBy, groupArgumentsOf } from '../model/Aggregate';
import { type Argument, argumentsOf, inputFieldsOf, isListArgument, itemOf } from '../model/Argument';
import { rowFilterOf } from '../model/Filter';
import { countedListOf, listsOf } from '../model/List';
import { wrappedEntityOf } from '../model/LookUp';
import { credentialsOf, isMutation, type Mutation, mutationOf, userOfSession } from '../model/Mutation';
import { subjectOf } from '../model/Outcome';
import { isToMany, pageGivenBy } from '../model/PageType';
import { pagingArgumentsOf } from '../model/PagingArgument';
import { ownedRowsOf } from '../model/Relation';
import { modeOf } from '../model/stated';
import { tableNamed, tableOfField, tableOfType } from '../model/TableType';
import { mayNameOwner, ownerTableNamedBy } from '../model/WritePlan';
import { typeNamesOf } from '../schema/LazySchema';
import { Field, innermost, membersOf, type ObjectType, objectTypeNamed, objectTypeOf } from '../schema/ObjectType';
import { canonicalJson, type Fields, isList, isRecord, toList, wordsOf } from '../support/values';
import { filterAsked } from './filterAsked';
import { listRequestOf, ownerNamedIn } from './listRequest';
import { fieldsForAnyMember } from './memberValues';
import { resultOfMutation } from './mutationResult';
import { withoutPaging } from './pageAsked';
import { Passed } from './Passed';
import { fieldsAskedOf, rowsNamedIn } from './rowsAsked';
import { valuesOfRow } from './rowValues';
import { type WriteAsked, writesAsked } from './writesAsked';

/** How a field was answered. */
export interface Treatment {
  /** A back end filtered and sorted the rows, or ran the mutation. */
  hasRun: boolean;
  /** No stub, write or mock gave the value. */
  isGenerated: boolean;
  /** The list was cut to a page. */
  isCut: boolean;
}

/** The paths of the arguments that a call passed, and that changed nothing in the code that answered the call. */
export function ignoredArguments(field: Field, args: Fields, treatment: Treatment): string[] {
  const passed = new Passed(args);
  const written = argumentsOf(field).filter((argument) => {
    const value = passed.get(argument) ?? null;
    return value !== null && canonicalJson(value) !== canonicalJson(field.defaultArguments[argument.key]);
  });
  if (written.length === 0) return [];
  const keys = written.map(({ key }) => key);
  const leaves = [...new Set(written.flatMap((argument) => leafPathsIn(argument, passed)))];

  if (isMutation(field)) return ignoredByMutation(field, args, leaves, treatment);
  const byFilter = treatment.hasRun ? ignoredByFilter(field, args, keys, treatment) : undefined;
  if (byFilter) return byFilter.filter((path) => keys.includes(path.split('.')[0]!));
  if (isToMany(field)) {
    const paging = treatment.isCut ? pagingArgumentsOf(field).map(({ path }) => path.join('.')) : [];
    const named = treatment.isGenerated ? rowsNamedIn(field, args) : undefined;
    return leaves.filter((path) => !paging.includes(path) && path !== named?.argument.path);
  }
  const types = [...typesHeldBy(field), ...toList(wrappedEntityOf(field)?.target ?? [])];
  return withoutEffect(leaves, args, (some) => textOf(types.map((type) => fieldsAskedOf(type, field, some))));
}

/** For a list, a count or an aggregate. Undefined for any other field. */
function ignoredByFilter(field: Field, args: Fields, keys: string[], { isGenerated }: Treatment): string[] | undefined {
  const isDatabase = modeOf(field.owner.schema) === 'database';
  const aggregated = isDatabase && isGenerated && !pageGivenBy(field) ? aggregatedBy(field) : undefined;
  if (aggregated) {
    const paging = isToMany(field) ? pagingArgumentsOf(field).map(({ path }) => path.join('.')) : [];
    const taken = new Set([...paging, ...groupArgumentsOf(field).map(({ path }) => path)]);
    return filterAsked(rowFilterOf(field, aggregated.type), new Passed(args), { taken }).ignored;
  }
  if (isToMany(field)) {
    const { ignored } = listRequestOf(field, args, keys);
    const table = isDatabase && field.owner.isRoot ? tableOfField(field) : undefined;
    const owner = table && ownerNamedIn(field, args, ignored);
    return owner && ownedRowsOf(owner.type, table) ? ignored.filter((path) => path !== owner.path) : ignored;
  }
  const list = isGenerated ? countedListOf(field) : undefined;
  if (!list) return undefined;
  const ofList = withoutPaging(list, args);
  const unknown = keys.filter((key) => !(key in ofList) || !argumentsOf(list).some((each) => each.key === key));
  return [...unknown, ...listRequestOf(list, ofList, keys).ignored];
}

function ignoredByMutation(field: Field, args: Fields, paths: readonly string[], { hasRun }: Treatment): string[] {
  const mutation = hasRun ? mutationOf(field) : undefined;
  const user = mutation && userOfSession(mutation);
  if (user)
    return withoutEffect(paths, args, (some) => textOf(valuesOfRow(credentialsOf(field, user), new Passed(some))));

  // A call that cannot tell which rows it is about writes nothing.
  const writes = mutation?.type && (mutation.mayInsert || writesAsked(mutation, args).every(({ picked }) => picked));
  const subject = field.target && subjectOf(field.target, field);
  const members = typesHeldBy(subject ?? field);
  return withoutEffect(paths, args, (some) =>
    textOf([resultOfMutation(field, some, 1), writes && writesThatCount(mutation, some)], members),
  );
}

/** The writes of a call, less the ids of other rows that cannot be the owner of a new one. */
function writesThatCount(mutation: Mutation, args: Fields): WriteAsked[] {
  return writesAsked(mutation, args).map((write) => ({
    ...write,
    otherIds: write.otherIds.filter(([argument, id]) => mutation.mayInsert && namesOwner(argument, id, mutation.type)),
  }));
}

function namesOwner(argument: Argument, id: string, type: ObjectType): boolean {
  const { schema } = type;
  const table = modeOf(schema) === 'database' ? tableOfType(type) : undefined;
  if (table) {
    const owner = ownerTableNamedBy(argument, table) ?? tableNamed(schema, wordsOf(typeNameInId(id) ?? ''));
    return typeof owner === 'object' && ownedRowsOf(owner, table) !== undefined;
  }
  return typeNamesOf(schema)
    .flatMap((name) => objectTypeNamed(schema, name) ?? [])
    .filter((owner) => !owner.isRoot && (mayNameOwner(argument, owner) || owner.name === typeNameInId(id)))
    .some((owner) => listsOf(owner, type).length > 0);
}

function typesHeldBy({ owner: { schema }, shape }: Field): ObjectType[] {
  const held = innermost(shape);
  if (held.kind === 'leaf') return [];
  return (held.kind === 'object' ? [held.type] : membersOf(schema, held.type)).map((type) =>
    objectTypeOf(schema, type),
  );
}

/** The paths without which a call would come to the same. */
function withoutEffect(paths: readonly string[], args: Fields, describe: (args: Fields) => string): string[] {
  const whole = describe(args);
  return paths.filter((path) => describe(without(args, path.split('.')) as Fields) === whole);
}

/** What a call comes to, as text to compare. A value for a union or an interface is written out for each of `members`. */
function textOf(outcome: unknown, members: readonly ObjectType[] = []): string {
  return JSON.stringify(outcome, (_key, value: unknown) => {
    if (value instanceof Field) return value.coordinate;
    if (value instanceof Map) return [...(value as Map<unknown, unknown>)];
    if (typeof value === 'bigint') return String(value);
    if (!isRecord(value)) return value;
    const isArgument = value.field instanceof Field && typeof value.path === 'string';
    if (isArgument) return value.path;
    const fieldsFor = fieldsForAnyMember(value);
    return fieldsFor ? [Object.entries(value), members.map(fieldsFor)] : value;
  });
}

function leafPathsIn(argument: Argument, passed: Passed): string[] {
  const value = passed.get(argument);
  const isEmpty = isListArgument(argument) && isList(value) && value.length === 0;
  if (value === undefined || isEmpty || (value === null && argument.isItem)) return [];
  if (value === null || isLeafType(getNamedType(argument.type))) return [argument.path];
  const item = itemOf(argument);
  if (item) return passed.each(argument).flatMap((each) => leafPathsIn(item, each));
  return inputFieldsOf(argument)!.flatMap((member) => leafPathsIn(member, passed));
}

function without(value: unknown, [name, ...rest]: string[]): unknown {
  if (isList(value)) return value.map((item) => without(item, [name!, ...rest]));
  return isRecord(value) ? { ...value, [name!]: rest.length > 0 ? without(value[name!], rest) : undefined } : value;
}
