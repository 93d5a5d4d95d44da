/** @jest-environment node */
import { request as httpRequest } from 'node:http';
import { configure } from 'amarillo';
import { createMiddleware } from 'amarillo/http';
import cookieParser from 'cookie-parser';
import express5 from 'express';
import express4 from 'express4';
import { getIntrospectionQuery } from 'graphql';
import { auditServer } from 'graphql-http';
import { counter, deferred, printed } from '../support';
import { typeDefs as board } from '../support/board';
import { rails } from '../support/dialects';
import { folderWith } from '../support/folders';
import { clientWithCookies, post, serve } from '../support/servers';

const STEP = { query: '{ step }' };
const NO_LEAK = /\bat .*:\d+|node_modules|\.tmp|\/src\//;

let problems;
const middleware = (options = {}) =>
  createMiddleware({ onProblem: ({ message }) => problems.push(message), ...options });

beforeEach(() => {
  problems = [];
  configure({ graphs: { default: counter, shop: counter } });
});
afterEach(() => {
  configure({ graphs: undefined, mockPath: undefined });
  delete process.env.AMARILLO_MOCK_PATH;
  delete process.env.AMARILLO_HEADER_NAME;
});

test("graphql-http's audit passes in full", async () => {
  const results = await auditServer({ url: await serve(middleware()) });

  expect(results.length).toBeGreaterThan(50);
  expect(results.filter(({ status }) => status !== 'ok').map(({ name, reason }) => `${name}: ${reason}`)).toEqual([]);
});

test('with realistic, a mutation sticks for the next request', async () => {
  const url = await serve(middleware({ graph: { typeDefs: rails }, realistic: true }));

  await post(url, { query: 'mutation { createLamp(input: { name: "Arc" }) { id } }' });
  const response = await post(url, { query: '{ lamps(limit: 1) { collection { name } metadata { totalCount } } }' });

  expect(await response.json()).toEqual({
    data: { lamps: { collection: [{ name: 'Arc' }], metadata: { totalCount: 26 } } },
  });
});

test('with database, a link made by one request shows at its other end in the next', async () => {
  const database = { Task: [{ id: 'sweep', tags: [] }], Tag: [{ id: 'red' }] };
  const url = await serve(middleware({ graph: { typeDefs: board }, database }));

  await post(url, { query: 'mutation { addTagsToTask(taskId: "sweep", tagIds: ["red"]) { id } }' });
  const response = await post(url, { query: '{ tags { tasks { id } } }' });

  expect(await response.json()).toEqual({ data: { tags: [{ tasks: [{ id: 'sweep' }] }] } });
});

