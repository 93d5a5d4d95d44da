import type { Field, ObjectType } from '../schema/ObjectType';
import type { Fields } from '../support/values';
import type { Argument } from './Argument';
import { pairPart, part } from './part';

/** What happened to a row. */
export type ChangeKind = 'insert' | 'update' | 'delete';

/** The changes that a subscription tells of, and where its event shows them. */
export interface Subscription {
  type: ObjectType;
  kinds: readonly ChangeKind[];
  /** The values that an update must have set, as in `taskCompleted`. */
  state: Fields | undefined;
  /** The fields of the payload that hold the row or its id. */
  holders: Field[];
  /** The field of the payload that says what happened, with its value for each kind of change. */
  kindField: { field: Field; values: ValuesForKinds } | undefined;
  /** The arguments that ask for only some kinds of change. */
  kindArguments: { argument: Argument; values: ValuesForKinds }[];
}

export type ValuesForKinds = Partial<Record<ChangeKind, string>>;

export const subscriptionOf = part<Field, Subscription | undefined>();

/** Whether a subscription is a field of the query root too, and so is that query, answered again on each change. */
export const isLiveQuery = part<Field, boolean>();

/** The arguments by which a subscription names one row of a type. The first that is passed wins. */
export const subscribedIdsOf = pairPart<Field, ObjectType, Argument[]>();
