import { RowChanges } from '../../entities/RowChanges';
import { Writes } from '../../entities/Writes';
import { cached } from '../../support/BoundedCache';
import type { MockObject, Scope } from '../model';

/** A server runs for long, so the entities that it has served are forgotten, oldest first, past this many. */
const MAX_KEPT = 50_000;

/** What one instance's back end remembers, beside the writes. */
export interface Memory {
  /** Values that stand in for generated ones. */
  kept: Writes;
  rows: RowChanges;
}

const memories = new WeakMap<object, Memory>();

/** It goes with the writes: when they are cleared, it starts afresh. */
export function memoryOf({ graph }: Scope): Memory {
  return cached(memories, graph.writes.epoch, () => ({ kept: new Writes(MAX_KEPT), rows: new RowChanges() }));
}

export function isDeleted({ scope, type, key }: MockObject): boolean {
  return memoryOf(scope).rows.isDeleted(type.name, key);
}
