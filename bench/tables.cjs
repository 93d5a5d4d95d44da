const assert = require('node:assert');
const { gql } = require('@apollo/client');
const { parse, print, visit } = require('graphql');
const { createAmarillo } = require('amarillo');
const github = require('./github.cjs');
const { interleaved, printTimes } = require('./measure.cjs');

/** The part of GitHub's schema that the query needs, so that both give answers of one size. */
const small = `
  type Query { repository(owner: String!, name: String!): Repository }
  type Repository { id: ID!, name: String!, issues(first: Int): IssueConnection! }
  type Issue { id: ID!, number: Int!, title: String!, closed: Boolean!, repository: Repository! }
  type IssueConnection { nodes: [Issue], pageInfo: PageInfo! }
  type PageInfo { hasNextPage: Boolean! }`;

/** GitHub's types under other names, which make a schema as large and leave the query's own work the same. */
const unrelated = print(
  visit(parse(github.typeDefs), {
    leave: (node) =>
      /^NamedType$|TypeDefinition$/.test(node.kind) && !/^(String|Int|Float|Boolean|ID)$/.test(node.name.value)
        ? { ...node, name: { ...node.name, value: `Other${node.name.value}` } }
        : undefined,
  }),
);
const ISSUES = gql(
  '{ repository(owner: "a", name: "b") { id issues(first: 10) { nodes { id number title closed } } } }',
);

const graph = {
  typeDefs: `
    type Query { tasks(limit: Int, offset: Int): [Task!]!, tags: [Tag!]! }
    type Mutation { createTask(title: String!): Task!, addTagToTask(taskId: ID!, tagId: ID!): Task! }
    type Project { id: ID!, name: String!, tasks: [Task!]! }
    type Tag { id: ID!, name: String!, tasks: [Task!]! }
    type Task { id: ID!, title: String!, project: Project!, tags: [Tag!]! }`,
};
const PAGE = gql('query ($limit: Int) { tasks(limit: $limit) { id title project { id name } tags { id name } } }');
const CREATE = gql('mutation { createTask(title: "Sweep") { id project { id } } }');
const LINK = gql('mutation ($taskId: ID!) { addTagToTask(taskId: $taskId, tagId: "new") { id tags { id } } }');

const fetchPolicy = 'no-cache';
const clientOf = (database) => createAmarillo({ graph, database }).createClient();
const page = async (client, limit) =>
  (await client.query({ query: PAGE, variables: { limit }, fetchPolicy })).data.tasks;

/** Each does its work for a number of rows, and gives that number as the answers show it. */
const GROWING = {
  rows: async (count) => (await page(clientOf({ Task: count }), count)).length,
  async creates(count) {
    const client = clientOf({ Task: 0 });
    for (let made = 0; made < count; made++) await client.mutate({ mutation: CREATE, fetchPolicy });
    return (await page(client, count + 1)).length;
  },
  async links(count) {
    const client = clientOf({ Task: count });
    for (const { id } of await page(client, count))
      await client.mutate({ mutation: LINK, variables: { taskId: id }, fetchPolicy });
    return (await page(client, count)).filter(({ tags }) => tags.some(({ id }) => id === 'new')).length;
  },
};

module.exports = async function tables() {
  const schemas = Object.entries({
    '4 types': { typeDefs: small },
    "4 types, beside all of GitHub's": { typeDefs: small + unrelated },
    "GitHub's schema": { typeDefs: github.typeDefs },
  });
  // The look-up by name reads every repository, and the two schemas generate different numbers of those.
  const databases = { 'generated tables': true, 'one stated repository': { Repository: [{ name: 'b' }], Issue: 25 } };
  for (const [title, database] of Object.entries(databases)) {
    const tests = schemas.map(([name, graph]) => [
      name,
      () => createAmarillo({ graph, database }).createClient().query({ query: ISSUES }),
    ]);
    for (const [, job] of tests) assert.equal((await job()).data.repository.issues.nodes.length, 10);
    printTimes(`One test with ${title}, as the schema grows`, await interleaved(Object.fromEntries(tests)));
  }

  const pages = [25, 10_000].map((Task) => [`${Task} rows`, () => page(clientOf({ Task }), 10)]);
  for (const [, job] of pages) assert.equal((await job()).length, 10);
  printTimes('A page of 10 with its relations, as the table grows', await interleaved(Object.fromEntries(pages)));

  for (const [name, work] of Object.entries(GROWING)) {
    for (const count of [100, 1_000]) assert.equal(await work(count), count);
    printTimes(`Ten times the ${name}`, await interleaved({ 100: () => work(100), '1,000': () => work(1_000) }));
  }
};
