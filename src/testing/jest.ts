import type {} from 'expect';
import { circusState } from '../host/circus';
import { AmarilloError, isError } from '../support/AmarilloError';
import { type AmarilloMatchers, toHaveReceived } from './toHaveReceived';
import { addToError, verifyEachTest } from './verifyEachTest';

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

interface JestGlobals {
  expect: { extend(matchers: object): void };
  beforeEach(hook: () => void): void;
  afterEach(hook: () => void): void;
}

const runner = globalThis as unknown as Partial<JestGlobals>;
if (!runner.expect || !runner.beforeEach || !runner.afterEach) {
  throw new AmarilloError("amarillo/jest needs Jest's globals. List it under setupFilesAfterEnv, not setupFiles.");
}

runner.expect.extend({ toHaveReceived });
const { start, end } = verifyEachTest();
runner.beforeEach(start);
runner.afterEach(() => end(addToFailure));

function addToFailure(report: () => string): boolean {
  const errors = circusState()?.currentlyRunningTest?.errors ?? [];
  if (errors.length === 0) return false;
  const holder = Array.isArray(errors[0]) ? (errors[0] as unknown[]) : errors;
  const [thrown] = holder;
  // A timeout is text.
  if (typeof thrown === 'string') holder[0] = thrown + report();
  else if (isError(thrown)) addToError(thrown, report());
  return true;
}
