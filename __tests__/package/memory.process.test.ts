/** @jest-environment node */
import { CREATED, notes } from '../support/notes';
import { projectWith, startNode } from '../support/projects';

test('dropped instances and their clients leave the heap flat', async () => {
  const folder = projectWith({
    'mocks/shop.graphql': 'type Query { products: [Product!]! } type Product { id: ID!, name: String! }',
    'drop.cjs': `
      const query = require('@apollo/client').gql('query Products { products { id name } }');
      const { createAmarillo } = require('amarillo');
      async function heapAfter(count) {
        for (let made = 0; made < count; made++) await createAmarillo({ graph: 'shop' }).createClient().query({ query });
        // Apollo's weak caches let go in finalizers, which run between collections.
        for (let pass = 0; pass < 5; pass++) await new Promise(setImmediate).then(() => gc());
        return process.memoryUsage().heapUsed;
      }
      heapAfter(3_000).then(async (before) => console.log((await heapAfter(7_000)) - before));`,
  });

  const growth = await startNode(folder, ['--expose-gc', 'drop.cjs']).firstLine();

  // Keeping 300 bytes of each would break this.
  expect(Number(growth)).toBeLessThan(2_000_000);
}, 120_000);

test('closed sockets and event streams leave the heap flat, and no handle', async () => {
  const folder = projectWith({
    'mocks/default.graphql': notes.typeDefs,
    'sockets.cjs': `
      const { once } = require('node:events');
      const { createServer, get } = require('node:http');
      const { WebSocket } = require('ws');
      const middleware = require('amarillo/http').createMiddleware({ database: true });
      const query = '${CREATED}';
      const server = createServer(middleware).on('upgrade', middleware.upgrade).listen(0, '127.0.0.1');

      async function openAndClose(address) {
        const socket = new WebSocket('ws://' + address, 'graphql-transport-ws');
        await once(socket, 'open');
        socket.send('{"type":"connection_init"}');
        await once(socket, 'message');
        socket.send(JSON.stringify({ type: 'subscribe', id: '1', payload: { query } }));
        const request = get('http://' + address + '/?query=' + query, { headers: { accept: 'text/event-stream' }, agent: false });
        (await once(request, 'response'))[0].on('error', () => {}).destroy();
        socket.terminate();
      }
      async function heapAfter(count) {
        for (let made = 0; made < count; made++) await openAndClose('127.0.0.1:' + server.address().port);
        while (process.getActiveResourcesInfo().includes('TCPSocketWrap')) await new Promise(setImmediate);
        gc();
        return process.memoryUsage().heapUsed;
      }
      once(server, 'listening').then(async () => {
        const before = await heapAfter(1_000);
        require('node:fs').writeSync(1, String((await heapAfter(1_000)) - before));
        server.close();
      });`,
  });

  const { code, output } = await startNode(folder, ['--expose-gc', 'sockets.cjs']).ended;

  expect(code).toBe(0);
  // A subscription that stayed open would hold several times this, for each thousand.
  expect(parseInt(output)).toBeLessThan(1_500_000);
}, 120_000);
