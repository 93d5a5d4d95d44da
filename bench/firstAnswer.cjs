// Run in a new process. Prints the times of one way: with the load that both share, and without.
const github = require('./github.cjs');
const { startClock } = require('./measure.cjs');

const readAll = startClock();
const { ApolloClient, gql, InMemoryCache } = require('@apollo/client');
const query = gql(github.query);
const readOwn = startClock();

const CLIENTS = {
  amarillo: () =>
    require('amarillo')
      .createAmarillo({ graph: { typeDefs: github.typeDefs } })
      .createClient(),
  tools() {
    const { SchemaLink } = require('@apollo/client/link/schema');
    const bare = require('@graphql-tools/schema').makeExecutableSchema({ typeDefs: github.typeDefs });
    const schema = require('@graphql-tools/mock').addMocksToSchema({ schema: bare, mocks: github.toolsMocks });
    return new ApolloClient({
      link: new SchemaLink({ schema }),
      cache: new InMemoryCache(),
      devtools: { enabled: false },
    });
  },
};

CLIENTS[process.argv[2]]()
  .query({ query })
  .then(({ data }) => {
    const times = { all: readAll(), own: readOwn() };
    require('node:assert').equal(data.repository.issues.nodes.length, 10);
    console.log(JSON.stringify(times));
  });
