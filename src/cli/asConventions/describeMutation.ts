import { rowArgumentsOf } from '../../infer/rowArguments';
import { type Argument, isListArgument, leafTypeOf, membersInside } from '../../model/Argument';
import { credentialsOf, type Mutation, mutationOf, userOfSession } from '../../model/Mutation';
import { ownedRowsOf } from '../../model/Relation';
import { isUnderDatabase } from '../../model/stated';
import { tableOfType } from '../../model/TableType';
import { ownerTableNamedBy, type RowPlan, writePlanOf } from '../../model/WritePlan';
import { argumentsOfPicker, canPickRows, rowPlansOf } from '../../query/argumentRoles';
import type { Field } from '../../schema/ObjectType';
import { fieldLike } from '../../schema/spellings';
import { describePayload } from './describePayload';
import { describePicker } from './describePicker';
import { describeLinks, describeValues, isInFilter, isSeldomRead } from './describeRowInput';
import type { Draft } from './Draft';

/** Writes out what a mutation does, the role of each argument, and what its payload holds. */
export function describeMutation(draft: Draft, field: Field): void {
  const mutation = mutationOf(field);
  describePayload(draft, field);
  if (!mutation.type) return;
  // A mutation that can pick no row is not understood.
  if (!canPickRows(mutation)) return;
  if (mutation.link) return describeLink(draft, mutation);

  describeEffect(draft, mutation);
  const { batches } = writePlanOf(mutation);
  for (const { list } of batches)
    if (membersInside(list).length > 0 && !isInFilter(list)) draft.sayOfPath(field, list.path, 'values');
  for (const plan of rowPlansOf(mutation)) describePlan(draft, mutation, plan);
  if (mutation.effect !== 'delete') describeUnusedValues(draft, mutation);
}

/** A link, an unlink, a login or a logout. */
function describeLink(draft: Draft, mutation: Mutation): void {
  const { field, effect, type, abstract } = mutation;
  const { field: relation, owner, rows } = mutation.link!;
  draft.sayOfField(field, { [effect]: `${(abstract ?? type).name}.${relation.name}` });
  const user = userOfSession(mutation);
  if (user) return describeValues(draft, field, credentialsOf(field, user));
  if (owner) draft.sayOfPath(field, owner.path, 'id');
  if (rows) draft.sayOfPath(field, rows.path, { field: relation.name });
}

function describeEffect(draft: Draft, mutation: Mutation): void {
  const { field, effect, type, abstract, set, toggle, takes, mayInsert } = mutation;
  draft.sayOfField(field, {
    [effect === 'upsert' && !mayInsert ? 'update' : effect]: (abstract ?? type).name,
    set,
    toggle: toggle?.name,
    all: takes === 'all rows' || undefined,
    many: manyOf(mutation),
  });
}

function manyOf(mutation: Mutation): boolean | undefined {
  if (mutation.takes === 'matching rows') return true;
  // A stated filter takes every row that matches, unless the statement says otherwise.
  const hasFilter = rowPlansOf(mutation).some(({ pickers }) => pickers.some(({ by }) => by === 'filter'));
  return hasFilter && mutation.takes === 'one row' ? false : undefined;
}

/** An argument may have the name of a field of the row, and yet be about something else, such as the row's address. */
function describeUnusedValues(draft: Draft, mutation: Mutation): void {
  const { field, type } = mutation;
  const read = rowPlansOf(mutation).flatMap(({ pickers, values, links }) => [
    ...links.flatMap(({ argument }) => argument ?? []),
    ...pickers.flatMap(argumentsOfPicker),
    ...values.assignments.map(({ argument }) => argument),
  ]);
  const isRead = ({ path }: Argument): boolean => read.some((each) => each.path === path && !isSeldomRead(each));
  for (const value of rowArgumentsOf(field, type).values) {
    const isValue = leafTypeOf(value) !== undefined || isListArgument(value);
    if (isValue && fieldLike(type, value.name) && !isRead(value)) draft.sayOfPath(field, value.path, 'ignore');
  }
}

function describePlan(draft: Draft, mutation: Mutation, plan: RowPlan): void {
  for (const picker of plan.pickers) describePicker(draft, mutation, picker);
  if (mutation.effect === 'delete') return;
  describeIncrements(draft, mutation, plan);
  describeValues(draft, mutation.field, plan.values);
  describeLinks(draft, mutation.field, plan);
  describeOwners(draft, mutation, plan);
}

/** Both `stock: { increment: 1 }` and `_inc: { stock: 1 }`. */
function describeIncrements(draft: Draft, { field, type }: Mutation, { increments }: RowPlan): void {
  for (const { argument, field: target, sign } of increments) {
    if (argument.role) continue;
    const ofField = { field: target.name };
    const ofOperator = { operator: sign > 0 ? 'increment' : 'decrement' };
    const isFieldOutside = fieldLike(type, argument.parent!.name) === target;
    draft.sayOfPath(field, argument.parent!.path, isFieldOutside ? ofField : ofOperator);
    draft.sayOfMember(field, argument.path, argument, isFieldOutside ? ofOperator : ofField);
  }
}

/** The ids by which a new row is given an owner. */
function describeOwners(draft: Draft, { field, type, mayInsert }: Mutation, { otherIds, values }: RowPlan): void {
  const table = mayInsert && isUnderDatabase(type.schema) ? tableOfType(type) : undefined;
  if (!table) return;
  // The `mediaId` in `banner: { mediaId }` has a role already, as a part of that value.
  const isInValue = ({ path }: Argument): boolean =>
    values.assignments.some(({ argument }) => path.startsWith(`${argument.path}.`));
  for (const argument of otherIds.filter((each) => !isInValue(each))) {
    const owner = ownerTableNamedBy(argument, table);
    if (typeof owner === 'object' && ownedRowsOf(owner, table))
      draft.sayOfPath(field, argument.path, { owner: owner.name });
  }
}
