import { isRequiredArgument } from 'graphql';
import type { PAGING_ROLES } from '../graph/Conventions';
import type { Field } from '../schema/ObjectType';
import { part } from './part';

export type PagingRole = (typeof PAGING_ROLES)[number];

/** An argument that says which part of a list to give. */
export interface PagingArgument {
  role: PagingRole;
  /** From the argument down, through input objects. */
  path: string[];
  defaultValue: unknown;
  isStated: boolean;
  /** What a negative number asks for. By default it counts as 0. */
  negative?: 'rows from the end' | 'no limit';
  /** For a page number: the number of the first page. */
  firstPage?: number;
}

export const pagingArgumentsOf = part<Field, PagingArgument[]>();

export function takesPaging(field: Field, role?: PagingRole): boolean {
  return pagingArgumentsOf(field).some((argument) => role === undefined || argument.role === role);
}

/** Whether a field has a required argument that does not page. */
export function needsMoreThanPaging(field: Field): boolean {
  const paging = pagingArgumentsOf(field).map(({ path }) => path[0]);
  return field.definition.args.some((argument) => isRequiredArgument(argument) && !paging.includes(argument.name));
}
