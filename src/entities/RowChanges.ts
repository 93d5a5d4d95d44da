import type { Key } from '../conventions/keys';
import { cached } from '../support/BoundedCache';

/** A row that a mutation created, or moved to another parent. */
export interface Arrival {
  key: Key;
  isNew: boolean;
  /** The other ids in the mutation's input, by input name, one of which may be its parent's. */
  under: [name: string, id: string][];
}

/** Which rows the mutations of one instance have created, moved and deleted. Their values are writes. */
export class RowChanges {
  private readonly arrivals = new Map<string, Map<string, Arrival>>();
  private readonly deleted = new Map<string, Set<string>>();
  /** How many mutations have stuck. It stands in for the clock. */
  count = 0;

  arrive(typeName: string, arrival: Arrival): void {
    const ofType = cached(this.arrivals, typeName, () => new Map<string, Arrival>());
    if (arrival.isNew) this.deleted.get(typeName)?.delete(String(arrival.key));
    if (arrival.isNew || !ofType.has(String(arrival.key))) ofType.set(String(arrival.key), arrival);
  }

  /** Oldest first. */
  arrivalsOf(typeName: string): Arrival[] {
    return [...(this.arrivals.get(typeName)?.values() ?? [])];
  }

  isNew(typeName: string, key: Key): boolean {
    return this.arrivals.get(typeName)?.get(String(key))?.isNew === true;
  }

  delete(typeName: string, key: Key): void {
    cached(this.deleted, typeName, () => new Set<string>()).add(String(key));
  }

  isDeleted(typeName: string, key: Key): boolean {
    return this.deleted.get(typeName)?.has(String(key)) === true;
  }

  /** With no name, for any type. */
  hasDeleted(typeName?: string): boolean {
    return typeName === undefined ? this.deleted.size > 0 : this.deleted.has(typeName);
  }
}
