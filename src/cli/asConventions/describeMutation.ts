import { getNamedType, isEnumType, isLeafType } from 'graphql';
import type { Holding } from '../../graph/Conventions';
import { isFilterObject } from '../../infer/operators';
import { isChangedId } from '../../infer/payloads';
import { rowArgumentsOf } from '../../infer/rowArguments';
import {
  type Argument,
  argumentsOf,
  inputFieldsOf,
  isAlwaysPassed,
  isInputObject,
  itemOf,
  leafTypeOf,
  membersInside,
} from '../../model/Argument';
import { idFieldOf, isUnique, keyFieldOf } from '../../model/Key';
import { credentialsOf, type Mutation, mutationOf, userOfSession } from '../../model/Mutation';
import { isCount, isPayloadType, type Outcome, outcomeOf, subjectOf } from '../../model/Outcome';
import { ownedRowsOf } from '../../model/Relation';
import { type Conversion, conversionsOf, type RowInput, rowInputOf } from '../../model/RowInput';
import { isUnderDatabase } from '../../model/stated';
import { tableOfType } from '../../model/TableType';
import { isSessionToken } from '../../model/TableValue';
import {
  isOfConstraint,
  type Linking,
  ownerTableNamedBy,
  type Picker,
  type RowPlan,
  writePlanOf,
} from '../../model/WritePlan';
import {
  argumentsOfPicker,
  canBePassed,
  canFill,
  canPickRows,
  givesValue,
  rowPlansOf,
} from '../../query/argumentRoles';
import { type Field, innermost, type ObjectType, objectTypesNamed } from '../../schema/ObjectType';
import { bare, fieldLike } from '../../schema/spellings';
import { describeFilter } from './describeFilter';
import type { Draft } from './Draft';

/** Writes out what a mutation does, the role of each argument, and what its payload holds. */
export function describeMutation(draft: Draft, field: Field): void {
  const mutation = mutationOf(field);
  describePayload(draft, field);
  if (!mutation.type) return;
  const { effect, type, abstract, link, set, toggle, takes } = mutation;
  const subject = abstract?.name ?? type.name;

  if (link) {
    draft.sayOfField(field, { [effect]: `${subject}.${link.field.name}` });
    const user = userOfSession(mutation);
    if (user) return describeValues(draft, field, credentialsOf(field, user));
    if (link.owner) draft.sayOfPath(field, link.owner.path, 'id');
    if (link.rows) draft.sayOfPath(field, link.rows.path, { field: link.field.name });
    return;
  }
  // A mutation that can pick no row is not understood.
  if (!canPickRows(mutation)) return;
  const { batches } = writePlanOf(mutation);
  const hasFilter = rowPlansOf(mutation).some(({ pickers }) => pickers.some(({ by }) => by === 'filter'));
  draft.sayOfField(field, {
    [effect === 'upsert' && !mutation.mayInsert ? 'update' : effect]: subject,
    set,
    toggle: toggle?.name,
    all: takes === 'all rows' || undefined,
    many: takes === 'matching rows' || (hasFilter && takes === 'one row' ? false : undefined),
  });
  for (const { list } of batches)
    if (membersInside(list).length > 0 && !isInFilter(list)) draft.sayOfPath(field, list.path, 'values');
  for (const plan of rowPlansOf(mutation)) describePlan(draft, mutation, plan);
  if (effect !== 'delete' && batches.length === 0) describeUnusedValues(draft, mutation);
}

/** An argument may have the name of a field of the row, and yet be about something else, such as the row's address. */
function describeUnusedValues(draft: Draft, mutation: Mutation): void {
  const { field, type } = mutation;
  const read = rowPlansOf(mutation).flatMap(({ pickers, values }) => [
    ...pickers.flatMap(argumentsOfPicker),
    ...values.assignments.map(({ argument }) => argument),
  ]);
  const isRead = ({ path }: Argument): boolean => read.some((each) => each.path === path && !isSeldomRead(each));
  for (const value of rowArgumentsOf(field, type).values)
    if (leafTypeOf(value) && fieldLike(type, value.name) && !isRead(value))
      draft.sayOfPath(field, value.path, 'ignore');
}

