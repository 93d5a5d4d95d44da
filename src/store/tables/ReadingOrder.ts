import type { Page } from '../../data/lists/page';
import type { CursorRole, PageAsked } from '../../query/pageAsked';
import { BoundedCache } from '../../support/BoundedCache';
import { canonicalJson } from '../../support/values';

/** A server runs for long, so the oldest cursors are forgotten past this many. */
const MAX_CURSORS = 1_000;

/**
 * From which end the app reads one list, which is where its new rows are shown. Two components may read a list from
 * opposite ends, so a page that follows a cursor takes the order of the page that gave that cursor.
 */
export class ReadingOrder {
  private wasLastFromEnd = false;
  private readonly byCursor = new BoundedCache<boolean>(MAX_CURSORS);

  isFromEnd({ after, before, last }: PageAsked): boolean {
    if (after === undefined && before === undefined) return (this.wasLastFromEnd = last !== undefined);
    const cursor = after === undefined ? wayFrom('before', before) : wayFrom('after', after);
    return this.byCursor.get(cursor) ?? this.wasLastFromEnd;
  }

  /** Both ends may give the same cursor. It is then that of the page which has more rows beyond it. */
  note({ startCursor, endCursor, hasPrevious, hasNext }: Page['facts'], isFromEnd: boolean): void {
    const noteWay = (way: string, hasMore: unknown): void => {
      if (hasMore || this.byCursor.get(way) === undefined) this.byCursor.set(way, isFromEnd);
    };
    noteWay(wayFrom('before', startCursor), hasPrevious);
    noteWay(wayFrom('after', endCursor), hasNext);
  }
}

function wayFrom(role: CursorRole, cursor: unknown): string {
  return `${role} ${canonicalJson(cursor)}`;
}
