import { createAmarillo, MockList } from 'amarillo';
import { ask, dataOf, printed, problemOf, send } from '../support';

const typeDefs = `
  interface Named { name: String! }
  type Query { product(id: ID): Product, products(tag: String): [Product]!, featured: Product!, shop: Shop!, grid: [[Int!]!]! }
  type Shop { address: Address!, best: Product!, constructor: String! }
  type Address { street: String!, city: String!, zip: String! }
  type Product implements Named { id: ID!, name: String!, stock: Int, price(currency: String): Int!, label: String!, related: [Product!]! }
`;
const withMocks = (mocks, more = {}) => ({ typeDefs, mocks, ...more });

test('a field takes the first value in the order of precedence', async () => {
  const sources = ['stub', 'resolver', 'returned', 'write', 'entity', 'nested', 'elsewhere', 'type', 'interface'];
  const nameWithout = async (count) => {
    const from = (source) => (sources.indexOf(source) >= count ? source : undefined);
    const amarillo = createAmarillo({
      graph: {
        typeDefs,
        resolvers: {
          Query: { featured: () => ({ name: from('returned') }) },
          Product: { name: () => from('resolver') },
        },
        mocks: {
          'Product:1': { name: from('entity') },
          Query: { featured: { id: '1', name: from('nested') }, products: [{ id: '1', name: from('elsewhere') }] },
          Product: { name: from('type') },
          Named: { name: from('interface') },
        },
      },
    });
    amarillo.entities().set('Product', '1', 'name', from('write'));
    amarillo.stub({}, { data: { featured: { name: from('stub') } } });
    return (await dataOf(amarillo, '{ featured { name } }')).featured.name;
  };
  const names = await Promise.all([...sources, 'generated'].map((_source, count) => nameWithout(count)));
  expect(names).toEqual([...sources, expect.stringMatching(/^\w+ \w+ \d{4}$/)]);
});

test('null is a value, and an Error is a field error, returned or thrown', async () => {
  const fail = () => {
    throw new Error('thrown');
  };
  const mocks = {
    Product: { stock: 5 },
    Query: { products: [{ stock: null }, { stock: new Error('returned') }, { stock: fail }, new Error('item'), null] },
  };
  const result = await send(createAmarillo({ graph: withMocks(mocks) }), '{ products { stock } }');
  expect(result.data.products).toEqual([{ stock: null }, { stock: null }, { stock: null }, null, null]);
  expect(result.errors.map(({ message, path }) => `${path.join('.')} ${message}`)).toEqual([
    'products.1.stock returned',
    'products.2.stock thrown',
    'products.3 item',
  ]);
});

test('an entity mock of null removes the entity', async () => {
  expect(await ask(withMocks({ 'Product:1': null }), '{ product(id: 1) { id } }')).toEqual({ product: null });
});

describe('merging', () => {
  const ADDRESS = '{ shop { address { street city zip } } }';

  test('goes graph, instance, delta, at any depth, through objects and functions', async () => {
    const graph = withMocks(
      { Query: () => ({ shop: { address: () => ({ street: 'graph', city: 'graph', zip: 'graph' }) } }) },
      { deltas: [{ Query: { shop: async () => ({ address: { zip: 'delta' } }) } }] },
    );
    const mocks = { Query: { shop: { address: { city: 'instance', zip: 'instance' } } } };
    expect((await ask(graph, ADDRESS, { mocks, at: 0 })).shop.address).toEqual({
      street: 'graph',
      city: 'instance',
      zip: 'delta',
    });
  });

  test('stops at another id, and replaces lists', async () => {
    const graph = withMocks(
      {
        Query: {
          featured: { id: 1, stock: -1 },
          shop: { best: { id: '5', stock: -5 } },
          products: [{ stock: -2 }, {}, {}],
        },
      },
      {
        deltas: [
          { Query: { featured: { id: 2 }, shop: { best: { id: 5, name: 'Same' } }, products: [{ name: 'Only' }] } },
        ],
      },
    );
    const data = await ask(graph, '{ featured { id stock } shop { best { name stock } } products { name stock } }', {
      at: 0,
    });
    expect(data.featured.id).toBe('2');
    expect(data.featured.stock).toBeGreaterThan(0);
    expect(data.shop.best).toEqual({ name: 'Same', stock: -5 });
    expect(data.products).toHaveLength(1);
    expect(data.products[0].stock).toBeGreaterThan(0);
  });

  test("never changes the user's objects", async () => {
    const freeze = (value) =>
      typeof value === 'object' ? Object.freeze((Object.values(value).forEach(freeze), value)) : value;
    const graph = freeze(
      withMocks({ Shop: { address: { city: 'A', zip: '1' } } }, { deltas: [{ Shop: { address: { city: 'B' } } }] }),
    );
    const amarillo = createAmarillo({ graph, at: 0 });
    expect((await dataOf(amarillo, ADDRESS)).shop.address).toMatchObject({ city: 'B', zip: '1' });
    expect((await dataOf(amarillo, ADDRESS)).shop.address).toMatchObject({ city: 'A', zip: '1' });
  });
});

