import type { Field, ObjectType } from '../schema/ObjectType';
import { once } from '../support/once';
import { backPointerOf } from './collections';
import { pageGivenBy, rowTypeOf } from './pages';
import { takesPaging } from './paging';

/** What a field that holds many rows means. */
export interface List {
  type: ObjectType | undefined;
  /** The field by which its rows point back at its owner. */
  parent: Field | undefined;
  isPaged: boolean;
}

export const listOf = once((field: Field): List => ({
  type: rowTypeOf(field),
  parent: backPointerOf(field),
  isPaged: takesPaging(field) || pageGivenBy(field)?.connection !== undefined,
}));
