import { withId } from '../model/Key';
import type { ObjectType } from '../schema/ObjectType';
import type { Fields } from '../support/values';

/** On the value for a union or an interface: gives the fields for whichever member is chosen. */
const FOR_MEMBER = Symbol('for member');

type FieldsFor = (member: ObjectType) => Fields | undefined;

/** The value for a union or an interface whose member has not been chosen yet. */
export function forAnyMember(id: unknown, fieldsFor: FieldsFor): Fields {
  return { ...withId(undefined, id), [FOR_MEMBER]: fieldsFor };
}

/** Undefined unless `forAnyMember` made the value. */
export function fieldsForAnyMember(value: Fields): FieldsFor | undefined {
  return (value as { [FOR_MEMBER]?: FieldsFor })[FOR_MEMBER];
}

export function fieldsForMember(value: Fields, member: ObjectType): Fields {
  const fieldsFor = fieldsForAnyMember(value);
  return fieldsFor ? { ...value, ...fieldsFor(member) } : value;
}
