import { type Argument, isInputObject, isNested } from '../../model/Argument';
import { rowFilterOf } from '../../model/Filter';
import { listLookUpOf, lookUpOf, memberIdsOf, wrappedEntityOf } from '../../model/LookUp';
import { isToMany, rowShapeOf } from '../../model/PageType';
import { canFill } from '../../query/argumentRoles';
import type { Field } from '../../schema/ObjectType';
import { describeFilter } from './describeFilter';
import type { Draft } from './Draft';

/** Writes out the arguments by which a field finds one row, or the rows of a union or an interface. */
export function describeLookUp(draft: Draft, field: Field): void {
  const wrapped = wrappedEntityOf(field);
  if (wrapped) draft.sayOfField(wrapped, { holds: 'subject' });
  const type = isToMany(field) ? undefined : field.target;
  if (!type) {
    for (const { path } of idsOfAnyMember(field)) draft.sayOfPath(field, path, 'id');
    return;
  }

  const { ids, assignments } = lookUpOf(field, wrapped?.target ?? type).row;
  for (const { path } of ids.filter(isPlainArgument)) draft.sayOfPath(field, path, 'id');
  if (wrapped) return;
  for (const assignment of assignments) {
    const { argument } = assignment;
    if (isPlainArgument(argument) && canFill(assignment))
      draft.sayOfPath(field, argument.path, { field: assignment.field.name });
  }

  // The criteria that are inside an input object get their roles as a filter's members do.
  const criteria = [...ids, ...assignments.map(({ argument }) => argument)];
  const filter = rowFilterOf(field, type);
  const holdsCriteria = (outer: string): boolean => criteria.some(({ path }) => path.startsWith(`${outer}.`));
  const others = filter.members.map(({ path }) => path).filter((path) => !holdsCriteria(path));
  describeFilter(draft, field, filter, others);
}

function idsOfAnyMember(field: Field): readonly Argument[] {
  if (field.shape.kind === 'abstract') return memberIdsOf(field);
  if (!isToMany(field) || rowShapeOf(field).kind === 'leaf') return [];
  const lists = listLookUpOf(field).keyLists.filter(({ isId }) => isId);
  return lists.map(({ argument }) => argument);
}

function isPlainArgument(argument: Argument): boolean {
  return !isNested(argument) && !isInputObject(argument);
}
