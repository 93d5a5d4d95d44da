const { readFileSync } = require('node:fs');
const { join } = require('node:path');

const read = (name) => readFileSync(join(__dirname, '../node_modules/@octokit/graphql-schema', name), 'utf8');
const typeDefs = read('schema.graphql');

const query = /* GraphQL */ `
  query Issues($count: Int = 10) {
    repository(owner: "octo", name: "hello") {
      id
      name
      description
      url
      stargazerCount
      issues(first: $count) {
        totalCount
        nodes {
          id
          number
          title
          state
          createdAt
          labels(first: 3) {
            nodes {
              id
              name
              color
            }
          }
        }
      }
    }
  }
`;

/** What graphql-tools needs to give an answer of the same size. Amarillo needs none. */
const toolsMocks = {
  URI: () => 'https://example.com/',
  DateTime: () => '2024-01-01T00:00:00Z',
  IssueConnection: () => ({ nodes: Array.from({ length: 10 }, () => ({})) }),
  LabelConnection: () => ({ nodes: Array.from({ length: 3 }, () => ({})) }),
};

module.exports = { typeDefs, query, toolsMocks, introspectionText: () => read('schema.json') };
