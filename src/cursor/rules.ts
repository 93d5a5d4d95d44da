/** When the cursor moves: after each request, when a mutation arrives, or only by `step()` and `goTo()`. */
export type Advance = 'request' | 'mutation' | 'manual';

export const ADVANCE_MODES: Advance[] = ['request', 'mutation', 'manual'];

/** The step with no delta. */
export const BASE = -1;

/** What a request does to the cursor. */
export interface Move {
  served: number;
  /** What to write to the store, if anything. */
  written?: number;
}

/** Whatever is no valid index reads as the base. */
export function readCursor(stored: unknown, deltaCount: number): number {
  const index = typeof stored === 'string' && /^\d+$/.test(stored) ? Number(stored) : stored;
  return typeof index === 'number' && Number.isInteger(index) && index >= 0 && index < deltaCount ? index : BASE;
}

export function stepAfter(step: number, deltaCount: number): number {
  return step + 1 < deltaCount ? step + 1 : BASE;
}

export function moveFor(advance: Advance, type: 'query' | 'mutation', cursor: number, deltaCount: number): Move {
  const next = stepAfter(cursor, deltaCount);
  if (advance === 'request') return { served: cursor, written: next };
  if (advance === 'mutation' && type === 'mutation') return { served: next, written: next };
  return { served: cursor };
}

/** The deltas in force at a step, latest first. */
export function deltasAt<Delta>(step: number, deltas: readonly Delta[], cumulative: boolean): Delta[] {
  return step === BASE ? [] : deltas.slice(cumulative ? 0 : step, step + 1).reverse();
}
