/** @jest-environment node */
import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { dirname, join } from 'node:path';
import { command, startServe } from '../support/command';
import { CREATE, CREATED, eventOf, notes, NOTES } from '../support/notes';
import { projectWith } from '../support/projects';
import { clientWithCookies, post, serve } from '../support/servers';
import { handshake, SUBSCRIBERS } from '../support/subscribers';

const manifest = (amarillo) => ({ 'package.json': JSON.stringify({ amarillo }) });
const withNotes = (settings = {}) =>
  projectWith({
    ...manifest({ schema: 'schema.graphql', database: { Note: 0 }, ...settings }),
    'schema.graphql': notes.typeDefs,
  });
const ask = async (url, query, headers?) => (await post(url, { query }, headers)).json();

/** In one move, so that the server never sees half a file. */
function save(folder, name, text) {
  mkdirSync(dirname(join(folder, name)), { recursive: true });
  writeFileSync(join(folder, '.saving'), text);
  renameSync(join(folder, '.saving'), join(folder, name));
}

test('it serves on loopback, prints a line for each call, and stops on Ctrl-C with subscriptions open', async () => {
  const { url, child, ended, printed } = await startServe(withNotes());
  const subscribers = [];
  for (const subscribe of Object.values(SUBSCRIBERS)) {
    subscribers.push(subscribe(url, CREATED));
    await printed(/subscription Created {2}opened/);
  }

  await post(url, { query: CREATE, variables: { text: 'A secret' } });
  for (const { next } of subscribers) expect(await next()).toEqual(eventOf('A secret'));
  await post(url, { query: NOTES, operationName: 'Notes\x1b[2Jcleared' });
  child.kill('SIGINT');

  const { code, output } = await ended;
  expect([code, url]).toEqual([0, expect.stringMatching(/^http:\/\/127\.0\.0\.1:\d+\/graphql$/)]);
  expect(output).toMatch(/^mutation Create {2}200 {2}\d+ ms$/m);
  // An escape sequence that got through would have been stripped from the output.
  expect(output).not.toMatch(/secret|Notescleared/);
  for (const { next } of subscribers) expect(await next()).toHaveProperty('failed');
});

describe('by default', () => {
  const typeDefs = 'type Query { tasks(limit: Int): [Task!]! } type Task { id: ID!, createdAt: String! }';
  async function tasksUnder(files, ...args) {
    const { url } = await startServe(projectWith({ 'schema.graphql': typeDefs, ...files }), ...args);
    return (await ask(url, '{ tasks(limit: 7) { createdAt } }')).data.tasks;
  }
  const yearsBetween = (moment, { createdAt }) => Math.abs(new Date(createdAt) - moment) / (365 * 86_400_000);

  test('database is on, and now is today', async () => {
    const today = await tasksUnder({}, 'schema.graphql');
    const stated = await tasksUnder(manifest({ now: '2001-05-01' }), 'schema.graphql');

    expect(today).toHaveLength(7);
    expect(yearsBetween(Date.now(), today[0]) - yearsBetween(new Date('2001-05-01'), stated[0])).toBeCloseTo(0, 1);
    expect(yearsBetween(new Date('2001-05-01'), stated[0])).toBeLessThan(3);
  });

  test.each([{ database: false }, { realistic: false }])('unless the project says %j', async (settings) => {
    expect(await tasksUnder(manifest({ schema: 'schema.graphql', ...settings }))).toHaveLength(2);
  });

  test('a schema that is named wins over a default graph that has another', async () => {
    const mocks = { 'mocks/default.js': "module.exports = { typeDefs: 'type Query { other: Int }' };" };

    expect(await tasksUnder(mocks, 'schema.graphql')).toHaveLength(7);
  });
});

test('it lets in pages on localhost, and other origins and hosts only when told', async () => {
  const { url, printed } = await startServe(
    withNotes(),
    '--allow-origin',
    'https://app.test',
    '--allow-host',
    'api.test',
  );
  const statusFor = (headers) =>
    new Promise((resolve) =>
      get(`${url}?query={__typename}`, { headers }, (response) => resolve(response.resume().statusCode)),
    );
  const allowed = [
    { origin: 'http://localhost:3000' },
    { origin: 'https://app.test' },
    { host: 'api.test:1' },
    { host: '[::1]' },
  ];
  const refused = [
    { origin: 'https://other.test' },
    { origin: 'null' },
    { host: '192.0.2.1' },
    { host: 'other.test', origin: 'http://other.test' },
  ];

  for (const headers of allowed)
    expect([await statusFor(headers), (await handshake(url, headers)).statusCode]).toEqual([200, 101]);
  for (const headers of refused)
    expect([await statusFor(headers), (await handshake(url, headers)).statusCode]).toEqual([403, 403]);
  await printed(/pass --allow-origin "https:\/\/other.test"[^]*pass --allow-host "other.test"/);

  const headers = { origin: 'http://localhost:3000', 'access-control-request-headers': 'authorization' };
  expect(Object.fromEntries((await fetch(url, { method: 'OPTIONS', headers })).headers)).toMatchObject({
    'access-control-allow-origin': 'http://localhost:3000',
    'access-control-allow-credentials': 'true',
    'access-control-allow-headers': 'authorization',
  });
  expect([(await post(`${url}x`, { query: NOTES })).status, (await handshake(`${url}x`)).statusCode]).toEqual([
    404, 404,
  ]);
});

