const { createRequire } = require('node:module');
const { ApolloLink, Observable } = require('@apollo/client');
const { print } = require('@apollo/client/utilities');
const { createGraphQLHandler, mirageGraphQLFieldResolver } = require('@miragejs/graphql');
const { createServer } = require('miragejs');
const github = require('./github.cjs');

// It brings its own graphql 15, and would otherwise build the schema for each server.
const schema = createRequire(require.resolve('@miragejs/graphql'))('graphql').buildSchema(github.typeDefs, {
  assumeValid: true,
});

/** Its connections have edges, but no `nodes`. */
const nodes = ({ edges }) => edges.map(({ node }) => node);
/** It takes any other argument, such as a default `orderBy`, for a filter. */
const withOnly =
  (name) =>
  (parent, args, ...rest) =>
    mirageGraphQLFieldResolver(parent, { [name]: args[name] }, ...rest);
const resolvers = {
  Query: { repository: withOnly('name') },
  Issue: { labels: withOnly('first') },
  IssueConnection: { nodes },
  LabelConnection: { nodes },
};

/** A server with a model for each type, and a function that empties it, seeds the rows of the query, and gives a link to it. */
function startMirage() {
  const server = createServer({ environment: 'test' });
  const handler = createGraphQLHandler(schema, server.schema, { resolvers });
  return function seededLink() {
    const range = (length, make) => Array.from({ length }, (_, index) => make(index));
    const ids = (rows) => rows.map(({ id }) => id);
    const { db } = server;
    db.emptyData();
    const labelIds = ids(db.labels.insert(range(3, (index) => ({ name: `Label ${index}`, color: 'ededed' }))));
    const issue = (number) => ({ number, title: `Issue ${number}`, state: 'OPEN', createdAt: '2024-01-01', labelIds });
    const issueIds = ids(db.issues.insert(range(10, issue)));
    db.repositories.insert({ name: 'hello', url: 'https://example.com/', stargazerCount: 1, issueIds });
    return new ApolloLink(
      ({ query, variables }) =>
        new Observable((observer) => {
          const requestBody = JSON.stringify({ query: print(query), variables });
          void handler(server.schema, { requestBody }).then((result) => {
            observer.next(JSON.parse(JSON.stringify(result)));
            observer.complete();
          });
        }),
    );
  };
}

module.exports = { startMirage };
