import type { GraphQLFormattedError } from 'graphql';
import type { Engine } from '../engine/Engine';
import type { Answer, PartsFormat, Response } from '../engine/messages';
import { type Operation, parseOperation } from '../schema/Operation';
import { type Fields, isList, isRecord, parsedJson } from '../support/values';
import { Answers } from './Answers';
import { isNestedPast, isValueNestedPast } from './depth';
import type { HttpRequest } from './messages';

/** An operation as any protocol carries it. */
export interface Params {
  query: string;
  operationName?: string | null;
  variables?: Fields | null;
}

export interface Result {
  data?: Fields | null;
  errors?: GraphQLFormattedError[];
}

export function startOperation(
  engine: Engine,
  { query, operationName, variables }: Params,
  { headers, store, batch, signal }: Pick<HttpRequest, 'headers' | 'store' | 'batch' | 'signal'>,
  incremental?: PartsFormat,
): Answers {
  const operation = { query, operationName: operationName || undefined, variables: variables ?? {} };
  return new Answers(engine, { ...operation, headers, store, batch, incremental, isOverHttp: true }, signal);
}

export function operationOf({ query, operationName }: Params): Operation {
  return parseOperation(query, operationName || undefined);
}

/** The message for an operation that is nested too deeply, if it is. */
export function depthFault(params: Params, maxDepth: number): string | undefined {
  const isTooDeep =
    maxDepth !== Infinity &&
    (isNestedPast(operationOf(params), maxDepth) || isValueNestedPast(params.variables, maxDepth));
  return isTooDeep
    ? `[amarillo] The operation or its variables are nested more than ${maxDepth} levels deep. Flatten them, or raise maxDepth.`
    : undefined;
}

/** An answer in the middle of a stream, where it can have no status of its own. Throws a network error. */
export function resultOf(answer: Answer): Result {
  if (answer.kind === 'networkError') throw answer.error;
  return answer.kind === 'raw' ? { errors: errorsIn(answer) } : (JSON.parse(answer.body) as Result);
}

function errorsIn({ status, body }: Response): GraphQLFormattedError[] {
  const parsed = parsedJson(body);
  return isRecord(parsed) && isList(parsed.errors) && parsed.errors.length > 0
    ? (parsed.errors as GraphQLFormattedError[])
    : [{ message: `The server answered with status ${status}.`, extensions: { status } }];
}

/** Cuts off an engine's subscriptions as a lost connection would, so that their clients subscribe again. */
export function dropSubscriptions({ exchanges }: Engine): void {
  const answer: Answer = { kind: 'networkError', error: new Error('The connection was lost.') };
  for (const exchange of [...exchanges]) if (exchange.isOpen) exchange.send({ answer, isLast: true, delay: 0 });
}
