import { beforeEach, expect } from 'vitest';
import { type AmarilloMatchers, toHaveReceived } from './toHaveReceived';
import { addToError, verifyEachTest } from './verifyEachTest';

declare module 'vitest' {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- Vitest's types are extended this way.
  interface Assertion extends AmarilloMatchers<void> {}
}

expect.extend({ toHaveReceived });
const { start, end } = verifyEachTest();

beforeEach(({ task, onTestFinished }) => {
  start();
  // Not `afterEach`: when one of those throws, Vitest skips the rest, Testing Library's clean-up among them.
  onTestFinished(() =>
    end((report) => {
      const [error] = task.result?.errors ?? [];
      if (error) addToError(error, report());
      return error !== undefined;
    }),
  );
});