describe('functions', () => {
  test('get (args) or (parent, args, context, info), by their declared parameters', async () => {
    const mocks = {
      Product: {
        name: 'Kettle',
        price: async ({ currency }) => currency.length,
        label: (parent, args, context, info) =>
          `${parent.name} ${parent.id} ${context.headers['x-user']} ${info.fieldName}`,
      },
    };
    const amarillo = createAmarillo({ graph: withMocks(mocks) });
    const { product } = await dataOf(
      amarillo,
      '{ product(id: 4) { price(currency: "EUR") label } }',
      {},
      { headers: { 'X-User': 'me' } },
    );
    expect(product).toEqual({ price: 3, label: 'Kettle 4 me label' });
  });

  test('see generated fields on their parent', async () => {
    const { featured } = await ask(
      withMocks({ Product: { label: (parent, _args) => `${parent.stock} of ${parent.name}` } }),
      '{ featured { name stock label } }',
    );
    expect(featured.label).toBe(`${featured.stock} of ${featured.name}`);
  });

  test('as a type mock are called once for an object, with the arguments that led to it', async () => {
    let count = 0;
    const Product = (_parent, args) => ({ stock: ++count, price: count, name: `asked for ${args.id}` });
    const data = await ask(
      withMocks({ Product }),
      '{ a: product(id: 1) { stock price name } b: product(id: 1) { stock } c: product(id: 2) { stock price } }',
    );
    expect(data).toEqual({
      a: { stock: 1, price: 1, name: 'asked for 1' },
      b: { stock: 1 },
      c: { stock: 2, price: 2 },
    });
  });

  test("as the root's mock get each root field's arguments", async () => {
    const Query = (_root, { id }) => ({ product: { name: `number ${id}` } });
    expect(await ask(withMocks({ Query }), '{ a: product(id: 1) { name } b: product(id: 2) { name } }')).toEqual({
      a: { name: 'number 1' },
      b: { name: 'number 2' },
    });
  });

  test('are called again for each request', async () => {
    let count = 0;
    const amarillo = createAmarillo({
      graph: withMocks({ Query: async () => ({ products: [{ id: 1, stock: ++count }] }) }),
    });
    const stock = async () => (await dataOf(amarillo, '{ product(id: 1) { stock } }')).product.stock;
    expect([await stock(), await stock()]).toEqual([1, 2]);
  });

  test('may give the id, which entity mocks then follow', async () => {
    const mocks = { Product: { id: async () => 'x' }, 'Product:x': { name: 'Found' } };
    expect((await ask(withMocks(mocks), '{ featured { id name } }')).featured).toEqual({ id: 'x', name: 'Found' });
  });
});

test('MockList gives a length, a steady length from a range, and nested lists', async () => {
  const mocks = {
    Query: { products: new MockList(3, () => ({ stock: 1 })), grid: () => new MockList(2, () => new MockList([3, 9])) },
  };
  const data = await ask(withMocks(mocks), '{ products { stock } grid }');
  expect(data.products).toEqual([{ stock: 1 }, { stock: 1 }, { stock: 1 }]);
  expect(data.grid.map(({ length }) => length >= 3 && length <= 9)).toEqual([true, true]);
  expect(await ask(withMocks(mocks), '{ products { stock } grid }')).toEqual(data);
});

test('a string or number in place of an object is its id', async () => {
  const mocks = { Query: { products: [{ id: '1', name: 'Kettle' }], featured: { related: ['1', 2] } } };
  expect((await ask(withMocks(mocks), '{ featured { related { id name } } }')).featured.related).toEqual([
    { id: '1', name: 'Kettle' },
    { id: '2', name: expect.any(String) },
  ]);
});

