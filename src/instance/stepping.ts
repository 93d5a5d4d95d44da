import { activeQueries } from '../apollo/activeQueries';
import type { GraphSession } from '../engine/GraphSession';
import { emitEvent } from '../engine/subscriptions';
import type { CallSite } from '../support/callSite';
import type { Internals } from './internals';
import { waitUntilIdle } from './waits';

/** Shows a step of a graph: moves the cursor, refetches active queries, and tells open subscriptions. The same step is only refetched. */
export function showStep(
  internals: Internals,
  session: GraphSession,
  target: number | 'next' | 'same',
  site: CallSite,
): Promise<void> {
  const { engine, waiter, clients, transit } = internals;
  const where = typeof target === 'number' ? 'goTo()' : target === 'next' ? 'step()' : 'refetch()';

  return waiter.inTurn(where, async () => {
    // Apollo would merge a refetch into a request in flight, and so show the old step.
    if (transit.operationNames.length > 0 || [...engine.exchanges].some((exchange) => exchange.isBusy))
      await waitUntilIdle(internals, { where, site });

    const remote = internals.remoteRefetchers ? await internals.remoteRefetchers() : [];
    const queries = [...activeQueries(engine, clients, session.name), ...remote];
    const { cursor } = session;
    const next =
      target === 'next'
        ? cursor.next(queries.length > 0)
        : target === 'same'
          ? { step: cursor.shown() }
          : { step: target, cursor: target };
    if ('cursor' in next) cursor.set(next.cursor, next.step);
    internals.fixtures.showStep(session, next.step);
    engine.changed();

    const unpin = queries.length > 0 ? cursor.pinTo(next.step) : undefined;
    try {
      let hasRefetched = false;
      // A refetch that fails is the component's to show.
      void Promise.allSettled(queries.map(async (query) => query.refetch())).then(() => (hasRefetched = true));
      for (const exchange of [...engine.exchanges])
        if (exchange.isOpen && exchange.session === session && target !== 'same') emitEvent(exchange, {});
      const also = (): boolean => hasRefetched || [...engine.exchanges].some((exchange) => exchange.isParked);
      await waitUntilIdle(internals, { where, site, also });
    } finally {
      if (unpin?.() && target !== 'same') cursor.movePast(next.step);
      engine.changed();
    }
  });
}
