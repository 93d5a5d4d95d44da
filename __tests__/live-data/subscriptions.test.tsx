import { gql } from '@apollo/client';
import { useQuery, useSubscription } from '@apollo/client/react';
import { render } from '@testing-library/react';
import { configure, createAmarillo } from 'amarillo';
import { MockedAmarilloProvider } from 'amarillo/react';
import { EventEmitter, on } from 'node:events';
import { StrictMode, useEffect } from 'react';
import { counter, dataOf, describeWithBothTimers, failureOf, observe, problemOf } from '../support';
import { renderWith } from '../support/render';

const CHANGED = gql`
  subscription Changed($id: ID!) {
    orderChanged(orderId: $id) {
      id
      status
      products {
        name
      }
    }
  }
`;
const status = (value) => ({ data: { orderChanged: { status: value } } });

function Order({ id }) {
  const { data, error } = useSubscription(CHANGED, { variables: { id } });
  return `[${id} ${error?.message ?? data?.orderChanged.status ?? 'quiet'}]`;
}

function listen(amarillo, query, variables?) {
  const events = [];
  const subscription = observe(amarillo.link, query, variables).subscribe({
    next: ({ data, errors }) => events.push(errors?.[0].message ?? data),
    error: (error) => events.push(`failed: ${error.message}`),
    complete: () => events.push('complete'),
  });
  return { events, leave: () => subscription.unsubscribe() };
}

const text = () => document.body.textContent;
const states = (amarillo) => amarillo.calls().map(({ state }) => state);

let amarillo;
beforeEach(() => void (amarillo = createAmarillo({ graph: 'shop' })));

describeWithBothTimers('a subscription', () => {
  test('is open and quiet when waitFor() resolves', async () => {
    renderWith(amarillo, <Order id="1" />);
    expect(await amarillo.waitFor(CHANGED)).toMatchObject({ type: 'subscription', state: 'open', result: undefined });
    expect(text()).toBe('[1 quiet]');
  });

  test('is driven apart from another with other variables', async () => {
    renderWith(
      amarillo,
      <>
        <Order id="1" />
        <Order id="2" />
      </>,
    );
    await amarillo.emit({ operation: CHANGED, variables: { id: '2' } }, status('SHIPPED'));
    expect(text()).toBe('[1 quiet][2 SHIPPED]');
    await amarillo.emit(CHANGED, ({ variables }) => status(variables.id === '1' ? 'PLACED' : 'DELIVERED'));
    expect(text()).toBe('[1 PLACED][2 DELIVERED]');
    await amarillo.complete({ variables: { id: '1' } });
    expect(states(amarillo)).toEqual(['done', 'open']);
  });

  test('gets events that the graph fills in, errors, and an end', async () => {
    const { events } = listen(amarillo, CHANGED, { id: '1001' });
    await amarillo.emit(CHANGED, status('SHIPPED'));
    await amarillo.emit(CHANGED, { errors: ['Hiccup'] });
    await amarillo.complete(CHANGED);
    expect(events).toEqual([
      { orderChanged: { id: '1001', status: 'SHIPPED', products: [{ name: 'Teapot' }, { name: 'Mug' }] } },
      'Hiccup',
      'complete',
    ]);
  });

  test('ends on a network error', async () => {
    renderWith(amarillo, <Order id="1" />);
    await amarillo.emit(CHANGED, { networkError: 'Socket closed' });
    expect([text(), ...states(amarillo)]).toEqual(['[1 Socket closed]', 'done']);
  });

  test('is open exactly once under StrictMode, and not at all after unmount', async () => {
    const { unmount } = render(
      <StrictMode>
        <MockedAmarilloProvider amarillo={amarillo}>
          <Order id="1" />
        </MockedAmarilloProvider>
      </StrictMode>,
    );
    await amarillo.emit(CHANGED, status('SHIPPED'));
    expect(text()).toBe('[1 SHIPPED]');
    expect(states(amarillo).filter((state) => state === 'open')).toHaveLength(1);
    unmount();
    await amarillo.settled();
    expect(states(amarillo)).not.toContain('open');
  });

  test('feeds subscribeToMore', async () => {
    const LIST = gql`
      query List {
        order(id: 1) {
          id
          products {
            name
          }
        }
      }
    `;
    function List() {
      const { data, subscribeToMore } = useQuery(LIST);
      const updateQuery = ({ order }, { subscriptionData }) => ({
        order: { ...order, products: [...order.products, ...subscriptionData.data.orderChanged.products] },
      });
      useEffect(
        () => subscribeToMore({ document: CHANGED, variables: { id: '1001' }, updateQuery }),
        [subscribeToMore],
      );
      return data?.order.products.length;
    }
    renderWith(amarillo, <List />);
    await amarillo.settled();
    await amarillo.emit(CHANGED);
    expect(text()).toBe('4');
  });

  test('can have its events held, and let through one by one', async () => {
    renderWith(amarillo, <Order id="1" />);
    const hold = amarillo.hold(CHANGED);
    await amarillo.emit(CHANGED, status('PLACED'));
    await amarillo.emit(CHANGED, status('SHIPPED'));
    expect(text()).toBe('[1 quiet]');
    await hold.releaseNext();
    expect(text()).toBe('[1 PLACED]');
    await hold.release();
    expect([text(), ...states(amarillo)]).toEqual(['[1 SHIPPED]', 'open']);
  });
});

