import type { GraphQLEnumType } from 'graphql';
import type { Field, ObjectType } from '../schema/ObjectType';
import type { Argument } from './Argument';
import { pairPart, part } from './part';

/** What some arguments say of the fields of one row. */
export interface RowInput {
  type: ObjectType;
  /** For each field, the first that gives a value wins. */
  assignments: Assignment[];
  /** The first that is passed is the row's id. */
  ids: Argument[];
}

/** An argument that gives a field its value. */
export interface Assignment {
  argument: Argument;
  field: Field;
}

/** How an argument's value becomes one that a field can hold. */
export type Conversion = { argument: Argument } & (
  | { kind: 'none' | 'same' | 'text' | 'whole number' }
  | { kind: 'enum value'; type: GraphQLEnumType }
  /** With no type, whichever member of a union or interface is chosen takes the id. */
  | { kind: 'id'; type: ObjectType | undefined }
  | { kind: 'id inside'; ids: Argument[] }
  | { kind: 'row'; type: ObjectType }
  /** With `pageOf`, the items are the rows of that field's page. */
  | { kind: 'list'; items: Conversion[]; pageOf: Field | undefined }
);

/** The first conversion whose argument is passed decides, so `{ set: 5 }` comes before the object that wraps it. */
export const conversionsOf = part<Assignment, Conversion[]>();

/** What the fields of an input object say of a row. */
export const rowInputOf = pairPart<Argument, ObjectType, RowInput>();
