import { type ApolloClient, DocumentTransform } from '@apollo/client/core';
import { BREAK, type DocumentNode, visit } from 'graphql';
import { isIncrementalDirective } from '../schema/Operation';
import { once } from '../support/once';

type Handler = NonNullable<ApolloClient.Options['incrementalHandler']>;
type Handlers = Partial<Record<'GraphQL17Alpha9Handler' | 'Defer20220824Handler', new () => Handler>>;

let handlers: Handlers | undefined;

function loadHandlers(): Handlers {
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- Apollo 3 lacks this path, so an import would break its builds.
    return require('@apollo/client/incremental') as Handlers;
  } catch {
    return {};
  }
}

/** Asks for no parts, so `@defer` is answered in one piece. For bundlers that leave `require` alone. */
const wholeAnswers = {
  prepareRequest: (request) => request,
  isIncrementalResult: (_result: unknown): _result is never => false,
  extractErrors: (result) => ('errors' in result ? result.errors : undefined),
  startRequest: () => {
    throw new Error('A handler that asks for no parts was given one.');
  },
} satisfies Handler;

const isIncremental = once((document: DocumentNode): boolean => {
  let isFound = false;
  visit(document, {
    Directive({ name }) {
      isFound = isIncrementalDirective(name.value);
      return isFound ? BREAK : undefined;
    },
  });
  return isFound;
});

/**
 * Without a handler, Apollo 4 refuses `@defer` and `@stream` before the link sees them. Its own is
 * loaded for the first operation that has one. Each client needs its own: a shared one would keep the documents of them all.
 */
export function createIncrementalHandler(): Handler {
  let handler: Handler = wholeAnswers;
  const handlerFor = (document: DocumentNode): Handler => {
    if (handler !== wholeAnswers || !isIncremental(document)) return handler;
    handlers ??= loadHandlers();
    const Newest = handlers.GraphQL17Alpha9Handler ?? handlers.Defer20220824Handler;
    return (handler = Newest ? new Newest() : wholeAnswers);
  };
  const transform = (document: DocumentNode): DocumentNode =>
    handlerFor(document).documentTransform?.transformDocument(document) ?? document;
  return {
    documentTransform: new DocumentTransform(transform, { cache: false }),
    prepareRequest: (request) => handlerFor(request.query).prepareRequest(request),
    isIncrementalResult: (result): result is never => handler.isIncrementalResult(result),
    extractErrors: (result) => handler.extractErrors(result),
    startRequest: (request) => handler.startRequest(request),
  };
}
