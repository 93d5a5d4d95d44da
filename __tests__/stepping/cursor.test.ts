import { gql } from '@apollo/client/core';
import { createAmarillo, createCookieStore } from 'amarillo';
import fc from 'fast-check';
import { getIntrospectionQuery } from 'graphql';
import { counter, dataOf, deferred, failureOf, observe, problemOf, send } from '../support';

const STEP = gql`
  query Step {
    step
  }
`;
const served = async (amarillo) => (await dataOf(amarillo, STEP)).step;

function watch(client, query = STEP) {
  const seen = [];
  client.watchQuery({ query }).subscribe(({ data, loading }) => loading || seen.push(Object.values(data).join()));
  return seen;
}

describe('five requests to three deltas', () => {
  test.each([
    [false, ['', 'a', 'b', 'c', '']],
    [true, ['', 'a', 'ab', 'abc', '']],
  ])('deltasCumulative: %s', async (deltasCumulative, expected) => {
    const store = new Map();
    const amarillo = createAmarillo({
      graph: { ...counter, deltas: Object.values(counter.deltas), deltasCumulative },
      store,
    });
    const [applied, stored] = [[], []];
    for (let request = 0; request < 5; request++) {
      const data = await dataOf(amarillo, '{ a b c }');
      applied.push(
        Object.keys(data)
          .filter((name) => data[name])
          .join(''),
      );
      stored.push(store.get('default'));
    }
    expect(applied).toEqual(expected);
    expect(stored).toEqual([0, 1, 2, -1, 0]);
  });
});

describe('the store', () => {
  test('holds -1 when there are no deltas', async () => {
    const store = new Map();
    await served(createAmarillo({ graph: { typeDefs: counter.typeDefs }, store }));
    expect([...store]).toEqual([['default', -1]]);
  });

  test.each([
    [1, 'b'],
    ['2', 'c'],
    [3, 'base'],
    [-2, 'base'],
    [1.5, 'base'],
    ['', 'base'],
    ['1x', 'base'],
    [null, 'base'],
    [true, 'base'],
    [[1], 'base'],
  ])('is read on every request: %j serves %s', async (value, expected) => {
    const store = new Map();
    const amarillo = createAmarillo({ graph: counter, store });
    await served(amarillo);
    store.set('default', value);
    expect(await served(amarillo)).toBe(expected);
  });

  test('that drops writes always gives the base', async () => {
    const amarillo = createAmarillo({ graph: counter, store: { get() {}, set() {} } });
    expect([await served(amarillo), await served(amarillo)]).toEqual(['base', 'base']);
  });

  test('is shared only when it is given to both', async () => {
    const store = new Map();
    await served(createAmarillo({ graph: counter, store }));
    expect(await served(createAmarillo({ graph: counter, store }))).toBe('a');
    expect(await served(createAmarillo({ graph: counter }))).toBe('base');
  });

  test('can be the cookie jar, whatever the name of the graph', async () => {
    const store = createCookieStore();
    await served(createAmarillo({ graph: counter, store }));
    expect(document.cookie).toBe('default=0');
    document.cookie = 'default=2; Path=/';
    expect(await served(createAmarillo({ graph: counter, store }))).toBe('c');

    store.set('a b; Max-Age=0', 1);
    expect(store.get('a b; Max-Age=0')).toBe('1');
  });
});

describe('what never moves the cursor', () => {
  let amarillo;
  beforeEach(() => void (amarillo = createAmarillo({ graph: counter, at: 'a' })));
  afterEach(() => expect(amarillo.cursor()).toBe(0));

  test('introspection', () => dataOf(amarillo, getIntrospectionQuery()));

  test.each([
    ['{ nope }', {}],
    ['query($n: Int) { echo(n: $n) }', { n: 'one' }],
  ])('an invalid operation: %s', async (query, variables) => {
    await send(amarillo, query, variables).catch(() => {});
    expect(problemOf(amarillo)).toContain('invalid');
  });

  test('a subscription', async () => {
    observe(amarillo.link, 'subscription Tick { tick }').subscribe({});
    await amarillo.emit('Tick');
  });

  test('a request cancelled before it ran', async () => {
    observe(amarillo.link, STEP).subscribe({}).unsubscribe();
    await amarillo.settled();
    expect(amarillo.calls()).toMatchObject([{ state: 'cancelled' }]);
  });

  test.each([{ networkError: true }, { status: 503 }, async () => ({ status: 503 })])(
    'a stubbed failure: %p',
    async (reply) => {
      amarillo.stub('Step', reply);
      await failureOf(send(amarillo, STEP));
    },
  );
});

