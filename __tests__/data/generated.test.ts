import { gql } from '@apollo/client/core';
import { createAmarillo } from 'amarillo';
import { GraphQLScalarType } from 'graphql';
import { ask, dataOf, failureOf, problemOf, send } from '../support';

const typeDefs = `
  scalar DateTime scalar Date scalar URI scalar UUID scalar JSON scalar BigInt scalar Mystery
  scalar Moment @specifiedBy(url: "https://datatracker.ietf.org/doc/html/rfc3339")
  enum Size { SMALL MEDIUM LARGE OLD @deprecated }
  interface Node { id: ID! }
  union Found = User | Product | Tag
  type User implements Node {
    id: ID!, name: String!, firstName: String!, email: String!, avatarUrl: String!, phone: String!, login: String!, bio: String!
    city: String!, country: String!, age: Int!, isActive: Boolean!, createdAt: DateTime!, updatedAt: String!, birthday: Date!
    site: URI!, token: UUID!, settings: JSON!, points: BigInt!, secret: Mystery!, seen: Moment!, friends: [User!]!
  }
  type Product implements Node {
    id: ID!, name: String!, slug: String!, color: String!, currency: String!, price(currency: String): Float!, stock: Int!
    size: Size!, sizes: [Size!]!, labels: [[String!]!]!, maker: User!, dimensions: Dimensions
  }
  type Dimensions { width: Int!, height: Int! }
  type Tag { id: String!, title: String! }
  type Row { id: Int!, title: String! }
  type Keyed { id: UUID! }
  input DimensionsInput { width: Int }
  input ProductInput { id: ID, name: String, stock: String, sizes: [Size!], makerId: ID, dimensions: DimensionsInput }
  type ProductPayload { product: Product!, editor: User!, clientMutationId: String, success: Boolean! }
  type Query {
    me: User!, product(id: ID!): Product!, productBy(productId: ID!): Product!, products(search: String): [Product!]!, tags: [Tag!]!, rows: [Row!]!, row(id: Int!): Row!
    keyed: [Keyed!]!, search: [Found!]!, node(id: ID!): Node, nodes(ids: [ID!]!): [Node]!, bySize(size: Size = SMALL, at: DateTime): String
  }
  type Mutation { createProduct(input: ProductInput!): Product!, updateProduct(input: ProductInput!, clientMutationId: String): ProductPayload! }
`;
const graph = { typeDefs };

const SAMPLE = `{
  me { id name firstName email avatarUrl phone login bio city country age isActive createdAt updatedAt birthday site token settings points secret seen }
  product(id: 7) { id name slug color currency price stock size sizes labels dimensions { width height } }
  tags { id title } rows { id } keyed { id } search { __typename }
}`;

test("generated values are pinned, since they end up in users' snapshots", async () => {
  expect(await ask(graph, SAMPLE)).toMatchSnapshot();
});

