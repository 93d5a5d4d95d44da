import { ApolloClient, gql, HttpLink, InMemoryCache } from '@apollo/client/core';
import { start, STEP, testFetchBehaviour } from '../support/fetchBehaviour';

testFetchBehaviour();

test('it stands in for window.fetch, where there is no Response', async () => {
  expect(globalThis.Response).toBeUndefined();
  window.fetch = start().fetch;
  const client = new ApolloClient({ link: new HttpLink(), cache: new InMemoryCache(), devtools: { enabled: false } });

  expect((await client.query({ query: gql(STEP) })).data).toEqual({ step: 'base' });
});
