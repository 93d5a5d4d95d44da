import type { Field, ObjectType } from '../schema/ObjectType';
import type { Argument } from './Argument';
import type { Filter } from './Filter';
import type { Mutation } from './Mutation';
import { pairPart, part, uncachedPart } from './part';
import type { Conversion, RowInput } from './RowInput';

/** What each argument of an insert, an update, an upsert or a delete does. */
export interface WritePlan {
  /** The first of these lists that is passed gives one write for each of its items. */
  batches: { list: Argument; row: RowPlan }[];
  /** The one write of a call that passes none of those lists. */
  row: RowPlan;
}

/** The roles of the arguments in the write of one row, or of all the rows that a filter picks. */
export interface RowPlan {
  /** The first that applies decides. */
  pickers: Picker[];
  values: RowInput;
  increments: Increment[];
  links: LinkInput[];
  disconnects: DisconnectInput[];
  /** The ids of other rows, one of which may be the owner of a new row. */
  otherIds: Argument[];
}

/** One way in which a mutation can tell which rows it is about. */
export type Picker =
  | { by: 'id'; ids: Argument[]; keyField: Field }
  /** Hasura's `on_conflict` makes an insert an upsert, by the fields of the constraint that it names. */
  | { by: 'constraint'; constraints: Argument[] }
  | FilterPicker
  /** By the values of a row's leaves. With `keys`, only by those fields, and only where one of their arguments is passed. */
  | { by: 'values'; row: RowInput; keys: { field: Field; arguments: Argument[] }[] | undefined }
  | { by: 'all'; unlessPassed: Argument[] }
  /** The one row of its type that the app has, such as `me`, unless the call names another. */
  | ({ by: 'singleton'; field: Field } & OtherRowArguments);

/** The arguments by which a call may name some row other than `me`, though it is not known how they pick that row. */
export interface OtherRowArguments {
  unlessPassed: Argument[];
  /** These may also be new values for `me`, so they count only where another row has that value. */
  unlessTaken: Argument[];
}

/** A filter decides in any call that passes one of its `triggers`, and no later picker is then tried. */
export interface FilterPicker {
  by: 'filter';
  triggers: Argument[];
  filter: Filter;
  /** The rows must also have the ids in the first of these that is passed. */
  ids: Argument[];
  /** The most rows to take. */
  limit: Argument | undefined;
  /** Where the filter is no more than tests of equality, the row is looked up by those values. */
  lookUp: { row: RowInput; when: LookUpCase } | undefined;
}

export type LookUpCase = 'always' | 'one test is of a unique field' | 'the only test is of a unique field';

/** Hasura's `_inc: { stock: 1 }`, and Prisma's `stock: { increment: 1 }`. */
export interface Increment {
  argument: Argument;
  field: Field;
  sign: 1 | -1;
}

export type Linking = 'added' | 'removed';

/** `tags: { connect, disconnect }`, or a list of such objects, which changes a list where `tags: { set }` replaces it. */
export interface LinkInput {
  /** The object that holds the members. Undefined where the only member is an argument of its own. */
  argument: Argument | undefined;
  field: Field;
  /** The links change only in a call that passes one of the `triggers`, and none of the `replacements`. */
  triggers: Argument[];
  replacements: Argument[];
  /** Each gives one row or a list of rows. */
  members: { argument: Argument; linking: Linking; row: Conversion[] }[];
}

/** `owner: { disconnect: true }` takes the owner away, unless another is connected. */
export interface DisconnectInput {
  argument: Argument;
  field: Field;
  /** A member with no linking is a value of the related row. */
  members: { argument: Argument; linking: Linking | undefined }[];
}

export const writePlanOf = part<Mutation, WritePlan>();

/** Whether the name of a database's constraint says that it is on a field. */
export const isOfConstraint = uncachedPart<[field: Field, constraint: string], boolean>();

/** Whether one of `otherIds` may name the owner of a new row that is kept by position, where the owner is of this type. */
export const mayNameOwner = pairPart<Argument, ObjectType, boolean>();

/** The table of the owner that one of `otherIds` names for a new row of a table, or "own field" if it fills a field of the row. */
export const ownerTableNamedBy = pairPart<Argument, ObjectType, ObjectType | 'own field' | undefined>();
