import { getNamedType, isEnumType } from 'graphql';
import type { ArgumentRole } from '../../graph/Conventions';
import { isMainListOfTable } from '../../infer/mainLists';
import { type Argument, isFlag, membersInside } from '../../model/Argument';
import { rowFilterOf } from '../../model/Filter';
import { backPointerOf, isMainList } from '../../model/List';
import { filteredTypeOf, isListInConnection } from '../../model/PageType';
import { pagingArgumentsOf } from '../../model/PagingArgument';
import { isRelation, ownedRowsOf, treeSideOf } from '../../model/Relation';
import { userTableOf } from '../../model/Singleton';
import { directionIn, type Sort, sortingOf, sortInText, sortMemberOf } from '../../model/Sort';
import { isUnderDatabase } from '../../model/stated';
import { isListOfMe, partitionOf, tableOfField, whereOf } from '../../model/TableType';
import { rolesOfList } from '../../query/argumentRoles';
import type { Field, ObjectType } from '../../schema/ObjectType';
import { describeFilter } from './describeFilter';
import { describeLookUp } from './describeLookUp';
import type { Draft } from './Draft';
import { pathOf } from './pathOf';

/** The roles that leave an argument to be read as a part of the filter. */
const ROLES_IN_FILTER: readonly ArgumentRole[] = ['filter', 'search', 'ignore'];

/** Writes out which rows a list has, and how its arguments page, sort and filter them. */
export function describeList(draft: Draft, list: Field): void {
  const type = filteredTypeOf(list);
  if (type) describeRows(draft, list);
  if (isListInConnection(list)) return;
  describePaging(draft, list);
  if (!type) return describeLookUp(draft, list);

  const roles = rolesOfList(list);
  describeSorting(draft, list, type, roles);
  const taken = sortingOf(list, type).neverFilters.map(({ path }) => path);
  // One that got no role as a sort would otherwise be read as a filter, by the roles of its members in other lists.
  for (const path of taken) draft.sayOfPath(list, path, 'ignore');
  for (const [path, role] of roles) {
    if (typeof role === 'object' && role.owner) draft.sayOfPath(list, path, role);
    if (typeof role === 'string' && !ROLES_IN_FILTER.includes(role)) taken.push(path);
  }
  describeFilter(draft, list, rowFilterOf(list, type), taken);
}

export function describePaging(draft: Draft, list: Field): void {
  for (const { role, path, negative, firstPage } of pagingArgumentsOf(list)) {
    draft.sayOfPath(list, path.join('.'), role);
    if (role === 'page' && firstPage === 0) draft.sayOfField(list, { firstPage });
    if (role === 'limit' && negative)
      draft.sayOfField(list, { negativeLimit: negative === 'no limit' ? 'all' : 'last' });
  }
}

function describeRows(draft: Draft, list: Field): void {
  const table = isUnderDatabase(list.owner.schema) ? tableOfField(list) : undefined;
  if (!table) {
    const inverse = list.owner.isRoot ? undefined : (backPointerOf(list)?.name ?? false);
    return draft.sayOfField(list, { main: isMainList(list), inverse });
  }
  if (isRelation(list) || treeSideOf(list))
    return draft.sayOfField(list, { main: isMainListOfTable(list), where: whereOf(list) });

  const partition = partitionOf(list);
  const users = userTableOf(table.schema);
  const isMine = isListOfMe(list) && users && ownedRowsOf(users, table);
  draft.sayOfField(list, {
    main: !partition || partition.isWholeIfStated,
    mine: isMine ? true : undefined,
    share: partition && [partition.index, partition.of],
    where: whereOf(list),
  });
}

function describeSorting(draft: Draft, list: Field, type: ObjectType, roles: Map<string, ArgumentRole>): void {
  const sorting = sortingOf(list, type);
  for (const { argument, role } of sorting.arguments) {
    const { path } = argument;
    if (roles.get(path) === 'filter') continue;
    if (role === 'key') {
      describeSortKeys(draft, list, path, argument, type);
      draft.sayOfPath(list, path, 'sort');
    } else if (role === 'direction' || isFlag(argument)) draft.sayOfPath(list, path, role);
  }
  draft.sayOfField(list, { sort: sorting.byDefault && textOfSort(sorting.byDefault) });
}

function textOfSort({ path, isDescending }: Sort): string {
  return `${isDescending ? '-' : ''}${pathOf(path)}`;
}

/** A sort's enum values, or the members of its objects. */
function describeSortKeys(draft: Draft, list: Field, path: string, argument: Argument, type: ObjectType): void {
  const named = getNamedType(argument.type);
  if (!draft.isFirstVisit('sort', named.name, type.name)) return;
  if (isEnumType(named)) {
    const sorts = named.getValues().flatMap(({ name }) => {
      const sort = directionIn(name) ? undefined : sortInText(type, name);
      return sort ? [[name, textOfSort(sort)] as const] : [];
    });
    return draft.sayOfType(type, { sorts: Object.fromEntries(sorts) });
  }
  for (const member of membersInside(argument)) {
    const { holdsKey, field, priority } = sortMemberOf(member, type);
    const inner = `${path}.${member.key}`;
    const isKey = holdsKey && !namesOnlyDirections(member);
    if (isKey) draft.sayOfMember(list, inner, member, 'sort');
    else if (field) draft.sayOfMember(list, inner, member, { field: field.name });
    if (priority) draft.sayOfMember(list, `${inner}.${priority.key}`, priority, 'priority');

    const sortedType = isKey ? type : field?.target;
    if (sortedType) describeSortKeys(draft, list, inner, member, sortedType);
  }
}

function namesOnlyDirections({ type }: Argument): boolean {
  const named = getNamedType(type);
  return isEnumType(named) && named.getValues().every(({ name }) => directionIn(name));
}
