import { describeCall } from '../control/Call';
import { indent } from '../control/describe';
import { failsInTransport, type Reply } from '../control/Reply';
import { type Chosen, nameOfChosen } from '../control/Stubs';
import { noteRepetition } from '../data/budget';
import { misfitsOf, unselectedData } from '../data/checkData';
import type { Root } from '../data/execution';
import { AmarilloError } from '../support/AmarilloError';
import { pointAt } from '../support/callSite';
import { type Eventually, then } from '../support/eventually';
import { show } from '../support/show';
import { isList, isRecord } from '../support/values';
import { answerOf, isSelfContained, problemAnswer } from './answers';
import type { Exchange, Part } from './Exchange';
import { executeOperation, type Execution, inFormat, partsPlanOf, reportMistakes } from './execute';
import { joined, type LaterParts } from './parts';
import { refreshLiveQueries } from './tellSubscription';

const MAX_MISFITS_SHOWN = 10;

const LOCAL_FIELD_ADVICE =
  'An @client field never reaches a server, so a stub cannot give it. Give it on the provider: typePolicies={{ Type: { fields: { name: () => value } } }}.';

/** Throws unless a reply's data fits the schema. */
export function checkChosen({ call, session, operation }: Exchange, chosen: Chosen): Chosen {
  const { reply, recorded, site } = chosen;
  if (!session || !isRecord(reply.data) || failsInTransport(reply)) return chosen;
  const entry = chosen.stub?.entry;
  const check = { graph: session, operation, isPlaceholder: recorded?.isPlaceholder, localKeys: entry?.localKeys() };
  const misfits = misfitsOf(check, reply.data);
  const isForOneOperation = !recorded && chosen.stub?.test.operationName !== undefined;
  if (misfits.length === 0 && isForOneOperation) misfits.push(...unselectedData(check, reply.data));
  if (misfits.length === 0) return chosen;
  const mayBeLocal = !recorded && misfits.some(({ kind }) => kind === 'unknown field');
  const message = `Graph ${show(session.name)}: the ${recorded ? 'recorded' : 'stubbed'} data for ${describeCall(call)} does not fit the schema.${entry ? ` It is in ${entry.name}.` : ''}`;
  throw pointAt(
    new AmarilloError(`${message}\n${indent(misfits.slice(0, MAX_MISFITS_SHOWN).map((misfit) => misfit.message))}`, {
      detail: mayBeLocal ? LOCAL_FIELD_ADVICE : recorded?.advice,
    }),
    site,
  );
}

/** Sends what a reply and the graph make together, at the call's step. Unless `isLast`, it is one event of a subscription. */
export function respond(exchange: Exchange, chosen: Chosen | undefined, isLast: boolean): Eventually<unknown> {
  const { call, session } = exchange;
  const reply: Reply = chosen?.reply ?? {};
  const { delay } = reply;
  exchange.engine.log.answerers.set(call, chosen ? nameOfChosen(chosen) : 'the graph');
  if (!session || chosen?.recorded || isSelfContained(reply)) {
    if (reply.data === undefined && !isSelfContained(reply) && delay !== Infinity) {
      const message = `The reply for ${describeCall(call)} has no data, and there is no graph to make any. Give it data or errors, or pass the graph option.`;
      throw pointAt(new AmarilloError(message), chosen?.site);
    }
    const answer = answerOf(reply);
    return exchange.send({ answer, isLast: isLast || answer.kind !== 'result', delay });
  }

  const scope = session.scopeAt(call.step, call.headers, reply);
  const { batch } = exchange.request;
  // The problem of a batch is reported once.
  if (batch?.budget.overflow)
    return exchange.send({ answer: problemAnswer(batch.budget.overflow), isLast: true, delay: 0, passesHolds: true });
  if (batch) noteRepetition((scope.budget = batch.budget), scope, batch.repeats);
  const root: Root = {
    scope,
    stub: reply.data ? { data: reply.data, name: nameOfChosen(chosen!) } : undefined,
    event: isLast ? undefined : {},
  };
  const plan = partsPlanOf(exchange);
  const { incremental } = exchange.request;
  // Parts by path can still be joined.
  const format = { never: undefined, always: incremental, 'if stepped': 'path' as const }[plan];

  function send({ first, rest }: Execution, timing: Partial<Part> = { delay }): Eventually<unknown> {
    reportMistakes(exchange, scope, first);
    const entry = chosen?.stub?.entry;
    if (entry) copyUnselected(reply.data, first.data, ['__typename', ...entry.localKeys()]);
    exchange.send({ answer: answerOf(reply, first), isLast: isLast && !rest, ...timing });
    if (call.type !== 'subscription') refreshLiveQueries(exchange.engine);
    return rest && sendLaterParts(exchange, root, rest);
  }

  return then(executeOperation(exchange, session, root, format), ({ first, rest }) => {
    if (!rest || plan !== 'if stepped') return send({ first, rest });
    const now = { delay: 0, passesHolds: true };
    const instead = (isStepped: boolean): Eventually<unknown> =>
      isStepped
        ? send(inFormat(exchange, incremental!, { first, rest }), now)
        : session.scopes.throughout(scope, async () => send({ first: await joined(first, rest) }, now));
    return exchange.send({ instead, isLast: false, delay });
  });
}

/** A cache may need stated keys that the operation did not ask the server for, such as `@client` fields. */
export function copyUnselected(stated: unknown, served: unknown, keys: readonly string[]): void {
  if (isList(stated) && isList(served)) served.forEach((item, index) => copyUnselected(stated[index], item, keys));
  if (!isRecord(stated) || !isRecord(served)) return;
  for (const key of Object.keys(served)) copyUnselected(stated[key], served[key], keys);
  for (const key of keys) if (stated[key] !== undefined && !(key in served)) served[key] = stated[key];
}

async function sendLaterParts(exchange: Exchange, { scope }: Root, parts: LaterParts): Promise<void> {
  const stop = (): void => void parts.return(undefined).catch(() => {});
  if (exchange.hasEnded) return stop();
  exchange.onEnd = stop;
  await scope.graph.scopes.throughout(scope, async () => {
    for await (const part of parts) {
      reportMistakes(exchange, scope, part);
      exchange.send({
        answer: answerOf({}, part),
        isLast: !part.hasNext,
        delay: 0,
        passesHolds: !('incremental' in part) && !part.hasNext,
      });
    }
  });
}
