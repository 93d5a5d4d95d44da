import type { GraphQLSchema } from 'graphql';
import type { Field, ObjectType } from '../schema/ObjectType';
import { part } from './part';

/** The root field, such as `me` or `shop`, that gives the one row of a type that a request is about. */
export const singletonOf = part<ObjectType, Field | undefined>();

/** The root fields that give whoever is signed in, from a table. */
export const meFieldsOf = part<GraphQLSchema, Field[]>();

/** Whether a field of a mutation's result, such as `viewer`, gives whoever is signed in. */
export const isMeInResult = part<Field, boolean>();

/** The table of the people who use the app. */
export const userTableOf = part<GraphQLSchema, ObjectType | undefined>();

/** Whether the app has only one row in a table, as it has one shop. */
export const isTenant = part<ObjectType, boolean>();
