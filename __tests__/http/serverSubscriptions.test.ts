/** @jest-environment node */
import { once } from 'node:events';
import { createAmarillo } from 'amarillo';
import { createFetch, createMiddleware } from 'amarillo/http';
import { WebSocket } from 'ws';
import { counter, deferred, printed, problemOf } from '../support';
import { CREATE, CREATED, eventOf, notes, NOTES } from '../support/notes';
import { clientWithCookies, post, serve } from '../support/servers';
import { handshake, SUBSCRIBERS } from '../support/subscribers';

async function served(options = {}) {
  const amarillo = createAmarillo({ graph: notes, ...options });
  return { amarillo, url: await serve(createMiddleware({ amarillo })) };
}
const soon = { timeout: 10_000 };
const until = (amarillo, isMet) => amarillo.settled().then(() => isMet() || until(amarillo, isMet));

describe.each(Object.entries(SUBSCRIBERS))('over a real server, %s', (_name, subscribe) => {
  test('hears of a mutation, takes events from the test, and is completed', async () => {
    const { amarillo, url } = await served();
    const created = subscribe(url, CREATED, { 'x-user': 'one' });
    expect((await amarillo.waitFor('Created', soon)).headers['x-user']).toBe('one');

    await post(url, { query: CREATE });
    expect(await created.next()).toEqual(eventOf('Sweep'));
    await amarillo.emit('Created', eventOf('two\r\n---\n\nlines'));
    expect(await created.next()).toEqual(eventOf('two\r\n---\n\nlines'));
    await amarillo.complete('Created');
    expect(await created.next()).toBe('complete');
  });

  test('is not disturbed by heartbeats', async () => {
    jest.useFakeTimers({ doNotFake: ['nextTick', 'setImmediate', 'setTimeout', 'clearTimeout', 'queueMicrotask'] });
    const { amarillo, url } = await served();
    amarillo.stub('Created', eventOf('first'));
    const created = subscribe(url, CREATED);
    await created.next();

    jest.advanceTimersByTime(60_000);
    amarillo.table('Note').insert({ text: 'Dust' });

    expect(await created.next()).toEqual(eventOf('Dust'));
  });

  test('is completed with no event', async () => {
    const { amarillo, url } = await served();
    const created = subscribe(url, CREATED);
    await amarillo.waitFor('Created', soon);

    await amarillo.complete('Created');

    expect(await created.next()).toBe('complete');
  });

  test('ends its call by leaving', async () => {
    const { amarillo, url } = await served();
    const created = subscribe(url, CREATED);
    const call = await amarillo.waitFor('Created', soon);

    created.leave();

    await until(amarillo, () => call.state !== 'open');
    expect(call.state).toBe('cancelled');
  });

  test.each([{ status: 401 }, { networkError: true }])('fails on a stub of %j, which is no problem', async (reply) => {
    const { amarillo, url } = await served();
    amarillo.stub('Created', reply);

    expect(await subscribe(url, CREATED).next()).toHaveProperty('failed');
  });

  test('loses its connection to a network error after an event', async () => {
    const { amarillo, url } = await served();
    amarillo.stub('Created', eventOf('first'));
    const created = subscribe(url, CREATED);
    expect(await created.next()).toEqual(eventOf('first'));

    await amarillo.emit('Created', { networkError: true });

    expect(await created.next()).toHaveProperty('failed');
  });

  test('is told of an invalid operation', async () => {
    const { amarillo, url } = await served();

    expect(JSON.stringify(await subscribe(url, 'subscription { nope }').next())).toContain('Cannot query field');
    expect(problemOf(amarillo)).toContain('Cannot query field "nope"');
  });

  test('is held to maxDepth', async () => {
    const url = await serve(createMiddleware({ graph: notes, maxDepth: 1 }));

    expect(JSON.stringify(await subscribe(url, CREATED).next())).toContain('raise maxDepth');
  });

  test('gets the step of its cookie', async () => {
    const Subscription = {
      tick: {
        subscribe: async function* () {
          yield {};
        },
      },
    };
    const url = await serve(createMiddleware({ graph: { ...counter, resolvers: { Subscription } } }));

    expect(await subscribe(url, 'subscription { tick }', { cookie: 'default=1' }).next()).toEqual({
      data: { tick: 'b' },
    });
  });
});

