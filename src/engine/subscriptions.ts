import { type GraphQLFieldResolver, subscribe } from 'graphql';
import type { Reply, ReplyFunction } from '../control/Reply';
import { type Chosen, replyTo } from '../control/Stubs';
import type { Root } from '../data/execution';
import { mistake } from '../data/scope';
import type { CallSite } from '../support/callSite';
import { type Eventually, then } from '../support/eventually';
import { show } from '../support/show';
import { isRecord } from '../support/values';
import { answerOf, isSelfContained, type Result } from './answers';
import type { Exchange } from './Exchange';
import { executionArguments, reportMistakes } from './execute';
import type { GraphSession } from './GraphSession';
import { checkChosen, respond } from './respond';
import { tellSubscription } from './tellSubscription';

/** Opens a subscription. A stub's reply is its first event. With no stub, the graph's own iterator runs, if it has one. */
export function openSubscription(exchange: Exchange, chosen: Chosen | undefined): Eventually<unknown> {
  const { session } = exchange;
  if (exchange.hasEnded) return undefined;
  if (!chosen && session && hasIterators(session)) return followIterator(exchange, session);
  exchange.open();
  const hasEvent =
    chosen &&
    (isSelfContained(chosen.reply) || (chosen.reply.data ?? chosen.reply.mocks ?? chosen.reply.edge) !== undefined);
  return hasEvent ? respond(exchange, chosen, false) : tellSubscription(exchange, [undefined]);
}

/** Sends an open subscription one event, from a reply and the step on show. */
export function emitEvent(exchange: Exchange, source: Reply | ReplyFunction, site?: CallSite): void {
  exchange.work(() => {
    exchange.catchUp();
    return then(
      replyTo(exchange.call, source, site),
      (reply) => reply && respond(exchange, checkChosen(exchange, { reply, site }), false),
    );
  });
}

export function completeSubscription(exchange: Exchange): void {
  exchange.send({ isLast: true, delay: 0, passesHolds: true });
}

function hasIterators({ schema, resolvers }: GraphSession): boolean {
  return Object.keys(resolvers.get(schema.getSubscriptionType()!.name)?.subscribe ?? {}).length > 0;
}

async function followIterator(exchange: Exchange, session: GraphSession): Promise<void> {
  const { call } = exchange;
  const newRoot = (event?: Root['event']): Root => {
    exchange.catchUp();
    const scope = session.scopeAt(call.step, call.headers);
    if (exchange.engine.traces) scope.reads = [];
    return { scope, event };
  };
  let root = newRoot();
  let hasIterator = false;

  // graphql executes each event with what the iterator yields as the root, so each gets a scope of its own.
  const subscribeFieldResolver: GraphQLFieldResolver<unknown, unknown> = async (_root, args, context, info) => {
    const start = session.resolvers.get(info.parentType.name)?.subscribe[info.fieldName];
    hasIterator = start !== undefined;
    const source = await session.scopes.during(root.scope, () => start?.(undefined, args, context, info));
    if (!isRecord(source) || !(Symbol.asyncIterator in source)) {
      const message = `resolvers.${info.parentType.name}.${info.fieldName}.subscribe must give an async iterator, but gave ${show(source)}.`;
      throw hasIterator ? mistake(root.scope, message) : new Error(message);
    }
    return mapIterator(source as unknown as AsyncIterable<unknown>, (payload) => (root = newRoot({ payload })));
  };

  const events = await subscribe({ ...executionArguments(exchange, session, root), subscribeFieldResolver });
  if (!hasIterator) {
    exchange.open();
    return tellSubscription(exchange, [undefined]);
  }
  if (!(Symbol.asyncIterator in events)) {
    reportMistakes(exchange, root.scope, events);
    return exchange.send({ answer: answerOf({}, events), isLast: true });
  }
  const close = (): void => void events.return().catch(() => {});
  if (exchange.hasEnded) return close();
  exchange.onEnd = close;
  exchange.open();
  // Not awaited: an open subscription is not work in progress.
  void forward(exchange, events, () => root);
}

async function forward(exchange: Exchange, events: AsyncIterable<Result>, latestRoot: () => Root): Promise<void> {
  try {
    for await (const event of events) {
      if (exchange.hasEnded) return;
      exchange.work(() => {
        reportMistakes(exchange, latestRoot().scope, event);
        exchange.send({ answer: answerOf({}, event), isLast: false });
      });
    }
    completeSubscription(exchange);
  } catch (thrown) {
    exchange.send({ answer: answerOf({ errors: [thrown instanceof Error ? thrown : String(thrown)] }), isLast: true });
  }
}

/** Not a generator, whose `return` would wait for the next event before it closed the source. */
function mapIterator<From, To>(source: AsyncIterable<From>, map: (value: From) => To): AsyncIterableIterator<To> {
  const iterator = source[Symbol.asyncIterator]();
  let closing: Promise<unknown> | undefined;
  return {
    [Symbol.asyncIterator]() {
      return this;
    },
    async next() {
      const step = await iterator.next();
      return step.done || closing ? { done: true, value: undefined } : { done: false, value: map(step.value) };
    },
    async return() {
      await (closing ??= Promise.resolve(iterator.return?.()));
      return { done: true, value: undefined };
    },
  };
}
