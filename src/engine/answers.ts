import type { GraphQLError, GraphQLFormattedError } from 'graphql';
import { failsInTransport, givenResultOf, type Reply } from '../control/Reply';
import { AmarilloError } from '../support/AmarilloError';
import { type Fields, isList, lowerCaseHeaders } from '../support/values';
import type { Answer, Response } from './messages';

export const JSON_TYPE = 'application/json; charset=utf-8';

/** A GraphQL result, or one part of it, before it is written as JSON. */
export interface Result {
  data?: unknown;
  errors?: readonly (GraphQLError | GraphQLFormattedError)[];
  extensions?: Fields;
}

/** As in `MockLink`, the component gets the reason for this problem, and only after the usual delay. */
export class MissingEntry extends AmarilloError {}

/** The summary alone, since a response may leave the machine. */
export function problemAnswer(problem: AmarilloError): Response {
  const { summary } = problem;
  return {
    errorMessage: problem instanceof MissingEntry ? summary : undefined,
    kind: 'raw',
    status: 500,
    headers: { 'content-type': JSON_TYPE },
    body: JSON.stringify({ errors: [{ message: summary }] }),
  };
}

/** With the codes that Apollo Server gives, as error links look for them. */
export function refusalAnswer(errors: readonly GraphQLError[], code: string): Response {
  const coded = errors.map((error) => ({ ...error.toJSON(), extensions: { code, ...error.extensions } }));
  return { kind: 'refusal', status: 400, headers: {}, body: JSON.stringify({ errors: coded }) };
}

/** Whether the reply says everything, so that no graph is asked. */
export function isSelfContained(reply: Reply): boolean {
  const { body, data, errors } = reply;
  if (givenResultOf(reply)) return true;
  return (
    failsInTransport(reply) || body !== undefined || data === null || (data === undefined && Boolean(errors?.length))
  );
}

/** Data that is served as it stands may hold a cycle, which the text leaves out. */
function jsonOf(result: Fields): string {
  const ancestors: unknown[] = [];
  return JSON.stringify(result, function (this: unknown, _key, value: unknown) {
    ancestors.length = ancestors.lastIndexOf(this) + 1;
    if (typeof value !== 'object' || value === null) return value;
    if (ancestors.includes(value)) return undefined;
    ancestors.push(value);
    return value;
  });
}

/** The answer that a reply gives around a result: the graph's, or else its own data as it stands. */
export function answerOf(reply: Reply, result: Result = { data: reply.data ?? null }): Answer {
  const { networkError, status = 200, body } = reply;
  if (networkError) {
    const error =
      typeof networkError === 'object'
        ? networkError
        : new TypeError(networkError === true ? 'Failed to fetch' : networkError);
    return { kind: 'networkError', error };
  }
  const headers = lowerCaseHeaders(reply.headers);
  const given = givenResultOf(reply);
  if (given) {
    const errors = isList(given.errors) ? (given.errors as Error[]).map(formatError) : undefined;
    return { kind: 'result', status, headers, body: jsonOf({ ...given, errors }), given };
  }
  if (body === undefined && status < 300)
    return {
      kind: 'result',
      status,
      headers,
      body: JSON.stringify(withReply(result, reply)),
      hasNext: 'hasNext' in result && result.hasNext === true,
    };

  const hasResult = reply.data !== undefined || reply.errors !== undefined;
  const content = body !== undefined ? body : hasResult ? withReply({ data: reply.data }, reply) : '';
  const isText = typeof content === 'string';
  headers['content-type'] ??= isText ? 'text/plain; charset=utf-8' : JSON_TYPE;
  return { kind: 'raw', status, headers, body: isText ? content : JSON.stringify(content) };
}

function withReply(result: Result, { errors, extensions }: Reply): Result {
  if (!errors?.length && !extensions) return result;
  const allErrors = [...(result.errors ?? []), ...(errors ?? []).map(formatError)];
  return { ...result, errors: allErrors.length > 0 ? allErrors : undefined, extensions };
}

function formatError(error: GraphQLFormattedError | Error | string): GraphQLFormattedError {
  if (typeof error === 'string') return { message: error };
  if ('toJSON' in error) return (error as GraphQLError).toJSON();
  // An Error's message is not enumerable.
  return { ...error, message: error.message };
}