test.each(['graphql-sse', 'HttpLink'])('createFetch serves a subscription to %s, with no timer', async (name) => {
  jest.useFakeTimers({ doNotFake: ['nextTick', 'queueMicrotask'] });
  const amarillo = createAmarillo({ graph: notes });
  const created = SUBSCRIBERS[name]('/graphql', CREATED, {}, { fetchFn: createFetch(amarillo) });
  const call = await amarillo.waitFor('Created');

  amarillo.table('Note').insert({ text: 'Dust' });
  expect(await created.next()).toEqual(eventOf('Dust'));
  expect(jest.getTimerCount()).toBe(0);

  created.leave();
  await amarillo.settled();
  expect(call.state).toBe('cancelled');
});

test.each(['text/event-stream', 'multipart/mixed;subscriptionSpec=1.0'])(
  'to cancel a body of %s ends its call',
  async (accept) => {
    const amarillo = createAmarillo({ graph: notes });
    const init = {
      method: 'POST',
      headers: { accept, 'content-type': 'application/json' },
      body: JSON.stringify({ query: CREATED }),
    };
    const { body } = await createFetch(amarillo)('/graphql', init);

    await body.cancel();

    expect(amarillo.calls()[0].state).toBe('cancelled');
  },
);

test('a query gets JSON if it accepts that, and a mutation needs POST', async () => {
  const { url } = await served();
  const typeFor = async (accept) => (await post(url, { query: NOTES }, { accept })).headers.get('content-type');

  expect(await typeFor('application/json, text/event-stream, multipart/mixed')).toContain('application/json');
  expect(await typeFor('text/event-stream, multipart/mixed')).toContain('text/event-stream');
  expect(
    (await fetch(`${url}?query=${encodeURIComponent(CREATE)}`, { headers: { accept: 'text/event-stream' } })).status,
  ).toBe(405);
});

describe('a socket', () => {
  test.each([
    ['http://localhost:5173', 101],
    ['http://app.localhost', 101],
    ['https://app.test', 101],
    ['https://app.test:8443', 403],
    ['http://localhost.example.com', 403],
    ['http://127.0.0.1.example.com', 403],
    ['null', 403],
  ])('from the origin %s gets %d', async (origin, status) => {
    const url = await serve(createMiddleware({ graph: notes, origins: ['https://app.test/'] }));

    expect((await handshake(url, { origin })).statusCode).toBe(status);
    expect(printed()).toEqual(status === 403 ? [expect.stringContaining(`pass origins: ["${origin}"]`)] : []);
  });

  test.each([
    ['no JSON', '{', 4400],
    ['no message of the protocol', '{"type":"next","id":"1","payload":{}}', 4500],
    ['an operation before the handshake', '{"type":"subscribe","id":"1","payload":{"query":"{ notes { id } }"}}', 4401],
    ['more than bodyLimit', 'x'.repeat(201), 1009],
  ])('that is sent %s is closed, and the server goes on', async (_name, message, code) => {
    const url = await serve(createMiddleware({ graph: notes, bodyLimit: 200 }));
    const socket = new WebSocket(url.replace('http', 'ws'), 'graphql-transport-ws');
    await once(socket, 'open');

    socket.send(message);

    expect((await once(socket, 'close'))[0]).toBe(code);
    expect(await SUBSCRIBERS['graphql-ws'](url, NOTES).next()).toEqual({ data: { notes: [] } });
  });
});

