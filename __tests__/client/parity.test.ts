/** @jest-environment node */
import * as apollo from '@apollo/client/core';
import { ApolloServer } from '@apollo/server';
import { startStandaloneServer } from '@apollo/server/standalone';
import { createAmarillo } from 'amarillo';
import { GraphQLError } from 'graphql';
import { failureOf, isApollo4, isGraphql17, linkErrorIn, observe, printed, problemOf } from '../support';

const { ApolloClient, gql, HttpLink, InMemoryCache } = apollo;

const typeDefs = `
  scalar JSON
  input Filter { since: String, limit: Int = 10, tags: [String] }
  type Item { id: ID!, name: String!, broken: String, required: String! }
  type Query { item(id: ID!): Item, received(text: String = "default", filter: Filter, count: Int): JSON }
  type Mutation { rename(id: ID!, name: String!): Item! }
`;
const resolvers = {
  Query: { item: (_root, { id }) => ({ id, name: 'Kettle' }), received: (_root, args) => args },
  Mutation: { rename: (_root, args) => args },
  Item: {
    broken() {
      throw new GraphQLError('Not allowed', { extensions: { code: 'FORBIDDEN' } });
    },
    required: () => null,
  },
};

let server, url;
beforeAll(async () => {
  // Apollo Server gives an uncoded field error a code of its own, which other servers do not.
  const formatError = ({ extensions, ...error }) =>
    extensions.code === 'INTERNAL_SERVER_ERROR' ? error : { ...error, extensions };
  server = new ApolloServer({
    typeDefs,
    resolvers,
    formatError,
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
  });
  ({ url } = await startStandaloneServer(server, { listen: { host: '127.0.0.1', port: 0 } }));
});
afterAll(() => server.stop());

function localState() {
  const local = { Item: { isLiked: () => true } };
  if (!isApollo4) return { resolvers: local };
  const { LocalState } = require('@apollo/client/local-state');
  return { localState: new LocalState({ resolvers: local }) };
}

function shapeOf(error) {
  if (!error) return error;
  const { name, message, errors, graphQLErrors, data, statusCode, result, bodyText, networkError } = error;
  return {
    type: error.constructor.name,
    name,
    message,
    errors,
    graphQLErrors,
    data,
    statusCode,
    result,
    body: bodyText && JSON.parse(bodyText),
    networkError: shapeOf(networkError),
  };
}

async function outcomeOn(link, text, variables, errorPolicy) {
  const client = new ApolloClient({ link, cache: new InMemoryCache(), ...localState() });
  const document = gql(text);
  const sending = text.startsWith('mutation')
    ? client.mutate({ mutation: document, variables, errorPolicy })
    : client.query({ query: document, variables, errorPolicy });
  return sending.then(
    ({ data, errors, error }) => ({ data, errors, error: shapeOf(error), cache: client.extract() }),
    (error) => ({ rejected: shapeOf(error) }),
  );
}

const RECEIVED =
  'query Received($text: String, $filter: Filter, $count: Int) { received(text: $text, filter: $filter, count: $count) }';

describe.each(['none', 'all'])('with errorPolicy %s, the client sees what it sees over HTTP', (errorPolicy) => {
  test.each([
    ['data', '{ item(id: 1) { id name } }', {}, 'Kettle'],
    ['a mutation', 'mutation($name: String!) { rename(id: 1, name: $name) { id name } }', { name: 'Mug' }, 'Mug'],
    ['a field error', 'query { item(id: 1) {\n\n id broken } }', {}, 'FORBIDDEN'],
    ['a null that spreads', '{ item(id: 1) { id required } }', {}, 'Cannot return null'],
    ['an invalid operation', 'query Wrong { item(id: 1) { nmae } }', {}, 'GRAPHQL_VALIDATION_FAILED'],
    ['a missing variable', 'query($id: ID!) { item(id: $id) { id } }', {}, 'BAD_USER_INPUT'],
    ['a variable of the wrong type', RECEIVED, { count: 'three' }, 'BAD_USER_INPUT'],
    ['a Date variable', RECEIVED, { filter: { since: new Date(0) } }, '1970-01-01T00:00:00.000Z'],
    [
      'undefined variables',
      RECEIVED,
      { text: undefined, filter: { limit: undefined, tags: [undefined] }, count: NaN },
      '"limit":10',
    ],
    ['an unused variable', '{ item(id: 1) { id } }', { unused: () => {} }, 'Item:1'],
    ['a @client field', '{ item(id: 1) { id isLiked @client } }', {}, '"isLiked":true'],
  ])('for %s', async (name, text, variables, telltale) => {
    const amarillo = createAmarillo({ graph: { typeDefs, resolvers } });
    const outcome = await outcomeOn(amarillo.link, text, variables, errorPolicy);
    expect(JSON.stringify(outcome)).toContain(telltale);
    // Apollo Server knows a variable error by graphql 16's wording.
    const isComparable = !(isGraphql17 && telltale === 'BAD_USER_INPUT');
    if (isComparable)
      expect(outcome).toEqual(await outcomeOn(new HttpLink({ uri: url }), text, variables, errorPolicy));
    if (/^(GRAPHQL|BAD)_/.test(telltale)) expect(problemOf(amarillo)).toContain('invalid');
  });
});

describe('the link', () => {
  const create = () => createAmarillo({ graph: { typeDefs, resolvers } });

  test('prints an invalid operation, with the graph and the place', async () => {
    const amarillo = create();
    await failureOf(
      amarillo.createClient().query({
        query: gql`
          query Wrong {
            item(id: 1) {
              nmae
            }
          }
        `,
      }),
    );
    const message =
      '[amarillo] Graph "default": the query Wrong is invalid.\n  Cannot query field "nmae" on type "Item". Did you mean "name"? (line 3, column 5)';
    expect(printed()).toEqual([expect.stringContaining(message)]);
    expect(() => amarillo.verify()).toThrow(message);
  });

  test('never answers synchronously, and starts no timer', async () => {
    // Apollo's own caches queue microtasks, which Jest would count as timers.
    jest.useFakeTimers({ doNotFake: ['queueMicrotask'] });
    const events = [];
    await new Promise((complete) => {
      observe(create().link, '{ item(id: 1) { id } }').subscribe({ next: () => events.push('answer'), complete });
      events.push(`subscribed with ${jest.getTimerCount()} timers`);
    });
    expect(events).toEqual(['subscribed with 0 timers', 'answer']);
    expect(jest.getTimerCount()).toBe(0);
  });

  test('fails on variables that JSON cannot carry', async () => {
    const error = await failureOf(
      create()
        .createClient()
        .mutate({
          mutation: gql`
            mutation ($n: String!) {
              rename(id: 1, name: $n) {
                id
              }
            }
          `,
          variables: { n: 1n },
          fetchPolicy: 'no-cache',
        }),
    );
    expect(linkErrorIn(error).message).toContain('BigInt');
  });

  test('honours an abort signal', async () => {
    const amarillo = create();
    const controller = new AbortController();
    amarillo.hold({});
    const asking = amarillo.createClient().query({
      query: gql`
        {
          item(id: 1) {
            id
          }
        }
      `,
      context: { fetchOptions: { signal: controller.signal } },
    });
    await amarillo.settled();
    controller.abort();
    expect(linkErrorIn(await failureOf(asking)).name).toBe('AbortError');
    expect(amarillo.calls()).toMatchObject([{ state: 'cancelled' }]);
  });
});