test('a detail page agrees with a list whose items have no id', async () => {
  const amarillo = createAmarillo({ graph: withMocks({ Query: { products: [{ name: 'Kettle' }, { name: 'Mug' }] } }) });
  const { products } = await dataOf(amarillo, '{ products { id } }');
  expect((await dataOf(amarillo, `{ product(id: "${products[1].id}") { name } }`)).product.name).toBe('Mug');
});

test('fixtures may be cyclic, and carry extra keys for resolvers to read', async () => {
  const kettle = { id: '1', name: 'Kettle', warehouseCode: 'W7' };
  kettle.related = [kettle];
  const graph = withMocks(
    { Query: { products: [kettle] } },
    { resolvers: { Product: { label: (parent) => parent.warehouseCode } } },
  );
  expect(await ask(graph, '{ product(id: 1) { label related { related { name } } } }')).toEqual({
    product: { label: 'W7', related: [{ related: [{ name: 'Kettle' }] }] },
  });
});

test('a field named like a member of Object is a field like any other', async () => {
  expect(typeof (await ask(withMocks({ Shop: {} }), '{ shop { constructor } }')).shop.constructor).toBe('string');
});

test('a resolver may return a class instance, which is the parent of the next', async () => {
  class Item {
    #name = 'Private';
    get name() {
      return this.#name;
    }
    price({ currency }, context) {
      return currency.length + Object.keys(context).length;
    }
  }
  const resolvers = {
    Query: { featured: () => new Item() },
    Product: { label: (parent) => String(parent instanceof Item) },
  };
  expect((await ask({ typeDefs, resolvers }, '{ featured { name label price(currency: "ab") } }')).featured).toEqual({
    name: 'Private',
    label: 'true',
    price: 3,
  });
});

test("a file in the original library's format rotates its type mocks", async () => {
  const fleet = [
    { id: '1', name: 'First', related: ['8'] },
    { id: '2', name: 'Second', related: [] },
  ];
  const amarillo = createAmarillo({
    graph: { typeDefs, resolvers: {}, mocks: { Product: () => fleet[0] }, deltas: [{ Product: () => fleet[1] }] },
  });
  const next = async () => (await dataOf(amarillo, '{ product(id: "any") { id name related { id } } }')).product;
  expect([await next(), await next()]).toEqual([
    { id: '1', name: 'First', related: [{ id: '8' }] },
    { id: '2', name: 'Second', related: [] },
  ]);
});

describe('slips', () => {
  test('an unknown type and a near miss get one warning each', async () => {
    const graph = withMocks({
      Prodcut: {},
      'Shpo:1': {},
      Query: { products: [{ stokc: 1, internalNote: 'fine' }, { stokc: 2 }] },
    });
    await ask(graph, '{ products { stock } }');
    await ask(graph, '{ products { stock } }');
    expect(printed()).toEqual([
      '[amarillo] Graph "default": the mock "Prodcut" names no type of the schema, so it is never used. Did you mean "Product"?',
      '[amarillo] Graph "default": the mock "Shpo:1" names no type of the schema, so it is never used. Did you mean "Shop"?',
      '[amarillo] Graph "default": a mock sets Product.stokc, which the schema lacks, so it is never used. Did you mean "stock"?',
    ]);
  });

  test.each([
    [
      'text for a number',
      { Product: { stock: 'many' } },
      'Product.stock is of type Int, but was given "many". Give it a whole number that fits 32 bits.',
    ],
    [
      'an object for a list',
      { Query: { products: { id: 1 } } },
      'Query.products is of type [Product]!, but was given { id: 1 }. Give it a list.',
    ],
    ['a flag for an object', { Query: { products: [true] } }, 'but was given true. Give it an object or its id.'],
    ['a list for an object', { Query: { products: [[]] } }, 'but was given []. Give it one object or its id.'],
    [
      'text for a type',
      { Product: () => 'Kettle' },
      'the mock for Product gave "Kettle". Give an object of its fields',
    ],
  ])('a value of the wrong shape is a field error and a problem: %s', async (_name, mocks, message) => {
    const amarillo = createAmarillo({ graph: withMocks(mocks) });
    expect((await send(amarillo, '{ products { stock } }')).errors[0].message).toContain(message);
    expect(problemOf(amarillo)).toContain(message);
  });
});
