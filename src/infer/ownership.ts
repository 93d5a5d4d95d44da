import { listsOf, rootListOf } from '../model/List';
import type { ObjectType } from '../schema/ObjectType';
import { pointersTo } from './foreignKeyNames';
import { namesOf } from './naming';

export const USER_TYPES = /(user|person|individual|account)$/i;

/** Other words for a user, as in `customerCreate`. */
export const USER_NOUNS = namesOf('account customer staff member profile admin employee');

/** Whether the rows of a type exist apart from an owner's, so that the owner only refers to them. */
export function isShared(type: ObjectType, owner: ObjectType): boolean {
  const pointers = pointersTo(owner, type);
  if (listsOf(type, owner).length > 0 || USER_TYPES.test(type.name))
    return pointers.every(({ isNullable }) => isNullable);
  return pointers.length === 0 && rootListOf(type) !== undefined && !type.name.startsWith(owner.name);
}

/** Whether the rows of a type exist only as parts of an owner's. */
export function belongsTo(type: ObjectType, owner: ObjectType | undefined): boolean {
  if (!owner || owner === type || isShared(type, owner)) return false;
  return (
    type.name.startsWith(owner.name) ||
    pointersTo(owner, type).some(({ isNullable }) => !isNullable || !rootListOf(type))
  );
}

/** Whether an owner lists rows of a type that also exist apart from it. */
export function isSharedWith(type: ObjectType, owner: ObjectType | undefined): boolean {
  return owner !== undefined && listsOf(owner, type).length > 0 && isShared(type, owner);
}
