import { describeCallsSoFar } from '../control/describe';
import type { CallTest } from '../control/matchers';
import type { Exchange } from '../engine/Exchange';
import { type CallSite, captureCallSite } from '../support/callSite';
import type { Hold } from './Amarillo';
import type { Internals } from './internals';
import { unlessAbandoned } from './Waiter';
import { waitUntilIdle } from './waits';

const ARRIVAL_TIMEOUT = 1_000;

export function startHold(internals: Internals, test: CallTest): Hold {
  const { engine, waiter } = internals;
  engine.holds.add(test);
  const oldestHeld = (): Exchange | undefined => [...engine.exchanges].find((exchange) => exchange.heldBy === test);

  const waitForOneHeld = (site: CallSite): Promise<void> =>
    waiter.until({
      isMet: () => oldestHeld() !== undefined,
      timeout: ARRIVAL_TIMEOUT,
      outlastsDelays: true,
      site,
      explain: () =>
        `releaseNext() found no answer held for ${test.description} in ${ARRIVAL_TIMEOUT} ms. ${describeCallsSoFar(test, engine.log.calls)}`,
    });

  function release(): Promise<void> {
    const site = captureCallSite(release);
    engine.holds.delete(test);
    const isAwaited = (exchange: Exchange): boolean =>
      exchange.isBusy && (exchange.isPreparing || exchange.isDelayed) && test.matches(exchange.call);
    // The wait starts first, so that it covers the renders that the answers cause.
    const idle = waitUntilIdle(internals, { where: 'release()', site, isAwaited });
    engine.flush();
    return unlessAbandoned(idle);
  }

  function releaseNext(): Promise<void> {
    const site = captureCallSite(releaseNext);
    return unlessAbandoned(
      waiter.inTurn('releaseNext()', async () => {
        if (!oldestHeld()) await waitForOneHeld(site);
        oldestHeld()?.releaseOne();
        await waitUntilIdle(internals, { where: 'releaseNext()', site, isAwaited: () => false });
      }),
    );
  }

  return { release, releaseNext };
}
