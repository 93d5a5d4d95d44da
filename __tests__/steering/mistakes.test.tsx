import { ApolloClient, ApolloLink, gql, InMemoryCache } from '@apollo/client';
import { useQuery } from '@apollo/client/react';
import { cleanup, render, screen } from '@testing-library/react';
import { configure, createAmarillo } from 'amarillo';
import { MockedAmarilloProvider } from 'amarillo/react';
import { ask, dataOf, failureOf, printed, problemOf, send } from '../support';

const typeDefs = `type Query { kite(id: ID!): Kite, kites: [Kite!]!, best: Kite! } type Kite { id: ID!, name: String! }`;
const graph = { typeDefs };
const KITE = 'query Kite($id: ID!) { kite(id: $id) { name } }';
const named = (name) => ({ data: { kite: { name } } });

beforeAll(() => configure({ mockPath: 'none' }));

describe('a stub that was not used', () => {
  const reasonOf = (amarillo) => {
    try {
      amarillo.verify({ unusedStubs: true });
    } catch ({ message }) {
      return message;
    }
  };

  test.each([
    [KITE, '"kite" is a field of query Kite, but a matcher names the operation. Pass "Kite".'],
    [
      '{ ...F } fragment F on Query { kite(id: 1) { name } }',
      'of anonymous query, but a matcher names the operation. Pass its document.',
    ],
  ])("has a field's name: %s", async (query, reason) => {
    const amarillo = createAmarillo({ graph });
    amarillo.stub('kite', named('Delta'));
    await dataOf(amarillo, query, { id: 1 });
    expect(reasonOf(amarillo)).toContain(reason);
  });

  test("has a field's name, under strict", async () => {
    const amarillo = createAmarillo({ graph, strict: true });
    amarillo.stub('kites', {});
    await failureOf(send(amarillo, 'query Shelf { kites { id } }'));
    expect(problemOf(amarillo)).toContain('"kites" is a field of query Shelf');
  });

  test('came after the answer', async () => {
    const amarillo = createAmarillo({ graph });
    await dataOf(amarillo, KITE, { id: 1 });
    amarillo.stub('Kite', named('Delta'));
    expect(reasonOf(amarillo)).toContain('query Kite { id: 1 }, but came before it. Add the stub before');
  });

  test('lies under a newer one', async () => {
    const amarillo = createAmarillo({ graph });
    amarillo.stub('Kite', named('Delta'));
    amarillo.stub(/^K/, named('Box'));
    await dataOf(amarillo, KITE, { id: 1 });
    expect(reasonOf(amarillo)).toContain('was answered by the stub for /^K/. Remove one');
  });

  test.each([
    ['the graph', () => {}],
    ['the stub for /^K/', (amarillo) => amarillo.stub(/^K/, named('Box'))],
  ])('left the call to %s', async (answerer, prepare) => {
    const amarillo = createAmarillo({ graph });
    prepare(amarillo);
    amarillo.stub('Kite', () => undefined);
    await dataOf(amarillo, KITE, { id: 1 });
    expect(reasonOf(amarillo)).toContain(`was answered by ${answerer}. Its reply function returned nothing.`);
  });
});

test("a RegExp among a matcher's variables is tried on text and numbers", async () => {
  const amarillo = createAmarillo({ graph });
  amarillo.stub({ variables: { id: /^\d+$/g } }, named('Delta'));
  const names = [];
  for (const id of ['12', 12, 'twelve']) names.push((await dataOf(amarillo, KITE, { id })).kite.name);
  expect(names).toEqual(['Delta', 'Delta', expect.not.stringMatching('Delta')]);
});

describe('a mock that cannot do what it seems to', () => {
  const renamed = `schema { query: Root, mutation: Changes } type Root { kites: [Int] } type Changes { fly: Int }`;

  test.each([
    ["a query's field", typeDefs, 'kites', 'It is a field of Query, so write Query: { kites: … }.'],
    ["a renamed root's field", renamed, 'fly', 'It is a field of Changes, so write Changes: { fly: … }.'],
    ['Query for a renamed root', renamed, 'Query', 'The schema calls its query root "Root".'],
    ['Mutation for a renamed root', renamed, 'Mutation', 'The schema calls its mutation root "Changes".'],
  ])('is named with its cure: %s', async (_name, typeDefs, name, cure) => {
    await ask({ typeDefs, mocks: { [name]: {} } }, '{ __typename }');
    expect(printed()).toEqual([expect.stringContaining(cure)]);
  });

  test.each(['1', () => '1'])('a constant ID, %p, is one warning where it makes rows one entity', async (ID) => {
    const amarillo = createAmarillo({ graph: { typeDefs, mocks: { ID } } });
    await dataOf(amarillo, '{ best { id } other: best { id } }');
    expect(printed()).toEqual([]);
    await dataOf(amarillo, '{ kites { id } again: kites { id } }');
    expect(printed()).toEqual([
      expect.stringContaining('the mock of ID gives the rows of Query.kites the same id, "1"'),
    ]);
  });
});

test('with no schema, the error names the setting', async () => {
  const amarillo = createAmarillo();
  await failureOf(send(amarillo, '{ kites { id } }'));
  expect(problemOf(amarillo)).toContain('"amarillo": { "schema": "schema.graphql" } in package.json');
});

describe("the app's own client, kept from test to test", () => {
  const BEST = gql('query Best { best { id name } }');
  const Best = () => useQuery(BEST).data?.best.name ?? null;
  const newClient = (options) =>
    new ApolloClient({
      cache: new InMemoryCache(),
      link: ApolloLink.empty(),
      devtools: { enabled: false },
      ...options,
    });
  async function show(client, name, shown = name) {
    render(
      <MockedAmarilloProvider graph={graph} client={client} mocks={{ Kite: { name } }}>
        <Best />
      </MockedAmarilloProvider>,
    );
    await screen.findByText(shown);
    cleanup();
  }

  test("gets a warning while it holds an earlier test's answer", async () => {
    const client = newClient();
    await show(client, 'First');
    await show(client, 'Second', 'First');
    expect(printed()).toEqual([expect.stringMatching(/earlier instance answered to query Best.*clearStore/)]);
  });

  test('gets it from adopt() too', async () => {
    const [first, second] = [createAmarillo({ graph }), createAmarillo({ graph })];
    const client = first.adopt(newClient({ link: first.link }));
    await client.query({ query: BEST });
    second.adopt(client);
    expect(printed()).toEqual([expect.stringContaining('earlier instance')]);
  });

  test('gets none once it is emptied, or if it always asks', async () => {
    const client = newClient();
    await show(client, 'First');
    await client.clearStore();
    await show(client, 'Second');
    const asking = newClient({ defaultOptions: { watchQuery: { fetchPolicy: 'network-only' } } });
    await show(asking, 'Third');
    await show(asking, 'Fourth');
    expect(printed()).toEqual([]);
  });
});

test('an entry with a cycle is served with no graph', async () => {
  const kite = { name: 'Delta' };
  kite.line = { kite };
  const query = gql(KITE);
  const amarillo = createAmarillo({
    mocks: [{ request: { query, variables: { id: 1 } }, result: { data: { kite } } }],
  });
  expect((await dataOf(amarillo, query, { id: 1 })).kite.name).toBe('Delta');
  expect(amarillo.calls()[0].result).toEqual({ data: { kite: { name: 'Delta', line: {} } } });
});
