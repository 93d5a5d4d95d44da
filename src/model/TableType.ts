import type { GraphQLSchema } from 'graphql';
import type { Field, ObjectType } from '../schema/ObjectType';
import type { Fields } from '../support/values';
import { rowTypeOf } from './PageType';
import { part, uncachedPart } from './part';

/** The type whose table holds a type's rows: itself, unless it only shows another's. Undefined if it has no table. */
export const tableOfType = part<ObjectType, ObjectType | undefined>();

/** The table that some words name, in the singular or the plural. */
export const tableNamed = uncachedPart<[schema: GraphQLSchema, words: readonly string[]], ObjectType | undefined>();

/** The lists of a type's rows at the query root. */
export const rootListsOf = part<ObjectType, Field[]>();

/** The members of the union or interface that a list holds, if each has a table. */
export const memberTablesOf = part<Field, ObjectType[] | undefined>();

/** The values that a list's name asks of its rows, as `archivedTasks` does. Undefined if the project states them. */
export const whereOf = part<Field, Readonly<Fields> | undefined>();

/** Whether a list at the root has only the signed-in user's rows, as `myTasks` has. */
export const isListOfMe = part<Field, boolean>();

/** Whether a list at the root has every row of its table. */
export const isWholeList = part<Field, boolean>();

/** A list that nothing explains has every `of`th row of its table, from `index` on. */
export interface Partition {
  index: number;
  of: number;
  /** The list is the nearest thing to a main one, so it shows every row that a test has stated. */
  isWholeIfStated: boolean;
}

export const partitionOf = part<Field, Partition | undefined>();

/** The table that a field holds one or many rows of. */
export function tableOfField(field: Field): ObjectType | undefined {
  const type = rowTypeOf(field);
  return type && tableOfType(type);
}

/** A field as its table's own type has it. Undefined if that has no such field. */
export function tableFieldOf(field: Field): Field | undefined {
  const table = tableOfType(field.owner);
  return table === field.owner ? field : table?.field(field.name);
}
