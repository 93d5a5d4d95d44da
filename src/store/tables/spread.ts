// Generated links are arithmetic on the rows' positions, so a page costs the same in a table of any size.

/** How the rows of one table are spread over those of the table that they point at. */
export interface Spread {
  children: number;
  /** The children from here on, which are the ones in other states, are all the first parent's. */
  healthy: number;
  parents: number;
  /** How many children the first parent has at least. 0 if no list shows them. */
  ofFirst: number;
  /** Keeps two references of one table from always going together. */
  turn: number;
}

/** Swaps the rows after the first in pairs. It is its own inverse. */
function turned({ turn, healthy }: Spread, index: number): number {
  if (turn % 2 === 0 || index === 0) return index;
  return index % 2 === 0 ? index - 1 : index + 1 < healthy ? index + 1 : index;
}

/** Every second row is the first parent's, until that has enough. The others go to each parent in turn. */
export function parentAt(spread: Spread, child: number): number {
  const { healthy, parents, ofFirst, turn } = spread;
  if (ofFirst === 0) return (child + turn) % parents;
  const index = turned(spread, child);
  if (child >= healthy || (index < 2 * ofFirst && index % 2 === 0)) return 0;
  return (index < 2 * ofFirst ? (index + 1) / 2 : index - ofFirst + 1) % parents;
}

export function childrenAt(spread: Spread, parent: number): number[] {
  const { children, healthy, parents, ofFirst, turn } = spread;
  if (ofFirst === 0) return range((parent + parents - (turn % parents)) % parents, children, parents);
  const inTurn = range(parent || parents, healthy + 1, parents).map((slot) =>
    slot <= ofFirst ? 2 * slot - 1 : slot + ofFirst - 1,
  );
  const indexes = [...inTurn, ...(parent === 0 ? range(0, 2 * ofFirst, 2) : [])].filter((index) => index < healthy);
  const own = indexes.map((index) => turned(spread, index)).sort((a, b) => a - b);
  return parent === 0 ? [...own, ...range(healthy, children)] : own;
}

/** In a tree, each row of the second half is under one of the first half, whose first row has two. */
export function treeAt(size: number, index: number, asParent: boolean): number[] {
  const roots = Math.ceil(size / 2);
  const parentOf = (child: number): number => Math.max(0, child - roots - 1);
  if (!asParent) return index < roots ? [] : [parentOf(index)];
  return [roots, index + roots + 1].filter((child) => child < size && parentOf(child) === index);
}

/** The pairs of a many-to-many, or the rows of a join type. No pair comes twice, and every row is in one. */
export class Pairs {
  private readonly diagonal: number;
  private readonly more: (readonly [number, number])[];

  constructor(
    private readonly sizes: readonly [number, number],
    /** How many pairs the first row of each side is in. */
    ofFirst: readonly [number, number],
  ) {
    const [first, second] = sizes;
    const shorter = Math.min(first, second);
    this.diagonal = shorter === 0 ? 0 : Math.max(first, second);
    const pairs = [
      ...range(1, Math.min(ofFirst[0], second)).map((other) => [0, other] as const),
      ...range(1, Math.min(ofFirst[1], first)).map((own) => [own, 0] as const),
      ...range(2, Math.min(VARIED_ROWS, first), 2).map((own) => [own, (own + 1) % second] as const),
    ].filter(([own, other]) => shorter > 0 && own % shorter !== other % shorter);
    this.more = [...new Map(pairs.map((each) => [each.join(), each])).values()];
  }

  get size(): number {
    return this.diagonal + this.more.length;
  }

  at(index: number): readonly [number, number] {
    return index < this.diagonal ? [index % this.sizes[0], index % this.sizes[1]] : this.more[index - this.diagonal]!;
  }

  /** The indexes of the pairs that a row of one side is in. */
  of(side: 0 | 1, row: number): number[] {
    const more = range(this.diagonal, this.size).filter((index) => this.at(index)[side] === row);
    return [...range(row, this.diagonal, this.sizes[side]), ...more];
  }
}

/** Among this many first rows, every second has one more pair, so that they do not all look alike. */
const VARIED_ROWS = 25;

/** A list with no other side. Each owner has a run of rows of its own, for as long as the table lasts. */
export function runAt(size: number, owner: number, ofFirst: number, ofOthers: number): number[] {
  const start = owner === 0 ? 0 : ofFirst + (owner - 1) * ofOthers;
  return range(0, Math.min(size, owner === 0 ? ofFirst : ofOthers)).map((step) => (start + step) % size);
}

export function range(from: number, to: number, step = 1): number[] {
  const numbers: number[] = [];
  for (let each = from; each < to; each += step) numbers.push(each);
  return numbers;
}
