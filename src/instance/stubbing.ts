import type { CallTest } from '../control/matchers';
import { checkReply, type Replies } from '../control/Reply';
import type { Engine } from '../engine/Engine';
import { AmarilloError } from '../support/AmarilloError';
import type { CallSite } from '../support/callSite';
import { checkOptions, wholeNumber } from '../support/checkOptions';
import { isList, toList } from '../support/values';

/** Checks a stub and adds it. Returns its remover, which also works with `using`. */
export function addStub(
  engine: Engine,
  test: CallTest,
  replies: unknown,
  options: { times?: number },
  site: CallSite,
): () => void {
  const where = `stub() for ${test.description}`;
  checkOptions(where, options, { times: wholeNumber(1) });
  if (isList(replies) && replies.length === 0)
    throw new AmarilloError(`${where}: the array of replies is empty, so it would never answer.`);
  for (const reply of toList(replies)) if (typeof reply !== 'function') checkReply(where, reply);
  const remaining = Math.min(options.times ?? Infinity, isList(replies) ? replies.length : Infinity);
  const remove = engine.stubs.add({
    test,
    replies: replies as Replies,
    remaining,
    site,
    addedAfter: engine.log.calls.at(-1),
  });
  // A browser may lack the symbol, and a compiled `using` throws without it.
  const dispose = ((Symbol as { dispose?: symbol }).dispose ??= Symbol.for('Symbol.dispose'));
  return Object.assign(remove, { [dispose]: remove });
}
