import { HttpLink } from '@apollo/client/core';
import { createClient as createSseClient } from 'graphql-sse';
import { createClient as createWsClient } from 'graphql-ws';
import { WebSocket } from 'ws';
import { observe } from '.';
import { listen } from './notes';

const leavers = [];
afterEach(() => leavers.splice(0).forEach((leave) => leave()));

const untilTestEnds = (start) => {
  const subscriber = listen(start);
  leavers.push(subscriber.leave);
  return subscriber;
};

/** Each subscribes to a URL with a real client, which does not try again unless told. */
export const SUBSCRIBERS = {
  'graphql-ws': (url, query, headers = {}, options = {}) => {
    const webSocketImpl = class extends WebSocket {
      constructor(address, protocol) {
        super(address, protocol, { headers });
      }
    };
    const client = createWsClient({ url: url.replace('http', 'ws'), webSocketImpl, retryAttempts: 0, ...options });
    return untilTestEnds((sink) => client.subscribe({ query }, sink));
  },
  'graphql-sse': (url, query, headers = {}, options = {}) =>
    untilTestEnds((sink) => createSseClient({ url, headers, retryAttempts: 0, ...options }).subscribe({ query }, sink)),
  HttpLink: (uri, query, headers = {}, options = {}) =>
    untilTestEnds((sink) => {
      const subscription = observe(new HttpLink({ uri, headers, fetch: options.fetchFn }), query).subscribe(sink);
      return () => subscription.unsubscribe();
    }),
};

/** The response to a request for a socket, which is closed again at once. */
export function handshake(url, headers = {}) {
  const socket = new WebSocket(url.replace('http', 'ws'), 'graphql-transport-ws', { headers }).on('error', () => {});
  return new Promise((resolve) =>
    socket.once('upgrade', resolve).once('unexpected-response', (_request, response) => resolve(response)),
  ).finally(() => socket.terminate());
}
