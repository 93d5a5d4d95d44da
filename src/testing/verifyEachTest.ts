import { throwIfAny } from '../control/Problems';
import type { Internals } from '../instance/internals';
import { testRun } from '../instance/testRun';

export interface Hooks {
  beforeEach(hook: () => void): void;
  afterEach(hook: () => void): void;
}

/** After each test: ends what its instances left running, and fails it if they had problems. */
export function verifyEachTest(hooks: Hooks): void {
  const active = (testRun.active ??= new Set<Internals>());
  let running = 0;

  hooks.beforeEach(() => void running++);
  hooks.afterEach(() => {
    running = Math.max(0, running - 1);
    const instances = [...active];
    // Concurrent tests share this hook, and one must not cut off the requests of another.
    if (running === 0) {
      for (const { engine, waiter } of instances) {
        waiter.abandon();
        engine.abandonRequests();
      }
      active.clear();
    }
    throwIfAny(instances.flatMap(({ engine }) => engine.problems.take()));
  });
}