describe('a value', () => {
  test('changes with the seed, and not with the clock', async () => {
    const first = await ask(graph, SAMPLE);
    jest.useFakeTimers({ now: new Date('2041-01-01') });
    expect(await ask(graph, SAMPLE, { seed: 0 })).toEqual(first);
    const other = await ask(graph, SAMPLE, { seed: 'other' });
    expect(other.me.id).not.toBe(first.me.id);
    expect(other.product.name).not.toBe(first.product.name);
  });

  test("changes with a field's arguments, however they are passed", async () => {
    const data = await dataOf(
      createAmarillo({ graph }),
      'query($c: String) { product(id: 1) { a: price(currency: "EUR") b: price(currency: $c) c: price(currency: "SEK") d: price e: price(currency: null) } }',
      { c: 'EUR' },
    );
    const { a, b, c, d, e } = data.product;
    expect([a === b, a === c, d === e]).toEqual([true, false, true]);
  });

  test('stays put under a delta that does not name it', async () => {
    const base = await ask(graph, SAMPLE);
    const deltas = [{ Query: { me: { age: 1 }, product: { dimensions: { width: 2 } } } }];
    expect(await ask({ typeDefs, deltas }, SAMPLE, { at: 0 })).toEqual({
      ...base,
      me: { ...base.me, age: 1 },
      product: { ...base.product, dimensions: { ...base.product.dimensions, width: 2 } },
    });
  });

  test('fits its field, for any object', async () => {
    const { me, products } = await ask(
      graph,
      '{ me { friends { email avatarUrl age createdAt updatedAt birthday token seen } } products { slug color currency price stock size } }',
      { listLength: 200 },
    );
    for (const user of me.friends) {
      expect(user.email).toMatch(/^\w+@example\.com$/);
      expect(new URL(user.avatarUrl).protocol).toBe('https:');
      expect(user.token).toMatch(/^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/);
      expect(new Date(user.seen).toISOString()).toBe(user.seen);
      expect(Date.parse(user.birthday)).toBeLessThan(Date.parse(user.createdAt));
      expect(Date.parse(user.createdAt)).toBeLessThan(Date.parse(user.updatedAt));
    }
    for (const { slug, color, currency, price, stock, size } of products) {
      expect(`${slug} ${color} ${currency} ${size}`).toMatch(/^[a-z\d-]+ #[\da-f]{6} [A-Z]{3} (SMALL|MEDIUM|LARGE)$/);
      expect(Math.min(price, stock)).toBeGreaterThan(0);
    }
  });

  test('differs from every other string on a screen', async () => {
    const data = await ask(
      graph,
      '{ me { friends { name firstName email bio } } products { name slug } tags { title } }',
      { listLength: 50 },
    );
    const strings = [...data.me.friends, ...data.products, ...data.tags].flatMap(Object.values);
    expect(new Set(strings).size).toBe(350);
  });
});

describe('ids', () => {
  test.each(['products', 'tags', 'rows', 'keyed'])('of %s are unique, so the cache keeps every row', async (field) => {
    const client = createAmarillo({ graph, listLength: 1000, mocks: { String: 'same', Int: 1 } }).createClient();
    await client.query({ query: gql(`{ ${field} { id } }`) });
    expect(Object.keys(client.extract())).toHaveLength(1001);
  });

  test('lead to the same entity from any operation or instance', async () => {
    const fields = 'id name price maker { id email } dimensions { width }';
    const [, listed] = (await ask(graph, `{ products { ${fields} } }`)).products;
    const data = await ask(
      graph,
      `{ product(id: "${listed.id}") { ${fields} } node(id: "${listed.id}") { ... on Product { ${fields} } ... on User { login } } }`,
    );
    expect(data).toEqual({ product: listed, node: listed });
  });

  test('come from the arguments', async () => {
    expect(
      await ask(
        graph,
        '{ product(id: 7) { id } productBy(productId: 8) { id } row(id: 9) { id } nodes(ids: [1, 2, 3]) { id } }',
      ),
    ).toEqual({
      product: { id: '7' },
      productBy: { id: '8' },
      row: { id: 9 },
      nodes: [{ id: '1' }, { id: '2' }, { id: '3' }],
    });
  });
});

describe("a mutation's input", () => {
  const input = '{ id: 5, name: "Mug", stock: "not an Int", sizes: [LARGE], makerId: 9, dimensions: { width: 3 } }';
  const fields = 'id name stock sizes maker { id } dimensions { width height }';
  const echoed = {
    id: '5',
    name: 'Mug',
    stock: expect.any(Number),
    sizes: ['LARGE'],
    maker: { id: '9' },
    dimensions: { width: 3, height: expect.any(Number) },
  };

  test('is echoed where name and type agree', async () => {
    expect((await ask(graph, `mutation { createProduct(input: ${input}) { ${fields} } }`)).createProduct).toEqual(
      echoed,
    );
  });

  test('is echoed on the object that a payload is about, and on no other', async () => {
    const { updateProduct } = await ask(
      graph,
      `mutation { updateProduct(input: ${input}, clientMutationId: "c") { clientMutationId success product { ${fields} } editor { id name } } }`,
    );
    expect(updateProduct).toMatchObject({ clientMutationId: 'c', success: true, product: echoed });
    expect(Object.values(updateProduct.editor)).toEqual([
      expect.stringMatching(/^User-/),
      expect.not.stringContaining('Mug'),
    ]);
  });

  test('gives way to a mock', async () => {
    const data = await ask(graph, `mutation { createProduct(input: ${input}) { name } }`, {
      mocks: { 'Product:5': { name: 'Mocked' } },
    });
    expect(data.createProduct.name).toBe('Mocked');
  });
});

describe('scalars and enums', () => {
  const DateTime = new GraphQLScalarType({
    name: 'DateTime',
    serialize: (date) => date.toISOString(),
    parseValue: (text) => new Date(text),
    parseLiteral: (node) => new Date(node.value),
  });

  test('a scalar mock applies wherever nothing else does', async () => {
    const mocks = { DateTime: () => 'then', Size: 'OLD', Int: 4, User: { age: 5 } };
    expect(await ask(graph, '{ me { createdAt age } product(id: 1) { sizes stock } }', { mocks })).toEqual({
      me: { createdAt: 'then', age: 5 },
      product: { sizes: ['OLD', 'OLD'], stock: 4 },
    });
  });

  test.each([
    ['a GraphQLScalarType', DateTime],
    ['a plain object', { serialize: DateTime.serialize }],
  ])("the user's scalar serializes generated, mocked and stubbed values: %s", async (_name, scalar) => {
    const amarillo = createAmarillo({
      graph: { typeDefs, resolvers: { DateTime: scalar }, mocks: { 'User:1': { createdAt: new Date(0) } } },
    });
    amarillo.stub({}, { data: { me: { friends: [{ id: '1' }, { createdAt: '2001-01-01T00:00:00.000Z' }] } } });
    expect((await dataOf(amarillo, '{ me { createdAt friends { createdAt } } }')).me).toEqual({
      createdAt: (await ask(graph, '{ me { createdAt } }')).me.createdAt,
      friends: [{ createdAt: '1970-01-01T00:00:00.000Z' }, { createdAt: '2001-01-01T00:00:00.000Z' }],
    });
  });

  test('a scalar that refuses what is generated asks for a mock', async () => {
    const serialize = () => {
      throw new Error('no');
    };
    const amarillo = createAmarillo({ graph: { typeDefs, resolvers: { Mystery: { serialize } } } });
    await send(amarillo, '{ me { secret } }');
    expect(problemOf(amarillo)).toMatch(
      /the scalar Mystery refuses the value generated for User.secret, .*mocks: \{ Mystery: \(\) => … \}/,
    );
  });

  test('internal enum values work in arguments, mocks and generation, and stay in their graph', async () => {
    const resolvers = () => ({
      DateTime,
      Size: { SMALL: 0, MEDIUM: 1, LARGE: 2 },
      Query: { bySize: (_root, { size, at }) => `${size} ${at?.getTime()}` },
    });
    const mocks = { 'Product:1': { sizes: [0, 'MEDIUM', 2] } };
    const query = '{ bySize large: bySize(size: LARGE, at: "1970-01-01T00:00:01Z") product(id: 1) { size sizes } }';
    const { size } = (await ask(graph, '{ product(id: 1) { size } }')).product;
    expect(await ask({ typeDefs, resolvers, mocks }, query)).toEqual({
      bySize: '0 undefined',
      large: '2 1000',
      product: { size, sizes: ['SMALL', 'MEDIUM', 'LARGE'] },
    });
    expect(await ask({ typeDefs, mocks: { Query: { bySize: (args) => args.size } } }, '{ bySize }')).toEqual({
      bySize: 'SMALL',
    });
  });
});

describe('an abstract type', () => {
  const typesOf = async (selection, more = {}) =>
    (
      await ask(
        { typeDefs, ...more },
        `{ search { __typename ${selection} } } fragment T on Tag { title }`.replace(
          selection.includes('...T') ? '' : / fragment.*/,
          '',
        ),
      )
    ).search.map(({ __typename }) => __typename);

  test('prefers members that have a fragment, and shows each', async () => {
    expect(await typesOf('...T')).toEqual(['Tag', 'Tag']);
    expect((await typesOf('...T ... on User { login }')).sort()).toEqual(['Tag', 'User']);
    expect((await typesOf('... on Node { id }')).sort()).toEqual(['Product', 'User']);
  });

  test.each([
    ['__typename', { mocks: { Query: { search: [{ __typename: 'Product' }] } } }],
    ['its own mock', { mocks: { Query: { search: [{}] }, Found: () => ({ __typename: 'Product' }) } }],
    [
      '__resolveType',
      {
        resolvers: {
          Query: { search: () => [{ kind: 'Product' }] },
          Found: { __resolveType: async ({ kind }) => kind },
        },
      },
    ],
    [
      '__isTypeOf',
      { resolvers: { Query: { search: () => [{ sku: 1 }] }, Product: { __isTypeOf: ({ sku }) => sku === 1 } } },
    ],
    ['the fields given', { mocks: { Query: { search: [{ stock: 1 }] } } }],
    ['the entity with that id', { mocks: { Query: { search: ['4'], products: [{ id: 4 }] } } }],
  ])('follows %s', async (_clue, more) => {
    expect(await typesOf('...T', more)).toEqual(['Product']);
  });

  test('refuses a __typename that is no member', async () => {
    const amarillo = createAmarillo({ graph, mocks: { Query: { search: [{ __typename: 'Usr' }] } } });
    await send(amarillo, '{ search { __typename } }');
    expect(problemOf(amarillo)).toContain(
      'Query.search was given the type "Usr", which is no Found. Did you mean "User"?',
    );
  });

  test('is known to the cache, for fragments and for inherited policies', async () => {
    const client = createAmarillo({ graph }).createClient({ typePolicies: { Node: { keyFields: ['name'] } } });
    const { data } = await client.query({
      query: gql`
        {
          me {
            name
            ... on Node {
              id
            }
          }
        }
      `,
    });
    expect(data.me.id).toMatch(/^User-/);
    expect(Object.keys(client.extract())).toContain(`User:{"name":"${data.me.name}"}`);
    const plain = await createAmarillo({ graph })
      .createClient()
      .query({
        query: gql`
          {
            me {
              ... on Node {
                id
              }
            }
          }
        `,
      });
    expect(plain.data.me.id).toBe(data.me.id);
  });
});

describe('size', () => {
  test('listLength applies at every level', async () => {
    const { labels } = (await ask(graph, '{ product(id: 1) { labels } }', { listLength: 3 })).product;
    expect(labels.map(({ length }) => length)).toEqual([3, 3, 3]);
    expect(new Set(labels.flat()).size).toBe(9);
  });

  test.each([
    [{ listLength: 10, maxObjects: 500 }, 500, 'me.friends.friends.friends'],
    [{ listLength: 1e9 }, 200000, 'me.friends'],
  ])('a response past maxObjects is refused, naming the path: %j', async (options, limit, path) => {
    const amarillo = createAmarillo({ graph, ...options });
    expect(await failureOf(send(amarillo, '{ me { friends { friends { friends { id } } } } }'))).toMatchObject({
      statusCode: 500,
    });
    expect(problemOf(amarillo)).toContain(`the response grew past ${limit} objects at ${path} (User.friends).`);
  });
});
