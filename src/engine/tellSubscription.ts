import type { SubscriptionEvent, TableChange } from '../data/types';
import { then } from '../support/eventually';
import { answerOf } from './answers';
import type { Exchange, ExchangeOwner } from './Exchange';
import { executeOperation, reportMistakes } from './execute';
import { loadTables } from './loadExtras';
import { reportIgnored } from './reportIgnored';

/** For each live query, the version of the tables that it last answered from. */
const versionsAnswered = new WeakMap<Exchange, string>();

/** Sends a subscription the changes that it is named for, or its answer if it is a live query and that has changed. */
export function tellSubscription(exchange: Exchange, changes: readonly (TableChange | undefined)[]): void {
  const { call, engine, session } = exchange;
  // With an `onEnd`, it is fed by the graph's own iterator.
  if (session?.mode !== 'database' || exchange.onEnd) return;
  let isLive = false;
  for (const change of changes) {
    if (isLive || !exchange.isOpen) return;
    exchange.work(() => {
      const scope = session.scopeAt(exchange.cursor!.shown(), call.headers);
      const event: SubscriptionEvent = (scope.event = { change });
      return then(executeOperation(exchange, session, { scope, event: {} }, undefined), ({ first }) => {
        const answer = answerOf({}, first);
        isLive = event.verdict === 'live query';
        if (isLive) versionsAnswered.set(exchange, versionOf(exchange));
        if (!change && !event.verdict) reportIgnored(exchange, scope);
        if (!event.verdict || (isLive && exchange.repeats(answer))) return;
        exchange.catchUp();
        engine.log.answerers.set(call, 'the graph');
        reportMistakes(exchange, scope, first);
        exchange.send({ answer, isLast: false });
      });
    });
  }
}

/** Answers the live queries again after a change that is no mutation of a row: a stub, a look-up, a login or a step. */
export function refreshLiveQueries({ exchanges }: Pick<ExchangeOwner, 'exchanges'>): void {
  for (const exchange of [...exchanges]) {
    const version = versionsAnswered.get(exchange);
    if (version !== undefined && version !== versionOf(exchange)) tellSubscription(exchange, [undefined]);
  }
}

function versionOf({ session, cursor }: Exchange): string {
  const { writes, kept } = session!;
  return [writes.count, kept.count, loadTables().stateOf({ graph: session! }).seen.changes, cursor!.shown()].join();
}
