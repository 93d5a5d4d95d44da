import { getNamedType, isLeafType } from 'graphql';
import { typeNameInId } from '../generate/ids';
import { aggregatedBy, groupArgumentsOf } from '../model/Aggregate';
import {
  type Argument,
  argumentAt,
  argumentsOf,
  inputFieldsOf,
  isAtOrUnder,
  isListArgument,
  itemOf,
} from '../model/Argument';
import { rowFilterOf } from '../model/Filter';
import { countedListOf, listsOf } from '../model/List';
import { wrappedEntityOf } from '../model/LookUp';
import { credentialsOf, isMutation, type Mutation, mutationOf, userOfSession } from '../model/Mutation';
import { subjectOf } from '../model/Outcome';
import { isToMany, pageGivenBy } from '../model/PageType';
import { pagingArgumentsOf } from '../model/PagingArgument';
import { isRelation, ownedRowsOf } from '../model/Relation';
import { isUnderDatabase } from '../model/stated';
import { isLiveQuery, subscriptionOf } from '../model/Subscription';
import { tableNamed, tableOfField, tableOfType } from '../model/TableType';
import { type FilterPicker, mayNameOwner, ownerTableNamedBy } from '../model/WritePlan';
import { typeNamesOf } from '../schema/LazySchema';
import { Field, innermost, membersOf, type ObjectType, objectTypeNamed, objectTypeOf } from '../schema/ObjectType';
import { canonicalJson, type Fields, isList, isRecord, toList, wordsOf } from '../support/values';
import { canBePassed } from './argumentRoles';
import { eventsAsked } from './eventsAsked';
import { type FilterAsked, filterAsked } from './filterAsked';
import { listRequestOf, ownerNamedIn } from './listRequest';
import { fieldsForAnyMember } from './memberValues';
import { resultOfMutation } from './mutationResult';
import { pageAsked, withoutPaging } from './pageAsked';
import { Passed } from './Passed';
import { fieldsAskedOf, rowsNamedIn } from './rowsAsked';
import { valuesOfRow } from './rowValues';
import { plansAsked, type WriteAsked, writesAsked } from './writesAsked';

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
  if (byFilter)
    return [...new Set([...byFilter, ...ignoredPaging(field, args, leaves)])].filter((path) =>
      keys.includes(path.split('.')[0]!),
    );
  if (isToMany(field)) {
    const paging = treatment.isCut ? pagingArgumentsOf(field).map(({ path }) => path.join('.')) : [];
    const named = treatment.isGenerated ? rowsNamedIn(field, args) : undefined;
    return leaves.filter((path) => !paging.includes(path) && path !== named?.argument.path);
  }
  const types = [...typesHeldBy(field), ...toList(wrappedEntityOf(field)?.target ?? [])];
  return withoutEffect(leaves, args, (some) => textOf(types.map((type) => fieldsAskedOf(type, field, some))));
}

/** For a list, a count, an aggregate or a subscription. Undefined for any other field. */
function ignoredByFilter(field: Field, args: Fields, keys: string[], treatment: Treatment): string[] | undefined {
  const { schema, definition } = field.owner;
  const subscription =
    isUnderDatabase(schema) &&
    definition === schema.getSubscriptionType() &&
    !isLiveQuery(field) &&
    subscriptionOf(field);
  if (subscription) return lessOwner(field, args, subscription.type, eventsAsked(field, subscription, args));

  const aggregated =
    isUnderDatabase(schema) && treatment.isGenerated && !pageGivenBy(field) ? aggregatedBy(field) : undefined;
  if (aggregated) {
    const paging = isToMany(field) ? pagingArgumentsOf(field).map(({ path }) => path.join('.')) : [];
    const taken = new Set([...paging, ...groupArgumentsOf(field).map(({ path }) => path)]);
    return lessOwner(
      field,
      args,
      undefined,
      filterAsked(rowFilterOf(field, aggregated.type), new Passed(args), { taken }),
    );
  }
  if (isToMany(field)) return ignoredByList(field, args, keys, treatment);
  const list = treatment.isGenerated ? countedListOf(field) : undefined;
  if (!list) return undefined;
  const ofList = withoutPaging(list, args);
  const unknown = keys.filter((key) => !(key in ofList) || !list.definition.args.some(({ name }) => name === key));
  return [...unknown, ...ignoredByList(list, ofList, keys, treatment)];
}

