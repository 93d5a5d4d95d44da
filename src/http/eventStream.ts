import { GraphQLError } from 'graphql';
import type { Engine } from '../engine/Engine';
import { partsFormatIn, type Response } from '../engine/messages';
import { parseOperation } from '../schema/Operation';
import { loadGraphqlSse } from './libraries';
import { errorResponse, type HttpRequest, type HttpResponse } from './messages';
import { depthFault, resultOf, startOperation } from './operations';

const EVENT_STREAM = 'text/event-stream';

/** urql lists it beside JSON in every query, and expects JSON. */
export function asksForEventStream(accept = ''): boolean {
  return accept.includes(EVENT_STREAM) && !/json|\*/.test(accept) && !partsFormatIn(accept);
}

/** Answers one operation with server-sent events. graphql-sse reads the request and writes the events. */
export async function answerAsEventStream(
  engine: Engine,
  request: HttpRequest,
  maxDepth: number,
): Promise<HttpResponse> {
  const { createHandler } = await loadGraphqlSse();
  let first: Response | undefined;
  const refusal = ({ status, headers, body }: HttpResponse) => [body, { status, statusText: '', headers }] as const;

  const handle = createHandler({
    // Each operation has a connection of its own, so there is no token.
    authenticate: () => null,
    async onSubscribe(_request, params) {
      const fault = depthFault(params, maxDepth);
      // graphql-sse knows a result by its `data` key.
      if (fault) return { data: undefined, errors: [new GraphQLError(fault)] };
      if (
        request.method === 'GET' &&
        parseOperation(params.query, params.operationName || undefined).type === 'mutation'
      )
        return refusal(errorResponse(405, 'A mutation cannot be sent with GET. Send it with POST.'));
      const answers = startOperation(engine, params, request);
      const answer = await answers.first;
      if (answer?.kind === 'networkError') throw answer.error;
      first = answer;
      return answer?.kind === 'raw' ? refusal(answer) : (answers.read(resultOf) as never);
    },
  });
  const [body, { status, headers }] = await handle({
    method: request.method,
    url: request.url,
    headers: { get: (name) => (name === 'accept' ? EVENT_STREAM : request.headers[name]) },
    body: request.body as string,
    raw: undefined,
    context: undefined,
  });
  if (body === null || typeof body === 'string') return { status, headers: { ...headers }, body: body ?? '' };
  return {
    status,
    headers: { ...first?.headers, 'content-type': `${EVENT_STREAM}; charset=utf-8` },
    body: '',
    parts: body,
  };
}
