import type { GraphQLAbstractType } from 'graphql';
import type { Field, ObjectType } from '../schema/ObjectType';
import type { Argument, Guard } from './Argument';
import type { RowArguments } from './Mutation';
import { pairPart, part } from './part';
import type { RowInput } from './RowInput';

/** How a mutation's result, or a part of it, follows from the arguments: its input comes back, and ids and counts agree. */
export type Result =
  /** The first answer that applies decides. */
  | { kind: 'leaf'; answers: LeafAnswer[] }
  | { kind: 'object'; type: ObjectType; echo: Echo }
  /** A member of a union or an interface. */
  | { kind: 'member'; type: GraphQLAbstractType; ids: Argument[]; echo: Echo }
  | ListResult;

/** A list with an item for each item of the first batch that is passed, or else a few for a filter. */
export interface ListResult {
  kind: 'list';
  type: ObjectType | undefined;
  batches: { list: Argument; item: Result }[];
  filters: Argument[];
  item: Result;
}

/** The arguments that come back in an object of a result, whatever its type. */
export interface Echo {
  mutation: Field;
  given: RowArguments;
  mayBePayload: boolean;
}

/** Where the fields of one object of a result come from. */
export interface ResultObject {
  row: RowInput;
  /** In a payload: the field that holds what the mutation is about. */
  subject: { field: Field; result: Result } | undefined;
  /** Relay's edges, whose nodes are the changed row. */
  edges: { field: Field; node: ObjectType; echo: Echo }[];
  leaves: LeafAnswer[];
}

/** A leaf that holds the ids, or the number, of the changed rows. Where those are not known, the arguments tell. */
export interface LeafAnswer {
  field: Field;
  holds: 'ids' | 'count';
  /** The first that is passed names the rows. */
  from: Argument[];
  guards?: Guard[];
  /** The answer applies only where a back end knows the changed rows. */
  needsRows?: boolean;
}

export const resultOf = part<Field, Result>();

export const resultObjectOf = pairPart<Echo, ObjectType, ResultObject>();
