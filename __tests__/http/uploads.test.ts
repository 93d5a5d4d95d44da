/** @jest-environment node */
import { createHash } from 'node:crypto';
import { ApolloClient, gql, HttpLink, InMemoryCache } from '@apollo/client';
import { createPersistedQueryLink } from '@apollo/client/link/persisted-queries';
import { createAmarillo } from 'amarillo';
import { createFetch, createMiddleware } from 'amarillo/http';
import { serve } from '../support/servers';

const graph = {
  typeDefs: 'scalar Upload type Query { cups: Int! } type Mutation { attach(files: [Upload!]!): String! }',
  mocks: { Query: { cups: 2 } },
  resolvers: { Mutation: { attach: async (_root, { files: [file] }) => `${file.name}: ${await file.text()}` } },
};

function formOf(map = { 0: ['variables.files.0'] }, text = 'Tea') {
  const form = new FormData();
  const query = 'mutation ($files: [Upload!]!) { attach(files: $files) }';
  form.set('operations', JSON.stringify({ query, variables: { files: [null] } }));
  form.set('map', JSON.stringify(map));
  form.set('0', new File([text], 'menu.txt'));
  return form;
}

const SERVERS = {
  createFetch: async () => ({ uri: 'http://127.0.0.1/graphql', fetch: createFetch(createAmarillo({ graph })) }),
  createMiddleware: async () => ({ uri: await serve(createMiddleware({ graph })), fetch }),
};

describe.each(Object.keys(SERVERS))('%s', (name) => {
  test('gives a resolver the file of a multipart request', async () => {
    const { uri, fetch } = await SERVERS[name]();
    const init = { method: 'POST', body: formOf() };
    for (const response of [await fetch(uri, init), await fetch(new Request(uri, init))])
      expect(await response.json()).toEqual({ data: { attach: 'menu.txt: Tea' } });
  });

  test.each([
    [{ 0: ['variables.photo'] }, 'has the path "variables.photo", which its operations lack'],
    [{ 0: ['__proto__.polluted'] }, 'which its operations lack'],
    [{ 1: ['variables.files.0'] }, 'names the file "1", but it has no such part'],
    [null, 'needs a field "map"'],
  ])('refuses the map %j', async (map, message) => {
    const { uri, fetch } = await SERVERS[name]();
    const response = await fetch(uri, { method: 'POST', body: formOf(map) });
    expect([response.status, (await response.json()).errors[0].message]).toEqual([
      400,
      expect.stringContaining(message),
    ]);
  });

  test.each([false, true])('remembers a persisted query (GET: %s)', async (useGETForHashedQueries) => {
    const { uri, fetch } = await SERVERS[name]();
    const counted = jest.fn(fetch);
    const sha256 = (text) => createHash('sha256').update(text).digest('hex');
    const link = createPersistedQueryLink({ sha256, useGETForHashedQueries }).concat(
      new HttpLink({ uri, fetch: counted }),
    );
    const client = new ApolloClient({ link, cache: new InMemoryCache() });
    const ask = async () => (await client.query({ query: gql('{ cups }'), fetchPolicy: 'no-cache' })).data;

    expect([await ask(), await ask()]).toEqual([{ cups: 2 }, { cups: 2 }]);
    expect(counted).toHaveBeenCalledTimes(3);
  });

  test.each([
    [createHash('sha256').update('{ saucers }').digest('hex'), { errors: [{ message: 'PersistedQueryNotFound' }] }],
    ['an-id-of-the-app', { data: { cups: 2 } }],
  ])('does not serve a query under the hash of another: %s', async (sha256Hash, expected) => {
    const { uri, fetch } = await SERVERS[name]();
    const post = async (query) => {
      const body = JSON.stringify({ query, extensions: { persistedQuery: { version: 1, sha256Hash } } });
      return (await fetch(uri, { method: 'POST', headers: { 'content-type': 'application/json' }, body })).json();
    };
    expect(await post('{ cups }')).toEqual({ data: { cups: 2 } });
    expect(await post(undefined)).toMatchObject(expected);
  });
});

test('bodyLimit covers files', async () => {
  const uri = await serve(createMiddleware({ graph, bodyLimit: 1_000 }));
  expect((await fetch(uri, { method: 'POST', body: formOf(undefined, 'x'.repeat(1_000)) })).status).toBe(413);
});
