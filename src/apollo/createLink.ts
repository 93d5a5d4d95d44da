import {
  type ApolloClient,
  ApolloLink,
  fallbackHttpConfig,
  Observable,
  parseAndCheckHttpResponse,
} from '@apollo/client/core';
import { print } from '@apollo/client/utilities';
import { JSON_TYPE } from '../engine/answers';
import type { Engine } from '../engine/Engine';
import { type Answer, type EngineRequest, partsFormatIn, type Response as EngineResponse } from '../engine/messages';
import { parseOperation } from '../schema/Operation';
import { abortError } from '../support/abortError';
import { throughUpload } from '../support/files';
import { PlainResponse } from '../support/PlainResponse';
import { type Fields, isRecord, lowerCaseHeaders } from '../support/values';
import { learnKeyFieldsOf } from './keyFields';
import { isApollo4 } from './major';
import { sentOperations } from './sentOperations';

/** What `HttpLink` reads of an operation's context. */
interface HttpContext {
  /** Apollo 3 has it here, and Apollo 4 on the operation's client. */
  cache?: object;
  headers?: object;
  http?: { accept?: string[] };
  fetchOptions?: { signal?: AbortSignal };
  clientAwareness?: ClientAwareness;
}

interface ClientAwareness {
  name?: string;
  version?: string;
  transport?: 'headers' | false;
}

interface Observer {
  next(result: ApolloLink.Result): void;
  error(error: unknown): void;
  complete(): void;
}

const GRAPHQL_TYPE = 'application/graphql-response+json';

/** A terminating link that behaves, to the client, as `HttpLink` and a server do. */
export function createLink(engine: Engine, beforeAnswer: () => void): ApolloLink {
  return new ApolloLink(
    (operation) =>
      new Observable<ApolloLink.Result>((observer) => {
        const context = operation.getContext() as HttpContext;
        learnKeyFieldsOf(engine.graphs, context.cache ?? (operation.client as ApolloClient | undefined)?.cache);
        const request = requestOf(operation, context);
        if (engine.setup.initialStubs) sentOperations.set(request.variables, operation);
        const signal = context.fetchOptions?.signal;
        let failing = false;
        const cancel = engine.request(request, {
          answer(answer) {
            failing = answer.kind !== 'result';
            beforeAnswer();
            deliver(answer, request, operation, observer);
          },
          end: () => failing || observer.complete(),
        });
        if (!signal) return cancel;

        const abort = (): void => {
          cancel();
          void Promise.resolve().then(() => observer.error(abortError(signal)));
        };
        if (signal.aborted) abort();
        else signal.addEventListener('abort', abort, { once: true });
        return () => {
          signal.removeEventListener('abort', abort);
          cancel();
        };
      }),
  );
}

function requestOf(operation: ApolloLink.Operation, context: HttpContext): EngineRequest {
  // Apollo's `print` remembers the text that it made for deduplication.
  const query = print(operation.query);
  const operationName = operation.operationName || undefined;
  const { usedVariables } = parseOperation(query, operationName);
  const used: Fields = {};
  for (const name of usedVariables) used[name] = operation.variables[name];

  const headers = { ...(fallbackHttpConfig.headers as Record<string, string>), ...lowerCaseHeaders(context.headers) };
  const { name, version, transport } = { ...clientAwarenessOf(operation), ...context.clientAwareness };
  if (name && transport !== false) headers['apollographql-client-name'] ??= name;
  if (version && transport !== false) headers['apollographql-client-version'] ??= version;
  if (context.http?.accept) headers.accept = [...context.http.accept, headers.accept].join(',');

  // Apollo 3 leaves it to `HttpLink` to ask for parts, and takes those of `@defer` alone.
  const takesParts = !isApollo4 && query.includes('@defer') && !query.includes('@stream');
  const incremental = partsFormatIn(headers.accept) ?? (takesParts ? 'path' : undefined);
  return { query, operationName, variables: usedVariables.size > 0 ? throughUpload(used) : used, headers, incremental };
}

/** Apollo 4 leaves the client's own to `HttpLink`, which reads it from here. */
function clientAwarenessOf({ client }: { client?: object }): ClientAwareness | undefined {
  type WithOptions = { queryManager?: { clientOptions?: { clientAwareness?: ClientAwareness } } };
  return (client as WithOptions | undefined)?.queryManager?.clientOptions?.clientAwareness;
}

function deliver(answer: Answer, request: EngineRequest, operation: ApolloLink.Operation, observer: Observer): void {
  if (answer.kind === 'networkError') return observer.error(answer.error);
  const response = responseOf(answer, request);
  operation.setContext({ response });
  if (answer.kind === 'result') return observer.next((answer.given ?? JSON.parse(answer.body)) as ApolloLink.Result);

  // Apollo's own parser gives each failure the shape that the installed major gives it.
  parseAndCheckHttpResponse(operation)(response as unknown as Response).then(
    (result: ApolloLink.Result) => {
      observer.next(result);
      observer.complete();
    },
    (error: Error & { result?: unknown }) => {
      if (answer.errorMessage) error.message = answer.errorMessage;
      // Apollo 3's HttpLink also passes on the partial data of a failed response.
      if (!isApollo4 && isRecord(error.result) && error.result.data && error.result.errors) observer.next(error.result);
      observer.error(error);
    },
  );
}

function responseOf({ kind, status, headers, body }: EngineResponse, request: EngineRequest): PlainResponse {
  const negotiated =
    kind !== 'raw' && request.headers.accept?.includes(GRAPHQL_TYPE) ? `${GRAPHQL_TYPE}; charset=utf-8` : JSON_TYPE;
  return new PlainResponse(body, status, { 'content-type': negotiated, ...headers });
}
