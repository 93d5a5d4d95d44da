import { GraphQLError } from 'graphql';
import type { Read } from '../data/types';
import type { ObjectType } from '../schema/ObjectType';
import { show } from '../support/show';

export function notFound(message: string): GraphQLError {
  return new GraphQLError(message, { extensions: { code: 'NOT_FOUND' } });
}

/** The error of a look-up or a mutation whose arguments name no row. */
export function noRowFor({ field, args }: Read, type: ObjectType): GraphQLError {
  return notFound(`${field.coordinate} found no ${type.name} by ${show({ ...args })}.`);
}
