import type { Key } from '../../model/Key';
import type { RelationSide } from '../../model/Relation';
import { isTenant } from '../../model/Singleton';
import { cached } from '../../support/BoundedCache';

/** When each row's lists were first read. A row that comes later must not join a list that has been shown without it. */
export class ShownLists {
  private time = 0;
  private readonly firstReads = new Map<RelationSide, Map<string, number>>();

  /** The sides of which some row's list has been read. */
  get sides(): RelationSide[] {
    return [...this.firstReads.keys()];
  }

  /** The time of a row that comes now. */
  nextTime(): number {
    return ++this.time;
  }

  note(side: RelationSide, key: Key): void {
    const reads = cached(this.firstReads, side, () => new Map<string, number>());
    if (!reads.has(String(key))) reads.set(String(key), this.time);
  }

  /** The list of a tenant is its table by another name, so it takes in every row. */
  wasShownBefore(time: number, side: RelationSide, key: Key): boolean {
    const firstRead = this.firstReads.get(side)?.get(String(key)) ?? Infinity;
    return firstRead < time && !isTenant(side.type);
  }
}
