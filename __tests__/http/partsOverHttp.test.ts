/** @jest-environment node */
import { ApolloClient, gql, HttpLink, InMemoryCache } from '@apollo/client';
import { createAmarillo } from 'amarillo';
import { createFetch, createMiddleware } from 'amarillo/http';
import { deferred, isApollo4, isGraphql17 } from '../support';
import { serve } from '../support/servers';

const typeDefs = 'type Query { name: String, story: String, cups: [Int!]! }';
const query = gql(`{ name ... @defer { story } cups ${isApollo4 ? '@stream(initialCount: 1)' : ''} }`);
const WHOLE = { name: 'Tea', story: 'Long', cups: [1, 2, 3] };

const LINKS = {
  'the link': async (options) => createAmarillo(options).link,
  createFetch: async (options) => new HttpLink({ fetch: createFetch(createAmarillo(options)) }),
  createMiddleware: async (options) => new HttpLink({ uri: await serve(createMiddleware(options)) }),
};

describe.each(isApollo4 ? ['GraphQL17Alpha9Handler', 'Defer20220824Handler'] : ['Apollo 3'])('with %s', (handler) => {
  const clientOn = (link) => {
    const options = isApollo4 && { incrementalHandler: new (require('@apollo/client/incremental')[handler])() };
    return new ApolloClient({ link, cache: new InMemoryCache(), ...options });
  };

  test.each(Object.keys(LINKS))('%s sends the first part while a deferred field waits', async (name) => {
    const [story, whole] = [deferred(), deferred()];
    const mocks = { Query: { ...WHOLE, story: () => story.promise } };
    const client = clientOn(await LINKS[name]({ graph: { typeDefs, mocks }, inParts: true }));
    const seen = [];

    const watching = client.watchQuery({ query }).subscribe(({ data }) => {
      if (data?.name) story.resolve(seen.push(data) && 'Long');
      if (data?.story && data.cups.length === 3) whole.resolve(data);
    });

    expect(await whole.promise).toMatchObject(WHOLE);
    expect(seen[0].story).toBeUndefined();
    watching.unsubscribe();
  });

  test('a hold that is released at once gives the whole answer, where no parts were asked for', async () => {
    const amarillo = createAmarillo({ graph: { typeDefs, mocks: { Query: WHOLE } } });
    const hold = amarillo.hold({});
    const link = isGraphql17 ? new HttpLink({ fetch: createFetch(amarillo) }) : amarillo.link;
    const asking = clientOn(link).query({ query });
    await amarillo.settled();
    await hold.release();

    expect((await asking).data).toMatchObject(WHOLE);
    expect(amarillo.calls()[0].result).toEqual({ data: expect.objectContaining(WHOLE) });
  });
});
