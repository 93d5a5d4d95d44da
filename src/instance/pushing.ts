import { explainNearestCall, listCalls } from '../control/describe';
import type { CallTest } from '../control/matchers';
import type { Exchange } from '../engine/Exchange';
import { AmarilloError } from '../support/AmarilloError';
import { type CallSite, pointAt } from '../support/callSite';
import type { Internals } from './internals';
import { waitUntilIdle } from './waits';

/** Does something to each matching open subscription, and waits for the screen to show it. */
export function pushToSubscriptions(
  internals: Internals,
  where: string,
  test: CallTest,
  site: CallSite,
  push: (exchange: Exchange) => void,
): Promise<void> {
  const { engine, waiter } = internals;
  const isSubscription = (exchange: Exchange): boolean => exchange.call.type === 'subscription';
  const idle = (): Promise<void> =>
    waitUntilIdle(internals, { where, site, isAwaited: (exchange) => isSubscription(exchange) && exchange.isBusy });

  return waiter.inTurn(where, async () => {
    // A render may just have opened or left one, and Apollo tells the link a moment later.
    await idle();
    const open = [...engine.exchanges].filter((exchange) => exchange.isOpen);
    const matching = open.filter(({ call }) => test.matches(call));
    if (matching.length === 0) {
      const calls = open.map(({ call }) => call);
      const state =
        calls.length > 0
          ? `These are open:\n${listCalls(calls)}${explainNearestCall(test, calls)}`
          : 'None is open. Wait for it with waitFor() first.';
      throw pointAt(new AmarilloError(`${where} found no open subscription for ${test.description}. ${state}`), site);
    }
    for (const exchange of matching) push(exchange);
    await idle();
  });
}
