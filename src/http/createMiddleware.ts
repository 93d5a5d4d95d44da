import type { IncomingMessage, ServerResponse } from 'node:http';
import { formatCookie, readCookie } from '../cursor/cookies';
import type { CursorStore } from '../cursor/CursorStore';
import { Engine } from '../engine/Engine';
import { ENGINE_RULES, type EngineOptions } from '../engine/options';
import { AmarilloError, messageOf } from '../support/AmarilloError';
import { checkOptions, type Rules, wholeNumber } from '../support/checkOptions';
import { lowerCaseHeaders } from '../support/values';
import { errorResponse, type HttpResponse } from './messages';
import { answerHttp } from './protocol';
import { readBody, TOO_LARGE } from './readBody';

/** The options of `createAmarillo`, less those for a cursor or stubs on the server, and two limits. */
export interface MiddlewareOptions extends Omit<EngineOptions, 'store' | 'at' | 'strict'> {
  /** The largest body, in bytes. Default: 1,048,576. */
  bodyLimit?: number;
  /** How deep an operation, or its variables, may be nested. Default: 64. */
  maxDepth?: number;
}

/** Fits Express, Connect, Vite's dev server and `node:http`. It answers every request, and never rejects. */
export type Middleware = (request: IncomingMessage, response: ServerResponse) => void;

const { store: _store, at: _at, strict: _strict, ...SHARED_RULES } = ENGINE_RULES;
const MIDDLEWARE_RULES: Rules<MiddlewareOptions> = {
  ...SHARED_RULES,
  bodyLimit: wholeNumber(1),
  maxDepth: wholeNumber(1),
};

/**
 * Serves the graphs over HTTP. The cursor is a cookie, so each client steps on its own.
 *
 * @example
 * app.use('/gql-mock', createMiddleware());
 */
export function createMiddleware(options: MiddlewareOptions = {}): Middleware {
  checkOptions('createMiddleware()', options, MIDDLEWARE_RULES);
  const { bodyLimit = 1_048_576, maxDepth = 64, ...engineOptions } = options;
  const engine = new Engine(engineOptions, { logLimit: 0 });

  async function serve(request: IncomingMessage, response: ServerResponse, signal: AbortSignal): Promise<void> {
    const body = await readBody(request, bodyLimit);
    if (body === TOO_LARGE)
      return send(
        response,
        errorResponse(413, `The body is larger than ${bodyLimit} bytes. Send less, or raise bodyLimit.`),
      );

    const headers = lowerCaseHeaders(request.headers);
    const written = new Map<string, number>();
    const store: CursorStore = {
      get: (name) => written.get(name) ?? readCookie(headers.cookie ?? '', name),
      set: (name, cursor) => written.set(name, cursor),
    };
    const answer = await answerHttp(
      engine,
      { method: request.method ?? 'GET', url: request.url ?? '/', headers, body, store, signal },
      maxDepth,
    );
    for (const [name, cursor] of written) response.appendHeader('set-cookie', formatCookie(name, cursor));
    if (!answer.parts) return send(response, answer);
    sendHead(response, answer);
    for (let chunk; (chunk = await answer.parts.read());) response.write(chunk);
    response.end();
  }

  return (request, response) => {
    const leaving = new AbortController();
    response.once('close', () => response.writableEnded || leaving.abort());
    serve(request, response, leaving.signal).catch((cause: unknown) => {
      if (leaving.signal.aborted || request.socket.destroyed) return;
      engine.report(new AmarilloError(`The middleware could not answer a request: ${messageOf(cause)}`, { cause }));
      if (!response.headersSent)
        send(response, errorResponse(500, "The request could not be answered. The server's log has the cause."));
    });
  };
}

function send(response: ServerResponse, answer: HttpResponse): void {
  sendHead(response, answer);
  response.end(answer.body);
}

function sendHead(response: ServerResponse, { status, headers }: HttpResponse): void {
  response.statusCode = status;
  // The same request gets another answer at the next step.
  const all = { 'cache-control': 'no-store', 'x-content-type-options': 'nosniff', ...headers };
  for (const [name, value] of Object.entries(all)) response.setHeader(name, value);
}
