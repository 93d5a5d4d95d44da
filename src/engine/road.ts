import { getVariableValues, type GraphQLError } from 'graphql';
import { describeCall, nameOfCall } from '../control/Call';
import { indent } from '../control/describe';
import { failsInTransport } from '../control/Reply';
import type { Chosen } from '../control/Stubs';
import type { Move } from '../cursor/rules';
import { CHOOSE_A_GRAPH } from '../graph/findGraph';
import { AmarilloError } from '../support/AmarilloError';
import { attempt, type Eventually, isPromise, then } from '../support/eventually';
import { show } from '../support/show';
import { unlessThrown } from '../support/unlessThrown';
import { MissingEntry, refusalAnswer } from './answers';
import type { Exchange } from './Exchange';
import { loadConventions } from './loadExtras';
import { isTooDeep } from './nesting';
import { checkChosen, respond } from './respond';
import { openSubscription } from './subscriptions';

/** The road of one request: choose the graph, validate, find a stub or recording, move the cursor, execute. */
export function travel(exchange: Exchange): void {
  exchange.work(() => {
    chooseGraph(exchange);
    if (!isValid(exchange)) return undefined;
    return exchange.call.type === 'subscription'
      ? travelAsSubscription(exchange)
      : travelAsRequest(exchange, exchange.call.type);
  }, true);
}

function chooseGraph(exchange: Exchange): void {
  const {
    call,
    engine: { graphs },
  } = exchange;
  const named = graphs.nameIn(call.headers);
  exchange.session = graphs.find(named);
  if (exchange.session)
    return void Object.assign(exchange, exchange.session.understand(exchange.operation, call.variables));
  if (named === undefined) call.graph = undefined;
  else
    throw graphs.unknown(
      `The ${graphs.headerName} header of ${nameOfCall(call)} names the unknown graph ${show(named)}.`,
      named,
    );
}

function isValid(exchange: Exchange): boolean {
  const { operation, session, call } = exchange;
  const refuse = (errors: readonly GraphQLError[], code: string): false => {
    // graphql passes on whatever was thrown as it coerced the variables.
    const thrown = (errors as readonly Error[]).find(
      (error) => !('toJSON' in error) || isTooDeep(error, exchange.request),
    );
    if (thrown) throw thrown;
    const lines = errors.map(({ message, locations: [at] = [] }) =>
      at ? `${message} (line ${at.line}, column ${at.column})` : message,
    );
    const what = code === 'BAD_USER_INPUT' ? 'has invalid variables' : 'is invalid';
    const advice = code === 'GRAPHQL_VALIDATION_FAILED' ? (session?.graph.built.advice?.() ?? '') : '';
    const spelling =
      session && !operation.fault
        ? unlessThrown(() => loadConventions().adviceOnSpelling(session.schema, operation, exchange.variables))
        : '';
    const problem = new AmarilloError(
      `${session ? `Graph ${show(session.name)}: the` : 'The'} ${nameOfCall(call)} ${what}.\n${indent(lines)}${advice}${spelling ?? ''}`,
    );
    exchange.fail(problem, refusalAnswer(errors, code));
    return false;
  };
  if (operation.fault)
    return refuse([operation.fault], operation.document ? 'OPERATION_RESOLUTION_FAILURE' : 'GRAPHQL_PARSE_FAILED');
  if (!session) return true;
  const errors = operation.errorsAgainst(session.schema);
  if (errors.length > 0) return refuse(errors, 'GRAPHQL_VALIDATION_FAILED');
  const definitions = operation.definition?.variableDefinitions;
  const coerced = definitions?.length
    ? getVariableValues(session.schema, definitions, exchange.variables, { maxErrors: 50 })
    : undefined;
  return coerced?.errors ? refuse(coerced.errors, 'BAD_USER_INPUT') : true;
}

function travelAsRequest(exchange: Exchange, type: 'query' | 'mutation'): Eventually<unknown> {
  const { call, cursor, operation } = exchange;
  const move: Move | undefined = cursor?.plan(type);
  if (move) call.step = move.served;
  const commit = (): (() => void) | undefined =>
    move && !operation.isIntrospection ? cursor?.commit(move) : undefined;
  const moves = (chosen: Chosen | undefined): boolean =>
    !exchange.hasEnded && !(chosen && failsInTransport(chosen.reply));

  const choosing = chooseReply(exchange);
  if (!isPromise(choosing)) {
    if (moves(choosing)) commit();
    return respond(exchange, choosing, true);
  }
  // Steps go in order of arrival, so the step is taken now, and given back if the reply turns out to fail.
  const undo = commit();
  const chosenOrUndone = attempt(
    () => choosing,
    (thrown) => {
      undo?.();
      throw thrown;
    },
  );
  return then(chosenOrUndone, (chosen) => {
    if (!moves(chosen)) undo?.();
    return exchange.hasEnded ? undefined : respond(exchange, chosen, true);
  });
}

function travelAsSubscription(exchange: Exchange): Eventually<unknown> {
  exchange.catchUp();
  return then(chooseReply(exchange), (chosen) => openSubscription(exchange, chosen));
}

/** A stub's or recording's reply, checked against the schema. Undefined leaves the request to the graph. */
function chooseReply(exchange: Exchange): Eventually<Chosen | undefined> {
  const { call, engine, session } = exchange;
  const found = then(engine.stubs.choose(call), (stubbed) => stubbed ?? engine.setup.recording?.(call));
  return then(found, (chosen) => {
    if (chosen) return checkChosen(exchange, chosen);
    if (engine.options.strict) {
      throw new AmarilloError(
        `No stub matches ${describeCall(call)}, and strict is on. Stub it, or turn strict off.${engine.stubs.explainMiss(call)}`,
      );
    }
    // A subscription needs no graph to be open, as the test can emit its events whole.
    if (session || call.type === 'subscription') return undefined;
    if (engine.setup.initialStubs) {
      throw new MissingEntry(
        `Nothing answers ${describeCall(call)}: no entry of the mocks array matches it. Add one, or give the provider a graph.${engine.stubs.explainMiss(call)}`,
      );
    }
    throw engine.graphs.unknown(
      `Nothing answers ${describeCall(call)}: no stub matches it, no graph was chosen, and none is named "default". ${CHOOSE_A_GRAPH}`,
      engine.graphs.mainName,
      engine.stubs.explainMiss(call),
    );
  });
}
