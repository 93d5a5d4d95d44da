/** @jest-environment node */
import { resolve } from 'node:path';
import { amarillo } from 'amarillo/vite';
import { projectWith, startNode } from '../support/projects';
import { freePort } from '../support/servers';

jest.setTimeout(120_000);

const graphOf = (motto) => `{ mocks: { Query: { motto: '${motto}' as string } } }`;

const GRAPHS = {
  'package.json': JSON.stringify({ type: 'module', amarillo: { schema: 'schema.graphql' } }),
  'schema.graphql': 'type Query { motto: String }',
  'vite.config.js':
    "import { amarillo } from 'amarillo/vite'; export default { plugins: [amarillo()], test: { globals: true } };",
  'mocks/tea.ts': `import type { Graph } from './only-types'; export default ${graphOf('Brew')} as Graph;`,
  'mocks/spread.ts': "import tea from './tea'; export default { ...tea };",
  'mocks/called.ts': "import tea from './tea'; export default Object.assign({}, tea);",
  'mocks/named.ts': "import tea from './tea'; export const { mocks } = tea;",
  'mocks/passedOn.ts': "export * from './named';",
  'mocks/missing.ts': "import mocks from './gone'; export default { mocks };",
  'mocks/unfinished.ts': 'export default { mocks: ',
  'mocks/patch.ts': "globalThis.wasRun = 'export default { mocks: {} }'; export const patch = 1;",
  'mocks/server.ts': "import { setupServer } from 'msw/node'; globalThis.wasRun = true; export default setupServer();",
};
const GOOD = ['tea', 'spread', 'called', 'named', 'passedOn'];

const ASK = `
  import { gql } from '@apollo/client';
  const ask = async (graph) => (await createAmarillo({ graph }).createClient().query({ query: gql('{ motto }') })).data.motto;`;

async function expectVitestToPass(count, files) {
  const folder = projectWith({ ...GRAPHS, ...files });
  const { code, output } = await startNode(folder, [resolve('node_modules/vitest/vitest.mjs'), 'run']).ended;
  expect(output).toMatch(new RegExp(`Tests +${count} passed`));
  expect(code).toBe(0);
}

test('Vitest gets a graph however it is written, and a broken one fails only the test that asks for it', () =>
  expectVitestToPass(10, {
    'mocks/throwing.ts': "export default JSON.parse('no graph');",
    'a.test.ts': `import { createAmarillo } from 'amarillo'; ${ASK}
      test.each(${JSON.stringify(GOOD)})('%s', async (graph) => expect(await ask(graph)).toBe('Brew'));
      test.each([
        ['missing', './gone'],
        ['unfinished', 'unfinished.ts'],
        ['throwing', 'is not valid JSON'],
        ['patch', 'It exports no graph.'],
      ])('%s', async (graph, cause) => {
        const { message } = await ask(graph).catch((error) => error);
        expect(message.slice(message.indexOf('Cause:'))).toContain(cause);
        expect(message).not.toContain('plugins');
      });
      test('what is no graph is not run', () => expect(globalThis.wasRun).toBeUndefined());`,
  }));

test('Vitest gets the graphs however a test comes by createAmarillo', () => {
  const heads = {
    utilities: "import { createAmarillo } from './utilities';",
    besideGraphs: "import { createAmarillo } from './mocks/utilities';",
    dynamic: "const { createAmarillo } = await import('amarillo');",
    namespace: "import * as amarillo from 'amarillo'; const { createAmarillo } = amarillo;",
    graphFirst: "import './mocks/circular'; import { createAmarillo } from './utilities';",
  };
  const body = `${ASK} test('asks', async () => expect([await ask('tea'), await ask('circular')]).toEqual(['Brew', 'Round']));`;
  return expectVitestToPass(5, {
    'utilities.ts': "export * from 'amarillo';",
    'mocks/utilities.ts': "export * from 'amarillo';",
    'mocks/circular.ts': `import { defineGraph } from '../utilities'; export default defineGraph(${graphOf('Round')});`,
    ...Object.fromEntries(Object.entries(heads).map(([name, head]) => [`${name}.test.ts`, head + body])),
  });
});

test('a build has every graph, and leaves out what is broken or no graph', async () => {
  const folder = projectWith({
    ...GRAPHS,
    'mocks/unfinished.ts': '',
    'mocks/onDisk.ts':
      "import { readFileSync } from 'node:fs'; export default { typeDefs: readFileSync('a', 'utf8') };",
    'mocks/common.js': 'module.exports = { mocks: {} };',
    'app.ts': `import { createAmarillo } from 'amarillo'; ${ASK}
      const graphs = ${JSON.stringify([...GOOD, 'missing', 'onDisk', 'common'])};
      Promise.all(graphs.map((graph) => ask(graph).catch(({ message }) => message.split('Cause: ')[1])))
        .then((answers) => console.log(JSON.stringify([...answers, globalThis.wasRun])));`,
    'run.mjs': `import { build } from 'vite';
      await build({ logLevel: 'warn', build: { lib: { entry: 'app.ts', formats: ['iife'], name: 'app', fileName: 'app' } } });
      await import('./dist/app.iife.js');`,
  });

  const { output } = await startNode(folder, ['run.mjs']).ended;

  expect(JSON.parse(output)).toEqual([
    ...GOOD.map(() => 'Brew'),
    expect.stringContaining('It imports "./gone", which Vite cannot find.'),
    expect.stringContaining('It imports "node:fs", which a browser lacks.'),
    expect.stringContaining('It is CommonJS'),
    null,
  ]);
});

