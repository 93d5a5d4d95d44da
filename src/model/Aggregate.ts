import type { Computation } from '../graph/Conventions';
import type { Field, ObjectType } from '../schema/ObjectType';
import type { Fields } from '../support/values';
import type { Argument } from './Argument';
import { pairPart, part, uncachedPart } from './part';

export type AggregateFunction = Computation;

/** One number about some rows. A plain count is of no field. */
export interface Aggregate {
  name: AggregateFunction;
  of?: Field;
}

/** Whether a field holds numbers about rows, or a list of those for each group of rows. */
export const isAggregate = part<Field, boolean>();

/** The table that `taskAggregate` or `tasksCount` is about, and the values that the field's name asks of the rows. */
export const aggregatedBy = part<Field, { type: ObjectType; where: Fields | undefined } | undefined>();

/** The list that `comments` counts in `post { _count { comments } }`. The field that holds the counts comes first. */
export const listCountedIn = pairPart<Field, Field, Field | undefined>();

/** What a leaf says of a type's rows, by the fields from the aggregate down to that leaf. */
export const aggregateAt = uncachedPart<[type: ObjectType, path: readonly Field[]], Aggregate | undefined>();

/** The arguments whose values name the fields that a list of aggregates is grouped by. The first that is passed wins. */
export const groupArgumentsOf = part<Field, Argument[]>();

/** Whether an aggregate inside a page is of that page's rows only, as Hasura's is. Any other is of the whole list. */
export const isOfPageOnly = part<Field, boolean>();

/** The field of a list of aggregates under which a query selects the fields to group by. */
export const groupSelectorOf = part<Field, Field | undefined>();
