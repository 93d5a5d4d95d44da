import type { CursorRole } from '../pageAsked';

/** How a field was answered, which decides what its arguments could do. */
export interface Treatment {
  /** A back end answered the field, or ran the mutation. */
  hasRun: boolean;
  /** No stub, write or mock gave the value. */
  isGenerated: boolean;
  /** If the field is a list, the back end filtered and sorted its rows. */
  isFiltered: boolean;
  /** If the field is a list, its rows were cut to a page. */
  isCut: boolean;
  /** The cursors that were passed, and that no row of the list has. */
  unknownCursors: readonly CursorRole[];
  /** If the field is a mutation, it named a row that is not there. */
  hasMissedRow: boolean;
}
