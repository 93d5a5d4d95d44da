import { refuseHugeList } from '../data/limits';
import type { Bounds, Collection, Row, RowAccess } from '../data/lists/collection';
import { objectsIn } from '../data/pointers';
import type { MockObject, Read } from '../data/types';
import { statedKey } from '../entities/refs';
import type { Condition } from '../model/Condition';
import { isSameKey } from '../model/Key';
import type { Order } from '../query/orderAsked';
import type { PageAsked } from '../query/pageAsked';
import { all, attempt, type Eventually, then } from '../support/eventually';
import { isRecord } from '../support/values';
import { comparerOf, hasSearch, satisfies, type SearchDepth, valueAt } from './matching';

/** A row of a collection, read so that it can be filtered and sorted. */
export interface Candidate {
  row: Row;
  object: MockObject | undefined;
  /** Whether the row is in the result. A row that is not may still be where a cursor points. */
  isIn: boolean;
}

/** Each of a collection's own rows, and then `more`. */
export function readCandidates(
  list: Read,
  collection: Collection,
  access: RowAccess,
  more: Row[] = [],
): Eventually<Candidate[]> {
  refuseHugeList(list, collection.rows?.length ?? collection.size);
  const read = (row: Row): Eventually<Candidate> =>
    then(
      attempt(
        () => access.read(collection, row),
        (thrown) => thrown,
      ),
      (value) => {
        const [object] = isRecord(value) && 'identity' in value ? objectsIn(value) : [];
        // An entity mock of null takes its row away. A null in a mock's own array stays.
        const isGone = value === null && (typeof row !== 'number' || collection.items?.[row] !== null);
        return { row, object, isIn: !isGone };
      },
    );
  return all([...(collection.rows ?? Array(collection.size).keys()), ...more].map(read));
}

export function filterRows(
  candidates: Candidate[],
  condition: Condition | undefined,
  from: Pick<Read, 'skip'>,
): Eventually<Candidate[]> {
  if (!condition) return candidates;
  const filter = (depth: SearchDepth): Eventually<Candidate[]> =>
    then(
      all(
        candidates.map(({ object, isIn }) => isIn && object !== undefined && satisfies(object, condition, from, depth)),
      ),
      (verdicts) => candidates.map((candidate, index) => ({ ...candidate, isIn: verdicts[index]! })),
    );
  if (!hasSearch(condition)) return filter('all');
  // Generated prose is made of the same few words as generated names, and would bury the rows that were meant.
  return then(filter('names'), (byName) => (byName.some(({ isIn }) => isIn) ? byName : filter('all')));
}

/** Rows that tie keep the order of the collection, so pages join up. */
export function sortRows(
  candidates: Candidate[],
  { sorts, isReversed }: Order,
  from: Pick<Read, 'skip'>,
): Eventually<Candidate[]> {
  if (sorts.length === 0) return isReversed ? candidates.toReversed() : candidates;
  const comparers = sorts.map(({ path }) => comparerOf(path.at(-1)!));
  const keys = candidates.map(({ object }) =>
    all(sorts.map(({ path }) => (object ? valueAt(object, path, from) : null))),
  );
  return then(all(keys), (values) => {
    const compare = (a: number, b: number): number => {
      for (const [index, { isDescending, nullsFirst = isDescending }] of sorts.entries()) {
        const [first, second] = [values[a]![index], values[b]![index]];
        const order =
          first === null || second === null
            ? (Number(first === null) - Number(second === null)) * (nullsFirst ? -1 : 1)
            : comparers[index]!(first, second) * (isDescending ? -1 : 1);
        if (order !== 0) return order;
      }
      return 0;
    };
    const sorted = [...candidates.keys()].sort(compare).map((index) => candidates[index]!);
    return isReversed ? sorted.reverse() : sorted;
  });
}

/** Where a request's cursors lie among the rows that are in. A cursor is a row's own, or its id. */
export function boundsOf(candidates: Candidate[], asked: PageAsked, cursorOf: (row: Row) => string): Bounds {
  const rowsUpTo = (index: number): number => candidates.slice(0, index).filter(({ isIn }) => isIn).length;
  const indexOf = (cursor: unknown): number => {
    const key = statedKey(cursor, candidates.find(({ object }) => object)?.object?.type);
    return key === undefined
      ? -1
      : candidates.findIndex(({ row, object }) => cursorOf(row) === cursor || isSameKey(object?.key, key));
  };
  const after = indexOf(asked.after);
  const before = indexOf(asked.before);
  // Prisma's cursor is an object, and its page starts with that row.
  const first = isRecord(asked.after) ? after : after + 1;
  return { from: after < 0 ? undefined : rowsUpTo(first), to: before < 0 ? undefined : rowsUpTo(before) };
}
