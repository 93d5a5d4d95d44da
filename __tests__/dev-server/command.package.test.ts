import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { install, projectFrom, run } from '../support/installs';
import { notes, NOTES } from '../support/notes';
import { startNode } from '../support/projects';
import { SUBSCRIBERS } from '../support/subscribers';

const sizeOf = (folder) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .reduce((sum, { parentPath, name }) => sum + statSync(join(parentPath, name)).size, 0);

test('with nothing else installed, it serves a schema, and what it needs for that is under 5 MB', async () => {
  const project = projectFrom(undefined, {});
  install(project);
  writeFileSync(join(project, 'schema.graphql'), notes.typeDefs);

  const server = startNode(project, ['node_modules/.bin/amarillo', 'serve', 'schema.graphql', '--port', '0']);
  const url = (await server.firstLine()).replace('Serving ', '');

  expect((await SUBSCRIBERS['graphql-ws'](url, NOTES).next()).data.notes).not.toHaveLength(0);
  const sizes = ['graphql-sse', 'graphql-ws6', 'jiti', 'ws'].map((name) => sizeOf(join(project, 'node_modules', name)));
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(5_000_000);
  expect(readdirSync(join(project, 'node_modules'))).not.toContain('@playwright');
});

describe("init, with the project's own Code Generator", () => {
  const SCHEMA = `scalar Money scalar Long scalar Blob scalar Seen scalar DateTime scalar Stamp
    type Query { price: Money, views: Long, blob: Blob, seen: Seen, at: DateTime, stamp: Stamp }`;
  let project;
  let count = 0;

  beforeAll(() => {
    project = projectFrom(undefined, { dependencies: { '@graphql-codegen/cli': '7', graphql: '16' } });
    install(project);
  });

  function init(files, amarillo?) {
    const folder = join(project, `app-${count++}`);
    mkdirSync(folder);
    const all = {
      'package.json': JSON.stringify({ amarillo }),
      'api.graphql': SCHEMA,
      'old.graphql': SCHEMA,
      ...files,
    };
    for (const [name, text] of Object.entries(all)) writeFileSync(join(folder, name), text);
    run(folder, '../node_modules/.bin/amarillo', 'init');
    return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')).amarillo;
  }

  test('codegen.ts gives the schema, and the scalars whose values would have the wrong type', () => {
    const config = `import type { CodegenConfig } from '@graphql-codegen/cli';
      const scalars = { Money: 'number', Long: { input: 'number', output: 'string' }, DateTime: 'string', Gone: 'number', ID: 'number' };
      const plugins = [{ typescript: { scalars: { Blob: 'Record<string, unknown>', Seen: 'Date', Stamp: 'any' } } }];
      export default { schema: './api.graphql', config: { scalars }, generates: { 'types.ts': { plugins } } } satisfies CodegenConfig;`;

    expect(init({ 'codegen.ts': config })).toEqual({
      schema: 'api.graphql',
      database: true,
      conventions: { scalars: { Money: 'Float', Long: 'BigInt', Blob: 'JSON', Seen: 'DateTime' } },
    });
  });

  test('scalars go beside a file of conventions, unless it has them', () => {
    const files = {
      'codegen.yml': '{ schema: api.graphql, config: { scalars: { Money: number, Seen: Date } }, generates: {} }',
      'lines.json': JSON.stringify({ scalars: { Seen: 'Date' } }),
    };

    expect(init(files, { conventions: 'lines.json' }).conventions).toEqual([
      { scalars: { Money: 'Float' } },
      'lines.json',
    ]);
  });

  test("a schema at an address is taken from its copy, and not from the client's extensions", () => {
    const config = `
      schema: ['http://127.0.0.1:1/graphql', local.graphql]
      generates:
        ./api.graphql: { plugins: [schema-ast] }`;

    expect(init({ 'codegen.yml': config, 'local.graphql': 'extend type Query { isOpen: Boolean }' }).schema).toBe(
      'api.graphql',
    );
  });

  test('a GraphQL Config file adds to what is set', () => {
    const config = `
      projects:
        app:
          schema: old.graphql
          extensions: { codegen: { config: { scalars: { Money: number, Seen: Date } } } }`;
    const stated = { mocks: '.', conventions: { firstPage: 0, scalars: { Money: 'Int' } } };

    expect(init({ '.graphqlrc.yml': config }, stated)).toEqual({
      ...stated,
      schema: 'old.graphql',
      conventions: { firstPage: 0, scalars: { Money: 'Int', Seen: 'DateTime' } },
    });
  });
});
