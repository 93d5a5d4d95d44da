import type { Call } from '../control/Call';
import { throwIfAny } from '../control/Problems';
import type { Internals } from '../instance/internals';
import { testRun } from '../instance/testRun';
import { reportCalls } from './callReport';

/** What a runner's set-up file does around each test. */
export interface TestHooks {
  start(this: void): void;
  /** `addToFailure` puts text in the report of a test that has failed already, and says whether it has. */
  end(this: void, addToFailure: (report: () => string) => boolean): void;
}

/** After each test: ends what its instances left running, fails it if they had problems, and lists the calls of one that failed. */
export function verifyEachTest(): TestHooks {
  const active = (testRun.active ??= new Set<Internals>());
  /** An instance may serve many tests, so each notes where the last one ended. */
  const lastCalls = new WeakMap<Internals, Call | undefined>();
  let running = 0;

  function reportOf(internals: Internals): string {
    const { calls } = internals.engine.log;
    return reportCalls(internals, calls.slice(calls.indexOf(lastCalls.get(internals)!) + 1));
  }

  return {
    start: () => void running++,
    end(addToFailure) {
      running = Math.max(0, running - 1);
      const instances = [...active];
      const report = (): string => instances.map(reportOf).join('');
      const problems = instances.flatMap(({ engine }) => engine.problems.take());
      const forProblems = !addToFailure(report) && problems.length > 0 ? report() : '';
      // Concurrent tests share this hook, and one must not cut off the requests of another.
      if (running === 0) {
        for (const internals of instances) {
          const { engine, waiter, transit } = internals;
          lastCalls.set(internals, engine.log.calls.at(-1));
          waiter.abandon();
          engine.abandonRequests();
          transit.forget();
        }
        active.clear();
      }
      try {
        throwIfAny(problems);
      } catch (problem) {
        addToError(problem as Error, forProblems);
        throw problem;
      }
    },
  };
}

/** Runners print the message, or the stack that starts with it. */
export function addToError(error: { message: string; stack?: string }, text: string): void {
  const { message, stack } = error;
  if (text === '') return;
  // A frozen error stays as it is.
  Reflect.set(error, 'message', message + text);
  if (stack !== undefined)
    Reflect.set(
      error,
      'stack',
      message && stack.includes(message) ? stack.replace(message, () => message + text) : stack + text,
    );
}