describe('the cookie', () => {
  test.each([
    [false, ['', 'a', 'b', 'c', '']],
    [true, ['', 'a', 'ab', 'abc', '']],
  ])("follows the design's table (cumulative: %s)", async (deltasCumulative, expected) => {
    configure({ graphs: { shop: { ...counter, deltasCumulative } } });
    const url = await serve(middleware());
    const [served, cookies] = [[], []];

    for (let count = 0; count < 5; count++) {
      const cookie = cookies.at(-1)?.split(';')[0] ?? '';
      const response = await post(url, { query: '{ a b c }' }, { 'Amarillo-Graph-Name': 'shop', cookie });
      const { data } = await response.json();
      served.push(
        Object.keys(data)
          .filter((name) => data[name])
          .join(''),
      );
      cookies.push(...response.headers.getSetCookie());
    }

    expect(served).toEqual(expected);
    expect(cookies).toEqual([0, 1, 2, -1, 0].map((cursor) => `shop=${cursor}; Path=/`));
  });

  test('lets two clients step apart, and one with no cookies always gets the base', async () => {
    const url = await serve(middleware());
    const [first, second] = [clientWithCookies(), clientWithCookies()];
    const forgetful = { post: async (...args) => (await post(...args)).json() };
    const steps = [];

    for (const client of [first, first, second, forgetful, first, second, forgetful]) {
      steps.push((await client.post(url, STEP)).data.step);
    }

    expect(steps).toEqual(['base', 'a', 'base', 'base', 'b', 'a', 'base']);
  });

  test('is one for each graph', async () => {
    const url = await serve(middleware());
    const response = await post(url, STEP, { 'amarillo-graph-name': 'shop', cookie: 'default=2; myshop=2; shop=0' });

    expect((await response.json()).data.step).toBe('a');
    expect(response.headers.getSetCookie()).toEqual(['shop=1; Path=/']);
  });

  test.each(['default=junk', 'default=99', 'default=1.5', 'default=%E0%A4%A', 'default', ';;==;', '__proto__=1'])(
    'reads as the base when it is %s',
    async (cookie) => {
      const response = await post(await serve(middleware()), STEP, { cookie });

      expect((await response.json()).data.step).toBe('base');
      expect(response.headers.getSetCookie()).toEqual(['default=0; Path=/']);
    },
  );

  test("under 'manual', is read and never written", async () => {
    const response = await post(await serve(middleware({ advance: 'manual' })), STEP, { cookie: 'default=1' });

    expect((await response.json()).data.step).toBe('b');
    expect(response.headers.getSetCookie()).toEqual([]);
  });

  test('is left alone by introspection and invalid operations', async () => {
    const url = await serve(middleware());

    for (const query of [getIntrospectionQuery(), '{ stepp }', '{']) {
      expect((await post(url, { query })).headers.getSetCookie()).toEqual([]);
    }
    expect(problems).toEqual([
      expect.stringContaining('Did you mean "step"?'),
      expect.stringContaining('Syntax Error'),
    ]);
  });

  test("has a safe name whatever the graph's", async () => {
    configure({ graphs: { 'my shop; x=(1)': counter } });
    const url = await serve(middleware({ graph: 'my shop; x=(1)' }));
    const client = clientWithCookies();

    await client.post(url, STEP);

    expect((await client.post(url, STEP)).data.step).toBe('a');
    expect([...client.jar]).toEqual([['my%20shop%3B%20x%3D%281%29', '1']]);
  });
});

describe.each([
  ['Express 4', express4],
  ['Express 5', express5],
])('in %s', (_name, express) => {
  test.each([
    ['nothing', () => []],
    ['a JSON parser and a cookie parser', () => [express.json(), cookieParser()]],
    ['a text parser', () => [express.text({ type: '*/*' })]],
    ['a raw parser', () => [express.raw({ type: '*/*' })]],
    ['a parser for another type', () => [express.urlencoded({ extended: false })]],
  ])('with %s in front, it serves POST, GET and batches', async (_parsers, parsers) => {
    const url = await serve(express().use('/gql-mock', ...parsers(), middleware()));
    const client = clientWithCookies();

    expect(await client.post(url, STEP)).toEqual({ data: { step: 'base' } });
    expect(await client.post(url, [STEP, STEP])).toEqual([{ data: { step: 'a' } }, { data: { step: 'b' } }]);
    const response = await fetch(`${url}?query={step}`, { headers: { cookie: 'default=2' } });
    expect(await response.json()).toEqual({ data: { step: 'c' } });
  });

  test("keeps the app's own cookies", async () => {
    const app = express().use((_request, response, next) => (response.cookie('session', 'x'), next()), middleware());

    expect((await post(await serve(app), STEP)).headers.getSetCookie()).toEqual([
      'session=x; Path=/',
      'default=0; Path=/',
    ]);
  });
});

