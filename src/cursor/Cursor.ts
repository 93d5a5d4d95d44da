import type { CursorStore } from './CursorStore';
import { type Advance, type Move, moveFor, readCursor, stepAfter } from './rules';

/** One graph's cursor in one store. */
export class Cursor {
  /** The step last served, and the cursor that this left in the store. */
  private last: { served: number; left: number } | undefined;

  /** While a step is being shown, every query is served from it, and together they count as one request. */
  private pin: { step: number; used: boolean } | undefined;

  constructor(
    private readonly store: CursorStore,
    private readonly graphName: string,
    private readonly deltaCount: number,
    readonly advance: Advance,
  ) {}

  read(): number {
    return readCursor(this.store.get(this.graphName), this.deltaCount);
  }

  /** The step on screen. Under `'request'` the cursor is already one past it. */
  shown(): number {
    const cursor = this.read();
    return this.pin?.step ?? (this.last?.left === cursor ? this.last.served : cursor);
  }

  set(cursor: number, shown: number = cursor): void {
    this.store.set(this.graphName, cursor);
    this.last = { served: shown, left: cursor };
  }

  plan(type: 'query' | 'mutation'): Move {
    return this.pin ? { served: this.pin.step } : moveFor(this.advance, type, this.read(), this.deltaCount);
  }

  /** Makes a planned move. The returned function takes it back, unless the cursor has moved since. */
  commit({ served, written }: Move): () => void {
    if (this.pin) this.pin.used = true;
    if (written === undefined) return () => {};
    const [before, lastBefore] = [this.read(), this.last];
    this.set(written, served);
    const mine = this.last;
    return () => {
      if (this.last !== mine || this.read() !== written) return;
      this.set(before);
      this.last = lastBefore;
    };
  }

  /** What `step()` shows, and where it leaves the cursor if no query is served. */
  next(refetching: boolean): { step: number; cursor: number } {
    const cursor = this.read();
    const after = stepAfter(cursor, this.deltaCount);
    if (this.advance === 'request' && refetching) return { step: cursor, cursor };
    return { step: this.shown() === cursor ? after : cursor, cursor: after };
  }

  /** Serves every request from `step` until the returned function is called, which tells if any came. */
  pinTo(step: number): () => boolean {
    // In the other modes queries leave the cursor alone anyway.
    if (this.advance !== 'request') return () => false;
    const pin = (this.pin = { step, used: false });
    return () => {
      if (this.pin !== pin) return false;
      this.pin = undefined;
      return pin.used;
    };
  }

  movePast(step: number): void {
    this.set(stepAfter(step, this.deltaCount), step);
  }

  restart(step: number): void {
    this.pin = undefined;
    this.set(step);
  }
}
