import type { Effect } from '../graph/Conventions';
import type { Field, ObjectType } from '../schema/ObjectType';
import type { Fields } from '../support/values';
import type { Argument } from './Argument';
import { pairPart, part, uncachedPart } from './part';
import type { RowInput } from './RowInput';
import { isUnderDatabase } from './stated';

/** What a mutation does to rows of a type. */
export interface Mutation {
  field: Field;
  effect: Effect;
  type: ObjectType;
  /** The interface or union that the mutation is stated to change. `type` is then one of its members. */
  abstract: { name: string; members: ObjectType[] } | undefined;
  /** The other members of the union or interface that a delete is named for, any of which it may mean. */
  otherTypes: ObjectType[];
  /** The other members of a union or an interface that its result holds the row as. An id may be one of theirs. */
  siblings: ObjectType[];
  takes: 'one row' | 'matching rows' | 'all rows';
  /** Where the arguments pick no row, the mutation inserts one. */
  mayInsert: boolean;
  /** Where the arguments name a row that no table has, the result is null, false or an error, and not a result of no rows. */
  reportsMissingRow: boolean;
  /** Values that the mutation writes, whatever its arguments. */
  set: Readonly<Fields> | undefined;
  /** The flag that the mutation turns round. */
  toggle: Field | undefined;
  link: Link | undefined;
  /** The type that the result gives in place of the row whose id is passed, as `updateBasketLine` gives the basket. */
  owner: ObjectType | undefined;
}

/** The relation that a mutation links rows by, and the arguments that name them. A side that none names is `me`. */
export interface Link {
  field: Field;
  owner: Argument | undefined;
  rows: Argument | undefined;
  /** A call that passes one of these may name the side that is left open, and so links nothing. */
  unlessPassed: Argument[];
}

export interface NoEffect {
  effect: 'none';
  type?: undefined;
  reason: string;
  /** What the mutation would most likely be stated as. */
  likely?: [Effect, { name: string }];
}

/** A mutation's arguments from every depth at which APIs put them, for one row or for all that a filter picks. */
export interface RowArguments {
  /** The strongest first. */
  values: Argument[];
  /** Such as `where` or `pk_columns`. */
  filters: Argument[];
}

/** Whether a field is one of the mutation root, or of a type that groups some of those. */
export const isMutation = part<Field, boolean>();

/** A mutation as the project has stated it, or else as its name and shape leave no doubt of. */
export const mutationOf = part<Field, Mutation | NoEffect>();

/** A mutation of an interface or a union, as it is for one member. */
export const mutationForMember = pairPart<Field, ObjectType, Mutation>();

/** Whether a mutation gives a new row, even if its effect is not understood. */
export const givesNewRow = part<Field, boolean>();

/** Whether a user in a mutation's result is a new one. In that of `createApiKey`, it is whoever is signed in. */
export const givesNewUser = part<Field, boolean>();

/** Whether a mutation has an argument for the field or the reference of this name. */
export const hasInputFor = uncachedPart<[mutation: Field, name: string], boolean>();

/** For a login: what its arguments say of the fields by which a user is found, such as `email`. */
export const credentialsOf = pairPart<Field, ObjectType, RowInput>();

/** For a login or a logout: the type of the user. Such a mutation is a link to a field such as `me`, which needs tables. */
export function userOfSession(mutation: Mutation | NoEffect): ObjectType | undefined {
  if (!mutation.type?.isRoot || !isUnderDatabase(mutation.type.schema)) return undefined;
  return mutation.link?.field.target;
}
