import { getNamedType, isEnumType, isLeafType } from 'graphql';
import { isFilterObject } from '../../infer/operators';
import {
  type Argument,
  argumentsOf,
  inputFieldsOf,
  isAlwaysPassed,
  isInputObject,
  membersInside,
} from '../../model/Argument';
import { isUnique } from '../../model/Key';
import type { Mutation } from '../../model/Mutation';
import { type FilterPicker, isOfConstraint, type OtherRowArguments, type Picker } from '../../model/WritePlan';
import { argumentsOfPicker, canBePassed, rowPlansOf, upToAlwaysPassed } from '../../query/argumentRoles';
import type { Field } from '../../schema/ObjectType';
import { describeFilter } from './describeFilter';
import { describeValues, isInFilter } from './describeRowInput';
import { describeUniqueFields } from './describeType';
import type { Draft } from './Draft';

/** Writes out the roles of the arguments by which a mutation picks its rows. */
export function describePicker(draft: Draft, mutation: Mutation, picker: Picker): void {
  switch (picker.by) {
    case 'id':
      return describeIds(draft, mutation.field, picker);
    case 'filter':
      return describePickingFilter(draft, mutation.field, picker);
    case 'constraint':
      return picker.constraints.forEach((argument) => describeConstraints(draft, mutation, argument));
    case 'values':
      return describePickingValues(draft, mutation, picker);
    case 'singleton':
      return describeSingleton(draft, mutation, picker);
    default:
  }
}

function describeIds(draft: Draft, field: Field, { ids: ranked, keyField }: Extract<Picker, { by: 'id' }>): void {
  // The id beside the input of a create is the parent's.
  const isOutranked = ({ guards }: Argument): boolean =>
    guards.some((guard) => !guard.isPassed && guard.arguments.some(isAlwaysPassed));
  const ids = ranked.filter((id) => !isInFilter(id) && isLeafType(getNamedType(id.type)) && !isOutranked(id));
  const winners = upToAlwaysPassed(ids);
  // Of two arguments with the role "id", the one that is declared first would win.
  const declared = (winners[0]?.parent ? membersInside(winners[0].parent) : argumentsOf(field)).map(({ path }) => path);
  const isFallback = (path: string): boolean =>
    declared.includes(path) && declared.indexOf(path) < declared.indexOf(winners[0]!.path);
  for (const { path, guards } of winners) {
    // With the role "id", a row would have to match both it and the filter, to which it gives way.
    const givesWay = guards.some((guard) => !guard.isPassed && guard.arguments.some(isFilterObject));
    if (givesWay) draft.sayOfPath(field, path, { field: keyField.name });
    else draft.sayOfPath(field, path, isFallback(path) ? 'fallbackId' : 'id');
  }
}

function describePickingFilter(draft: Draft, field: Field, { filter, triggers }: FilterPicker): void {
  // Among the values that a bulk delete tests, Relay's own is the one that is no test.
  const values = argumentsOf(field).flatMap((argument) => inputFieldsOf(argument) ?? argument);
  const relayId = values.find(({ name }) => name === 'clientMutationId');
  if (relayId && !triggers.some(isInputObject)) draft.sayOfPath(field, relayId.path, 'ignore');
  const neverPassed = filter.members.filter((member) => !canBePassed(member)).map(({ path }) => path);
  describeFilter(draft, field, filter, neverPassed);
}

function describeConstraints(draft: Draft, { field, type }: Mutation, argument: Argument): void {
  const named = getNamedType(argument.type);
  const constraints: Record<string, string[]> = {};
  for (const { name } of isEnumType(named) ? named.getValues() : [])
    constraints[name] = type.fields.filter((each) => isOfConstraint(each, name)).map((each) => each.name);
  draft.sayOfPath(field, argument.path, 'constraint');
  draft.sayOfType(type, { constraints });
}

function describePickingValues(draft: Draft, mutation: Mutation, picker: Extract<Picker, { by: 'values' }>): void {
  const { field, effect, type } = mutation;
  if (effect === 'delete') {
    const assignments = picker.row.assignments.filter((each) => each.field.shape.kind === 'leaf');
    return describeValues(draft, field, { ...picker.row, assignments });
  }
  for (const key of picker.keys ?? []) {
    // A unique field picks the row with no role of its own, since its type says that it is unique.
    if (isUnique(key.field)) {
      describeUniqueFields(draft, type);
      continue;
    }
    const role = { field: key.field.name, operator: 'eq' };
    for (const { path } of key.arguments) draft.sayOfField(field, { many: false, arguments: { [path]: role } });
  }
}

function describeSingleton(draft: Draft, mutation: Mutation, { unlessPassed, unlessTaken }: OtherRowArguments): void {
  const pickers = rowPlansOf(mutation).flatMap((plan) => plan.pickers);
  const ids = pickers.filter(({ by }) => by === 'id' || by === 'filter').flatMap(argumentsOfPicker);
  if (ids.some(isAlwaysPassed)) return;
  if (unlessTaken.length > 0) describeUniqueFields(draft, mutation.type);
  if (unlessPassed.length > 0) draft.sayOfField(mutation.field, { mine: false });
  else if (unlessTaken.length === 0) draft.sayOfField(mutation.field, { mine: true });
}
