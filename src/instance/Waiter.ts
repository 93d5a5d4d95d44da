import type { Engine } from '../engine/Engine';
import { host } from '../host/node';
import { AmarilloError } from '../support/AmarilloError';
import { type CallSite, pointAt } from '../support/callSite';
import { runFakeTimersOfNoLength } from '../support/clock';
import { muteActWarnings } from './actEnvironment';
import { Deadline } from './Deadline';

/** An answer reaches the screen through Apollo's timer, a render and its effects, each in a turn of its own. */
const QUIET_TURNS = 3;

/** A screen that polls or animates is never quiet. */
const MAX_TURNS_ONCE_MET = 40;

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

/** Waits for something to happen to an instance, and then for the screen to catch up. */
export class Waiter {
  /** Each may have something left to render once all is quiet. */
  readonly finishers = new Set<() => Promise<void> | undefined>();
  private activity = 0;
  private generation = 0;
  private lastInLine: Promise<unknown> | undefined;

  constructor(private readonly engine: Engine) {}

  readonly noteActivity = (): void => void this.activity++;

  /** Runs work after the work given before it, and at once if there is none. */
  inTurn(work: () => Promise<void>): Promise<void> {
    const unmute = muteActWarnings();
    const done = (this.lastInLine ? this.lastInLine.then(work) : work()).finally(() => {
      unmute();
      if (this.lastInLine === mine) this.lastInLine = undefined;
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
  }

  private async turnUntil(wait: Wait, deadline: Deadline): Promise<void> {
    const { generation } = this;
    let [quietTurns, turnsMet, hasFinished] = [0, 0, false];
    for (;;) {
      const before = this.activity;
      await nextTurn();
      if (generation !== this.generation) throw new Abandoned();
      quietTurns = this.activity === before ? quietTurns + 1 : 0;
      const isQuiet = quietTurns >= QUIET_TURNS;
      const isMet = wait.isMet();
      if (isMet && !isQuiet && ++turnsMet < MAX_TURNS_ONCE_MET) continue;

      if (isQuiet && !hasFinished && (await this.finish())) {
        [quietTurns, hasFinished] = [0, true];
        continue;
      }
      if (isMet) return;
      hasFinished &&= quietTurns > 0;
      const isDelayed = wait.outlastsDelays && [...this.engine.exchanges].some((exchange) => exchange.isDelayed);
      if (isDelayed) deadline.restart();
      else if (deadline.hasPassed) throw pointAt(new AmarilloError(wait.explain()), wait.site);
      if (isQuiet) deadline.advanceFakeClock();
    }
  }

  /** Says whether there was anything to do. */
  private async finish(): Promise<boolean> {
    let hadWork = false;
    for (const finisher of this.finishers) {
      const finishing = finisher();
      if (finishing) await finishing.then(() => (hadWork = true));
    }
    return hadWork;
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
