/** Whose rules read a schema. A graph with no back end has those of `realistic`, and runs only a few of them. */
export type Mode = 'realistic' | 'database';

/** How rows compare, where the two modes were released with different answers. */
export interface Semantics {
  /** An enum's values sort in the order of their declaration, and not by the alphabet. */
  sortsEnumsAsDeclared: boolean;
  /** As in SQL, a null passes neither a comparison nor its opposite. */
  oppositeExcludesNull: boolean;
  /** No row has a null id, so a test for one in a related row asks for the rows that have no related row. */
  nullIdMeansNoRow: boolean;
  /**
   * A sort applies even where only the schema's default asks for it. Otherwise the rows are taken to be in that order
   * already, so that a list need not be read whole.
   */
  appliesDefaultSort: boolean;
}

export const SEMANTICS: Record<Mode, Semantics> = {
  realistic: {
    sortsEnumsAsDeclared: false,
    oppositeExcludesNull: false,
    nullIdMeansNoRow: false,
    appliesDefaultSort: false,
  },
  database: {
    sortsEnumsAsDeclared: true,
    oppositeExcludesNull: true,
    nullIdMeansNoRow: true,
    appliesDefaultSort: true,
  },
};
