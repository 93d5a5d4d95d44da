import type { BrowserContext, Request, Route, WebSocketRoute } from '@playwright/test';
import type { Engine } from '../engine/Engine';
import { isStubbedNetworkError } from '../http/Answers';
import type { HttpResponse } from '../http/messages';
import { answerHttp } from '../http/protocol';
import { decodeBody } from '../http/readBody';
import { GRAPHQL_WS_PROTOCOL, serveSocket } from '../http/sockets';
import { AmarilloError, messageOf } from '../support/AmarilloError';
import { hasMethod } from '../support/values';
import { isGraphqlRequest } from './graphqlRequests';
import { Streams } from './Streams';

/** Which of a page's URLs are the API's: a glob or a pattern. Playwright would take a function for a fixture. */
export type UrlMatch = string | RegExp;

/** Has an engine answer the GraphQL of a context's pages. Returns the function that ends what is left. */
export async function answerIn(context: BrowserContext, engine: Engine, url: UrlMatch): Promise<() => Promise<void>> {
  const streams = new Streams();
  const leaving = new WeakMap<Request, AbortController>();
  context.on('requestfailed', (request) => leaving.get(request)?.abort());

  await context.route(url, async (route, request) => {
    if (!isGraphqlRequest(request)) return route.fallback();
    const controller = new AbortController();
    leaving.set(request, controller);
    try {
      const answer = await answerRequest(engine, request, controller.signal);
      await (answer.parts ? streams.deliver(route, answer) : route.fulfill(answer));
    } catch (thrown) {
      await fail(route, engine, thrown, controller.signal);
    }
  });
  await context.routeWebSocket(url, (socket) => answerSocket(socket, engine));
  return () => streams.close();
}

async function answerRequest(engine: Engine, request: Request, signal: AbortSignal): Promise<HttpResponse> {
  const headers = await request.allHeaders();
  const bytes = request.postDataBuffer();
  const body = bytes && (await decodeBody(bytes, headers));
  return answerHttp(engine, { method: request.method(), url: request.url(), headers, body, signal });
}

async function fail(route: Route, engine: Engine, thrown: unknown, signal: AbortSignal): Promise<void> {
  const hasLeft = signal.aborted || /has been closed|Test ended/.test(messageOf(thrown));
  if (!hasLeft && !isStubbedNetworkError(thrown))
    engine.report(
      new AmarilloError(`A request of the page could not be answered: ${messageOf(thrown)}`, { cause: thrown }),
    );
  await route.abort().catch(() => {});
}

function answerSocket(socket: WebSocketRoute, engine: Engine): void {
  // Older versions of Playwright do not tell a socket's subprotocols.
  const isGraphql = hasMethod(socket, 'protocols')
    ? socket.protocols().includes(GRAPHQL_WS_PROTOCOL)
    : /graphql|gql|subscriptions/i.test((socket as WebSocketRoute).url());
  if (!isGraphql) return void socket.connectToServer();
  function close(code?: number, reason?: string): void {
    closed();
    socket.close({ code, reason }).catch(() => {});
  }
  const { message, closed } = serveSocket(
    { protocol: GRAPHQL_WS_PROTOCOL, headers: {}, send: (text) => socket.send(text), close },
    () => ({ engine }),
  );
  socket.onMessage((data) => message(data.toString()));
  socket.onClose(close);
}
