import type { Field, ObjectType } from '../schema/ObjectType';
import type { Fields } from '../support/values';
import { pairPart, part } from './part';

/** A type's fields that hold a status. */
export const statusFieldsOf = part<ObjectType, Field[]>();

/** The values of an enum in a row that nothing is wrong with, in the order of their declaration. */
export const healthyStatusesOf = part<Field, string[]>();

/** The values of a generated table's last rows: each status and flag that a healthy row does not have. */
export const otherStatesOf = part<ObjectType, Fields[]>();

/** Whether a flag opens screens to a user, as `isAdmin` does. The first user, who is `me`, has each such flag. */
export const isPrivilege = part<Field, boolean>();

/** Whether a field holds the token of a session. */
export const isSessionToken = part<Field, boolean>();

/** What a field of a new row holds where the mutation, which comes second, gave it nothing. Undefined is generated. */
export const valueLeftOut = pairPart<Field, Field, null | false | 0 | string | [] | undefined>();
