import {
  type Expect,
  expect as baseExpect,
  type PlaywrightTestArgs,
  type PlaywrightTestOptions,
  type PlaywrightWorkerArgs,
  type PlaywrightWorkerOptions,
  test as base,
  type TestType,
} from '@playwright/test';
import { throwIfAny } from '../control/Problems';
import type { Amarillo, AmarilloOptions } from '../instance/Amarillo';
import { createAmarillo } from '../instance/createAmarillo';
import { internalsOf } from '../instance/internals';
import { reportCalls } from '../testing/callReport';
import { toHaveReceived } from '../testing/toHaveReceived';
import { refetchersIn } from './pages';
import { answerIn, type UrlMatch } from './routes';

/** What `test.use()` and the configuration's `use` take. */
export interface AmarilloTestOptions {
  /** The options of each test's instance. */
  amarilloOptions: AmarilloOptions;
  /** The URLs at which GraphQL is answered. Default: all. */
  amarilloUrl: UrlMatch;
}

/** The fixture that a test can ask for. */
export interface AmarilloFixtures {
  /** This test's instance, which answers the GraphQL requests and sockets of its pages. */
  amarillo: Amarillo;
}

/** A page has to load first. This is as long as Playwright's own assertions wait. */
const WAIT_TIMEOUT = 5_000;

/**
 * Playwright's `test`, with an instance for each test. A problem fails the test, and a failure attaches the calls.
 *
 * @example
 * test('sold out', async ({ page, amarillo }) => {
 *   amarillo.stub('Stock', { data: { product: { stock: 0 } } });
 *   await page.goto('/');
 * });
 */
export const test: TestType<
  PlaywrightTestArgs & PlaywrightTestOptions & AmarilloTestOptions & AmarilloFixtures,
  PlaywrightWorkerArgs & PlaywrightWorkerOptions
> = base.extend<AmarilloTestOptions & AmarilloFixtures>({
  amarilloOptions: [{}, { option: true }],
  amarilloUrl: [/./, { option: true }],

  async amarillo({ amarilloOptions }, provide, testInfo) {
    // A problem fails the test, so it need not be printed too.
    const amarillo = createAmarillo({ onProblem() {}, ...amarilloOptions });
    const internals = internalsOf('amarillo', amarillo);
    const { engine, waiter } = internals;
    internals.waitTimeout = WAIT_TIMEOUT;
    await provide(amarillo);

    const problems = engine.problems.take();
    const report =
      problems.length > 0 || testInfo.status !== testInfo.expectedStatus
        ? reportCalls(internals, engine.log.calls)
        : '';
    waiter.abandon();
    engine.abandonRequests();
    if (report) await testInfo.attach('amarillo-calls', { body: report.trim(), contentType: 'text/plain' });
    throwIfAny(problems);
  },

  async context({ context, amarillo, amarilloUrl }, provide) {
    const internals = internalsOf('amarillo', amarillo);
    internals.remoteRefetchers = () => refetchersIn(context);
    const stop = await answerIn(context, internals.engine, amarilloUrl);
    await provide(context);
    await stop();
  },
});

/** Playwright's `expect`, with `toHaveReceived`. */
export const expect: Expect<{ toHaveReceived: typeof toHaveReceived }> = baseExpect.extend({ toHaveReceived });
