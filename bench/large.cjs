const assert = require('node:assert');
const { execFileSync } = require('node:child_process');
const { median, startClock } = require('./measure.cjs');

const ROWS = 100_000;
const PROCESSES = 3;

const typeDefs = `scalar BigInt scalar Decimal scalar DateTime enum Priority { LOW HIGH }
  type Query { posts: [Post!]! }
  type Post { id: ID!, title: String!, slug: String!, body: String, views: Int!, ref: BigInt!, price: Decimal!,
    priority: Priority!, createdAt: DateTime!, updatedAt: DateTime!, authorId: ID!, author: User! }
  type User { id: ID! }`;
const query = '{ posts { id title slug body views ref price priority createdAt updatedAt authorId } }';

async function answerOnce() {
  const fetch = require('amarillo/http').createFetch(
    require('amarillo').createAmarillo({ graph: { typeDefs }, listLength: ROWS }),
  );
  const readClock = startClock();
  const response = await fetch('/', {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ query }),
  });
  const text = await response.text();
  const measured = { ...readClock(), peak: process.resourceUsage().maxRSS / 1_024, json: text.length / 1e6 };
  assert.equal(JSON.parse(text).data.posts.length, ROWS);
  console.log(JSON.stringify(measured));
}

module.exports = function large() {
  const runs = Array.from({ length: PROCESSES }, () => JSON.parse(execFileSync(process.execPath, [__filename])));
  const [json, wall, cpu, peak] = ['json', 'wall', 'cpu', 'peak'].map((key) =>
    Math.round(median(runs.map((run) => run[key]))),
  );
  console.log(
    `\nOne response of ${ROWS} rows, ${json} MB of JSON\n  ${wall} ms, CPU ${cpu} ms, the process peaks at ${peak} MiB`,
  );
};

if (require.main === module) void answerOnce();
