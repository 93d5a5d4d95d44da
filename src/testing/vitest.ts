import { afterEach, beforeEach, expect } from 'vitest';
import { type AmarilloMatchers, toHaveReceived } from './toHaveReceived';
import { verifyEachTest } from './verifyEachTest';

declare module 'vitest' {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- Vitest's types are extended this way.
  interface Assertion extends AmarilloMatchers<void> {}
}

expect.extend({ toHaveReceived });
verifyEachTest({ beforeEach, afterEach });
