import type { Field, ObjectType } from '../schema/ObjectType';
import type { Argument } from './Argument';
import { pairPart, uncachedPart } from './part';

/** One key of an order. */
export interface Sort {
  /** From the row down to a leaf. */
  path: Field[];
  isDescending: boolean;
  nullsFirst?: boolean;
}

/** What to sort by, `ASC` or `DESC`, a flag that turns the order round if true, or one that does so if false. */
export type SortRole = 'key' | 'direction' | 'reverse' | 'forward';

export interface SortArgument {
  argument: Argument;
  role: SortRole;
  /** The rows have a field of the argument's name, such as `order`, which the argument may filter on instead. */
  isAlsoField: boolean;
}

/** The arguments of a list that order its rows. */
export interface Sorting {
  /** The strongest first. */
  arguments: SortArgument[];
  /** Arguments that are meant to sort. One whose value is not understood is ignored, and never read as a filter. */
  neverFilters: Argument[];
  /** The order that applies where no argument gives one. */
  byDefault: Sort | undefined;
}

/** What one field of a sort object does. */
export interface SortMember {
  /** The member's value says what to sort by, as in `{ field: NAME, direction: ASC }`. */
  holdsKey: boolean;
  /** The field that the member is named for, as in `{ name: desc }` or `{ author: { name: asc } }`. */
  field: Field | undefined;
  /** The number that ranks the member among the others. The highest sorts first. */
  priority: Argument | undefined;
}

export const sortingOf = pairPart<Field, ObjectType, Sorting>();

export const sortMemberOf = pairPart<Argument, ObjectType, SortMember>();

/** The key that a sort text, such as `NAME_DESC`, `-name` or `NEWEST`, names in a type. */
export const sortInText = uncachedPart<[type: ObjectType, text: string], Sort | undefined>();

/** Whether a text such as `first` or `NULLS_LAST` puts the nulls first. Undefined for any other value. */
export const nullsFirstIn = uncachedPart<[value: unknown], boolean | undefined>();

/** The direction that a text such as `DESC` or `asc_nulls_last` is. Undefined for any other value. */
export const directionIn = uncachedPart<[value: unknown], Omit<Sort, 'path'> | undefined>();