describe('choosing a graph', () => {
  test('honours AMARILLO_MOCK_PATH and AMARILLO_HEADER_NAME', async () => {
    const graph = (text) =>
      `module.exports = { typeDefs: 'type Query { step: String }', mocks: { Query: { step: '${text}' } } }`;
    configure({ graphs: undefined });
    process.env.AMARILLO_MOCK_PATH = folderWith({ 'default.js': graph('usual'), 'other.cjs': graph('other') });
    process.env.AMARILLO_HEADER_NAME = 'X-Graph';
    const url = await serve(middleware());

    expect((await (await post(url, STEP)).json()).data.step).toBe('usual');
    expect((await (await post(url, STEP, { 'x-graph': 'other' })).json()).data.step).toBe('other');
  });

  test.each([[undefined], ['../x'], ['__proto__'], ['constructor'], ['<script>']])(
    'answers 500 with the known names when the header is %s and there is no default',
    async (name) => {
      configure({ graphs: { shop: counter }, mockPath: folderWith({ 'blog.graphql': 'type Query { a: Int }' }) });
      const response = await post(await serve(middleware()), STEP, name && { 'amarillo-graph-name': name });
      const text = await response.text();

      expect(response.status).toBe(500);
      expect(response.headers.get('content-type')).toMatch(/^application\/json/);
      expect(JSON.parse(text).errors[0].message).toContain('Known graphs: "blog", "shop".');
      expect(text).not.toMatch(NO_LEAK);
    },
  );

  test('keeps the cause of a graph that fails to load in the log', async () => {
    configure({ mockPath: folderWith({ 'broken.js': "require('./missing')" }) });
    const response = await post(await serve(middleware()), STEP, { 'amarillo-graph-name': 'broken' });

    expect([response.status, await response.json()]).toEqual([
      500,
      { errors: [{ message: '[amarillo] Graph "broken": loading "broken.js" failed.' }] },
    ]);
    expect(problems).toEqual([expect.stringContaining("Cannot find module './missing'")]);
  });
});

describe('a batch', () => {
  test('is stepped in order, around an invalid member', async () => {
    const batch = [STEP, { query: '{ nope }' }, 7, { query: 'mutation { touch }' }, STEP];
    const response = await post(await serve(middleware()), batch);

    expect((await response.json()).map(({ data, errors }) => data ?? errors.length)).toEqual([
      { step: 'base' },
      1,
      1,
      { touch: 'a' },
      { step: 'b' },
    ]);
    expect(response.headers.getSetCookie()).toEqual(['default=2; Path=/']);
  });
});

