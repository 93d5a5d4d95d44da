import type { ApolloClient } from '@apollo/client/core';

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

/**
 * Without a handler, Apollo 4 refuses `@defer` and `@stream` before the link sees them.
 * Each client needs its own: a shared one would keep the documents of them all.
 */
export function createIncrementalHandler(): Handler {
  handlers ??= loadHandlers();
  const Newest = handlers.GraphQL17Alpha9Handler ?? handlers.Defer20220824Handler;
  return Newest ? new Newest() : wholeAnswers;
}
