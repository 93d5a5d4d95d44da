import { withId } from '../model/Key';
import type { ObjectType } from '../schema/ObjectType';
import type { Fields } from '../support/values';

/** On the value for a union or interface: gives the fields for whichever member is chosen. */
const FOR_MEMBER = Symbol('for member');

export function forAnyMember(id: unknown, fieldsFor: (member: ObjectType) => Fields | undefined): Fields {
  return { ...withId(undefined, id), [FOR_MEMBER]: fieldsFor };
}

export function fieldsForMember(value: Fields, member: ObjectType): Fields {
  const fieldsFor = (value as { [FOR_MEMBER]?: (member: ObjectType) => Fields | undefined })[FOR_MEMBER];
  return fieldsFor ? { ...value, ...fieldsFor(member) } : value;
}
