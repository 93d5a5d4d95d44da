import type { Call } from '../control/Call';
import { describeCallsSoFar, listCalls } from '../control/describe';
import type { CallTest } from '../control/matchers';
import type { Exchange } from '../engine/Exchange';
import type { CallSite } from '../support/callSite';
import type { Internals } from './internals';
import { LONG_TIMEOUT } from './Waiter';

export async function waitForCalls(
  { engine: { log }, waiter }: Internals,
  tests: CallTest[],
  timeout: number,
  site: CallSite,
): Promise<Call[]> {
  let claimed = log.claim(tests);
  const explain = (): string => {
    const missing = tests[log.candidates(tests).indexOf(undefined)]!;
    const arrived = describeCallsSoFar(missing, log.calls, (call) =>
      log.wasWaitedFor(call) ? ', already waited for' : '',
    );
    const advice = log.calls.length === 0 ? ' Is the component under a provider with this instance?' : '';
    return `waitFor() gave up on ${missing.description} after ${timeout} ms. ${arrived}${advice}`;
  };
  await waiter.until({ isMet: () => (claimed ??= log.claim(tests)) !== undefined, timeout, explain, site });
  return claimed!;
}

interface Idleness {
  /** The method that waits, for the message. */
  where: string;
  site: CallSite;
  timeout?: number;
  /** Which requests to wait for. Default: every one that will go on by itself, those in the app's links too. */
  isAwaited?: (exchange: Exchange) => boolean;
  /** A further condition. */
  also?: () => boolean;
}

export function waitUntilIdle({ engine, waiter, transit }: Internals, idleness: Idleness): Promise<void> {
  const {
    where,
    site,
    timeout = LONG_TIMEOUT,
    isAwaited = (exchange) => exchange.isBusy,
    also = () => true,
  } = idleness;
  const awaited = (): Call[] => [...engine.exchanges].filter(isAwaited).map(({ call }) => call);
  const inLinks = (): (string | undefined)[] => (idleness.isAwaited ? [] : transit.operationNames);
  return waiter.until({
    isMet: () => awaited().length === 0 && inLinks().length === 0 && also(),
    timeout,
    outlastsDelays: idleness.timeout === undefined,
    site,
    explain: () =>
      awaited().length > 0
        ? `${where} gave up after ${timeout} ms. Still in flight:\n${listCalls(awaited())}\nDoes a reply, mock or resolver function never finish? To keep an answer back, use hold().`
        : `${where} gave up after ${timeout} ms: ${
            inLinks()
              .map((name) => name ?? 'an anonymous operation')
              .join(', ') || 'a refetch'
          } did not finish. Does one of the app's links keep it back?`,
  });
}
