import { activeQueries } from '../apollo/activeQueries';
import type { GraphSession } from '../engine/GraphSession';
import { emitEvent } from '../engine/subscriptions';
import type { CallSite } from '../support/callSite';
import type { Internals } from './internals';
import { waitUntilIdle } from './waits';

/** Shows a step of a graph, or its next one: moves the cursor, refetches active queries, and tells open subscriptions. */
export function showStep(
  internals: Internals,
  session: GraphSession,
  target: number | undefined,
  site: CallSite,
): Promise<void> {
  const { engine, waiter, clients, transit } = internals;
  const where = target === undefined ? 'step()' : 'goTo()';

  return waiter.inTurn(async () => {
    // Apollo would merge a refetch into a request in flight, and so show the old step.
    if (transit.operationNames.length > 0 || [...engine.exchanges].some((exchange) => exchange.isBusy))
      await waitUntilIdle(internals, { where, site });

    const queries = activeQueries(engine, clients, session.name);
    const { cursor } = session;
    const next = target === undefined ? cursor.next(queries.length > 0) : { step: target, cursor: target };
    cursor.set(next.cursor, next.step);
    internals.fixtures.showStep(session, next.step);
    engine.changed();

    const unpin = queries.length > 0 ? cursor.pinTo(next.step) : undefined;
    try {
      let hasRefetched = false;
      // A refetch that fails is the component's to show.
      void Promise.allSettled(queries.map(async (query) => query.refetch())).then(() => (hasRefetched = true));
      for (const exchange of [...engine.exchanges])
        if (exchange.isOpen && exchange.session === session) emitEvent(exchange, {});
      const also = (): boolean => hasRefetched || [...engine.exchanges].some((exchange) => exchange.isParked);
      await waitUntilIdle(internals, { where, site, also });
    } finally {
      if (unpin?.()) cursor.movePast(next.step);
      engine.changed();
    }
  });
}
