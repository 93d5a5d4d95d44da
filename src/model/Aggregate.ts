import type { Computation } from '../graph/Conventions';
import { type Field, innermost, type ObjectType, objectTypeNamed } from '../schema/ObjectType';
import type { Fields } from '../support/values';
import type { Argument } from './Argument';
import { nodeShapeOf, pageShapeOf } from './PageType';
import { pairPart, part, uncachedPart } from './part';
import { ownedRowsOf } from './Relation';
import { isTenant } from './Singleton';
import { tableOfType } from './TableType';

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

/** A leaf of an aggregate is at most this many fields down, as the third is in `stats { minutes { sum } }`. */
export const MAX_DEPTH_OF_AGGREGATE = 3;

/** What a leaf says of a type's rows, by the fields from the aggregate down to that leaf. */
export const aggregateAt = uncachedPart<[type: ObjectType, path: readonly Field[]], Aggregate | undefined>();

/** The arguments whose values name the fields that a list of aggregates is grouped by. The first that is passed wins. */
export const groupArgumentsOf = part<Field, Argument[]>();

/** The field that a value of such an argument, such as `STATUS`, names in a type. */
export const groupedFieldIn = uncachedPart<[type: ObjectType, text: string], Field | undefined>();

/** Whether an aggregate inside a page is of that page's rows only, as Hasura's is. Any other is of the whole list. */
export const isOfPageOnly = part<Field, boolean>();

/** The field of a list of aggregates under which a query selects the fields to group by. */
export const groupSelectorOf = part<Field, Field | undefined>();

/** False for a field that is no aggregate, or that is on a row with no relation to the table. Its numbers are then generated. */
export function hasRowsToAggregate(field: Field): boolean {
  const aggregated = aggregatedBy(field);
  if (!aggregated) return false;
  const owner = tableOfType(field.owner);
  return !owner || isTenant(owner) || ownedRowsOf(owner, aggregated.type) !== undefined;
}

/** For an aggregate inside a page: the type of the page's rows. */
export function aggregatedInPage(field: Field): ObjectType | undefined {
  const page = isAggregate(field) ? pageShapeOf(field.owner) : undefined;
  if (!page) return undefined;
  const row = innermost(page.connection ? nodeShapeOf(page.connection) : page.rows.shape);
  return objectTypeNamed(field.owner.schema, row.type.name);
}
