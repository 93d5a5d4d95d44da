import type { Engine } from '../engine/Engine';
import { host } from '../host/node';
import { AmarilloError } from '../support/AmarilloError';
import { type CallSite, pointAt } from '../support/callSite';
import { runFakeTimersOfNoLength } from '../support/clock';
import { muteActWarnings } from './actEnvironment';
import { Deadline } from './Deadline';
import { flushRoots, hasLostTask, holdsRenderBack, reactRoots } from './reactRoots';

/** An answer reaches the screen through Apollo's timer, a render and its effects, each in a turn of its own. */
const QUIET_TURNS = 3;

/** A screen that polls or animates is never quiet. */
const MAX_TURNS = 40;

/** One round restarts a root, unless the test stalls it again meanwhile. */
const MAX_STALLED_ROUNDS = 3;

const STALLED =
  'React has stopped in the middle of a render, and the wait could not restart it: a component suspended inside an act() that was not awaited, under a copy of react-dom that Amarillo cannot reach. Write await act(async () => render(…)), and the same around an event that makes a component suspend.';

/** Just under the runners' own limit, so that our message is the one that shows. */
export const LONG_TIMEOUT = 4_000;

export interface Wait {
  isMet(): boolean;
  timeout: number;
  /** A running `delay` does not count against the timeout. */
  outlastsDelays?: boolean;
  /** The message when time is up. */
  explain(): string;
  site: CallSite;
}

/**
 * Waits until a condition holds and the screen has settled. Settled means that no request has moved and
 * React has rendered nothing for `QUIET_TURNS` turns of the event loop, and that React holds no render back.
 */
export class Waiter {
  /** Each makes a provider render at once what Suspense has kept back, if it may have any. */
  readonly flushers = new Set<() => Promise<void> | undefined>();
  /** The method, such as `step()`, that is last in line and has not finished. */
  running: string | undefined;
  private renders = 0;
  private generation = 0;
  private lastInLine: Promise<unknown> | undefined;

  constructor(private readonly engine: Engine) {}

  readonly noteRender = (): void => void this.renders++;

  /** Runs the work of a method after the work given before it, and at once if there is none. */
  inTurn(where: string, work: () => Promise<void>): Promise<void> {
    const unmute = muteActWarnings();
    this.running = where;
    const done = (this.lastInLine ? this.lastInLine.then(work) : work()).finally(() => {
      unmute();
      if (this.lastInLine === mine) this.lastInLine = this.running = undefined;
    });
    const mine: Promise<unknown> = (this.lastInLine = done.catch(() => {}));
    return done;
  }

  async until(wait: Wait): Promise<void> {
    const unmute = muteActWarnings();
    const deadline = new Deadline(wait.timeout);
    try {
      await this.turnUntil(wait, deadline);
    } finally {
      deadline.stop();
      unmute();
    }
  }

  /** Ends the waits that a finished test left behind. */
  abandon(): void {
    this.generation++;
    this.running = undefined;
  }

  private async turnUntil(wait: Wait, deadline: Deadline): Promise<void> {
    const { generation } = this;
    let stalledRounds = 0;
    for (;;) {
      const wasMet = wait.isMet();
      const isQuiet = await this.letScreenCatchUp(generation);
      const roots = reactRoots();
      stalledRounds = roots.some(hasLostTask) ? stalledRounds + 1 : 0;
      if (stalledRounds > MAX_STALLED_ROUNDS) throw pointAt(new AmarilloError(STALLED), wait.site);
      if (stalledRounds > 0) continue;
      if (wait.isMet() && (isQuiet || wasMet) && (deadline.hasPassed || !roots.some(holdsRenderBack))) return;

      const isDelayed = wait.outlastsDelays && [...this.engine.exchanges].some((exchange) => exchange.isDelayed);
      if (isDelayed) deadline.restart();
      else if (deadline.hasPassed && !wait.isMet()) throw pointAt(new AmarilloError(wait.explain()), wait.site);
      if (isQuiet) deadline.advanceFakeClock();
    }
  }

  /** Says whether the screen fell quiet, and stayed so when it was asked to show what it had kept back. */
  private async letScreenCatchUp(generation: number): Promise<boolean> {
    const isQuiet = await this.turnUntilQuiet(generation);
    const before = this.engine.changes;
    let hasFlushed = false;
    // One at a time, as `act` calls must not overlap.
    for (const flush of [...this.flushers, flushRoots]) await flush()?.then(() => (hasFlushed = true));
    if (!hasFlushed) return isQuiet;
    return (await this.turnUntilQuiet(generation)) && this.engine.changes === before;
  }

  private async turnUntilQuiet(generation: number): Promise<boolean> {
    let quietTurns = 0;
    for (let turn = 0; turn < MAX_TURNS && quietTurns < QUIET_TURNS; turn++) {
      const before = this.marks();
      await nextTurn();
      if (generation !== this.generation) throw new Abandoned();
      quietTurns = this.marks().every((mark, index) => mark === before[index]) ? quietTurns + 1 : 0;
    }
    return quietTurns === QUIET_TURNS;
  }

  /** Values of which one changes with each event of a request, and with each render. */
  private marks(): unknown[] {
    return [this.engine.changes, this.renders, ...reactRoots().map(({ current }) => current)];
  }
}

class Abandoned extends Error {}

/** For the promise that a user gets. One that its test left behind must not reject into the next test. */
export function unlessAbandoned<Value>(waiting: Promise<Value>): Promise<Value> {
  return waiting.catch((error: unknown) =>
    error instanceof Abandoned ? new Promise<never>(() => {}) : Promise.reject(error as Error),
  );
}

async function nextTurn(): Promise<void> {
  await new Promise<void>((resolve) => host.startRealTimer(resolve, 0));
  runFakeTimersOfNoLength();
}
