/** @jest-environment node */
import { projectWith, startNode } from '../support/projects';
import { clientWithCookies, post } from '../support/servers';

const STEP = { query: '{ step }' };
const GRAPH = `{
  typeDefs: 'type Query { step: String, item(id: ID): Item } type Item { id: ID, name: String }',
  mocks: { Query: { step: 'base' } },
  deltas: [{ Query: { step: 'a' } }, { Query: { step: 'b' } }],
}`;
const LISTEN = `server.listen(0, '127.0.0.1', () => console.log('http://127.0.0.1:' + server.address().port + '/gql-mock'));`;

const project = (files = {}) =>
  projectWith({
    'mocks/default.js': `module.exports = ${GRAPH}`,
    'server.mjs': `
      import { createServer } from 'node:http';
      import { createMiddleware } from 'amarillo/http';
      const server = createServer(createMiddleware());
      ${LISTEN}`,
    ...files,
  });

async function stepsOf(urls) {
  const client = clientWithCookies();
  const steps = [];
  for (const url of urls) steps.push((await client.post(url, STEP)).data.step);
  return steps;
}

test('two server processes serve one client', async () => {
  const folder = project();
  const [one, two] = await Promise.all([1, 2].map(() => startNode(folder, ['server.mjs']).firstLine()));

  expect(await stepsOf([one, two, one, two])).toEqual(['base', 'a', 'b', 'base']);
});

test("it runs in Vite's dev server, which is Connect", async () => {
  const folder = project({
    'vite.mjs': `
      import { createServer } from 'vite';
      import { createMiddleware } from 'amarillo/http';
      const plugin = { name: 'mocks', configureServer: (vite) => void vite.middlewares.use('/gql-mock', createMiddleware()) };
      const vite = await createServer({ plugins: [plugin], logLevel: 'silent', server: { host: '127.0.0.1', port: 0, ws: false } });
      await vite.listen();
      console.log(vite.resolvedUrls.local[0] + 'gql-mock');`,
  });
  const url = await startNode(folder, ['vite.mjs']).firstLine();

  expect(await stepsOf([url, url])).toEqual(['base', 'a']);
});

test('a .ts graph gets advice from a Node that cannot load it, and the advice works', async () => {
  const folder = project({ 'mocks/typed.ts': `const graph: object = ${GRAPH}; export default graph;` });
  const ask = async (args) => {
    const url = await startNode(folder, [...args, 'server.mjs']).firstLine();
    return (await post(url, STEP, { 'amarillo-graph-name': 'typed' })).json();
  };

  expect((await ask(['--no-strip-types'])).errors[0].message).toMatch(/loading "typed.ts" failed.*"--import tsx"/);
  expect(await ask([])).toEqual({ data: { step: 'base' } });
  expect(await ask(['--import', 'tsx'])).toEqual({ data: { step: 'base' } });
});

test('the example server steps through the shop', async () => {
  const line = await startNode('.', ['--import', 'tsx', 'examples/server.ts'], { PORT: '0' }).firstLine();
  const [url] = line.match(/http:\/\/127\.0\.0\.1:\d+\/gql-mock/);
  const client = clientWithCookies({ 'amarillo-graph-name': 'shop' });
  const stock = async () => (await client.post(url, { query: '{ product(id: 1) { stock } }' })).data.product.stock;

  expect([await stock(), await stock(), await stock()]).toEqual([3, 1, 0]);
});

test('20,000 distinct requests leave the heap flat', async () => {
  const folder = project({
    'load.mjs': `
      import { Agent, createServer, request } from 'node:http';
      import { createMiddleware } from 'amarillo/http';
      const server = createServer(createMiddleware({ onProblem() {} }));
      await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
      const agent = new Agent({ keepAlive: true });
      const statuses = {};
      const send = (n) => new Promise((resolve) => {
        // Each has a new name, alias and id. Some are invalid, or name a new unknown graph.
        const query = 'query Q' + n + ' { a' + n + ': item(id: ' + n + ') { id ' + (n % 10 === 1 ? 'x' + n : 'name') + ' } }';
        const headers = { 'content-type': 'application/json', accept: 'application/graphql-response+json', 'amarillo-graph-name': n % 10 === 2 ? 'g' + n : 'default' };
        request({ host: '127.0.0.1', port: server.address().port, method: 'POST', agent, headers }, (response) => {
          statuses[response.statusCode] = (statuses[response.statusCode] ?? 0) + 1;
          response.resume().on('end', resolve);
        }).end(JSON.stringify({ query }));
      });
      const heap = [];
      for (let n = 1; n <= 20_000; n++) {
        await send(n);
        if (n % 5_000 === 0) heap.push((gc(), process.memoryUsage().heapUsed));
      }
      console.log(JSON.stringify({ statuses, heap }));`,
  });

  const { statuses, heap } = JSON.parse(await startNode(folder, ['--expose-gc', 'load.mjs']).firstLine());

  expect(statuses).toEqual({ 200: 16_000, 400: 2_000, 500: 2_000 });
  // Keeping as little as 100 bytes of each request would break this.
  expect(heap.at(-1) - heap[0]).toBeLessThan(1_500_000);
}, 180_000);