test('--sessions keeps browsers apart', async () => {
  const { url } = await startServe(withNotes(), '--sessions');
  const [first, second] = [clientWithCookies(), clientWithCookies()];

  await first.post(url, { query: CREATE });

  expect((await first.post(url, { query: NOTES })).data.notes).toHaveLength(1);
  expect((await second.post(url, { query: NOTES })).data.notes).toHaveLength(0);
});

test('an edit of the schema reloads, and a broken one keeps the last good schema', async () => {
  const folder = projectWith({
    ...manifest({ schema: 'api/**/*.graphql', database: { Note: 0 } }),
    'api/notes.graphql': notes.typeDefs,
  });
  const { url, printed } = await startServe(folder);
  const created = SUBSCRIBERS['graphql-ws'](url, CREATED, {}, { retryAttempts: 1, retryWait: async () => {} });
  await printed(/opened/);
  await ask(url, CREATE);
  await created.next();

  save(folder, 'api/more/new.graphql', '\nextend type Query { added: }');
  await printed(/api\/more\/new\.graphql.*\b2\b[^]*The last good version goes on answering/);
  expect(await ask(url, NOTES)).toEqual({ data: { notes: [{ text: 'Sweep' }] } });

  save(folder, 'api/more/new.graphql', 'extend type Query { added: Boolean }');
  await printed(/Reloaded[^]*opened/);
  expect(await ask(url, '{ added notes { id } }')).toEqual({ data: { added: expect.any(Boolean), notes: [] } });
  await post(url, { query: CREATE, variables: { text: 'Again' } });
  expect(await created.next()).toEqual(eventOf('Again'));
});

test('TypeScript graphs load by name, and follow the files that they import', async () => {
  const graph = (from) => `import { defineGraph } from 'amarillo';
    import { GraphQLError } from 'graphql';
    import { name } from '${from}';
    import counts from '../src/count.cjs';
    const Query: object = { name, count: counts.count, fail: () => new GraphQLError('No.', { extensions: { code: 'NO' } }) };
    export default defineGraph({ typeDefs: 'type Query { name: String, count: Int, fail: Int }', mocks: { Query } });`;
  const folder = projectWith({
    'package.json': '{ "type": "module" }',
    'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }',
    'mocks/shop.ts': graph('@/name'),
    'mocks/handlers.ts': 'process.exit(3);',
    'src/name.ts': "export const name: string = 'first';",
    'src/count.cjs': 'module.exports = { count: 1 };',
  });
  const { url, printed } = await startServe(folder);
  const data = async () => (await ask(url, '{ name count }', { 'amarillo-graph-name': 'shop' })).data;
  await printed(/No graph is named "default".*"shop"/);
  expect(await data()).toEqual({ name: 'first', count: 1 });
  expect((await ask(url, '{ fail }', { 'amarillo-graph-name': 'shop' })).errors[0].extensions).toEqual({ code: 'NO' });

  save(folder, 'src/count.cjs', 'module.exports = { count: 2 };');
  await printed(/Reloaded/);
  expect(await data()).toEqual({ name: 'first', count: 2 });

  save(folder, 'src/other.ts', 'export const name = ;');
  save(folder, 'mocks/shop.ts', graph('../src/other.js'));
  expect(await printed(/loading "shop.ts" failed[^]*last good/)).toMatch(/^(?![^]*tsx)[^]*other\.ts:1/);
  expect(await data()).toEqual({ name: 'first', count: 2 });

  save(folder, 'src/other.ts', "export const name = 'second';");
  await printed(/Reloaded/);
  expect(await data()).toEqual({ name: 'second', count: 2 });
});

describe('it ends with 1, and says why', () => {
  const filler = Array.from({ length: 3_000 }, (_, index) => `type Filler${index} { id: ID!, name: String }\n`).join(
    '',
  );

  test.each([
    ['no schema', {}, [], /There is no schema.*amarillo init/],
    [
      'a wrong path',
      { 'schema.graphql': notes.typeDefs },
      ['shema.graphql'],
      /does not exist. Did you mean "schema.graphql"/,
    ],
    ['a syntax error', { 'a.graphql': 'type Query {\n  a: Int\n  b Int\n}' }, ['a.graphql'], /a\.graphql.*\b3\b/],
    [
      'a fault deep in a large schema',
      { 'a.graphql': `type Query { a: Int }\n${filler}type Last { a(: Int): Int }` },
      ['a.graphql'],
      /a\.graphql.*\b3002\b/,
    ],
    ['an unknown graph', { 'mocks/shop.graphql': notes.typeDefs }, ['--graph', 'shpo'], /Did you mean "shop"/],
  ])('on %s', async (_name, files, args, message) => {
    expect(await command(projectWith(files), 'serve', '--port', '0', ...args)).toEqual({
      code: 1,
      output: expect.stringMatching(message),
    });
  });

  test('on a port in use', async () => {
    const { port } = new URL(await serve(() => {}));

    expect(await command(withNotes(), 'serve', '--port', port)).toEqual({
      code: 1,
      output: `[amarillo] amarillo serve cannot listen on 127.0.0.1:${port}: the port is in use. Stop what uses it, or pass another --port.\n`,
    });
  });
});
