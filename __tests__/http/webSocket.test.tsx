import { ApolloClient, gql, InMemoryCache } from '@apollo/client';
import { GraphQLWsLink } from '@apollo/client/link/subscriptions';
import { ApolloProvider, useSubscription } from '@apollo/client/react';
import { render, screen } from '@testing-library/react';
import { createAmarillo } from 'amarillo';
import { createWebSocket } from 'amarillo/http';
import { createClient } from 'graphql-ws';
import { counter, describeWithBothTimers, problemOf } from '../support';
import { CREATE, CREATED, eventOf, listen, notes } from '../support/notes';

const clientOn = (amarillo, options = {}) =>
  createClient({ url: 'wss://api.test', webSocketImpl: createWebSocket(amarillo), ...options });
const subscribe = (client, query) => listen((sink) => client.subscribe({ query }, sink));

describeWithBothTimers("an app's GraphQLWsLink", () => {
  test('shows events and steps, and leaves on unmount', async () => {
    const amarillo = createAmarillo({ graph: counter, advance: 'manual' });
    const link = new GraphQLWsLink(clientOn(amarillo));
    const client = new ApolloClient({ link, cache: new InMemoryCache(), devtools: { enabled: false } });
    const TICK = gql('subscription Tick { tick }');
    const Tick = () => <p>{useSubscription(TICK).data?.tick}</p>;
    const { unmount } = render(
      <ApolloProvider client={client}>
        <Tick />
      </ApolloProvider>,
    );
    const call = await amarillo.waitFor('Tick');

    await amarillo.emit('Tick', { data: { tick: 'emitted' } });
    screen.getByText('emitted');
    await amarillo.step();
    screen.getByText('a');

    unmount();
    await amarillo.settled();
    expect(call.state).toBe('cancelled');
  });
});

test('a mutation on the socket sets a subscription off', async () => {
  const client = clientOn(createAmarillo({ graph: notes }));
  const [created, creating] = [subscribe(client, CREATED), subscribe(client, CREATE)];

  expect([await creating.next(), await creating.next()]).toEqual([
    { data: { createNote: { text: 'Sweep' } } },
    'complete',
  ]);
  expect(await created.next()).toEqual(eventOf('Sweep'));
});

test('connectionParams are headers, and can pick a graph', async () => {
  const amarillo = createAmarillo({ graph: notes });
  const connectionParams = { Authorization: 'Bearer 1', user: { id: 1 }, headers: { 'amarillo-graph-name': 'shop' } };
  const asking = subscribe(clientOn(amarillo, { connectionParams }), '{ product(id: 1) { name } }');

  expect(await asking.next()).toEqual({ data: { product: { name: 'Kettle' } } });
  expect(amarillo.calls()[0].headers).toEqual({ authorization: 'Bearer 1', 'amarillo-graph-name': 'shop' });
});

test('an invalid operation fails alone, and is a problem', async () => {
  const amarillo = createAmarillo({ graph: notes });
  const client = clientOn(amarillo);
  const created = subscribe(client, CREATED);

  expect(await subscribe(client, 'subscription { nope }').next()).toMatchObject({
    failed: [{ locations: [{ line: 1, column: 16 }], extensions: { code: 'GRAPHQL_VALIDATION_FAILED' } }],
  });
  expect(problemOf(amarillo)).toContain('Cannot query field "nope"');
  amarillo.table('Note').insert({ text: 'Dust' });
  expect(await created.next()).toEqual(eventOf('Dust'));
});

test('a status is an error of its operation', async () => {
  const amarillo = createAmarillo({ graph: notes });
  amarillo.stub('Created', { status: 401 });

  expect(await subscribe(clientOn(amarillo), CREATED).next()).toMatchObject({
    failed: [{ extensions: { status: 401 } }],
  });
});

test('after a network error the client connects again, and subscribes anew', async () => {
  const amarillo = createAmarillo({ graph: notes });
  const created = subscribe(clientOn(amarillo, { retryWait: async () => {} }), CREATED);
  await amarillo.waitFor('Created');

  await amarillo.emit('Created', { networkError: true });
  await amarillo.waitFor('Created');
  amarillo.table('Note').insert({ text: 'Dust' });

  expect(await created.next()).toEqual(eventOf('Dust'));
  expect(amarillo.calls().map(({ state }) => state)).toEqual(['done', 'open']);
});

test('another subprotocol is closed with the code that says so', async () => {
  const WebSocket = createWebSocket(createAmarillo({ graph: notes }));
  const socket = new WebSocket('/graphql', 'graphql-ws');

  expect(await new Promise((resolve) => socket.addEventListener('close', resolve))).toMatchObject({ code: 4406 });
  expect(socket.readyState).toBe(WebSocket.CLOSED);
});

test('it needs an instance', () => {
  expect(() => createWebSocket({ graph: 'shop' })).toThrow('createWebSocket(): expected the instance');
});
