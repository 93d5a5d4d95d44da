import type { IncomingMessage, ServerResponse } from 'node:http';
import { formatCookie, readCookie } from '../cursor/cookies';
import type { CursorStore } from '../cursor/CursorStore';
import type { Engine } from '../engine/Engine';
import { AmarilloError, isAmarilloError, messageOf } from '../support/AmarilloError';
import type { Eventually } from '../support/eventually';
import { lowerCaseHeaders } from '../support/values';
import { isStubbedNetworkError } from './Answers';
import { errorResponse } from './messages';
import { answerHttp } from './protocol';
import { readBody, TOO_LARGE } from './readBody';
import { send } from './send';
import type { Answerer } from './sockets';

/** What a server of Node's needs to know of the engines behind it. */
export interface Endpoint {
  /** An instance keeps its own cursor. For any other engine, that is in the client's cookie. */
  engineFor(request: IncomingMessage): Eventually<{ engine: Engine; keepsCursor?: boolean }>;
  /** The cookie that starts a session, for a request that needs one. */
  cookieFor(request: IncomingMessage): string | undefined;
  report(problem: Error): void;
  bodyLimit: number;
  maxDepth: number;
}

export const DEFAULT_LIMITS = { bodyLimit: 1_048_576, maxDepth: 64 };

/** What answers a request. The cursors that it moves go into `written`. */
export async function answererOf(
  endpoint: Endpoint,
  request: IncomingMessage,
  written = new Map<string, number>(),
): Promise<Answerer> {
  const { engine, keepsCursor } = await endpoint.engineFor(request);
  const store: CursorStore = {
    get: (name) => written.get(name) ?? readCookie(request.headers.cookie ?? '', name),
    set: (name, cursor) => written.set(name, cursor),
  };
  return { engine, store: keepsCursor ? undefined : store };
}

export function reportFailure(endpoint: Endpoint, cause: unknown): void {
  endpoint.report(
    isAmarilloError(cause)
      ? cause
      : new AmarilloError(`The middleware could not answer a request: ${messageOf(cause)}`, { cause }),
  );
}

/** Answers a request of Node's. It never throws. */
export function handleRequest(endpoint: Endpoint, request: IncomingMessage, response: ServerResponse): void {
  const leaving = new AbortController();
  response.once('close', () => response.writableEnded || leaving.abort());
  answer(endpoint, request, response, leaving.signal).catch((cause: unknown) => {
    if (leaving.signal.aborted || request.socket.destroyed) return;
    if (isStubbedNetworkError(cause)) return void response.destroy();
    reportFailure(endpoint, cause);
    if (response.headersSent) response.destroy();
    else void send(response, errorResponse(500, "The request could not be answered. The server's log has the cause."));
  });
}

async function answer(
  endpoint: Endpoint,
  request: IncomingMessage,
  response: ServerResponse,
  signal: AbortSignal,
): Promise<void> {
  const { bodyLimit, maxDepth } = endpoint;
  const body = await readBody(request, bodyLimit);
  if (body === TOO_LARGE)
    return send(
      response,
      errorResponse(413, `The body is larger than ${bodyLimit} bytes. Send less, or raise bodyLimit.`),
    );

  const written = new Map<string, number>();
  const { engine, store } = await answererOf(endpoint, request, written);
  const { method = 'GET', url = '/' } = request;
  const answer = await answerHttp(
    engine,
    { method, url, headers: lowerCaseHeaders(request.headers), body, store, signal },
    maxDepth,
  );
  for (const cookie of [
    endpoint.cookieFor(request),
    ...[...written].map(([name, cursor]) => formatCookie(name, cursor)),
  ])
    if (cookie) response.appendHeader('set-cookie', cookie);
  return send(response, answer);
}
