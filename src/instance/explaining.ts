import { describeCall } from '../control/Call';
import { describeCallsSoFar } from '../control/describe';
import type { CallTest } from '../control/matchers';
import type { Exchange } from '../engine/Exchange';
import { AmarilloError, isAmarilloError } from '../support/AmarilloError';
import { type CallSite, pointAt } from '../support/callSite';
import { aName, checkValue, rule } from '../support/checkOptions';
import { show } from '../support/show';
import type { Internals } from './internals';
import { waitUntilIdle } from './waits';

/** Explains a value of the latest matching call, once that call has its answer. */
export async function explainValue(
  internals: Internals,
  test: CallTest,
  path: unknown,
  site: CallSite,
): Promise<string> {
  const { engine } = internals;
  checkValue(
    'explain()',
    'the path',
    path ?? null,
    rule('a path into the call\'s data, such as "products.0.stock"', aName.accepts),
  );
  const { calls } = engine.log;
  const call = calls.findLast((each) => test.matches(each));
  if (!call)
    throw pointAt(
      new AmarilloError(`explain() found no call of ${test.description}. ${describeCallsSoFar(test, calls)}`),
      site,
    );
  const isAwaited = (exchange: Exchange): boolean => exchange.call === call && exchange.isBusy;
  if ([...engine.exchanges].some(isAwaited)) await waitUntilIdle(internals, { where: 'explain()', site, isAwaited });
  try {
    if (call.result) return await engine.traces!.explain(call, path as string, engine.log.answerers.get(call));
    const why = call.error
      ? `it failed with ${show(call.error)}`
      : call.state === 'done'
        ? `it failed with status ${call.status}`
        : `it is ${call.state}`;
    throw new AmarilloError(`explain(): ${describeCall(call)} has no data to explain, as ${why}.`);
  } catch (error) {
    throw isAmarilloError(error) ? pointAt(error, site) : error;
  }
}
