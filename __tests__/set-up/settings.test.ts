/** @jest-environment node */
import { configure, createAmarillo } from 'amarillo';
import { buildSchema, introspectionFromSchema } from 'graphql';
import { join } from 'node:path';
import { ask } from '../support';
import { folderWith } from '../support/folders';

const QUERY_FILE = 'type Query { users(limit: Int): [User!]! }';
const USER_FILE = 'type User { id: ID!, name: String! }';
const WHOLE = `${QUERY_FILE} ${USER_FILE}`;
const USERS = '{ users { name } }';
const { testPath } = expect.getState();

/** Makes this a test file deep inside a project with these settings and files. */
function inProject(amarillo, files = {}) {
  const folder = folderWith({
    'package.json': JSON.stringify({ amarillo }),
    'packages/app/package.json': '{}',
    ...files,
  });
  expect.setState({ testPath: join(folder, 'packages/app/src/a.test.ts') });
  return folder;
}

// This checkout's own mock folder has a default graph.
beforeEach(() => configure({ mockPath: 'none' }));
afterEach(() => {
  expect.setState({ testPath });
  configure({ mockPath: undefined, schema: undefined, realistic: undefined });
});

test.each([
  [true, 25],
  [{ User: 3 }, 3],
  [{ User: [{ name: 'Bo' }] }, 1],
])('the project may set database to %j', (database, count) => {
  inProject({ schema: 'api.graphql', database }, { 'api.graphql': WHOLE });

  expect(createAmarillo().table('User').all()).toHaveLength(count);
});

const SPLIT = {
  'schema/query.graphql': QUERY_FILE,
  'schema/deep/user.gql': Buffer.from(`\uFEFF${USER_FILE}`, 'utf16le'),
  'schema/fixture.json': '[]',
  'schema/empty.graphql': '',
};

test.each([
  ['a file', 'api.graphql', { 'api.graphql': WHOLE }],
  [
    'an introspection result',
    './api.json',
    { 'api.json': JSON.stringify(introspectionFromSchema(buildSchema(WHOLE))) },
  ],
  ['a folder', 'schema', SPLIT],
  ['a glob', 'schema/**/*.{graphql,gql}', SPLIT],
  ["a glob with Windows' slashes", 'schema\\**\\*', SPLIT],
  [
    'a list',
    ['schema/query.graphql', 'schema', '!schema/old'],
    { ...SPLIT, 'schema/old/user.graphql': 'type User { id: Int }' },
  ],
  [
    'JSON beside SDL',
    'schema',
    {
      'schema/a.json': JSON.stringify(introspectionFromSchema(buildSchema(WHOLE))),
      'schema/b.graphql': 'extend type User { age: Int }',
    },
  ],
])("the project's schema, as %s, is the default graph", async (_form, schema, files) => {
  inProject({ schema }, files);
  expect(await ask(undefined, USERS)).toEqual(await ask({ typeDefs: WHOLE }, USERS));
});

test("a graph with no typeDefs takes the file or folder of its name, or else the project's schema", async () => {
  configure({ mockPath: undefined });
  const code = 'module.exports = { mocks: { String: "mocked" } };';
  inProject(
    { schema: 'api.graphql', mocks: 'graphs' },
    {
      'api.graphql': 'type Query { ofProject: String }',
      ...{ 'graphs/a.js': code, 'graphs/a.graphql': 'type Query { ofFile: String }' },
      ...{ 'graphs/b.js': code, 'graphs/b/query.graphql': 'type Query { ofFolder: String }' },
      ...{ 'graphs/c.js': code, 'graphs/c.json': '{ "fixture": true }' },
      'graphs/d/query.graphql': 'type Query { alone: Int }',
    },
  );
  const answers = [
    ask('a', '{ ofFile }'),
    ask('b', '{ ofFolder }'),
    ask('c', '{ ofProject }'),
    ask({ mocks: { String: 'inline' } }, '{ ofProject }'),
    ask('d', '{ alone }'),
  ];
  expect((await Promise.all(answers)).flatMap(Object.values)).toEqual([
    'mocked',
    'mocked',
    'mocked',
    'inline',
    expect.any(Number),
  ]);
  expect((await ask('shop', '{ product(id: 1) { name } }')).product.name).toBe('Kettle');
});

