import type { GraphQLFormattedError } from 'graphql';
import type { Edge } from '../data/settings';
import { aMockMap } from '../graph/loadGraph';
import type { MockMap } from '../graph/mockTypes';
import { AmarilloError } from '../support/AmarilloError';
import {
  anObject,
  anyValue,
  checkOptions,
  milliseconds,
  oneOf,
  type Rule,
  rule,
  type Rules,
} from '../support/checkOptions';
import { type Fields, isList, isRecord } from '../support/values';
import type { Call } from './Call';
import type { PartialData } from './dataTypes';

/** How to answer a request. An empty reply lets the graph answer. */
export interface Reply<Data = Fields> {
  /** Part of the data. The graph fills in the rest. */
  data?: PartialData<Data> | null;
  /** GraphQL errors. With no `data`, the answer's data is null. */
  errors?: readonly (GraphQLFormattedError | Error | string)[];
  /** Mocks for this answer alone, over all others. */
  mocks?: MockMap;
  /** Swaps this answer's generated values for ones that break screens. */
  edge?: Edge;
  /** Fails the request with no response, as a lost connection does. */
  networkError?: Error | string | boolean;
  /** The HTTP status. From 300 up the request fails. */
  status?: number;
  /** The response's body as it stands: text, or a value to send as JSON. */
  body?: unknown;
  /** The response's headers, as `context.response.headers` gives them. */
  headers?: Readonly<Record<string, string>>;
  extensions?: Fields;
  /** Milliseconds before the answer. `Infinity` never answers. */
  delay?: number;
}

/** On a reply: a whole result, which reaches an in-process client as it is. */
export const AS_GIVEN: unique symbol = Symbol.for('amarillo.asGiven');

export function givenResultOf(reply: Reply): Fields | undefined {
  return (reply as { [AS_GIVEN]?: Fields })[AS_GIVEN];
}

/** Makes a reply from the call. Returning nothing passes the call on to older stubs and the graph. */
export type ReplyFunction<Data = Fields, Variables = Fields> = (
  call: Call<Data, Variables>,
) => Reply<Data> | undefined | void | PromiseLike<Reply<Data> | undefined | void>;

/** A reply, a function that makes one, or an array of those to serve in turn. */
export type Replies<Data = Fields, Variables = Fields> =
  Reply<Data> | ReplyFunction<Data, Variables> | readonly (Reply<Data> | ReplyFunction<Data, Variables>)[];

export const anEdge: Rule = oneOf('nulls', 'empty', 'extreme');

const REPLY_RULES: Rules<Reply> = {
  data: rule('an object or null', (value) => value === null || isRecord(value)),
  errors: rule(
    'an array of errors, each a string or an object with a message',
    (value) =>
      isList(value) &&
      value.every((error) => typeof error === 'string' || (isRecord(error) && typeof error.message === 'string')),
  ),
  mocks: aMockMap,
  edge: anEdge,
  networkError: rule(
    'an Error, a message or true',
    (value) => isRecord(value) || typeof value === 'string' || typeof value === 'boolean',
  ),
  status: rule(
    'an HTTP status from 200 to 599',
    (value) => Number.isInteger(value) && (value as number) >= 200 && (value as number) <= 599,
  ),
  body: anyValue,
  headers: anObject,
  extensions: anObject,
  delay: milliseconds,
};

export function checkReply(where: string, reply: unknown): Reply {
  if (isRecord(reply) && typeof reply.stack === 'string') {
    throw new AmarilloError(
      `${where}: the reply is an Error. Wrap it: { networkError: error } or { errors: [error] }.`,
    );
  }
  checkOptions(`${where}, in the reply`, reply, REPLY_RULES, ' Fields go inside { data: { … } }.');
  return reply as Reply;
}

/** Such a reply leaves the cursor alone, so that a retry sees the same step. */
export function failsInTransport({ networkError, status = 200 }: Reply): boolean {
  return Boolean(networkError) || status >= 300;
}