function ignoredByList(list: Field, args: Fields, keys: string[], { isGenerated }: Treatment): string[] {
  const table = isUnderDatabase(list.owner.schema) && !isRelation(list) ? tableOfField(list) : undefined;
  const ignored = lessOwner(list, args, table, listRequestOf(list, args, keys));
  // A list of ids is also a look-up, which gives just those rows.
  const named = isGenerated ? rowsNamedIn(list, args) : undefined;
  return named?.areIds ? ignored.filter((path) => path !== named.argument.path) : ignored;
}

/** An argument that the filter ignores may still name the owner of a table's rows. */
function lessOwner(
  field: Field,
  args: Fields,
  table: ObjectType | undefined,
  { ignored, partlyIgnored = [] }: FilterAsked,
): string[] {
  const owner = table && ownerNamedIn(field, args, ignored);
  const ownerPath = owner && ownedRowsOf(owner.type, table) ? owner.path : undefined;
  return [...ignored.filter((path) => path !== ownerPath), ...partlyIgnored];
}

/** A page before the first, a limit that is no number, or the second of two limits. */
function ignoredPaging(field: Field, args: Fields, leaves: readonly string[]): string[] {
  if (!isToMany(field)) return [];
  const passed = new Passed(args);
  const asked = pageAsked(field, args);
  return pagingArgumentsOf(field).flatMap(({ role, path: names }) => {
    const path = names.join('.');
    const value = leaves.includes(path) ? passed.get(argumentAt(field, path)!) : null;
    if (value === null || value === '') return [];
    const isCursor = role === 'after' || role === 'before';
    const isUsed =
      value === asked[role] || (!isCursor && typeof value === 'number' && (value < 0 || !Number.isInteger(value)));
    return !isUsed || (role === 'page' && asked.page! < asked.firstPage) ? path : [];
  });
}

function ignoredByMutation(field: Field, args: Fields, paths: readonly string[], { hasRun }: Treatment): string[] {
  const mutation = hasRun ? mutationOf(field) : undefined;
  const user = mutation && userOfSession(mutation);
  if (user)
    return withoutEffect(paths, args, (some) => textOf(valuesOfRow(credentialsOf(field, user), new Passed(some))));

  const writing = mutation?.type && writesRows(field, args) ? mutation : undefined;
  const subject = field.target && subjectOf(field.target, field);
  const members = typesHeldBy(subject ?? field);
  // A filter that picks the rows is understood whole, even where a part such as `mode: default` changes nothing.
  const isFiltered = writing && writesAsked(writing, args).some(({ picked }) => picked?.by === 'filter');
  const filters = isFiltered ? filtersPassed(writing, args).flatMap(([{ filter }]) => filter.members) : [];
  const others = paths.filter(
    (path) => !filters.some((member) => canBePassed(member) && isAtOrUnder(path, member.path)),
  );
  return withoutEffect(others, args, (some) =>
    textOf([resultOfMutation(field, some, 1), writing && writesThatCount(writing, some)], members),
  );
}

/** False for a mutation with no effect, and for a call that cannot tell which rows it is about. */
export function writesRows(field: Field, args: Fields): boolean {
  const mutation = isMutation(field) ? mutationOf(field) : undefined;
  if (!mutation?.type) return false;
  return mutation.mayInsert || writesAsked(mutation, args).every(({ picked }) => picked);
}

/** The parts of a mutation's filter that are not understood, for the sake of which the call picks no row. */
export function pathsNotPicking(field: Field, args: Fields): string[] {
  const mutation = isMutation(field) ? mutationOf(field) : undefined;
  const filters = mutation?.type ? filtersPassed(mutation, args) : [];
  return [
    ...new Set(filters.flatMap(([{ filter }, passed]) => filterAsked(filter, passed, { isStrict: true }).ignored)),
  ];
}

/** For each write of a call, the filter that it passes. */
function filtersPassed(mutation: Mutation, args: Fields): [FilterPicker, Passed][] {
  return (mutation.link ? [] : plansAsked(mutation, new Passed(args))).flatMap(([{ pickers }, passed]) => {
    const picker = pickers.filter((each) => each.by === 'filter').find(({ triggers }) => passed.first(triggers));
    return picker ? [[picker, passed] satisfies [FilterPicker, Passed]] : [];
  });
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
  const table = isUnderDatabase(schema) ? tableOfType(type) : undefined;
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
  const less = (some: readonly string[]): string =>
    describe(some.reduce((rest, path) => without(rest, path.split('.')) as Fields, args));
  const idle = paths.filter((path) => less([path]) === whole);
  // Of two that say the same, as `id` and `input.id` may, neither is missed alone. Each then has an effect without the other.
  const lessAll = idle.length > 1 ? less(idle) : whole;
  return lessAll === whole ? idle : idle.filter((path) => less(idle.filter((other) => other !== path)) !== whole);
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
