const assert = require('node:assert');
const { gql } = require('@apollo/client');
const { createAmarillo } = require('amarillo');
const github = require('./github.cjs');
const { interleaved, printTimes } = require('./measure.cjs');

const oneTest = (options, query, variables) => () => createAmarillo(options).createClient().query({ query, variables });

module.exports = async function growth() {
  const LICENSE = gql('query License { license(key: "mit") { id name body } }');
  const small = 'type Query { license(key: String!): License } type License { id: ID!, name: String!, body: String! }';
  const deltas = Array.from({ length: 10_000 }, (_, index) => ({ License: { name: `Licence ${index}` } }));
  printTimes(
    'One test, as the graph grows',
    await interleaved({
      '2 types': oneTest({ graph: { typeDefs: small } }, LICENSE),
      "GitHub's schema": oneTest({ graph: { typeDefs: github.typeDefs } }, LICENSE),
      '2 types and 10,000 unused deltas': oneTest({ graph: { typeDefs: small, deltas } }, LICENSE),
    }),
  );

  const [graph, ISSUES] = [{ typeDefs: github.typeDefs }, gql(github.query)];
  const issues = (count) => oneTest({ graph, connectionSize: 1_000 }, ISSUES, { count });
  assert.equal((await issues(1_000)()).data.repository.issues.nodes.length, 1_000);
  for (const count of [10, 100]) {
    const jobs = { [`${count} issues`]: issues(count), [`${count * 10} issues`]: issues(count * 10) };
    printTimes('Ten times the objects', await interleaved(jobs));
  }

  const typeDefs = `type Query { rows(limit: Int, offset: Int, sort: String, sizeFrom: Int): [Row!]! } type Row { id: ID!, name: String!, size: Int! }`;
  for (const [title, args, sizes] of [
    ['A realistic page of 10, as the list grows', '', [25, 10_000]],
    ['The same, filtered and sorted', 'sort: "name", sizeFrom: 20', [1_000, 10_000]],
  ]) {
    const PAGE = gql(`{ rows(limit: 10, offset: 10 ${args}) { id name size } }`);
    const jobs = sizes.map((connectionSize) => [
      `${connectionSize} rows`,
      oneTest({ graph: { typeDefs }, realistic: true, connectionSize }, PAGE),
    ]);
    for (const [, job] of jobs) assert.equal((await job()).data.rows.length, 10);
    printTimes(title, await interleaved(Object.fromEntries(jobs)));
  }

  const heap = [];
  for (let made = 0; made <= 10_000; made++) {
    await issues(1)();
    if (made % 2_500 > 0) continue;
    // Apollo's weak caches let go in finalizers, which run between collections.
    for (let pass = 0; pass < 3; pass++) {
      await new Promise((resolve) => setTimeout(resolve, 10));
      globalThis.gc();
    }
    heap.push((process.memoryUsage().heapUsed / 2 ** 20).toFixed(1));
  }
  console.log(`\nHeap after 0, 2,500, 5,000, 7,500 and 10,000 dropped instances\n  ${heap.join(', ')} MiB`);
};
