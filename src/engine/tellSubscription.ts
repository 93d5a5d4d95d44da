import type { SubscriptionEvent, TableChange } from '../data/types';
import { then } from '../support/eventually';
import { answerOf } from './answers';
import type { Exchange } from './Exchange';
import { executeOperation, reportMistakes } from './execute';
import { reportIgnored } from './reportIgnored';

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
