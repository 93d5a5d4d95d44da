import { ApolloClient, gql, HttpLink, InMemoryCache } from '@apollo/client/core';
import { BatchHttpLink } from '@apollo/client/link/batch-http';
import { Client, fetchExchange } from '@urql/core';
import { createAmarillo } from 'amarillo';
import { createFetch } from 'amarillo/http';
import { counter, failureOf, linkErrorIn, problemOf } from '.';

export const URL = 'http://127.0.0.1/graphql';
export const STEP = 'query Step { step }';

export function start() {
  const amarillo = createAmarillo({ graph: counter });
  return { amarillo, fetch: createFetch(amarillo) };
}

const posting = (query, init = {}) => ({
  method: 'POST',
  headers: { 'Content-Type': 'application/json' },
  body: JSON.stringify({ query }),
  ...init,
});

function asker(link) {
  const client = new ApolloClient({ link, cache: new InMemoryCache(), devtools: { enabled: false } });
  return async (query) => (await client.query({ query: gql(query), fetchPolicy: 'no-cache' })).data;
}

/** What `createFetch` does both where there is a `Response` and where there is none. */
export function testFetchBehaviour() {
  test.each([false, true])("steps through an app's own HttpLink (GET: %s)", async (useGETForQueries) => {
    const { amarillo, fetch } = start();
    const ask = asker(new HttpLink({ uri: '/graphql', fetch, useGETForQueries, headers: { 'X-User': 'me' } }));

    expect([await ask(STEP), await ask(STEP)]).toEqual([{ step: 'base' }, { step: 'a' }]);
    expect(amarillo.cursor()).toBe(1);
    expect(amarillo.calls('Step')[1]).toMatchObject({ step: 0, status: 200, headers: { 'x-user': 'me' } });
  });

  test('serves a BatchHttpLink in order, in one fetch', async () => {
    const { amarillo, fetch } = start();
    const counted = jest.fn(fetch);
    const ask = asker(new BatchHttpLink({ uri: URL, fetch: counted }));
    amarillo.stub('Two', { data: { step: 'stubbed' } });

    const answers = await Promise.all(['One', 'Two', 'Three'].map((name) => ask(`query ${name} { step }`)));

    expect(answers.map(({ step }) => step)).toEqual(['base', 'stubbed', 'b']);
    expect(counted).toHaveBeenCalledTimes(1);
  });

  test('serves urql', async () => {
    const { amarillo, fetch } = start();
    const client = new Client({ url: URL, exchanges: [fetchExchange], fetch });
    amarillo.stub('Touch', { errors: ['Not allowed.'] });

    expect((await client.query(STEP, {})).data).toEqual({ step: 'base' });
    expect((await client.query(STEP, {})).data).toEqual({ step: 'a' });
    expect((await client.mutation('mutation Touch { touch }', {})).error.message).toBe('[GraphQL] Not allowed.');
  });

  test('stubbed failures arrive as they would over a network', async () => {
    const { amarillo, fetch } = start();
    const ask = asker(new HttpLink({ uri: URL, fetch }));
    amarillo.stub('Step', [
      { networkError: true },
      { status: 503, body: 'Down', headers: { 'Retry-After': '2' } },
      { status: 204, body: '' },
    ]);

    await expect(fetch(URL, posting(STEP))).rejects.toThrow(new TypeError('Failed to fetch'));
    const error = linkErrorIn(await failureOf(ask(STEP)));
    expect([error.statusCode, error.response.headers.get('retry-after')]).toEqual([503, '2']);
    expect(amarillo.cursor()).toBe(-1);
    expect((await fetch(URL, posting(STEP))).status).toBe(204);
  });

  test('a hold keeps the response back', async () => {
    const { amarillo, fetch } = start();
    const hold = amarillo.hold('Step');
    const answered = jest.fn();

    void fetch(URL, posting(STEP)).then(answered);
    await amarillo.settled();
    expect(answered).not.toHaveBeenCalled();
    await hold.release();

    expect(await answered.mock.calls[0][0].json()).toEqual({ data: { step: 'base' } });
  });

  test('an abort rejects and cancels the call', async () => {
    const { amarillo, fetch } = start();
    const controller = new AbortController();
    amarillo.hold('Step');
    const failure = failureOf(fetch(URL, posting(STEP, { signal: controller.signal })));
    await amarillo.settled();

    controller.abort();

    expect((await failure).name).toBe('AbortError');
    expect((await failureOf(fetch(URL, posting(STEP, { signal: controller.signal })))).name).toBe('AbortError');
    expect(amarillo.calls().map(({ state }) => state)).toEqual(['cancelled']);
  });

  test('an invalid operation is a problem', async () => {
    const { amarillo, fetch } = start();

    expect((await (await fetch(URL, posting('{ stepp }'))).json()).errors[0].message).toContain('"stepp"');
    expect(problemOf(amarillo)).toContain('Did you mean "step"?');
  });

  test('anything but an instance is refused', () => {
    expect(() => createFetch({ graph: 'shop' })).toThrow('expected the instance that createAmarillo() returns');
  });
}