describe.each(['request', 'mutation', 'manual'])('stepping under %s', (advance) => {
  test.each(['alone', 'after a query', 'beside an active query'])(
    'sends a subscription %s one event from each step',
    async (company) => {
      amarillo = createAmarillo({ graph: counter, advance });
      if (company === 'after a query') await dataOf(amarillo, '{ step }');
      if (company === 'beside an active query')
        amarillo
          .createClient()
          .watchQuery({
            query: gql`
              {
                step
              }
            `,
          })
          .subscribe({});
      const { events } = listen(amarillo, 'subscription Tick { tick }');
      await amarillo.emit('Tick');
      await amarillo.step();
      await amarillo.step();
      await amarillo.goTo(-1);
      expect(events.map(({ tick }) => tick)).toEqual(['base', 'a', 'b', 'base']);
    },
  );
});

test('a stub gives the first event, or fails the subscription', async () => {
  amarillo.stub(CHANGED, [status('DELIVERED'), { status: 401 }]);
  renderWith(
    amarillo,
    <>
      <Order id="1" />
      <Order id="2" />
    </>,
  );
  await amarillo.settled();
  expect(text()).toBe('[1 DELIVERED][2 Response not successful: Received status code 401]');
  expect(states(amarillo)).toEqual(['open', 'done']);
});

test('with no graph, events are served as given', async () => {
  configure({ mockPath: 'none' });
  amarillo = createAmarillo();
  const { events } = listen(amarillo, 'subscription Any { any }');
  await amarillo.emit('Any', { data: { any: 1 } });
  configure({ mockPath: undefined });
  expect(events).toEqual([{ any: 1 }]);
});

test('emit() and complete() with nothing open say what is', async () => {
  await expect(amarillo.complete(CHANGED)).rejects.toThrow(
    'complete() found no open subscription for Changed. None is open.',
  );
  listen(amarillo, CHANGED, { id: '1' });
  expect((await failureOf(amarillo.emit({ operation: CHANGED, variables: { id: '2' } }))).message).toBe(
    `[amarillo] emit() found no open subscription for Changed with { id: "2" }. These are open:
  subscription Changed { id: "1" } (open)
The nearest, subscription Changed { id: "1" }, differs:
  variables.id: expected "2", but got "1"`,
  );
});

test('an event that does not fit the schema is a problem', async () => {
  listen(amarillo, CHANGED, { id: '1' });
  await amarillo.emit(CHANGED, status('LOST'));
  expect(problemOf(amarillo)).toContain('data.orderChanged.status is "LOST"');
});

describe("a graph's own subscribe resolver", () => {
  const typeDefs =
    'type Query { a: Int } type Subscription { note(room: String): Note!, plain: Int } type Note { text: String!, stars: Int! }';
  const NOTE = 'subscription Note { note(room: "tea") { text stars } }';
  const withResolver = (note) =>
    createAmarillo({
      graph: {
        typeDefs,
        resolvers: { Subscription: { note } },
        mocks: { Note: { stars: 5 }, Subscription: { plain: 1 } },
      },
    });

  test('runs beside emit(), and is closed when the client leaves', async () => {
    const emitter = new EventEmitter();
    amarillo = withResolver({
      subscribe: (_root, { room }) => on(emitter, room),
      resolve: ([message]) => ({ text: message }),
    });
    const { events, leave } = listen(amarillo, NOTE);
    await amarillo.waitFor('Note');
    emitter.emit('tea', 'from the iterator');
    await amarillo.settled();
    await amarillo.emit('Note', { data: { note: { text: 'from the test' } } });
    expect(events).toEqual([
      { note: { text: 'from the iterator', stars: 5 } },
      { note: { text: 'from the test', stars: 5 } },
    ]);

    expect(emitter.listenerCount('tea')).toBe(1);
    leave();
    await amarillo.settled();
    expect(emitter.listenerCount('tea')).toBe(0);
  });

  test.each([
    [false, 'complete'],
    [true, 'Broke'],
  ])('ends the subscription when it ends (throws: %s)', async (throws, last) => {
    amarillo = withResolver({
      async *subscribe() {
        yield { note: { text: 'one' } };
        if (throws) throw new Error('Broke');
      },
    });
    const { events } = listen(amarillo, NOTE);
    await amarillo.settled();
    expect(events.slice(0, 2)).toEqual([{ note: { text: 'one', stars: 5 } }, last]);
    expect(states(amarillo)).toEqual(['done']);
  });

  test('leaves other fields to emit(), and must give an iterator', async () => {
    amarillo = withResolver({ subscribe: () => 'nope' });
    const { events } = listen(amarillo, 'subscription Plain { plain }');
    listen(amarillo, NOTE);
    await amarillo.emit('Plain');
    expect(events).toEqual([{ plain: 1 }]);
    expect(problemOf(amarillo)).toContain(
      'resolvers.Subscription.note.subscribe must give an async iterator, but gave "nope".',
    );
  });
});
