/** @jest-environment node */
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
