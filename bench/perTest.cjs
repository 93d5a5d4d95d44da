const assert = require('node:assert');
const { ApolloClient, ApolloLink, gql, HttpLink, InMemoryCache, Observable } = require('@apollo/client');
const { SchemaLink } = require('@apollo/client/link/schema');
const { MockLink } = require('@apollo/client/testing');
const { addMocksToSchema } = require('@graphql-tools/mock');
const { makeExecutableSchema } = require('@graphql-tools/schema');
const { createAmarillo } = require('amarillo');
const { HttpResponse } = require('msw');
const { graphql } = require('msw/graphql');
const { setupServer } = require('msw/node');
const { PRODUCTS } = require('../examples/shop/operations.ts');
const shop = require('../mocks/shop.ts');
const github = require('./github.cjs');
const { interleaved, printTimes } = require('./measure.cjs');
const { startMirage } = require('./mirage.cjs');

const MSW_URL = 'http://127.0.0.1/graphql';

const countObjects = (data) => JSON.stringify(data).split('__typename').length - 1;

async function compare(title, { graph, typeDefs, query, toolsMocks, peers = () => ({}) }) {
  const amarillo = () => createAmarillo({ graph }).createClient().query({ query });
  const { data } = await amarillo();
  const ready = JSON.stringify({ data });
  const through = (link) =>
    new ApolloClient({ link, cache: new InMemoryCache(), devtools: { enabled: false } }).query({ query });
  const handBack = () =>
    new Observable((observer) => {
      void Promise.resolve().then(() => {
        observer.next(JSON.parse(ready));
        observer.complete();
      });
    });
  const mockLink = (options) => new MockLink([{ request: { query }, result: { data }, ...options }]);
  const schema = makeExecutableSchema({ typeDefs });
  const mocked = () => addMocksToSchema({ schema, mocks: toolsMocks });
  const shared = mocked();
  // MSW answers inside the process. No socket is opened.
  const msw = setupServer(graphql.link(MSW_URL).operation(() => HttpResponse.json({ data })));
  msw.listen({ onUnhandledFrame: 'error' });

  const jobs = {
    'floor: JSON.parse of a ready answer': () => through(new ApolloLink(handBack)),
    Amarillo: amarillo,
    'Amarillo, realistic': () => createAmarillo({ graph, realistic: true }).createClient().query({ query }),
    'Amarillo, database': () => createAmarillo({ graph, database: true }).createClient().query({ query }),
    'MockLink, delay 0': () => through(mockLink({ delay: 0 })),
    'MockLink, default delay': () => through(mockLink()),
    'SchemaLink, shared mocks': () => through(new SchemaLink({ schema: shared })),
    'SchemaLink, new mocks for each test': () => through(new SchemaLink({ schema: mocked() })),
    'MSW and HttpLink': () => through(new HttpLink({ uri: MSW_URL })),
    ...peers(through),
  };
  for (const [name, job] of Object.entries(jobs)) {
    assert.equal(countObjects((await job()).data), countObjects(data), `${name} gives an answer of another size.`);
  }
  printTimes(`One test's work on ${title}, ${countObjects(data)} objects`, await interleaved(jobs));
  msw.close();
}

async function compareFixture() {
  const fields = 'id number title state createdAt labels(first: 3) { nodes { id name color } }';
  const fragment = gql(`fragment Row on Issue { ${fields} }`);
  const query = gql(`{ node(id: "Issue-0000000000") { ... on Issue { ${fields} } } }`);
  const start = () => createAmarillo({ graph });
  const graph = { typeDefs: github.typeDefs };
  const jobs = {
    'The query': async () => (await start().createClient().query({ query })).data.node,
    "A fixture, in a client's cache": () => {
      const amarillo = start();
      amarillo.createClient();
      return amarillo.fixture(fragment);
    },
  };
  assert.equal(...(await Promise.all(Object.values(jobs).map(async (job) => countObjects(await job())))));
  printTimes("An issue on GitHub's schema", await interleaved(jobs));
}

module.exports = async function perTest() {
  await compare('the shop', {
    graph: 'shop',
    typeDefs: shop.typeDefs,
    query: PRODUCTS,
    toolsMocks: { Query: () => ({ products: shop.default.mocks.Query.products }) },
  });
  const seededLink = startMirage();
  await compare("GitHub's schema", {
    ...github,
    graph: { typeDefs: github.typeDefs },
    query: gql(github.query),
    peers: (through) => ({ 'Mirage GraphQL, one server seeded anew': () => through(seededLink()) }),
  });
  await compareFixture();
};
