import { getNamedType, isLeafType } from 'graphql';
import { aggregatedBy, groupArgumentsOf } from '../model/Aggregate';
import { type Argument, argumentsOf, inputFieldsOf, itemOf } from '../model/Argument';
import { rowFilterOf } from '../model/Filter';
import { countedListOf } from '../model/List';
import { wrappedEntityOf } from '../model/LookUp';
import { credentialsOf, isMutation, mutationOf } from '../model/Mutation';
import { filteredTypeOf, isToMany, pageGivenBy } from '../model/Page';
import { pagingArgumentsOf } from '../model/PagingArgument';
import { modeOf } from '../model/stated';
import { Field } from '../schema/ObjectType';
import { canonicalJson, type Fields, isList, isRecord } from '../support/values';
import { filterAsked } from './filterAsked';
import { listRequestOf, ownerNamedIn } from './listRequest';
import { fieldsForMember } from './memberValues';
import { resultOfMutation } from './mutationResult';
import { withoutPaging } from './pageAsked';
import { Passed } from './Passed';
import { fieldsAskedOf, rowsNamedIn } from './rowsAsked';
import { valuesOfRow } from './rowValues';
import { writesAsked } from './writesAsked';

/** How a field was answered. */
export interface Treatment {
  /** A back end filtered and sorted its rows, or ran it as a mutation. */
  hasRun: boolean;
  /** No stub, write or mock gave its value. */
  isGenerated: boolean;
  /** It was cut to a page. */
  isCut: boolean;
}

/** The paths of the arguments that a call passed, and that changed nothing. It asks the same code that answered the call. */
export function ignoredArguments(field: Field, args: Fields, treatment: Treatment): string[] {
  const passed = new Passed(args);
  const written = argumentsOf(field).filter((argument) => {
    const value = passed.get(argument) ?? null;
    return value !== null && canonicalJson(value) !== canonicalJson(field.defaultArguments[argument.key]);
  });
  if (written.length === 0) return [];
  const keys = written.map(({ key }) => key);
  const leaves = [...new Set(written.flatMap((argument) => leafPathsIn(argument, passed)))];

  if (isMutation(field)) return withoutEffect(leaves, args, (some) => outcomeOfMutation(field, some, treatment));
  const byFilter = treatment.hasRun ? ignoredByFilter(field, args, keys, treatment) : undefined;
  if (byFilter) return byFilter.filter((path) => keys.includes(path.split('.')[0]!));
  if (isToMany(field)) {
    const paging = treatment.isCut ? pagingArgumentsOf(field).map(({ path }) => path.join('.')) : [];
    const named = treatment.isGenerated ? rowsNamedIn(field, args) : undefined;
    return leaves.filter((path) => !paging.includes(path) && path !== named?.argument.path);
  }
  const types = [field.target, wrappedEntityOf(field)?.target, filteredTypeOf(field)];
  return withoutEffect(leaves, args, (some) => types.map((type) => type && fieldsAskedOf(type, field, some)));
}

/** For a list, a count or an aggregate. Undefined for any other field. */
function ignoredByFilter(field: Field, args: Fields, keys: string[], { isGenerated }: Treatment): string[] | undefined {
  const hasTable = modeOf(field.owner.schema) === 'database';
  const aggregated = hasTable && isGenerated && !pageGivenBy(field) ? aggregatedBy(field) : undefined;
  if (aggregated) {
    const taken = new Set(groupArgumentsOf(field).map(({ path }) => path));
    return filterAsked(rowFilterOf(field, aggregated.type), new Passed(args), { taken }).ignored;
  }
  if (isToMany(field)) {
    const { ignored } = listRequestOf(field, args, keys);
    const owner = hasTable && field.owner.isRoot ? ownerNamedIn(field, args, ignored) : undefined;
    return ignored.filter((path) => path !== owner?.path);
  }
  const list = isGenerated ? countedListOf(field) : undefined;
  if (!list) return undefined;
  const ofList = withoutPaging(list, args);
  const unknown = keys.filter((key) => !(key in ofList) || !argumentsOf(list).some((each) => each.key === key));
  return [...unknown, ...listRequestOf(list, ofList, keys).ignored];
}

/** All that a call of a mutation gives and writes. */
function outcomeOfMutation(field: Field, args: Fields, { hasRun }: Treatment): unknown {
  const mutation = hasRun ? mutationOf(field) : undefined;
  if (mutation?.type?.isRoot && mutation.link?.field.target && modeOf(field.owner.schema) === 'database')
    return valuesOfRow(credentialsOf(field, mutation.link.field.target), new Passed(args));
  const result = resultOfMutation(field, args, 1);
  const rowType = filteredTypeOf(field);
  const ofMember = rowType && isRecord(result) ? fieldsForMember(result, rowType) : undefined;
  return [result, ofMember, mutation?.type && writesAsked(mutation, args)];
}

/** The paths without which a call would come to the same. */
function withoutEffect(paths: readonly string[], args: Fields, outcomeOf: (args: Fields) => unknown): string[] {
  const whole = textOf(outcomeOf(args));
  return paths.filter((path) => textOf(outcomeOf(without(args, path.split('.')) as Fields)) === whole);
}

function textOf(outcome: unknown): string {
  return JSON.stringify(outcome, (_key, value: unknown) => {
    if (value instanceof Field) return value.coordinate;
    if (value instanceof Map) return [...(value as Map<unknown, unknown>)];
    if (isRecord(value) && value.field instanceof Field && typeof value.path === 'string') return value.path;
    return typeof value === 'bigint' ? String(value) : value;
  });
}

function leafPathsIn(argument: Argument, passed: Passed): string[] {
  const value = passed.get(argument);
  if (value === undefined) return [];
  if (value === null || isLeafType(getNamedType(argument.type))) return [argument.path];
  const item = itemOf(argument);
  if (item) return passed.each(argument).flatMap((each) => leafPathsIn(item, each));
  return inputFieldsOf(argument)!.flatMap((member) => leafPathsIn(member, passed));
}

function without(value: unknown, [name, ...rest]: string[]): unknown {
  if (isList(value)) return value.map((item) => without(item, [name!, ...rest]));
  return isRecord(value) ? { ...value, [name!]: rest.length > 0 ? without(value[name!], rest) : undefined } : value;
}