test('steps go in order of arrival, even past an async reply', async () => {
  const amarillo = createAmarillo({ graph: counter });
  const gate = deferred();
  amarillo.stub('Step', () => gate.promise, { times: 1 });
  const slow = served(amarillo);
  expect(await served(amarillo)).toBe('a');
  gate.resolve({});
  expect(await slow).toBe('base');
});

describe.each(['request', 'mutation', 'manual'])('stepping under %s', (advance) => {
  test('step() shows each delta in turn, and wraps round', async () => {
    const amarillo = createAmarillo({ graph: counter, advance });
    const seen = watch(amarillo.createClient());
    for (let step = 0; step < 4; step++) await amarillo.step();
    expect(seen).toEqual(['base', 'a', 'b', 'c', 'base']);
  });

  test('goTo() serves every active query of every client from one step', async () => {
    const amarillo = createAmarillo({ graph: counter, advance });
    const [first, second] = [
      watch(amarillo.createClient()),
      watch(
        amarillo.createClient(),
        gql`
          {
            step
            b
          }
        `,
      ),
    ];
    await amarillo.goTo('b');
    expect([first.at(-1), second.at(-1)]).toEqual(['b', 'b,true']);
    expect(amarillo.cursor()).toBe(advance === 'request' ? 2 : 1);
  });

  test('steps that are not awaited go one after another', async () => {
    const amarillo = createAmarillo({ graph: counter, advance });
    const seen = watch(amarillo.createClient());
    await Promise.all([amarillo.step(), amarillo.step()]);
    expect(seen).toEqual(['base', 'a', 'b']);
  });
});

test('reset() goes back to `at`', async () => {
  const amarillo = createAmarillo({ graph: counter, at: 1 });
  expect([await served(amarillo), await served(amarillo)]).toEqual(['b', 'c']);
  amarillo.reset();
  expect(amarillo.calls()).toEqual([]);
  expect(await served(amarillo)).toBe('b');
});

test("the option outranks the graph's own advance", async () => {
  const graph = { ...counter, advance: 'manual' };
  const [own, overridden] = [createAmarillo({ graph }), createAmarillo({ graph, advance: 'request' })];
  await Promise.all([served(own), served(overridden)]);
  expect([own.cursor(), overridden.cursor()]).toEqual([-1, 0]);
});

test('the cursor follows a model of its rules', async () => {
  const actions = fc.array(
    fc.oneof(
      fc.constantFrom(['query'], ['query'], ['mutation'], ['introspect'], ['fail'], ['step'], ['reset']),
      fc.tuple(fc.constantFrom('goTo', 'write'), fc.integer({ min: -1, max: 4 })),
    ),
    { maxLength: 12 },
  );
  const setUp = fc.record({
    count: fc.nat(3),
    advance: fc.constantFrom('request', 'mutation', 'manual'),
    isWatched: fc.boolean(),
  });

  await fc.assert(
    fc.asyncProperty(setUp, actions, async ({ count, advance, isWatched }, script) => {
      const store = new Map();
      const amarillo = createAmarillo({
        graph: { ...counter, deltas: Object.values(counter.deltas).slice(0, count) },
        advance,
        store,
      });
      const after = (step) => (step + 1 < count ? step + 1 : -1);
      const nameOf = (step) => 'abc'[step] ?? 'base';
      let cursor = -1;
      const serve = (isMutation) => {
        if (advance === 'mutation' && isMutation) cursor = after(cursor);
        const name = nameOf(cursor);
        if (advance === 'request') cursor = after(cursor);
        return name;
      };
      const seen = isWatched && watch(amarillo.createClient());
      if (isWatched) {
        await amarillo.settled();
        serve();
      }

      for (const [action, step] of script) {
        if (action === 'query') expect(await served(amarillo)).toBe(serve());
        if (action === 'mutation') expect((await dataOf(amarillo, 'mutation { touch }')).touch).toBe(serve(true));
        if (action === 'introspect') await dataOf(amarillo, '{ __schema { queryType { name } } }');
        if (action === 'fail') {
          amarillo.stub('Step', [{ status: 500 }]);
          await failureOf(send(amarillo, STEP));
        }
        if (action === 'write') {
          store.set('default', step);
          cursor = step < count ? step : -1;
        }
        if (action === 'reset') {
          amarillo.reset();
          cursor = -1;
        }
        if (action === 'step' || (action === 'goTo' && step < count)) {
          await (action === 'step' ? amarillo.step() : amarillo.goTo(step));
          if (action === 'goTo') cursor = step;
          else if (!isWatched || advance !== 'request') cursor = after(cursor);
          if (isWatched) expect(seen.at(-1)).toBe(serve());
        }
        expect(amarillo.cursor()).toBe(cursor);
      }
    }),
    { seed: 20_240_611, numRuns: 80 },
  );
});
