import type { ArgumentRole } from '../graph/Conventions';
import {
  type Argument,
  argumentsOf,
  inputFieldsOf,
  isAlwaysPassed,
  isAtOrUnder,
  isListArgument,
  isNested,
} from '../model/Argument';
import { type Filter, filterMemberOf, rowFilterOf, type Test } from '../model/Filter';
import { ownerArgumentsOf } from '../model/List';
import type { Mutation } from '../model/Mutation';
import { filteredTypeOf, isListInConnection } from '../model/PageType';
import { pagingArgumentsOf } from '../model/PagingArgument';
import { isRelation, ownedRowsOf } from '../model/Relation';
import { type Assignment, type Conversion, conversionsOf } from '../model/RowInput';
import { singletonOf } from '../model/Singleton';
import { sortingOf, type SortRole } from '../model/Sort';
import { isUnderDatabase, statedOf } from '../model/stated';
import { tableOfField } from '../model/TableType';
import { type Picker, type RowPlan, writePlanOf } from '../model/WritePlan';
import type { Field } from '../schema/ObjectType';

/** What each argument of a list does, by its path. An object of options is what its members are. */
export function rolesOfList(list: Field): Map<string, ArgumentRole> {
  if (isListInConnection(list)) return new Map(argumentsOf(list).map(({ path }) => [path, 'ignore']));
  const type = filteredTypeOf(list);
  const roles = new Map<string, ArgumentRole>(pagingArgumentsOf(list).map(({ path, role }) => [path.join('.'), role]));
  for (const [path, role] of Object.entries(statedOf(list)?.arguments ?? {})) roles.set(path, role);
  const table = isUnderDatabase(list.owner.schema) && !isRelation(list) ? tableOfField(list) : undefined;
  const owners = table ? ownerArgumentsOf(list).filter((each) => ownedRowsOf(each.table, table)) : [];
  if (!type) {
    for (const { path } of argumentsOf(list)) if (!roles.has(path)) roles.set(path, 'ignore');
    return roles;
  }

  const sorts = new Map(sortingOf(list, type).arguments.map((sort) => [sort.argument.path, sort]));
  const holdsOptions = ({ path }: Argument): boolean => roles.has(path) || sorts.get(path)?.role === 'key';
  const note = (filter: Filter, argument: Argument): void => {
    if (roles.has(argument.path)) return;
    const member = filter.members.find(({ key }) => key === argument.key)!;
    const { test } = filterMemberOf(filter, member);
    const sort = sorts.get(argument.path);
    const role = roleOfTest(test);
    const filtersOnField = role === 'filter' && sort?.isAlsoField;
    const owner = owners.find((each) => each.argument.path === argument.path);
    const members = test.kind === 'group' && !isNested(argument) ? inputFieldsOf(argument)! : [];

    if (sort && !filtersOnField) roles.set(argument.path, ROLES_OF_SORTS[sort.role]);
    else if (test.kind === 'group' && members.some(holdsOptions)) for (const each of members) note(test.filter, each);
    else roles.set(argument.path, role === 'ignore' && owner ? { owner: owner.table.name } : role);
  };
  for (const argument of argumentsOf(list)) note(rowFilterOf(list, type), argument);
  return roles;
}

const ROLES_OF_SORTS: Record<SortRole, ArgumentRole> = {
  key: 'sort',
  direction: 'direction',
  reverse: 'reverse',
  forward: 'reverse',
};

function roleOfTest(test: Test): ArgumentRole {
  if (test.kind === 'search') return 'search';
  if (test.kind === 'ignored') return 'ignore';
  return 'otherwise' in test ? roleOfTest(test.otherwise) : 'filter';
}

/** The paths of the arguments that can pick a mutation's rows. */
export function pathsPickingRows(mutation: Mutation): string[] {
  const paths = rowPlansOf(mutation).flatMap(({ pickers }) => {
    // The id that an insert is given picks no row. It is one of the new row's values.
    const picking = pickers.filter(({ by }) => by !== 'id' || mutation.effect !== 'insert').flatMap(argumentsOfPicker);
    return upToAlwaysPassed(picking).map(({ path }) => path);
  });
  return outermost(paths);
}

/** Of some arguments in which the first that is passed wins, those that can win. None can after one that every call passes. */
export function upToAlwaysPassed(ranked: readonly Argument[]): readonly Argument[] {
  const last = ranked.findIndex(isAlwaysPassed);
  return last < 0 ? ranked : ranked.slice(0, last + 1);
}

/** Whether any call of a mutation can tell which rows it is about. */
export function canPickRows(mutation: Mutation): boolean {
  const { link, type, mayInsert } = mutation;
  if (link?.unlessPassed.some(isAlwaysPassed)) return false;
  if (link) return type.isRoot || link.owner !== undefined || singletonOf(type) !== undefined;
  const needsNoArgument = rowPlansOf(mutation).some(({ pickers }) =>
    pickers.some(
      (picker) => picker.by === 'all' || (picker.by === 'singleton' && !picker.unlessPassed.some(isAlwaysPassed)),
    ),
  );
  return mayInsert || needsNoArgument || pathsPickingRows(mutation).length > 0;
}

export function argumentsOfPicker(picker: Picker): Argument[] {
  switch (picker.by) {
    case 'id':
      return picker.ids.filter((id) => !isListArgument(id));
    case 'constraint':
      return picker.constraints;
    case 'filter':
      return picker.triggers.filter(canBePassed);
    case 'values':
      if (picker.keys) return picker.keys.flatMap((key) => key.arguments);
      return picker.row.assignments
        .filter((each) => each.field.shape.kind === 'leaf' && canFill(each))
        .map(({ argument }) => argument);
    default:
      return [];
  }
}

/** The paths of the arguments whose values a mutation can write. */
export function pathsFillingRows(mutation: Mutation): string[] {
  if (mutation.effect === 'delete') return [];
  const filling = rowPlansOf(mutation).flatMap(({ pickers, values, increments, links }) => [
    ...pickers.flatMap((picker) => (picker.by === 'id' && mutation.effect === 'insert' ? picker.ids : [])),
    ...[...values.assignments.filter(canFill), ...increments].map(({ argument }) => argument),
    ...links.flatMap(({ argument, triggers }) => argument ?? triggers),
  ]);
  const picking = pathsPickingRows(mutation);
  const isPicking = (path: string): boolean => picking.some((other) => isAtOrUnder(path, other));
  return [...new Set(filling.map(({ path }) => path))].filter((path) => !isPicking(path));
}

/** The plans that a call can come to. A batch that every call passes leaves no turn to the plan for a single row. */
export function rowPlansOf(mutation: Mutation): RowPlan[] {
  const { batches, row } = writePlanOf(mutation);
  const last = batches.findIndex(({ list }) => isAlwaysPassed(list));
  return last < 0 ? [...batches.map((batch) => batch.row), row] : batches.slice(0, last + 1).map((batch) => batch.row);
}

export function canFill(assignment: Assignment): boolean {
  return canBePassed(assignment.argument) && conversionsOf(assignment).some(givesValue);
}

export function givesValue(conversion: Conversion): boolean {
  return conversion.kind === 'list' ? conversion.items.some(givesValue) : conversion.kind !== 'none';
}

export function canBePassed({ skips }: Argument): boolean {
  return !skips.includes('all but null');
}

function outermost(paths: readonly string[]): string[] {
  return [...new Set(paths)].filter((path) => !paths.some((other) => path.startsWith(`${other}.`)));
}
