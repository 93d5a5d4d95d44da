import { getNamedType, isLeafType } from 'graphql';
import { type Argument, argumentAt, argumentsOf, inputFieldsOf, isListArgument, itemOf } from '../../model/Argument';
import { wrappedEntityOf } from '../../model/LookUp';
import { isMutation } from '../../model/Mutation';
import { isToMany } from '../../model/PageType';
import { pagingArgumentsOf, type PagingRole } from '../../model/PagingArgument';
import type { Field } from '../../schema/ObjectType';
import { canonicalJson, type Fields, isList, toList } from '../../support/values';
import { pageAsked, type PageAsked } from '../pageAsked';
import { Passed } from '../Passed';
import { fieldsAskedOf, rowsNamedIn } from '../rowsAsked';
import { ignoredByFilter } from './ignoredByFilter';
import { ignoredByMutation } from './ignoredByMutation';
import type { Treatment } from './Treatment';
import { outcomeAsText, typesHeldBy, withoutEffect } from './withoutEffect';

/** The paths of the arguments that a call passed, and that changed nothing in the code that answered the call. */
export function ignoredArguments(field: Field, args: Fields, treatment: Treatment): string[] {
  const passed = new Passed(args);
  const writtenArguments = argumentsOf(field).filter((argument) => isWritten(argument, passed));
  if (writtenArguments.length === 0) return [];
  const written = writtenArguments.map(({ key }) => key);
  const leaves = [...new Set(writtenArguments.flatMap((argument) => leafPathsIn(argument, passed)))];
  if (isMutation(field)) return ignoredByMutation(field, args, leaves, treatment);

  const byFilter = treatment.hasRun ? ignoredByFilter({ field, args, written, treatment }) : undefined;
  if (byFilter) {
    const paths = new Set([...byFilter, ...ignoredByPaging(field, args, leaves, treatment)]);
    return [...paths].filter((path) => written.includes(path.split('.')[0]!));
  }
  if (isToMany(field)) return ignoredByUnfilteredList(field, args, leaves, treatment);
  return ignoredByLookUp(field, args, leaves);
}

/** Whether a call passes something other than null or the argument's default. */
function isWritten(argument: Argument, passed: Passed): boolean {
  const value = passed.get(argument) ?? null;
  return value !== null && canonicalJson(value) !== canonicalJson(argument.field.defaultArguments[argument.key]);
}

/** The paths of the scalars, enum values and nulls that a call passes inside an argument. */
function leafPathsIn(argument: Argument, passed: Passed): string[] {
  const value = passed.get(argument);
  const isEmptyList = isListArgument(argument) && isList(value) && value.length === 0;
  if (value === undefined || isEmptyList || (value === null && argument.isItem)) return [];
  if (value === null || isLeafType(getNamedType(argument.type))) return [argument.path];
  const item = itemOf(argument);
  if (item) return passed.each(argument).flatMap((each) => leafPathsIn(item, each));
  return inputFieldsOf(argument)!.flatMap((member) => leafPathsIn(member, passed));
}

/** A page before the first, a limit that is no number, the second of two limits, or a cursor that no row has. */
function ignoredByPaging(field: Field, args: Fields, leaves: readonly string[], treatment: Treatment): string[] {
  if (!isToMany(field)) return [];
  const passed = new Passed(args);
  const asked = pageAsked(field, args);
  return pagingArgumentsOf(field).flatMap(({ role, path: names }) => {
    const path = names.join('.');
    const value = leaves.includes(path) ? passed.get(argumentAt(field, path)!) : null;
    if (value === null || value === '') return [];
    return isPagedBy(role, value, asked, treatment) ? [] : [path];
  });
}

function isPagedBy(role: PagingRole, value: unknown, asked: PageAsked, treatment: Treatment): boolean {
  if (role === 'after' || role === 'before') return value === asked[role] && !treatment.unknownCursors.includes(role);
  if (role === 'page' && asked.page! < asked.firstPage) return false;
  // A negative or fractional number is applied, though not as it was passed.
  const isAdjusted = typeof value === 'number' && (value < 0 || !Number.isInteger(value));
  return value === asked[role] || isAdjusted;
}

/** A list that no back end filtered can still be cut to a page, or be the rows that its arguments name. */
function ignoredByUnfilteredList(field: Field, args: Fields, leaves: string[], treatment: Treatment): string[] {
  const paging = treatment.isCut ? pagingArgumentsOf(field).map(({ path }) => path.join('.')) : [];
  const named = treatment.isGenerated ? rowsNamedIn(field, args) : undefined;
  return leaves.filter((path) => !paging.includes(path) && path !== named?.argument.path);
}

function ignoredByLookUp(field: Field, args: Fields, leaves: string[]): string[] {
  const types = [...typesHeldBy(field), ...toList(wrappedEntityOf(field)?.target ?? [])];
  return withoutEffect(leaves, args, (some) => outcomeAsText(types.map((type) => fieldsAskedOf(type, field, some))));
}
