import { shared } from '../support/shared';
import type { Internals } from './internals';
import type { Recorder } from './Recorder';

/** How a runner's set-up reaches instances that it did not make. Empty unless one is installed. */
interface TestRun {
  /** The instances that have been active since the last test ended. */
  active?: Set<Internals>;
  /** The running test's recorder. */
  recorder?: Recorder;
  /** Refuses the calls that no test makes, where tests are recorded. */
  betweenTests?: Recorder;
}

export const testRun: TestRun = shared<TestRun>('testRun', () => ({}));

/** For an instance that an earlier test made, and that this one goes on with. */
export function joinRunningTest(internals: Internals): void {
  internals.recorder &&= testRun.recorder;
}