test('configure() wins over the settings, a graph over that, and an option over the graph', async () => {
  const folder = inProject(
    { schema: 'api.graphql', realistic: true },
    { 'api.graphql': WHOLE, 'other.graphql': `${WHOLE} extend type Query { other: Int }` },
  );
  const count = async (graph?, options?) => (await ask(graph, USERS, options)).users.length;
  expect([
    await count(),
    await count({ realistic: false }),
    await count({ realistic: false }, { realistic: true }),
  ]).toEqual([25, 2, 25]);
  configure({ realistic: false, schema: join(folder, 'other.graphql') });
  expect([await count(), await ask(undefined, '{ other }')]).toEqual([2, { other: expect.any(Number) }]);
});

test.each([
  ['api.graphql', 'must be an object, but is "api.graphql". Write "amarillo": { "schema": "api.graphql" }.'],
  [{ shema: 'api.graphql' }, 'unknown key "shema". Did you mean "schema"?'],
  [{ typeDefs: 'api.graphql' }, 'unknown key "typeDefs". Did you mean "schema"?'],
  [{ schema: [] }, 'schema must be a file, a folder or a glob, or an array of them'],
  [{ realistic: 'true' }, 'realistic must be true or false, but is "true".'],
  [{ schema: 'apy.graphql' }, 'schema: "apy.graphql" does not exist. Did you mean "api.graphql"?'],
  [{ schema: 'src/**/*.graphql' }, 'schema: "src/**/*.graphql" matches no schema file. Write one that leads to'],
  [{ schema: 'packages' }, 'schema: "packages" holds no schema file.'],
  [{ schema: 'https://example.com/graphql' }, 'is an address, and tests use no network.'],
  [{ schema: 'schema.ts' }, 'is code. Write the path of an SDL or JSON file here'],
  [{ schema: '*.graphql' }, 'bad.graphql, line 2, column 9: Unknown type "Usr". Did you mean "User"?\n    best: Usr'],
])('a bad setting says what to write: %j', (settings, message) => {
  inProject(settings, { 'api.graphql': WHOLE, 'bad.graphql': 'extend type Query {\n  best: Usr\n}' });
  expect(() => createAmarillo().createClient()).toThrow(message);
});

test.each([
  [
    { graph: { typeDefs: './schema.graphql' } },
    'which is where a schema is, not a schema. Leave typeDefs out, and write "amarillo": { "schema": "./schema.graphql" }',
  ],
  [{ graph: { typeDefs: ['schema/**/*.gql'] } }, 'typeDefs[0] is "schema/**/*.gql", which is where a schema is'],
  [{ graph: 'schema.graphql' }, "That is a file, not a graph's name."],
  [{ graph: { deltas: [] } }, 'Put its schema in "default.graphql" in the mock folder, or write "amarillo"'],
])('a natural guess gets the fix: %j', (options, message) => {
  expect(() => createAmarillo(options)).toThrow(message);
});

test('a mock folder that is not there, and a graph that imports a schema file, get the fix', () => {
  configure({ mockPath: undefined });
  inProject({ mocks: 'nowhere' });
  expect(() => createAmarillo({ graph: 'a' })).toThrow('mocks is "nowhere", which is no folder.');
  inProject({}, { 'mocks/a.js': 'module.exports = { typeDefs: require("./a.graphql") };', 'mocks/a.graphql': WHOLE });
  expect(() => createAmarillo({ graph: 'a' })).toThrow('If it imports a .graphql file, leave typeDefs out instead');
});

test('settings are read from a package.json with a byte that is not UTF-8, as Node reads it', async () => {
  const manifest = JSON.stringify({ author: 'Ren\u00e9', amarillo: { schema: 'api.graphql', realistic: true } });
  inProject(undefined, { 'package.json': Buffer.from(manifest, 'latin1'), 'api.graphql': WHOLE });

  expect((await ask(undefined, USERS)).users).toHaveLength(25);
});

test('such a byte in the settings themselves is refused', () => {
  const conventions = { fields: { 'Query.users': { where: { name: 'Ren\u00e9' } } } };
  const manifest = JSON.stringify({ amarillo: { schema: 'api.graphql', conventions } });
  inProject(undefined, { 'package.json': Buffer.from(manifest, 'latin1'), 'api.graphql': WHOLE });

  expect(() => createAmarillo({ graph: 'default' })).toThrow('is not UTF-8');
});

test('settings in a package.json that is not JSON are not passed over', () => {
  inProject(undefined, { 'package.json': '{ "amarillo": { "schema": "api.graphql" }, }', 'api.graphql': WHOLE });

  expect(() => createAmarillo({ graph: 'default' })).toThrow(/"amarillo" in .*package.json.*not valid JSON/);
});
