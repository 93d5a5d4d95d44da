import { GraphQLError, type GraphQLFormattedError } from 'graphql';
import { createHandler, type OperationArgs } from 'graphql-http';
import { newBudget } from '../data/budget';
import type { Engine } from '../engine/Engine';
import { partsFormatIn, type Response } from '../engine/messages';
import { isList, isRecord, parsedJson } from '../support/values';
import { answerAsEventStream, asksForEventStream } from './eventStream';
import { BadRequest, errorResponse, type HttpRequest, type HttpResponse } from './messages';
import { asksForEventsAsParts, MULTIPART_TYPE, multipartBody } from './multipart';
import { depthFault, operationOf, startOperation } from './operations';
import { QUERY_NOT_FOUND, withPersistedQuery } from './persistedQueries';
import { isForm, operationsIn } from './uploads';

const MAX_BATCH = 1_000;

const NO_EVENT_YET: Response = { kind: 'result', status: 200, headers: {}, body: '' };

/** One operation on its way through graphql-http. */
interface Passage {
  engine: Engine;
  request: HttpRequest;
  maxDepth: number;
  answer?: Response;
  stream?: ReturnType<typeof multipartBody>;
}

/** graphql-http reads the request and negotiates the status and content type. The engine does all between. */
const handle = createHandler<undefined, Passage>({
  async onSubscribe({ context: passage }, params) {
    const { engine, request, maxDepth } = passage;
    const fault = depthFault(params, maxDepth);
    if (fault) return [new GraphQLError(fault)];
    const { type, document } = operationOf(params);
    const { method, headers, batch } = request;
    const isRefused =
      type === 'subscription'
        ? batch || !asksForEventsAsParts(headers.accept)
        : type === 'mutation' && method === 'GET';
    // graphql-http refuses these itself, before it looks for a schema.
    if (isRefused) return { document, operationName: params.operationName || undefined } as OperationArgs;

    const answers = startOperation(engine, params, request, batch ? undefined : partsFormatIn(headers.accept));
    const answer = (await answers.first) ?? NO_EVENT_YET;
    if (answer.kind === 'networkError') throw answer.error;
    passage.answer = answer;
    if (answer.kind === 'result' && (answer.hasNext || type === 'subscription'))
      passage.stream = multipartBody(answers, type === 'subscription');
    // A stand-in, to learn the content type. The engine's own text replaces it.
    if (answer.kind !== 'refusal') return { data: null };
    return (JSON.parse(answer.body) as { errors: GraphQLFormattedError[] }).errors.map(
      ({ message }) => new GraphQLError(message),
    );
  },
});

async function answerOne(
  engine: Engine,
  asked: HttpRequest,
  maxDepth: number,
): Promise<HttpResponse & { failsBatch: boolean }> {
  const request = await withPersistedQuery(engine, asked);
  if (!request) return { ...QUERY_NOT_FOUND, failsBatch: false };
  const { method, url, isUpload } = request;
  const headers = { ...request.headers };
  if (isUpload) headers['content-type'] = 'application/json';
  if (asksForEventStream(headers.accept) && !request.batch)
    return { ...(await answerAsEventStream(engine, { ...request, headers }, maxDepth)), failsBatch: false };
  const passage: Passage = { engine, request, maxDepth };
  // graphql-http knows of no parts, and would refuse a client that asks only for those.
  if (partsFormatIn(headers.accept) || asksForEventsAsParts(headers.accept)) headers.accept += ',application/json';
  const [body, init] = await handle({
    method,
    url,
    headers,
    body: request.body as string,
    raw: undefined,
    context: passage,
  });
  const { answer, stream } = passage;
  if (!answer)
    return { status: init.status, headers: { ...init.headers }, body: body ?? '', failsBatch: body === null };
  return {
    status: answer.kind === 'refusal' ? init.status : answer.status,
    headers: { ...init.headers, ...answer.headers, ...(stream && { 'content-type': MULTIPART_TYPE }) },
    body: answer.body,
    ...stream,
    failsBatch: answer.kind === 'raw',
  };
}

function batchIn({ method, body }: HttpRequest): readonly unknown[] | undefined {
  if (method !== 'POST') return undefined;
  // graphql-http has the answer to broken JSON.
  const parsed = typeof body === 'string' && /^\s*\[/.test(body) ? parsedJson(body) : body;
  return isList(parsed) ? parsed : undefined;
}

/** Answers an HTTP request, which may be a batch. Rejects on a stubbed network error, or when it is aborted. */
export async function answerHttp(engine: Engine, request: HttpRequest, maxDepth = Infinity): Promise<HttpResponse> {
  try {
    if (isForm(request.body)) request = { ...request, body: operationsIn(request.body), isUpload: true };
  } catch (error) {
    if (error instanceof BadRequest) return errorResponse(400, error.message);
    throw error;
  }
  const batch = batchIn(request);
  if (!batch) return answerOne(engine, request, maxDepth);
  if (batch.length === 0 || batch.length > MAX_BATCH) {
    return errorResponse(
      400,
      `A batch must hold from 1 to ${MAX_BATCH} operations, but this one holds ${batch.length}.`,
    );
  }
  const budget = newBudget();
  // Variables may set the size of an answer.
  const texts = batch.map((body) =>
    isRecord(body) && Object.keys(body.variables ?? {}).length === 0 ? body.query : {},
  );
  const counts = new Map<unknown, number>();
  const repeats = texts
    .toReversed()
    .map((text) => counts.set(text, (counts.get(text) ?? 0) + 1).get(text)!)
    .reverse();
  // Started together, they reach the engine in order, and one that is held does not keep the next from arriving.
  const responses = await Promise.all(
    batch.map((body, index) =>
      answerOne(
        engine,
        { ...request, batch: { budget, repeats: repeats[index]! }, body: isRecord(body) ? body : 'null' },
        maxDepth,
      ),
    ),
  );
  return (
    responses.find(({ failsBatch }) => failsBatch) ?? {
      status: 200,
      headers: Object.assign({}, ...responses.map(({ headers }) => headers)) as HttpResponse['headers'],
      body: `[${responses.map(({ body }) => body).join(',')}]`,
    }
  );
}
