import type { Engine } from '../engine/Engine';
import { partsFormatIn } from '../engine/messages';
import { loadGraphqlSse } from './libraries';
import { errorResponse, type HttpRequest, type HttpResponse } from './messages';
import { depthFault, operationOf, type Params, type Result, resultOf, startOperation } from './operations';

const EVENT_STREAM = 'text/event-stream';
const COMMENT = ':\n\n';

/** urql lists it beside JSON in every query, and expects JSON. */
export function asksForEventStream(accept = ''): boolean {
  return accept.includes(EVENT_STREAM) && !/json|\*/.test(accept) && !partsFormatIn(accept);
}

/**
 * Answers one operation with server-sent events. graphql-sse reads the request and prints the events. Its own stream is
 * not used, since that has a timer which would outlive a test.
 */
export async function answerAsEventStream(
  engine: Engine,
  request: HttpRequest,
  maxDepth: number,
): Promise<HttpResponse> {
  const { createHandler, print } = await loadGraphqlSse();
  const eventOf = (result: Result): string => print({ event: 'next', data: result as never });
  const complete = print({ event: 'complete', data: null });
  const type = { 'content-type': `${EVENT_STREAM}; charset=utf-8` };

  async function answer(params: Params): Promise<HttpResponse> {
    const fault = depthFault(params, maxDepth);
    if (fault) return { status: 200, headers: type, body: eventOf({ errors: [{ message: fault }] }) + complete };
    if (request.method === 'GET' && operationOf(params).type === 'mutation')
      return errorResponse(405, 'A mutation cannot be sent with GET. Send it with POST.');
    const answers = startOperation(engine, params, request);
    const first = await answers.first;
    if (first?.kind === 'networkError') throw first.error;
    if (first?.kind === 'raw') return first;
    const parts = answers.read((each) => eventOf(resultOf(each)), [COMMENT], [complete]);
    return { status: 200, headers: { ...first?.headers, ...type }, body: '', parts, heartbeat: COMMENT };
  }

  let answered: HttpResponse | undefined;
  const handle = createHandler({
    // Each operation has a connection of its own, so there is no token.
    authenticate: () => null,
    async onSubscribe(_request, params) {
      answered = await answer(params);
      return [null, { status: 200, statusText: 'OK' }];
    },
  });
  const [refusal, { status, headers }] = await handle({
    method: request.method,
    url: request.url,
    headers: { get: (name) => (name === 'accept' ? EVENT_STREAM : request.headers[name]) },
    body: request.body as string,
    raw: undefined,
    context: undefined,
  });
  return answered ?? { status, headers: { ...headers }, body: (refusal as string | null) ?? '' };
}
