/** @jest-environment node */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { command } from '../support/command';
import { projectWith, startNode } from '../support/projects';

const SCHEMA = `
  scalar Spot
  scalar DateTime
  type Query { orders(init: Int, limit: Int): [Order!]!, buyers: [Buyer!]! }
  type Mutation { frob(id: ID!): Order, deleteOrder(id: ID!): Boolean, ping: Int }
  type Order { id: ID!, spot: Spot, placedAt: DateTime, buyer: Buyer }
  type Buyer { id: ID!, orders: [Order!]! }`;

const manifestIn = (folder) => readFileSync(join(folder, 'package.json'), 'utf8');
const settingsIn = (folder) => JSON.parse(manifestIn(folder)).amarillo;

describe('the command line', () => {
  const folder = projectWith({});

  test.each([
    [['--version'], 0, /^\d+\.\d+\.\d+\n$/],
    [['--help'], 0, /init[^]*explain[^]*serve/],
    [['serve', '--help'], 0, /--port <number>/],
    [['serv'], 2, /Did you mean "serve"/],
    [['serve', '--prot', '1'], 2, /Did you mean "--port"/],
    [['serve', '--port', '--sessions'], 2, /--port needs a value/],
    [['serve', '--port=70000'], 2, /from 0 to 65535, but is "70000"/],
    [['serve', '--allow-origin', 'app.test'], 2, /must be an origin/],
    [['explain', 'A.b', 'C.d'], 2, /expected \[Type.field\] alone/],
  ])('%j ends with %d', async (args, code, output) => {
    expect(await command(folder, ...args)).toEqual({ code, output: expect.stringMatching(output) });
  });
});

describe('explain', () => {
  const project = () =>
    projectWith({ 'package.json': '{ "amarillo": { "schema": "schema.graphql" } }', 'schema.graphql': SCHEMA });

  test('puts first what was not understood, and its lines mend that', async () => {
    const folder = project();
    const [, unclear, ...understood] = (await command(folder, 'explain')).output.split('\n\n');

    expect(unclear.match(/^(Not.*| {2}\S+)/gm)).toEqual([
      'Not understood (4)',
      '  Mutation.frob',
      '  Mutation.ping',
      '  Query.orders',
      '  Spot',
    ]);
    expect(understood.join()).toMatch(
      /Lists \(2\)[^]*other end is Order.buyer[^]*deleteOrder is read as a delete[^]*DateTime/,
    );

    const lines = unclear.match(/"conventions": .*/g).map((line) => JSON.parse(`{${line}}`).conventions);
    const merged = (key) => Object.assign({}, ...lines.map((each) => each[key]));
    const amarillo = {
      schema: 'schema.graphql',
      conventions: { fields: merged('fields'), scalars: merged('scalars') },
    };
    writeFileSync(join(folder, 'package.json'), JSON.stringify({ amarillo }));
    expect((await command(folder, 'explain')).output).toMatch(/^(?![^]*Not understood)[^]*All was understood/);
  });

  test.each([
    ['Mutation.deleteOrder', 0, /^Mutation.deleteOrder is read as a delete.*\nTo have it change nothing.*\n$/],
    ['Order.buyer', 0, /^Order.buyer is read as a relation to Buyer/],
    ['Order.id', 0, /^Order.id is no list/],
    ['Query.order', 1, /no field "Query.order". Did you mean "Query.orders"/],
    ['Ordr.id', 1, /Did you mean "Order"/],
  ])('%s', async (name, code, output) => {
    expect(await command(project(), 'explain', name)).toEqual({ code, output: expect.stringMatching(output) });
  });
});

describe('init', () => {
  test("finds the schema among operations, shows the change, and keeps the file's form", async () => {
    const folder = projectWith({
      'package.json': '{\r\n\t"name": "café"\r\n}\r\n',
      'api/schema.graphql': SCHEMA,
      'src/orders.graphql': 'query Orders { orders { id } }',
      'dist/schema.graphql': SCHEMA,
    });
    expect((await command(folder, 'init', '--dry-run')).output).toContain('+   "schema": "api/schema.graphql",');
    expect(settingsIn(folder)).toBeUndefined();

    expect((await command(folder, 'init')).code).toBe(0);

    expect(manifestIn(folder)).toBe(
      '{\r\n\t"name": "café",\r\n\t"amarillo": {\r\n\t\t"schema": "api/schema.graphql",\r\n\t\t"database": true\r\n\t}\r\n}\r\n',
    );
    expect((await command(folder, 'init')).output).toContain('is unchanged');
  });

  test('takes the folder of a schema in several files', async () => {
    const folder = projectWith({
      'api/query.graphql': 'type Query { user: User }',
      'api/types/user.graphql': 'type User { id: ID }',
    });

    await command(folder, 'init');

    expect(settingsIn(folder).schema).toBe('api/**/*.graphql');
  });

  test('changes no answer of a project that has settings', async () => {
    const folder = projectWith({
      'package.json': '{ "amarillo": { "realistic": true } }',
      'a.graphql': SCHEMA,
      'b.graphql': SCHEMA,
    });

    await command(folder, 'init', 'a.graphql');
    await command(folder, 'init', 'b.graphql');

    expect(settingsIn(folder)).toEqual({ realistic: true, schema: 'a.graphql' });
  });

  test('hides no settings of a folder above', async () => {
    const folder = projectWith({
      'package.json': '{ "amarillo": { "database": true } }',
      'app/package.json': '{}',
      'app/a.graphql': SCHEMA,
    });

    const { output } = await startNode(join(folder, 'app'), ['../node_modules/amarillo/dist/cjs/cli.cjs', 'init'])
      .ended;

    expect([output, manifestIn(join(folder, 'app'))]).toEqual([
      expect.stringContaining('"../package.json" hold here'),
      '{}',
    ]);
  });

  test('goes on without a config whose tool is not installed', async () => {
    const folder = projectWith({ 'codegen.yml': 'schema: a.graphql', 'a.graphql': SCHEMA });

    expect((await command(folder, 'init')).output).toContain('@graphql-codegen/cli is not installed');
    expect(settingsIn(folder).schema).toBe('a.graphql');
  });

  test.each([
    ['no schema', {}, /No schema file was found/],
    ['two schemas', { 'a.graphql': SCHEMA, 'b.graphql': SCHEMA }, /several schemas here: "a.graphql", "b.graphql"/],
    ['a broken schema', { 'a.graphql': 'type Query {\n a }' }, /a\.graphql.*\b2\b/],
    ['a broken package.json', { 'package.json': '{ "name": }', 'a.graphql': SCHEMA }, /not valid JSON/],
    ['a wrong key', { 'package.json': '{ "amarillo": "a.graphql" }', 'a.graphql': SCHEMA }, /must be an object/],
  ])('writes nothing with %s', async (_name, files, message) => {
    const folder = projectWith(files);
    const before = manifestIn(folder);

    expect(await command(folder, 'init')).toEqual({ code: 1, output: expect.stringMatching(message) });
    expect(manifestIn(folder)).toBe(before);
  });
});
