import { ApolloClient, ApolloLink, DocumentTransform, gql, InMemoryCache, Observable } from '@apollo/client';
import { useApolloClient, useQuery } from '@apollo/client/react';
import { render, renderHook } from '@testing-library/react';
import { createAmarillo } from 'amarillo';
import { MockedAmarilloProvider, useAmarillo } from 'amarillo/react';
import { counter, isApollo4, printed } from '../support';

const STEP = gql('query Step { step }');
const graph = { ...counter, advance: 'manual' };
const Step = () => useQuery(STEP).data?.step ?? 'loading';
const clientOn = (link) => new ApolloClient({ link, cache: new InMemoryCache(), devtools: { enabled: false } });
const answering = (data) => new ApolloLink(() => new Observable((to) => (to.next({ data }), to.complete())));
const mounted = (props) =>
  renderHook(() => ({ client: useApolloClient(), amarillo: useAmarillo() }), {
    wrapper: ({ children }) => <MockedAmarilloProvider {...props}>{children}</MockedAmarilloProvider>,
  });

test('an adopted client is stepped', async () => {
  const amarillo = createAmarillo({ graph });
  const client = clientOn(amarillo.link);
  const seen = [];
  expect(amarillo.adopt(client)).toBe(client);
  const watching = client.watchQuery({ query: STEP }).subscribe(({ data }) => seen.push(data?.step));
  await amarillo.step();
  watching.unsubscribe();
  expect(seen.at(-1)).toBe('a');
  expect(() => amarillo.adopt(amarillo.link)).toThrow("adopt(): expected the app's ApolloClient");
});

test('the client prop is adopted', async () => {
  const amarillo = createAmarillo({ graph });
  render(
    <MockedAmarilloProvider amarillo={amarillo} client={clientOn(amarillo.link)}>
      <Step />
    </MockedAmarilloProvider>,
  );
  await amarillo.step();
  expect(document.body.textContent).toBe('a');
});

test('beside a graph, the client prop is answered by that graph until it unmounts', async () => {
  const link = answering({ step: 'real' });
  const client = clientOn(link);
  const { unmount } = mounted({ graph, client });
  expect((await client.query({ query: STEP })).data).toEqual({ step: 'base' });
  unmount();
  expect(client.link).toBe(link);
});

test("the link prop takes the place of the instance's", async () => {
  const { client, amarillo } = mounted({ graph, link: answering({ step: 'own' }) }).result.current;
  expect((await client.query({ query: STEP })).data).toEqual({ step: 'own' });
  expect(amarillo.calls()).toEqual([]);
});

test("ApolloClient's other options pass through", async () => {
  const documentTransform = new DocumentTransform(() => gql('query Step { a }'));
  const named = isApollo4 ? { clientAwareness: { name: 'till' } } : { name: 'till' };
  const { client, amarillo } = mounted({ graph, documentTransform, dataMasking: true, ...named }).result.current;
  expect((await client.query({ query: STEP })).data).toEqual({ a: false });
  expect(amarillo.calls()[0].headers['apollographql-client-name']).toBe('till');
  printed();
});

test('a setting beside the client prop is refused', () => {
  expect(() => mounted({ client: clientOn(answering({})), dataMasking: true })).toThrow(
    'dataMasking has no effect beside client',
  );
  printed();
});

test.each([
  ['a cache', new InMemoryCache()],
  ['a cache function', () => new InMemoryCache()],
])("%s gets the schema's possibleTypes", async (_name, cache) => {
  const typeDefs =
    'type Query { pet: Dog! } interface Named { name: String! } type Dog implements Named { name: String! }';
  const { client } = mounted({ graph: { typeDefs, mocks: { Dog: { name: 'Rex' } } }, cache }).result.current;
  const query = gql('{ pet { ... on Named { name } } }');
  await client.query({ query });
  expect(client.readQuery({ query }).pet.name).toBe('Rex');
});

test("a cache that holds an earlier instance's data gets one warning, and one that was reset gets none", async () => {
  const cache = new InMemoryCache();
  const ask = () => createAmarillo({ graph }).createClient({ cache }).query({ query: STEP });
  await ask();
  await cache.reset();
  await ask();
  expect(printed()).toEqual([]);
  await ask();
  await ask();
  expect(printed()).toEqual([expect.stringContaining('still holds what an earlier instance answered to query Step')]);
});

test('verify() can also throw for what nothing used, with the nearest call', async () => {
  const query = gql('query Echo($n: Int) { echo(n: $n) }');
  const amarillo = createAmarillo({ graph, mocks: [{ request: { query, variables: { n: 2 } }, result: {} }] });
  amarillo.stub('Echo', {}, { times: 1 });
  amarillo.stub('Eco', {});
  await amarillo.createClient().query({ query, variables: { n: 1 } });

  amarillo.verify();
  const verifying = () => amarillo.verify({ unusedStubs: true });
  expect(verifying).toThrow(/2 problems.*The stub for Eco was never used.*Did you mean "Echo"/s);
  expect(verifying).toThrow(/\(mocks\[0\]\) was never used.*variables.n: expected 2, but got 1/s);
});