function isInFilter({ parent }: Argument): boolean {
  return parent !== undefined && (isFilterObject(parent) || isInFilter(parent));
}

function describePlan(draft: Draft, mutation: Mutation, plan: RowPlan): void {
  const { field, type, effect, mayInsert } = mutation;
  for (const picker of plan.pickers) describePicker(draft, mutation, picker);
  if (effect === 'delete') return;

  for (const { argument, field: target, sign } of plan.increments) {
    const operator = sign > 0 ? 'increment' : 'decrement';
    if (argument.role) continue;
    const isByField = fieldLike(type, argument.parent!.name) === target;
    draft.sayOfPath(field, argument.parent!.path, isByField ? { field: target.name } : { operator });
    draft.sayOfMember(field, argument.path, argument, isByField ? { operator } : { field: target.name });
  }
  describeValues(draft, field, plan.values);
  for (const { argument, field: relation, members, replacements } of plan.links.filter((each) => each.argument)) {
    draft.sayOfPath(field, argument!.path, { field: relation.name });
    for (const each of replacements) draft.sayOfMember(field, each.path, each, { operator: 'set' });
    for (const member of members) {
      draft.sayOfMember(field, member.argument.path, member.argument, {
        operator: operatorOf(member.argument, member.linking),
      });
      describeConversions(draft, field, itemOf(member.argument) ?? member.argument, member.row);
    }
  }
  for (const { argument, linking } of plan.disconnects.flatMap(({ members }) => members))
    if (linking === 'removed') draft.sayOfMember(field, argument.path, argument, { operator: 'disconnect' });

  const table = mayInsert && isUnderDatabase(type.schema) ? tableOfType(type) : undefined;
  for (const argument of table ? plan.otherIds : []) {
    const owner = ownerTableNamedBy(argument, table!);
    if (typeof owner === 'object' && ownedRowsOf(owner, table!))
      draft.sayOfPath(field, argument.path, { owner: owner.name });
  }
}

function operatorOf({ name }: Argument, linking: Linking = 'added'): string {
  if (linking === 'removed') return 'disconnect';
  return bare(name) === 'set' ? 'set' : /^(create|data)$/.test(bare(name)) ? 'create' : 'connect';
}

function describePicker(draft: Draft, { field, type, effect }: Mutation, picker: Picker): void {
  switch (picker.by) {
    case 'id': {
      // The id beside the input of a create is the parent's.
      const isOutranked = ({ guards }: Argument): boolean =>
        guards.some((guard) => !guard.isPassed && guard.arguments.some(isAlwaysPassed));
      const ids = picker.ids.filter((id) => !isInFilter(id) && isLeafType(getNamedType(id.type)) && !isOutranked(id));
      return ids.forEach(({ path }) => draft.sayOfPath(field, path, 'id'));
    }
    case 'filter': {
      // Among the values that a bulk delete tests, Relay's own is the one that is no test.
      const relayId = argumentsOf(field)
        .flatMap((each) => inputFieldsOf(each) ?? each)
        .find(({ name }) => name === 'clientMutationId');
      if (relayId && !picker.triggers.some(isInputObject)) draft.sayOfPath(field, relayId.path, 'ignore');
      const idle = picker.filter.members.filter((member) => !canBePassed(member));
      return describeFilter(
        draft,
        field,
        picker.filter,
        idle.map(({ path }) => path),
      );
    }
    case 'constraint':
      for (const { path, type: given } of picker.constraints) {
        const named = getNamedType(given);
        const names = isEnumType(named) ? named.getValues().map(({ name }) => name) : [];
        const fieldsOf = (name: string): string[] =>
          type.fields.filter((each) => isOfConstraint(each, name)).map((each) => each.name);
        draft.sayOfPath(field, path, 'constraint');
        draft.sayOfType(type, { constraints: Object.fromEntries(names.map((name) => [name, fieldsOf(name)])) });
      }
      return;
    case 'values':
      if (effect === 'delete') {
        const assignments = picker.row.assignments.filter((each) => each.field.shape.kind === 'leaf');
        return describeValues(draft, field, { ...picker.row, assignments });
      }
      for (const { field: key, arguments: picking } of picker.keys ?? [])
        if (!isUnique(key))
          for (const { path } of picking)
            draft.sayOfField(field, { many: false, arguments: { [path]: { field: key.name, operator: 'eq' } } });
      return;
    default:
  }
}

