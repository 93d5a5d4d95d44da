/** @jest-environment node */
import { GraphQLClient } from 'graphql-request';
import { start, STEP, testFetchBehaviour, URL } from '../support/fetchBehaviour';

testFetchBehaviour();

test('serves graphql-request, batches included', async () => {
  const { amarillo, fetch } = start();
  const client = new GraphQLClient(URL, { fetch });

  expect(await client.request('query Echo($n: Int) { echo(n: $n) }', { n: 7 })).toEqual({ echo: 7 });
  const batch = await client.batchRequests([{ document: STEP }, { document: STEP }]);

  expect(batch.map(({ data }) => data.step)).toEqual(['a', 'b']);
  expect(amarillo).toHaveReceived('Echo', { variables: { n: 7 } });
});

test('takes a Request, and gives a real Response', async () => {
  const headers = new Headers({ 'content-type': 'application/json' });
  const response = await start().fetch(
    new Request(URL, { method: 'POST', headers, body: JSON.stringify({ query: STEP }) }),
  );

  expect(response).toBeInstanceOf(Response);
  expect(await response.json()).toEqual({ data: { step: 'base' } });
});
