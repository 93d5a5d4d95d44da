/** @jest-environment node */
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { folderWith } from '../support/folders';
import { projectWith, startNode } from '../support/projects';

test("each part of the build fails rather than take in another package's code", async () => {
  const folder = folderWith({
    'package.json': readFileSync('package.json'),
    'entry.js': "export const load = () => require('cors');",
    'run.mjs': `import { build } from 'tsdown';
      import { tsImport } from 'tsx/esm/api';
      const { default: parts } = await tsImport('${pathToFileURL('tsdown.config.mts')}', import.meta.url);
      for (const { deps, format } of parts)
        await build({ config: false, logLevel: 'silent', entry: 'entry.js', dts: false, deps, format }).then(
          () => console.log('built'),
          ({ message }) => console.log(/cors.* is located in node_modules/.test(message) ? 'refused' : message),
        );`,
  });

  const { output } = await startNode(folder, ['run.mjs']).ended;

  expect(new Set(output.match(/^(built|refused)$/gm))).toEqual(new Set(['refused']));
}, 60_000);

test('the code for tables is loaded by `database` alone', async () => {
  const folder = projectWith({
    'run.cjs': `const { gql } = require('@apollo/client');
      const { createAmarillo } = require('amarillo');
      const graph = { typeDefs: 'type Query { users: [User!]! } type User { id: ID!, name: String! }' };
      (async () => {
        for (const options of [{}, { realistic: true }, { database: true }]) {
          await createAmarillo({ graph, ...options }).createClient().query({ query: gql('{ users { name } }') });
          console.log(Object.keys(require.cache).some((path) => path.endsWith('tables.cjs')));
        }
      })();`,
  });

  expect(await startNode(folder, ['run.cjs']).ended).toEqual({ code: 0, output: 'false\nfalse\ntrue\n' });
});

test('a test that uses createFetch loads no library for sockets, events or the command', async () => {
  const folder = projectWith({
    'run.cjs': `const { createAmarillo } = require('amarillo');
      const { createFetch, createWebSocket } = require('amarillo/http');
      const amarillo = createAmarillo({ graph: { typeDefs: 'type Query { a: Int }' }, database: true });
      const loaded = () => new Set(Object.keys(require.cache).flatMap((path) => path.match(/graphql-(ws|sse)|\\bws\\b|jiti|playwright|ProjectServer/) ?? []).filter(Boolean));
      createFetch(amarillo)('/?query={a}').then(() => {
        console.log(loaded().size);
        new (createWebSocket(amarillo))('/');
        console.log(loaded().has('graphql-ws'));
      });`,
  });

  expect(await startNode(folder, ['run.cjs']).ended).toEqual({ code: 0, output: '0\ntrue\n' });
});

describe('the rewriting of exports', () => {
  const GETTER = 'Object.defineProperty(exports, "a", { enumerable: true, get: function() { return a; } });';
  const WRAPPER = 'graphql = __toESM(graphql);';

  async function rewritten(...lines) {
    const folder = folderWith({
      'run.mjs': `import { tsImport } from 'tsx/esm/api';
        const { plainExports } = await tsImport('${pathToFileURL('build/plainExports.mts')}', import.meta.url);
        const file = { code: ${JSON.stringify(lines.join('\n'))} };
        plainExports.generateBundle({}, { 'engine.cjs': file });
        console.log(file.code);`,
    });
    return startNode(folder, ['run.mjs']).ended;
  }

  test('makes plain values', async () => {
    expect(await rewritten(WRAPPER, GETTER)).toEqual({
      code: 0,
      output: 'graphql = { ...graphql };\nexports.a = a;\n',
    });
  });

  test.each([
    ["The pattern for an export's getter matches in no file", [WRAPPER]],
    ["The pattern for graphql's wrapper matches in no file", [GETTER]],
    ['misses some in engine.cjs', [WRAPPER, GETTER, 'Object.defineProperty(exports, "b", { get: () => b });']],
  ])('fails the build: %s', async (message, lines) => {
    expect(await rewritten(...lines)).toEqual({ code: 1, output: expect.stringContaining(message) });
  });
});
