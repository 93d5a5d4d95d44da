import { getNamedType } from 'graphql';
import { isFilterObject } from '../../infer/operators';
import { type Argument, isAlwaysPassed, itemOf } from '../../model/Argument';
import { keyFieldOf } from '../../model/Key';
import { type Conversion, conversionsOf, type RowInput, rowInputOf } from '../../model/RowInput';
import type { Linking, RowPlan } from '../../model/WritePlan';
import { canFill, givesValue } from '../../query/argumentRoles';
import type { Field, ObjectType } from '../../schema/ObjectType';
import { bare } from '../../schema/spellings';
import type { Draft } from './Draft';

/** Writes out which field of the row each of a mutation's arguments fills. */
export function describeValues(draft: Draft, field: Field, { assignments }: RowInput): void {
  for (const assignment of assignments) {
    const { argument } = assignment;
    if (!canFill(assignment) || isInFilter(argument) || isSeldomRead(argument)) continue;
    draft.sayOfPath(field, argument.path, { field: assignment.field.name });
    describeConversions(draft, field, argument, conversionsOf(assignment));
  }
}

/** Writes out the arguments that connect, create and disconnect a row's related rows. */
export function describeLinks(draft: Draft, field: Field, { links, disconnects }: RowPlan): void {
  const sayOperator = (member: Argument, operator: string): void =>
    draft.sayOfMember(field, member.path, member, { operator });

  for (const link of links) {
    if (!link.argument) continue;
    draft.sayOfPath(field, link.argument.path, { field: link.field.name });
    for (const replacement of link.replacements) sayOperator(replacement, 'set');
    for (const { argument, linking, row } of link.members) {
      sayOperator(argument, operatorOf(argument, linking));
      describeConversions(draft, field, itemOf(argument) ?? argument, row);
    }
  }
  for (const { argument, linking } of disconnects.flatMap(({ members }) => members))
    if (linking === 'removed') sayOperator(argument, 'disconnect');
}

export function isInFilter({ parent }: Argument): boolean {
  return parent !== undefined && (isFilterObject(parent) || isInFilter(parent));
}

/** Whether an argument only counts beside another, which a call may leave out. No role can say that. */
export function isSeldomRead({ guards }: Argument): boolean {
  return guards.some((guard) => guard.isPassed && !guard.arguments.some(isAlwaysPassed));
}

function operatorOf({ name }: Argument, linking: Linking = 'added'): string {
  if (linking === 'removed') return 'disconnect';
  if (bare(name) === 'set') return 'set';
  return ['create', 'data'].includes(bare(name)) ? 'create' : 'connect';
}

/** The roles inside a value: those of the wrappers around it, and those of the fields of a related row. */
function describeConversions(draft: Draft, field: Field, outer: Argument, conversions: readonly Conversion[]): void {
  for (const conversion of conversions.filter(givesValue)) {
    const { argument } = conversion;
    for (let wrapper = argument; wrapper.path !== outer.path; wrapper = wrapper.parent!) {
      const isOfRow = ['where', 'node'].includes(bare(wrapper.name)) || wrapper.role === 'values';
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
  for (const id of key ? ids : []) {
    const filled = assignments.find((each) => each.argument.path === id.path && canFill(each))?.field;
    draft.sayOfMember(field, id.path, id, filled ? { field: filled.name, id: true } : { field: key!.name });
  }
  const described = new Set(key ? ids.map(({ path }) => path) : []);
  for (const assignment of assignments.filter(canFill)) {
    const { argument } = assignment;
    if (!described.has(argument.path))
      draft.sayOfMember(field, argument.path, argument, { field: assignment.field.name });
    described.add(argument.path);
    describeConversions(draft, field, argument, conversionsOf(assignment));
  }
}