describe('bad input', () => {
  const nested = (depth) => `{ ${'... on Query { '.repeat(depth)} step ${'}'.repeat(depth)} }`;
  const chained = Array.from({ length: 5_000 }, (_, n) => `fragment F${n} on Query { ...F${n + 1} }`).join(' ');

  test.each([
    ['broken JSON', '{"query":', 400, 'Unparsable JSON body'],
    ['a broken batch', '[{"query":', 400, 'Unparsable JSON body'],
    ['no body', '', 400, 'Missing body'],
    ['no query', {}, 400, 'Missing query'],
    ['an empty batch', [], 400, 'from 1 to 1000 operations'],
    ['a huge batch', Array(1_001).fill(STEP), 400, 'holds 1001'],
    ['a body over 1 MB', { query: `{ step } #${'x'.repeat(1_048_576)}` }, 413, 'raise bodyLimit'],
    ['an operation 65 deep', { query: nested(64) }, 400, 'more than 64 levels'],
    ['an operation too deep to parse', { query: nested(50_000) }, 400, 'nested too deeply'],
    ['a long chain of fragments', { query: `{ ...F0 } ${chained}` }, 400, 'more than 64 levels'],
    ['a cycle of fragments', { query: '{ ...F } fragment F on Query { ...F }' }, 400, 'within itself'],
    [
      'deep variables',
      `{"query":"{step}","variables":{"a":${'['.repeat(9e4)}${']'.repeat(9e4)}}}`,
      400,
      'more than 64',
    ],
    ['a wrong variable', { query: 'query($n: Int) { echo(n: $n) }', variables: { n: 'x' } }, 400, 'BAD_USER_INPUT'],
    ['a subscription', { query: 'subscription { tick }' }, 400, 'Subscriptions are not supported'],
  ])('%s gets a clear answer, and the server goes on', async (_name, body, status, message) => {
    const url = await serve(middleware());
    const response = await post(url, body, { accept: 'application/graphql-response+json' });
    const text = await response.text();

    expect([response.status, text]).toEqual([status, expect.stringContaining(message)]);
    expect(text).not.toMatch(NO_LEAK);
    expect(await (await post(url, { query: nested(63) })).json()).toEqual({ data: { step: 'base' } });
  });

  test('a body of no stated length is cut off at bodyLimit', async () => {
    const url = await serve(middleware({ bodyLimit: 100 }));
    const status = await new Promise((resolve) => {
      const options = { method: 'POST', headers: { 'content-type': 'application/json' }, agent: false };
      httpRequest(url, options, (response) => resolve(response.resume().statusCode))
        .on('error', () => {})
        .write('x'.repeat(101));
    });

    expect(status).toBe(413);
  });

  test('a mutation by GET is refused, and takes no step', async () => {
    const response = await fetch(`${await serve(middleware())}?query=mutation{touch}`);

    expect([response.status, response.headers.getSetCookie()]).toEqual([405, []]);
  });

  test('a client that leaves before its answer is no problem', async () => {
    const [arrived, closed, answer] = [deferred(), deferred(), deferred()];
    const handler = middleware({ mocks: { Query: { a: () => (arrived.resolve(), answer.promise) } } });
    const url = await serve((request, response) => {
      handler(request, response);
      response.once('close', closed.resolve);
    });
    const leaving = new AbortController();
    const left = fetch(`${url}?query={a}`, { signal: leaving.signal }).catch(({ name }) => name);

    await arrived.promise;
    leaving.abort();
    await closed.promise;
    answer.resolve(true);

    expect(await left).toBe('AbortError');
    expect((await post(url, STEP)).status).toBe(200);
    expect(problems).toEqual([]);
  });

  test('a wrong option is refused at once', () => {
    expect(() => createMiddleware({ bodyLimt: 1 })).toThrow('unknown key "bodyLimt". Did you mean "bodyLimit"?');
    expect(() => createMiddleware({ graph: 'shpo' })).toThrow('Did you mean "shop"?');
  });
});

test('problems go to the console by default', async () => {
  await post(await serve(createMiddleware()), { query: '{ nope }' });

  expect(printed()).toEqual([expect.stringContaining('Cannot query field "nope"')]);
});

test('entity writes live in the process, and so reach every client', async () => {
  configure({ graphs: undefined });
  const url = await serve(middleware({ graph: 'shop' }));

  await clientWithCookies().post(url, { query: 'mutation { addToCart(productId: 3) { id } }' });

  expect(await clientWithCookies().post(url, { query: '{ cart { total } }' })).toEqual({
    data: { cart: { total: 1250 } },
  });
});

test('@defer is answered in one piece', async () => {
  const response = await post(
    await serve(middleware()),
    { query: '{ a ... @defer { step } }' },
    { accept: 'multipart/mixed;deferSpec=20220824,application/json' },
  );

  expect(await response.json()).toEqual({ data: { a: false, step: 'base' } });
});

test.each([
  ['JSON', express5.json()],
  ['text', express5.text({ type: '*/*' })],
  ['raw', express5.raw({ type: '*/*' })],
])('bodyLimit holds for a chunked body behind a %s parser', async (_name, parser) => {
  const url = await serve(express5().use(parser, middleware({ bodyLimit: 100 })));
  const statusOf = async (padding) => {
    const body = new Blob([JSON.stringify({ ...STEP, variables: { padding } })]).stream();
    return (await fetch(url, { method: 'POST', headers: { 'content-type': 'application/json' }, body, duplex: 'half' }))
      .status;
  };
  expect([await statusOf(''), await statusOf('x'.repeat(100))]).toEqual([200, 413]);
});
