import { gql } from '@apollo/client';
import { useQuery } from '@apollo/client/react';
import { screen } from '@testing-library/react';
import { createAmarillo } from 'amarillo';
import { ProductPage } from '../../examples/shop/ProductPage';
import { typeDefs } from '../../mocks/shop';
import { dataOf, deferred, describeWithBothTimers, isApollo4, isGraphql17 } from '../support';
import { renderWith } from '../support/render';

const REVIEW = 'Boils fast and pours without a drip.';

function Names() {
  const { data } = useQuery(gql`
    query Names {
      products @stream(initialCount: 1) {
        id
        name
      }
    }
  `);
  return data?.products.map(({ name }) => name).join() ?? 'loading';
}

describeWithBothTimers('@defer', () => {
  test('needs no set-up', async () => {
    const amarillo = createAmarillo({ graph: 'shop', advance: 'request' });
    renderWith(amarillo, <ProductPage id="1" />);
    await amarillo.settled();
    expect(screen.getByText(REVIEW)).toBeInTheDocument();
    expect([amarillo.calls()[0].state, amarillo.cursor()]).toEqual(['done', 0]);
  });
});

test.each([
  [
    'declares them',
    `${typeDefs} directive @defer(if: Boolean! = true, label: String) on FRAGMENT_SPREAD | INLINE_FRAGMENT`,
  ],
  ['does not', typeDefs],
])('a client that asks for no parts gets one piece, from a schema that %s', async (_declares, sdl) => {
  const data = await dataOf(
    createAmarillo({ graph: { typeDefs: sdl } }),
    '{ products @stream { ... @defer(label: "x") { name } } }',
  );
  expect(data.products).toEqual([{ name: expect.any(String) }, { name: expect.any(String) }]);
});

describe.each(
  isApollo4 ? ['the default handler', 'GraphQL17Alpha9Handler', 'Defer20220824Handler'] : ['its own handler'],
)('parts, with %s', (name) => {
  const props = () => {
    const Handler = isApollo4 && require('@apollo/client/incremental')[name];
    return Handler ? { incrementalHandler: new Handler() } : {};
  };

  describeWithBothTimers('a hold', () => {
    test('shows the screen before and after a deferred chunk', async () => {
      const amarillo = createAmarillo({ graph: 'shop' });
      const hold = amarillo.hold('ProductPage');
      amarillo.stub('ProductPage', { data: { product: { reviews: [{ id: 'r1' }, { text: 'Stubbed' }] } } });
      renderWith(amarillo, <ProductPage id="1" />, props());

      await hold.releaseNext();
      expect(screen.getByText('3 in stock')).toBeInTheDocument();
      expect(screen.getByText('Loading reviews…')).toBeInTheDocument();
      expect(amarillo.calls()[0].state).toBe('held');

      await hold.releaseNext();
      expect(screen.getByText(REVIEW)).toBeInTheDocument();
      expect(screen.getByText('Stubbed')).toBeInTheDocument();
      expect(amarillo.calls()[0]).toMatchObject({ state: 'done', result: { hasNext: true } });
      expect('pending' in amarillo.calls()[0].result).toBe(isApollo4 && name !== 'Defer20220824Handler');
    });

    // Apollo 3 has no `@stream`.
    (isApollo4 ? test : test.skip)('shows a list before and after its streamed items', async () => {
      const amarillo = createAmarillo({ graph: 'shop' });
      const hold = amarillo.hold('Names');
      renderWith(amarillo, <Names />, props());
      await hold.releaseNext();
      expect(document.body.textContent).toBe('Kettle');
      await hold.release();
      expect(document.body.textContent).toBe('Kettle,Teapot,Mug');
    });
  });

  test('a slow deferred field does not keep the rest back, and unmounting cancels it', async () => {
    const amarillo = createAmarillo({
      graph: 'shop',
      inParts: true,
      mocks: { 'Product:1': { reviews: () => deferred().promise } },
    });
    const { unmount } = renderWith(amarillo, <ProductPage id="1" />, props());
    expect(await screen.findByText('Loading reviews…')).toBeInTheDocument();
    unmount();
    await amarillo.settled();
    expect(amarillo.calls()[0].state).toBe('cancelled');
  });
});

// graphql 17 refuses it, and Apollo 3 takes no streams.
(isApollo4 && !isGraphql17 ? test : test.skip).each([
  ['a fragment', '{ IDS ...Titles } fragment Titles on Query { TITLES }'],
  ['a deferred fragment', '{ IDS ...Titles @defer } fragment Titles on Query { TITLES }'],
  ['an inline fragment', '{ feed { IDS ... on Feed { TITLES } } }'],
  ['a deferred inline fragment', '{ feed { IDS ... on Feed @defer { TITLES } } }'],
  ['a fragment on its interface', '{ feed { ... on HasPosts { IDS } ... on Feed { TITLES } } }'],
  ['a fragment in one on its interface', '{ feed { ... on HasPosts { IDS ... on Feed { TITLES } } } }'],
  ['a fragment on an implementation', '{ feed: any { IDS ... on Feed { TITLES } } }'],
])('a list that is streamed again in %s arrives whole', async (_, text) => {
  const typeDefs = `type Query { posts: [Post!]!, feed: Feed!, any: HasPosts! } interface HasPosts { posts: [Post!]! }
    type Feed implements HasPosts { posts: [Post!]! } type Post { id: ID!, title: String! }`;
  const client = createAmarillo({ graph: { typeDefs }, inParts: true, listLength: 3 }).createClient();
  const query = gql(
    text
      .replace('IDS', 'posts @stream(initialCount: 1) { id }')
      .replace('TITLES', 'posts @stream(initialCount: 1) { title }'),
  );
  const { data } = await new Promise((resolve) =>
    client.watchQuery({ query }).subscribe((result) => result.loading || resolve(result)),
  );
  expect((data.feed ?? data).posts).toEqual(
    Array(3).fill({ __typename: 'Post', id: expect.any(String), title: expect.any(String) }),
  );
});

(isApollo4 && !isGraphql17 ? test : test.skip)(
  'the members of a union each stream a list of the same name',
  async () => {
    const typeDefs =
      'type Query { feed: Feed! } union Feed = A | B type A { tags: [String!]! } type B { tags: [String!]! }';
    const amarillo = createAmarillo({ graph: { typeDefs }, inParts: true, listLength: 3 });
    const query = gql(
      '{ feed { ... on A { tags @stream(initialCount: 1) } ... on B { tags @stream(initialCount: 1) } } }',
    );
    const { data } = await new Promise((resolve) =>
      amarillo
        .createClient()
        .watchQuery({ query })
        .subscribe((result) => result.loading || resolve(result)),
    );
    expect([amarillo.calls()[0].result.data.feed.tags.length, data.feed.tags.length]).toEqual([1, 3]);
  },
);