describe('the amarillo option', () => {
  test('the instance stubs, holds and steps, and no cookie is set', async () => {
    const { amarillo, url } = await served({ graph: counter, advance: 'manual' });
    await amarillo.goTo('b');
    amarillo.stub('Ask', { data: { a: true } });
    const hold = amarillo.hold('Ask');

    const asking = post(url, { query: 'query Ask { step a }' }, { cookie: 'default=2' });
    await until(amarillo, () => amarillo.calls()[0]?.state === 'held');
    await hold.release();

    expect(await (await asking).json()).toEqual({ data: { step: 'b', a: true } });
    expect((await asking).headers.getSetCookie()).toEqual([]);
  });

  test("a function picks an instance, or leaves the request to the middleware's own options", async () => {
    const instances = new Map(['a', 'b'].map((at) => [at, createAmarillo({ graph: counter, at, advance: 'manual' })]));
    const url = await serve(
      createMiddleware({ graph: counter, amarillo: async ({ headers }) => instances.get(headers['x-test']) }),
    );
    const stepFor = async (name) =>
      (await (await post(url, { query: '{ step }' }, { 'x-test': name })).json()).data.step;

    expect(await Promise.all(['a', 'b', 'other'].map(stepFor))).toEqual(['a', 'b', 'base']);
    expect(await SUBSCRIBERS['graphql-ws'](url, '{ step }', { 'x-test': 'b' }).next()).toEqual({ data: { step: 'b' } });
    expect([...instances.values()].map(({ calls }) => calls().length)).toEqual([1, 2]);
  });

  test.each([
    [() => 'shop', 'expected the instance that createAmarillo() returns, but got "shop"'],
    [() => Promise.reject(new Error('No such test.')), 'No such test.'],
  ])('a function that fails is a problem, on HTTP and on a socket', async (amarillo, message) => {
    const url = await serve(createMiddleware({ amarillo }));

    expect((await post(url, { query: NOTES })).status).toBe(500);
    expect(await SUBSCRIBERS['graphql-ws'](url, NOTES).next()).toMatchObject({ failed: { code: 4500 } });
    expect(printed()).toEqual([expect.stringContaining(message), expect.stringContaining(message)]);
  });

  test.each([
    [{ database: true }, 'database has no effect beside amarillo'],
    [{ sessions: true }, 'Leave one of the two out'],
    [{ amarillo: { graph: 'shop' } }, 'expected the instance'],
    [{ amarillo: undefined, sessions: 0 }, 'sessions must be true, false or the number'],
    [{ origins: ['app.test'] }, 'origins must be an array of origins'],
  ])('%j is refused', (options, message) => {
    expect(() => createMiddleware({ amarillo: createAmarillo(), ...options })).toThrow(message);
  });
});

describe('sessions', () => {
  const textsOf = async (client, url) => (await client.post(url, { query: NOTES })).data.notes.map(({ text }) => text);
  async function browserWith(url, text) {
    const browser = clientWithCookies();
    await browser.post(url, { query: CREATE, variables: { text } });
    expect(await textsOf(browser, url)).toEqual([text]);
    return browser;
  }

  test('the browsers that were seen last keep their rows, whatever clients without cookies do', async () => {
    const url = await serve(createMiddleware({ graph: notes, sessions: 2 }));
    const [first, second] = [await browserWith(url, 'first'), await browserWith(url, 'second')];
    for (let count = 0; count < 5; count++) await post(url, { query: CREATE });
    expect([await textsOf(second, url), await textsOf(first, url)]).toEqual([['second'], ['first']]);

    await browserWith(url, 'third');

    expect([await textsOf(first, url), await textsOf(second, url)]).toEqual([['first'], []]);
  });

  test("a socket that opens beside a page's first request hears that page, and no other", async () => {
    const url = await serve(createMiddleware({ graph: notes, sessions: true }));
    const [browser, opened] = [clientWithCookies(), deferred()];
    const webSocketImpl = class extends WebSocket {
      constructor(...args) {
        super(...args).once('upgrade', ({ headers }) => opened.resolve(headers['set-cookie'][0]));
      }
    };
    const ponged = deferred();
    const on = { connected: (socket) => setImmediate(() => socket.once('pong', ponged.resolve).ping()) };
    const created = SUBSCRIBERS['graphql-ws'](url, CREATED, {}, { webSocketImpl, on });
    await browser.post(url, { query: NOTES });
    browser.jar.set(...(await opened.promise).split(';')[0].split('='));
    await ponged.promise;

    await browserWith(url, 'another');
    await browser.post(url, { query: CREATE });

    expect(await created.next()).toEqual(eventOf('Sweep'));
  });

  test('the subscription of a session that is forgotten loses its connection', async () => {
    const opened = deferred();
    const subscribe = () => (
      opened.resolve(),
      { [Symbol.asyncIterator]: () => ({ next: () => new Promise(() => {}) }) }
    );
    const graph = { ...notes, resolvers: { Subscription: { noteCreated: { subscribe } } } };
    const url = await serve(createMiddleware({ graph, sessions: 1 }));
    const created = SUBSCRIBERS['graphql-ws'](url, CREATED, { cookie: 'amarillo-session=old' });
    await opened.promise;

    await browserWith(url, 'new');

    expect(await created.next()).toMatchObject({ failed: { code: 1001 } });
  });
});
