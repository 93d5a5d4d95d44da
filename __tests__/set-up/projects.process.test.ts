/** @jest-environment node */
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { projectWith, startNode } from '../support/projects';

jest.setTimeout(120_000);

const JEST = [resolve('node_modules/jest/bin/jest.js'), '--no-watchman', '--runInBand'];
const VITEST = [resolve('node_modules/vitest/vitest.mjs')];
const SCHEMA = 'type Query { cups(limit: Int): [Int!]!, motto: String! }';
const BODY = `
  const ask = async (graph, text) => (await createAmarillo({ graph }).createClient().query({ query: gql(text) })).data;
  test('the schema alone', async () => expect((await ask(undefined, '{ cups }')).cups).toHaveLength(25));
  test('a graph with no typeDefs', async () => expect(await ask('tea', '{ motto }')).toEqual({ motto: 'Brew' }));`;
const IMPORTS = "import { gql } from '@apollo/client'; import { createAmarillo } from 'amarillo';";
const TEA = "{ mocks: { Query: { motto: 'Brew' } } }";

const monorepo = (manifest, files) =>
  projectWith({
    'packages/app/package.json': JSON.stringify({
      ...manifest,
      amarillo: { schema: '../api/**/*.graphql', realistic: true },
    }),
    'packages/api/src/query.graphql': SCHEMA,
    ...files,
  });

async function expectPassed(count, cwd, args, env?) {
  const { code, output } = await startNode(cwd, args, env).ended;
  expect(output).toMatch(new RegExp(`Tests:? +${count} passed`));
  expect(code).toBe(0);
}

test.each(['.', 'packages/app/src'])('Jest finds the settings of the test file, when run from %s', async (cwd) => {
  const folder = monorepo(
    {},
    {
      'packages/app/mocks/tea.js': `module.exports = ${TEA};`,
      'packages/app/src/a.test.js': `const { gql } = require('@apollo/client'); const { createAmarillo } = require('amarillo'); ${BODY}`,
    },
  );
  await expectPassed(2, join(folder, cwd), [...JEST, '--config', JSON.stringify({ rootDir: folder, transform: {} })]);
});

test.each(['node', 'jsdom'])(
  "Jest's ESM mode finds them, and graphs that are ES modules, in the %s environment",
  async (testEnvironment) => {
    const folder = monorepo(
      { type: 'module' },
      {
        'packages/app/base.js': `import { defineGraph } from 'amarillo'; export default defineGraph(${TEA});`,
        'packages/app/mocks/tea.js': "import base from '../base.js'; export default { ...base };",
        'packages/app/src/a.test.js': IMPORTS + BODY,
      },
    );
    await expectPassed(2, folder, [
      '--experimental-vm-modules',
      ...JEST,
      '--config',
      JSON.stringify({ testEnvironment, transform: {} }),
    ]);
  },
);

describe('Vitest', () => {
  const configOf = (test, plugins = '') =>
    `import { amarillo } from 'amarillo/vite'; export default { plugins: [${plugins}], test: ${JSON.stringify({ globals: true, ...test })} };`;

  test('gets TypeScript graphs from the plugin, and runs again when the schema changes', async () => {
    const folder = monorepo(
      {},
      {
        'vitest.config.mjs': configOf({}, 'amarillo()'),
        'packages/app/mocks/tea.ts': `import { defineGraph } from 'amarillo'; const graph: object = defineGraph(${TEA}); export default graph;`,
        'packages/app/mocks/handlers.ts':
          "import { http } from 'msw'; throw new Error('No graph.'); export const mocks = [http];",
        'packages/app/src/a.test.ts': IMPORTS + BODY,
      },
    );
    const app = join(folder, 'packages/app');
    await expectPassed(2, folder, [...VITEST, 'run']);

    const watching = startNode(
      app,
      [...VITEST, 'watch', '--config', join(folder, 'vitest.config.mjs'), '--root', app],
      { NO_COLOR: '1' },
    );
    await watching.printed(/Waiting for file changes/);
    const failed = watching.printed(/1 failed/);
    writeFileSync(join(folder, 'packages/api/src/query.graphql'), SCHEMA.replace('cups', 'mugs'));
    await failed;
  });

  test.each([
    ['inlined', { server: { deps: { inline: ['@apollo/client'] } } }],
    ['in a VM', { pool: 'vmThreads' }],
  ])("and Amarillo share one Apollo when the app's is %s", async (_how, test) => {
    const folder = projectWith({
      'vitest.config.mjs': configOf({ environment: 'jsdom', ...test }),
      'a.test.js': `
        import { ApolloClient, ApolloLink } from '@apollo/client';
        import { useApolloClient } from '@apollo/client/react';
        import { renderHook } from '@testing-library/react';
        import { createAmarillo } from 'amarillo';
        import { MockedAmarilloProvider } from 'amarillo/react';
        test('one copy', () => {
          expect(createAmarillo().link).toBeInstanceOf(ApolloLink);
          expect(renderHook(() => useApolloClient(), { wrapper: MockedAmarilloProvider }).result.current).toBeInstanceOf(ApolloClient);
        });`,
    });
    await expectPassed(1, folder, [...VITEST, 'run']);
  });

  // jsdom cannot load under this flag, so the provider renders to a string.
  test("and Amarillo share one Apollo when the app's is imported where it cannot be required", async () => {
    const folder = projectWith({
      'vitest.config.mjs': configOf({ environment: 'node' }),
      'a.test.js': `
        import { ApolloClient, ApolloLink } from '@apollo/client';
        import { useApolloClient } from '@apollo/client/react';
        import { createAmarillo } from 'amarillo';
        import { MockedAmarilloProvider } from 'amarillo/react';
        import { createElement as h } from 'react';
        import { renderToString } from 'react-dom/server';
        test('one copy', () => {
          let client;
          const Probe = () => void (client = useApolloClient());
          renderToString(h(MockedAmarilloProvider, null, h(Probe)));
          expect(createAmarillo().link).toBeInstanceOf(ApolloLink);
          expect(client).toBeInstanceOf(ApolloClient);
        });`,
    });
    await expectPassed(1, folder, [...VITEST, 'run'], { NODE_OPTIONS: '--no-experimental-require-module' });
  });
});

test("each entry's wrappers for Node and for Vitest have all of its exports", async () => {
  const folder = projectWith({
    'compare.mjs': `
      import assert from 'node:assert';
      import { readdirSync } from 'node:fs';
      const dist = './node_modules/amarillo/dist/node/';
      for (const name of readdirSync(dist).filter((each) => each.endsWith('.vitest.mjs') || each.endsWith('.required.mjs'))) {
        const [wrapper, plain] = await Promise.all([name, name.replace(/.(vitest|required)/, '')].map((file) => import(dist + file)));
        assert.deepEqual(Object.keys(wrapper), Object.keys(plain).filter((key) => key !== 'module.exports'));
        console.log(name);
      }`,
  });
  expect(await startNode(folder, ['compare.mjs']).ended).toEqual({
    code: 0,
    output: expect.stringContaining('react.vitest.mjs'),
  });
});
