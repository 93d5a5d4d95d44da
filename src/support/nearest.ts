import { show } from './show';

/** The candidate that `name` is most likely a slip for, if any is within `tolerance` edits. */
export function nearestName(
  name: string,
  candidates: Iterable<string>,
  tolerance: number = Math.floor(name.length * 0.4) + 1,
): string | undefined {
  let nearest: string | undefined;
  let least = tolerance + 1;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - name.length) >= least) continue;
    const edits = editDistance(name.toLowerCase(), candidate.toLowerCase());
    if (edits < least) [nearest, least] = [candidate, edits];
  }
  return nearest;
}

/** For objects that may carry extra keys, where only an evident typo deserves a word. */
export function nearMiss(name: string, candidates: Iterable<string>): string | undefined {
  return nearestName(name, candidates, name.length >= 10 ? 2 : Number(name.length >= 3));
}

/** A sentence to append to a message, or nothing. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  const nearest = nearestName(name, candidates);
  return nearest === undefined ? '' : ` Did you mean ${show(nearest)}?`;
}

/** Insertions, deletions, changes and swaps of neighbours each count as one edit. */
function editDistance(a: string, b: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let row = 1; row <= a.length; row++) {
    const current = [row];
    for (let column = 1; column <= b.length; column++) {
      const swapped = row > 1 && column > 1 && a[row - 1] === b[column - 2] && a[row - 2] === b[column - 1];
      current[column] = Math.min(
        previous[column]! + 1,
        current[column - 1]! + 1,
        previous[column - 1]! + Number(a[row - 1] !== b[column - 1]),
        swapped ? older[column - 2]! + 1 : Infinity,
      );
    }
    [older, previous] = [previous, current];
  }
  return previous[b.length]!;
}
