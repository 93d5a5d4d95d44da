import type {} from 'expect';
import { AmarilloError } from '../support/AmarilloError';
import { type AmarilloMatchers, toHaveReceived } from './toHaveReceived';
import { type Hooks, verifyEachTest } from './verifyEachTest';

/* eslint-disable @typescript-eslint/no-namespace, @typescript-eslint/no-empty-object-type, @typescript-eslint/no-unused-vars -- Jest's types are extended this way. */
declare global {
  namespace jest {
    interface Matchers<R, T = {}> extends AmarilloMatchers<R> {}
  }
}

declare module 'expect' {
  interface Matchers<R, T = unknown> extends AmarilloMatchers<R> {}
}
/* eslint-enable */

const runner = globalThis as unknown as Partial<Hooks & { expect: { extend(matchers: object): void } }>;
if (!runner.expect || !runner.afterEach) {
  throw new AmarilloError("amarillo/jest needs Jest's globals. List it under setupFilesAfterEnv, not setupFiles.");
}

runner.expect.extend({ toHaveReceived });
verifyEachTest(runner as Hooks);
