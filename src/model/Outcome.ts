import type { GraphQLEnumType, GraphQLNamedType, GraphQLObjectType } from 'graphql';
import type { Field, ObjectType } from '../schema/ObjectType';
import { pairPart, part, uncachedPart } from './part';

/** What a field of a mutation's result says of how it went. */
export type Outcome = 'error' | 'success flag' | 'failure flag' | 'status' | 'status code' | 'error count';

/** What a field would say, if its object were a mutation's result. For a mutation's own field, what it does say. */
export const outcomeOf = part<Field, Outcome | undefined>();

/** Whether a type only wraps a mutation's result. A row that a mutation returns says nothing of how the mutation went. */
export const isPayloadType = part<ObjectType, boolean>();

/** Whether a type is a payload inside a payload, as each result of a bulk mutation is. */
export const isInnerPayloadType = part<ObjectType, boolean>();

export const isFailureType = part<GraphQLNamedType, boolean>();

/** The members of a mutation's union or interface that stand for success. All, if none can be told. */
export const successMembers = uncachedPart<[members: readonly GraphQLObjectType[]], readonly GraphQLObjectType[]>();

/** Whether a member of a query's union stands for the query's outcome. In a feed, a `PaymentFailed` is a row like any other. */
export const maySayThatItFailed = part<Field, boolean>();

/** The members of a query's union or interface that are no errors. All, if each is one. */
export const answeringMembers = uncachedPart<[members: readonly GraphQLObjectType[]], readonly GraphQLObjectType[]>();

/** Whether a flag, such as `deleted`, could say that some mutation did its work. */
export const mayRepeatVerb = part<Field, boolean>();

/** Whether a flag says that this mutation did its work, as `deleted` does for `deletePost`. */
export const repeatsVerb = pairPart<Field, Field, boolean>();

/** The values of a status that agree with a mutation's outcome. Empty if it has none. */
export const statusesFor = uncachedPart<[status: GraphQLEnumType, hasFailed: boolean], string[]>();

export const isFailedStatus = uncachedPart<[value: string], boolean>();

/** The value of an error field that holds no error, or undefined if its type has none. */
export const noErrorIn = uncachedPart<[Field], unknown>();

/** The field of a payload that holds what a mutation is about: `issue` for `createIssue`, or else its only entity. */
export const subjectOf = pairPart<ObjectType, Field, Field | undefined>();

/** Whether a field of a payload holds the number of rows that were changed. */
export const isCount = part<Field, boolean>();

/** Whether `holdsChangesOf` could be true of a field for some mutation. */
export const mayHoldChanges = part<Field, boolean>();

/** Whether a field of a payload holds the rows that a mutation changed, their edge, their ids or their number. */
export const holdsChangesOf = pairPart<Field, Field, boolean>();
