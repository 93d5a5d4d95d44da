import { ApolloClient, ApolloLink, execute, InMemoryCache } from '@apollo/client/core';
import { parse } from 'graphql';
import type { Call } from '../control/Call';
import type { Fields } from '../support/values';
import { NO_DEVTOOLS } from './createClient';

/** Sends a call through a link of the user's, and gives its first result. `onContext` gets the context as the link left it. */
export function sendThroughLink(
  link: ApolloLink,
  call: Call,
  headers: Record<string, string>,
  onContext: (context: Fields) => void,
): Promise<unknown> {
  // Apollo 4's links read their client's settings.
  const client = new ApolloClient({ link, cache: new InMemoryCache(), ...NO_DEVTOOLS });
  const request = { query: parse(call.query), variables: call.variables, context: { headers } };
  let sent: ApolloLink.Operation | undefined;
  const noting = new ApolloLink((operation, forward) => forward((sent = operation)));
  return new Promise((resolve, reject) => {
    execute(ApolloLink.from([noting, link]), request, { client }).subscribe({
      next: resolve,
      error: reject,
      complete: () => reject(new Error('the link completed with no result')),
    });
  }).finally(() => sent && onContext(sent.getContext()));
}
