import { createAmarillo } from 'amarillo';
import { ask, dataOf } from '../support';
import * as dialects from '../support/dialects';

const typeDefs = `
  type Query { shop: Shop, motto: String, items(first: Int): ItemConnection }
  type Shop { id: ID, name: String, owner: Item, tags: [String]!, items(first: Int): ItemConnection, stock: [Item!]!, stockCount: Int!, page: ItemPage! }
  type ItemPage { items: [Item!], totalCount: Int }
  type ItemConnection { edges: [ItemEdge], totalCount: Int, pageInfo: PageInfo }
  type ItemEdge { node: Item, cursor: String, note: String }
  type PageInfo { hasNextPage: Boolean }
  type Item @key(fields: "sku") { sku: String, title: String, count: Int!, price: Float!, email: String!, createdAt: String!, shopId: ID! }
`;

describe.each([false, true])('with realistic %s', (realistic) => {
  const answer = (edge, query, more = {}) => ask({ typeDefs }, query, { edge, realistic, ...more });

  test("'nulls' spares root fields, keys, a connection's plumbing and what was stated", async () => {
    const query =
      '{ motto shop { id name tags owner { sku } } items(first: 1) { totalCount pageInfo { hasNextPage } edges { cursor note node { sku title } } } }';
    expect(await answer('nulls', query, { mocks: { Shop: { name: 'Stated' } } })).toEqual({
      motto: expect.any(String),
      shop: { id: expect.any(String), name: 'Stated', tags: [null, null], owner: null },
      items: {
        totalCount: 25,
        pageInfo: { hasNextPage: true },
        edges: [{ cursor: 'cursor-1', note: null, node: { sku: expect.any(String), title: null } }],
      },
    });
  });

  test("'empty' empties lists and totals, but not a stated list", async () => {
    const query =
      '{ shop { tags stock { sku } stockCount page { items { sku } totalCount } } items(first: 5) { totalCount edges { cursor } pageInfo { hasNextPage } } }';
    expect(await answer('empty', query, { mocks: { Shop: { tags: ['a'] } } })).toEqual({
      shop: { tags: ['a'], stock: [], stockCount: 0, page: { items: [], totalCount: 0 } },
      items: { totalCount: 0, edges: [], pageInfo: { hasNextPage: false } },
    });
    expect(
      await ask({ typeDefs: dialects.rails }, '{ lamps(page: 1, limit: 5) { metadata { totalCount totalPages } } }', {
        edge: 'empty',
        realistic,
      }),
    ).toEqual({
      lamps: { metadata: { totalCount: 0, totalPages: 0 } },
    });
  });

  test("'extreme' has every hard kind of text and number, and keeps keys and formats", async () => {
    const query = '{ motto items { totalCount edges { node { sku title count price email createdAt shopId } } } }';
    const [ordinary, extreme] = await Promise.all(
      [undefined, 'extreme'].map((edge) => answer(edge, query, { connectionSize: 40 })),
    );
    const nodes = extreme.items.edges.map(({ node }) => node);
    const titles = nodes.map(({ title }) => title).join('\n');
    for (const kind of [/\S{200}/, /( \S+){100}/, /\p{Script=Arabic}/u, /\p{Emoji_Presentation}/u, /<b>.*&amp;/])
      expect(titles).toMatch(kind);
    expect(new Set(nodes.map(({ count }) => count))).toEqual(new Set([0, 2 ** 31 - 1]));
    expect(nodes[0].email).toMatch(/^\w{64}@example\.com$/);
    const edges = nodes.map(({ sku, createdAt, shopId }) => ({ node: { sku, createdAt, shopId } }));
    expect(ordinary).toMatchObject({ motto: extreme.motto, items: { totalCount: extreme.items.totalCount, edges } });
  });
});

test("a reply's edge holds for that answer alone, and a wrong one is refused", async () => {
  const amarillo = createAmarillo({ graph: { typeDefs }, edge: 'nulls' });
  amarillo.stub({}, [{ edge: 'empty' }]);
  const tags = async () => (await dataOf(amarillo, '{ shop { tags } }')).shop.tags;
  expect([await tags(), await tags()]).toEqual([[], [null, null]]);
  expect(() => amarillo.stub({}, { edge: 'null' })).toThrow('Did you mean "nulls"?');
});