test('the dev server sees a file become a graph', async () => {
  const folder = projectWith({
    ...GRAPHS,
    'mocks/later.ts': '',
    'app.ts': `import { createAmarillo } from 'amarillo'; ${ASK} export { ask };`,
    'run.mjs': `
      import { writeFileSync } from 'node:fs';
      import { createServer } from 'vite';
      let onUpdate;
      const updated = new Promise((resolve) => (onUpdate = resolve));
      const server = await createServer({
        optimizeDeps: { noDiscovery: true },
        logLevel: 'silent',
        server: { middlewareMode: true, ws: false },
        plugins: [{ name: 'updates', hotUpdate: () => void onUpdate() }],
      });
      const ask = async () => (await server.ssrLoadModule('/app.ts')).ask('later').catch(() => 'unknown');
      const before = await ask();
      writeFileSync('mocks/later.ts', ${JSON.stringify(`export default ${graphOf('Late')};`)});
      await updated;
      console.log(before, await ask());
      await server.close();`,
  });

  expect(await startNode(folder, ['run.mjs']).ended).toEqual({ code: 0, output: 'unknown Late\n' });
});

test.each([
  [{ serve: 'graphql' }, 'path must be a path such as "/graphql", but is "graphql"'],
  [{ serve: { graph: 'shop' } }, 'path must be a path'],
  [{ serv: '/graphql' }, 'Did you mean "serve"?'],
])('the options %j are refused', (options, message) => {
  expect(() => amarillo(options)).toThrow(message);
});

test("serve starts with a broken graph, follows Vite's aliases, and stops with Vite", async () => {
  const folder = projectWith({
    'mocks/tea.ts': 'export default {',
    'src/motto.ts': "export const motto = 'Brew';",
    'mended.txt':
      "import { motto } from '~/motto'; export default { typeDefs: 'type Query { motto: String }', mocks: { Query: { motto } } };",
    'run.mjs': `import { renameSync } from 'node:fs';
      import { resolve } from 'node:path';
      import { amarillo } from 'amarillo/vite';
      import { createLogger, createServer } from 'vite';
      let reloaded;
      const reloading = new Promise((resolve) => (reloaded = resolve));
      const customLogger = { ...createLogger(), error() {}, info: (line) => /Reloaded/.test(line) && reloaded() };
      const plugins = [amarillo({ serve: { path: '/api', graph: 'tea' } })];
      const server = await createServer({ configFile: false, customLogger, plugins, resolve: { alias: { '~': resolve('src') } }, server: { host: '127.0.0.1', port: ${await freePort()} } });
      await server.listen();
      const ask = () => fetch(server.resolvedUrls.local[0] + 'api?query={motto}');
      console.log((await ask()).status);
      renameSync('mended.txt', 'mocks/tea.ts');
      await reloading;
      console.log(await (await ask()).text());
      await server.close();`,
  });

  expect(await startNode(folder, ['run.mjs']).ended).toEqual({ code: 0, output: '500\n{"data":{"motto":"Brew"}}\n' });
});

test('an edit to a file that the schema imports reloads the page', async () => {
  const folder = projectWith({
    'package.json': JSON.stringify({ amarillo: { schema: 'schema.graphql' } }),
    'schema.graphql': '#import models/*.graphql',
    'models/tea.graphql': 'type Query { tea: Int }',
    'main.js': "import { createAmarillo } from 'amarillo'; createAmarillo();",
    'run.mjs': `import { amarillo } from 'amarillo/vite';
      import { resolve } from 'node:path';
      import { createServer } from 'vite';
      const server = await createServer({ configFile: false, logLevel: 'silent', plugins: [amarillo()], server: { middlewareMode: true, ws: false } });
      const [, project] = /__x00__([^"']+)/.exec((await server.transformRequest('/main.js')).code);
      console.log((await server.transformRequest('\\0' + project)).code.includes('tea: Int'));
      server.ws.send = ({ type }) => console.log(type);
      for (const name of ['notes.graphql', 'models/tea.graphql']) server.watcher.emit('all', 'change', resolve(name));
      await server.close();`,
  });

  expect(await startNode(folder, ['run.mjs']).ended).toEqual({ code: 0, output: 'true\nfull-reload\n' });
});
