import type { RelationSide } from '../../model/Relation';
import { parentAt, range, type Spread } from './spread';

/** By a row's index: the member of a union or an interface that the row points at, and the index of its parent there. */
export type DealtRows = Map<number, { side: RelationSide; parent: number }>;

interface Member extends Pick<Spread, 'parents' | 'ofFirst'> {
  side: RelationSide;
}

/** Deals a table's rows to the members in turn. Where the users are a member too, `ofUsers` says which rows are theirs. */
export function dealRows(size: number, members: readonly Member[], ofUsers: Spread | undefined): DealtRows {
  const takers = members.filter(({ parents, ofFirst }) => parents > 0 && (ofFirst > 0 || !ofUsers));
  const rows = ofUsers ? spareRowsOf(ofUsers) : range(0, size);
  const dealt: DealtRows = new Map();
  takers.forEach(({ side, parents, ofFirst }, turn) => {
    const share = rows.filter((_row, place) => place % takers.length === turn);
    const spread = { children: share.length, healthy: share.length, parents, ofFirst, turn: 0 };
    share.forEach((row, place) => {
      const parent = parentAt(spread, place);
      // A row of the table itself must come earlier, or a chain of parents might never end.
      if (side.other.type !== side.type || parent < row) dealt.set(row, { side, parent });
    });
  });
  return dealt;
}

/** The first user keeps all rows, and each other user keeps one. */
function spareRowsOf(spread: Spread): number[] {
  const served = new Set<number>();
  return range(0, spread.children).filter((row) => {
    const parent = parentAt(spread, row);
    const isSpare = parent !== 0 && served.has(parent);
    served.add(parent);
    return isSpare;
  });
}
