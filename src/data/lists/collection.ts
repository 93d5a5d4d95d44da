import type { PageFact } from '../../model/PageType';
import type { Fields } from '../../support/values';
import type { SourceValue } from '../origins';

/** An index of a collection, or a pointer to an entity that has joined it. */
export type Row = number | Fields;

/** The rows of a list, before any paging. */
export interface Collection {
  /** The list that a source gave, and its items. Undefined if the rows are generated. */
  given: SourceValue | undefined;
  items: unknown[] | undefined;
  size: number;
  isSizeStated?: boolean;
  /** Where its rows stand, which decides what is generated for them. */
  position: string;
  /** The entity at an index, where the rows are those of a table. */
  rowAt?: (index: number) => Fields | undefined;
  /** What every row has, unless it states otherwise. */
  shared?: SourceValue[];
  /** The rows that are in it and their order, where that is not simply each index in turn. */
  rows?: Row[];
  bounds?: Bounds;
  /** Is told of the page that is cut from the collection. */
  onPage?: (facts: Partial<Record<PageFact, unknown>>) => void;
}

/** Where a request's cursors lie among a collection's rows. A cursor that is not passed, or that no row has, sets no bound. */
export interface Bounds {
  from: number | undefined;
  to: number | undefined;
}

/** How the rows of a collection are read, which depends on what holds them. */
export interface RowAccess {
  read(collection: Collection, row: Row): unknown;
  cursorOf(collection: Collection, row: Row): string;
}
