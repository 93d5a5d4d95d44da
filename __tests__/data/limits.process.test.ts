/** @jest-environment node */
import { projectWith, startNode } from '../support/projects';

jest.setTimeout(120_000);

const SERVER = `
  const { createServer } = require('node:http');
  const { createAmarillo } = require('amarillo');
  const { createFetch, createMiddleware } = require('amarillo/http');
  const typeDefs = \`type Query { users(first: Int, filter: Filter): [User!]!, me: User! } input Filter { and: [Filter] }
    type User { id: ID!, name: String!, bossId: ID!, boss: User!, grid: [[Int!]!]!, friends(first: Int): [User!]! }\`;
  const aliases = (count, field) => Array.from({ length: count }, (_, index) => 'a' + index + ':' + field).join(' ');
  const deepFilter = '{"and":['.repeat(3000) + '{}' + ']}'.repeat(3000);
  const BODIES = {
    fields: { query: '{ users(first: 25) { friends(first: 25) { friends(first: 25) { ' + aliases(1000, 'name') + ' } } } }' },
    items: { query: '{ users { friends { ' + aliases(20, 'grid') + ' } } }' },
    levels: { query: '{ users(first: 100) { friends(first: 100) { friends(first: 100) { friends(first: 100) { name } } } } }' },
    batch: Array(1000).fill({ query: '{ users { friends { name } } }' }),
    'mixed batch': Array.from({ length: 30 }, (_, index) => ({ query: '{ a' + index + ': users { friends { name } } }' })),
    selection: { query: '{ me { ' + 'boss { '.repeat(1000) + 'name' + ' }'.repeat(1002) },
    variables: '{"query":"query ($filter: Filter) { users(filter: $filter) { name } }","variables":{"filter":' + deepFilter + '}}',
    'costly rows': { query: '{ users { bossId } }' },
    'one large row': { query: '{ users { friends { friends(first: 30) { name } } } }' },
  };
  const [way, kind] = process.argv.slice(2);
  const mocks = kind === 'one large row' ? { Query: { users: [{ friends: Array(2000).fill({}) }, ...Array(99).fill({ friends: [] })] } } : {};
  const problems = [];
  const options = { graph: { typeDefs, mocks }, listLength: kind === 'costly rows' ? 150000 : 100, onProblem: (problem) => problems.push(problem) };
  const body = typeof BODIES[kind] === 'string' ? BODIES[kind] : JSON.stringify(BODIES[kind]);
  const init = { method: 'POST', headers: { 'content-type': 'application/json' }, body };

  async function send() {
    if (way === 'in process') return createFetch(createAmarillo(options))('/', init);
    const server = createServer(createMiddleware(options)).listen(0, '127.0.0.1').unref();
    await require('node:events').once(server, 'listening');
    return fetch('http://127.0.0.1:' + server.address().port, init);
  }
  send().then(async (response) => {
    const { errors } = await response.json();
    console.log(errors ? errors[0].message : 'Answered.', '(' + problems.length + ')');
    process.exit();
  });`;

async function outcomeOf(way, kind, heap = 512) {
  const args = [`--max-old-space-size=${heap}`, 'server.js', way, kind];
  const { code, output } = await startNode(projectWith({ 'server.js': SERVER }), args).ended;
  expect({ code, output }).toMatchObject({ code: 0 });
  return output;
}

describe.each(['in process', 'over HTTP'])('%s, in 512 MB', (way) => {
  test.each([
    ['fields', /past the 500 MB of values that maxObjects allows at users.friends.friends.*\(1\)/],
    ['items', /past the 500 MB of values that maxObjects allows.*\(1\)/],
    ['levels', /past 200000 objects.*raise maxObjects. \(1\)/],
    ['batch', /past 200000 objects.*raise maxObjects. \(1\)/],
    ['selection', /nested .*levels deep.*(depth limit|maxDepth)/],
    ['variables', /nested .*levels deep.*(depth limit|maxDepth)/],
  ])('too many or too deep: %s', async (kind, message) => {
    expect(await outcomeOf(way, kind)).toMatch(message);
  });
});

test('a batch of different operations shares the limit', async () => {
  expect(await outcomeOf('in process', 'mixed batch')).toMatch(/grew past 200000 objects.*\(1\)/);
});

test('a large first row is not taken for the size of the others', async () => {
  expect(await outcomeOf('in process', 'one large row')).toBe('Answered. (0)\n');
});

test('a response under both limits that the heap cannot hold is refused', async () => {
  expect(await outcomeOf('in process', 'costly rows', 100)).toMatch(
    /heap can hold at users.*max-old-space-size. \(1\)/,
  );
});