/** An argument that only counts beside another, which a call may leave out. No role can say that. */
function isSeldomRead({ guards }: Argument): boolean {
  return guards.some((guard) => guard.isPassed && !guard.arguments.some(isAlwaysPassed));
}

function describeValues(draft: Draft, field: Field, { assignments }: RowInput): void {
  for (const assignment of assignments.filter(
    (each) => canFill(each) && !isInFilter(each.argument) && !isSeldomRead(each.argument),
  )) {
    const { argument } = assignment;
    draft.sayOfPath(field, argument.path, { field: assignment.field.name });
    describeConversions(draft, field, argument, conversionsOf(assignment));
  }
}

/** The roles inside a value: those of the wrappers around it, and those of the fields of a related row. */
function describeConversions(draft: Draft, field: Field, outer: Argument, conversions: readonly Conversion[]): void {
  for (const conversion of conversions.filter(givesValue)) {
    const { argument } = conversion;
    for (let wrapper = argument; wrapper.path !== outer.path; wrapper = wrapper.parent!) {
      const isOfRow = /^(where|node)$/.test(bare(wrapper.name)) || wrapper.role === 'values';
      draft.sayOfMember(field, wrapper.path, wrapper, isOfRow ? 'values' : { operator: operatorOf(wrapper) });
    }
    if (conversion.kind === 'list') describeConversions(draft, field, argument, conversion.items);
    if (conversion.kind === 'id inside') for (const id of conversion.ids) draft.sayOfMember(field, id.path, id, 'id');
    if (conversion.kind === 'row') describeRelatedRow(draft, field, argument, conversion.type);
  }
}

function describeRelatedRow(draft: Draft, field: Field, object: Argument, type: ObjectType): void {
  if (!draft.isFirstVisit('values', getNamedType(object.type).name, type.name)) return;
  const { ids, assignments } = rowInputOf(object, type);
  const key = keyFieldOf(type);
  if (key) for (const id of ids) draft.sayOfMember(field, id.path, id, { field: key.name });
  const described = new Set<string>();
  for (const assignment of assignments.filter(canFill)) {
    const { argument } = assignment;
    if (!described.has(argument.path))
      draft.sayOfMember(field, argument.path, argument, { field: assignment.field.name });
    described.add(argument.path);
    describeConversions(draft, field, argument, conversionsOf(assignment));
  }
}

const HOLDINGS: Partial<Record<Outcome, Holding>> = {
  error: 'errors',
  'success flag': 'success',
  'failure flag': 'failure',
};

function describePayload(draft: Draft, mutation: Field): void {
  const payloads = objectTypesNamed(mutation.owner.schema, innermost(mutation.shape).type.name).filter(isPayloadType);
  for (const payload of payloads) {
    const subject = subjectOf(payload, mutation);
    for (const field of payload.fields) {
      const outcome = outcomeOf(field);
      const isIds = isChangedId(field) || field === idFieldOf(payload);
      const isToken = field.shape.kind === 'leaf' && isUnderDatabase(payload.schema) && isSessionToken(field);
      const ofLeaf = isCount(field) ? 'count' : isIds ? 'ids' : isToken ? 'token' : undefined;
      draft.sayOfField(field, { holds: field === subject ? 'subject' : outcome ? HOLDINGS[outcome] : ofLeaf });
    }
  }
}
