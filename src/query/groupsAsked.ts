import { groupArgumentsOf, groupedFieldIn } from '../model/Aggregate';
import { type Argument, itemOf } from '../model/Argument';
import type { Field, ObjectType } from '../schema/ObjectType';
import type { Fields } from '../support/values';
import { Passed } from './Passed';

/** What a call asks a list of aggregates to be grouped by. */
export interface GroupsAsked {
  /** The argument that says so. Undefined if the call passes none. */
  argument: Argument | undefined;
  fields: Field[];
  /** Some value of the argument names no field to group by. */
  hasUnknown: boolean;
}

export function groupsAsked(field: Field, type: ObjectType, args: Fields): GroupsAsked {
  const passed = new Passed(args);
  const argument = passed.first(groupArgumentsOf(field));
  if (!argument) return { argument, fields: [], hasUnknown: false };
  const values = passed.each(argument).map((item) => item.wireValue(itemOf(argument) ?? argument));
  const fields = values.flatMap((value) => (typeof value === 'string' && groupedFieldIn(type, value)) || []);
  return { argument, fields, hasUnknown: fields.length < values.length };
}
