import { gql } from '@apollo/client/core';
import { configure, createAmarillo } from 'amarillo';
import { GraphQLError } from 'graphql';
import {
  counter,
  dataOf,
  deferred,
  describeWithBothTimers,
  failureOf,
  isApollo4,
  linkErrorIn,
  printed,
  problemOf,
  send,
} from '../support';

const PRODUCT = gql`
  query Product($id: ID!) {
    product(id: $id) {
      id
      name
      stock
    }
  }
`;
const named = (name) => ({ data: { product: { name } } });

let amarillo;
const nameOf = async (id = '1') => (await dataOf(amarillo, PRODUCT, { id })).product.name;
beforeEach(() => void (amarillo = createAmarillo({ graph: 'shop' })));
afterEach(() => configure({ mockPath: undefined }));

describeWithBothTimers('a stub', () => {
  test.each([
    ['its name', 'Product', true],
    ['another name', 'Products', false],
    ['a pattern with the g flag', /^Prod/g, true],
    ['another pattern', /^rod/, false],
    ['its document', PRODUCT, true],
    [
      'another document',
      gql`
        query Cart {
          cart {
            id
          }
        }
      `,
      false,
    ],
    ['a function that accepts it', (call) => call.variables.id === '1', true],
    ['a function that refuses it', (call) => call.type === 'mutation', false],
    ['an empty object', {}, true],
    ['its operation, variables and graph', { operation: PRODUCT, variables: { id: '1' }, graph: 'shop' }, true],
    ['another graph', { graph: 'default' }, false],
    ['a variable of another type', { variables: { id: 1 } }, false],
    ['an asymmetric matcher in a variable', { variables: { id: expect.any(String) } }, true],
    ['an asymmetric matcher for other variables', { variables: expect.objectContaining({ id: '2' }) }, false],
    ['an ignored variable', { variables: { id: 'other' }, ignoreVariables: ['id'] }, true],
  ])('with %s as its matcher matches or not', async (_name, matcher, matches) => {
    amarillo.stub(matcher, named('Stubbed'));
    const expected = matches ? 'Stubbed' : 'Kettle';
    expect([await nameOf(), await nameOf()]).toEqual([expected, expected]);
  });

  test('gives partial data, and the graph fills in the rest', async () => {
    amarillo.stub('Products', { data: { products: [{ id: '2', stock: 0 }, { name: 'New' }] } });
    const { data } = await amarillo.createClient().query({
      query: gql`
        query Products {
          products {
            id
            name
            stock
          }
          cart {
            total
          }
        }
      `,
    });
    expect(data).toEqual({
      products: [
        { __typename: 'Product', id: '2', name: 'Teapot', stock: 0 },
        { __typename: 'Product', id: expect.any(String), name: 'New', stock: expect.any(Number) },
      ],
      cart: { __typename: 'Cart', total: 0 },
    });
  });

  test('goes by aliases, as the response does', async () => {
    amarillo.stub({}, { data: { second: { title: 'Stubbed', key: 'k' } } });
    expect(
      await dataOf(amarillo, '{ product(id: 1) { name } second: product(id: 2) { title: name key: id stock } }'),
    ).toEqual({
      product: { name: 'Kettle' },
      second: { title: 'Stubbed', key: 'k', stock: amarillo.entities().get('Product', 'k', 'stock') },
    });
  });

  test('that is newest wins, until it is removed or spent', async () => {
    amarillo.stub(PRODUCT, named('old'));
    const remove = amarillo.stub(PRODUCT, named('new'));
    amarillo.stub(PRODUCT, named('twice'), { times: 2 });
    expect(await Promise.all([nameOf(), nameOf(), nameOf()])).toEqual(['twice', 'twice', 'new']);
    remove();
    expect(await nameOf()).toBe('old');
  });

  test('goes with `using`', async () => {
    {
      using _stub = amarillo.stub(PRODUCT, named('scoped'));
      expect(await nameOf()).toBe('scoped');
    }
    expect(await nameOf()).toBe('Kettle');
  });

  test('serves an array in turn', async () => {
    amarillo.stub(PRODUCT, [named('first'), async () => named('second'), {}, named('fourth')]);
    expect(await Promise.all([1, 2, 3, 4, 5].map(() => nameOf()))).toEqual([
      'first',
      'second',
      'Kettle',
      'fourth',
      'Kettle',
    ]);
  });

  test('may be a function that passes a call on, without being spent', async () => {
    amarillo.stub(PRODUCT, named('older'));
    amarillo.stub(PRODUCT, async ({ variables }) => (variables.id === '2' ? named(`for ${variables.id}`) : undefined), {
      times: 1,
    });
    expect([await nameOf('1'), await nameOf('2'), await nameOf('2')]).toEqual(['older', 'for 2', 'older']);
  });

  test('may bring mocks and extensions', async () => {
    amarillo.stub(PRODUCT, [{ mocks: { 'Product:1': { stock: 99 } }, extensions: { cost: 1 } }]);
    expect(await send(amarillo, PRODUCT, { id: 1 })).toEqual({
      data: { product: { id: '1', name: 'Kettle', stock: 99 } },
      extensions: { cost: 1 },
    });
  });

  test('with no graph is served as given', async () => {
    configure({ mockPath: 'none' });
    amarillo = createAmarillo();
    amarillo.stub('Any', { data: { whatever: [1], unasked: true } });
    expect(await send(amarillo, 'query Any { whatever }')).toEqual({ data: { whatever: [1], unasked: true } });
    expect(amarillo.calls()[0].graph).toBeUndefined();
  });
});

test('variables match as a deep subset, with dates as they were sent', async () => {
  amarillo = createAmarillo({ graph: { typeDefs: 'scalar Any type Query { a(input: Any): Int }' } });
  await dataOf(amarillo, 'query($input: Any) { a(input: $input) }', {
    input: { at: new Date(0), tags: [{ a: 1, b: 2 }], meta: { nonce: 1 } },
  });
  const matches = (input, ignoreVariables?) => amarillo.calls({ variables: { input }, ignoreVariables }).length === 1;
  expect([
    matches({ at: new Date(0), tags: [{ a: 1 }], gone: undefined }),
    matches({ meta: { nonce: 2 } }, ['input.meta.nonce']),
  ]).toEqual([true, true]);
  expect([matches({ tags: [] }), matches({ at: undefined }), matches({ meta: { nonce: 2 } }, ['meta.nonce'])]).toEqual([
    false,
    false,
    false,
  ]);
});

test('an anonymous document matches by its text', async () => {
  const [mine, other] = [
    gql`
      {
        cart {
          id
        }
      }
    `,
    gql`
      {
        cart {
          total
        }
      }
    `,
  ];
  await amarillo.createClient().query({ query: mine });
  expect([amarillo.calls(mine).length, amarillo.calls(other).length]).toEqual([1, 0]);
});

describeWithBothTimers('a failure', () => {
  const query = (options = {}) => amarillo.createClient().query({ query: PRODUCT, variables: { id: '1' }, ...options });

  test('of a field comes with partial data', async () => {
    amarillo.stub(PRODUCT, {
      data: { product: { stock: 0 } },
      errors: [
        'text',
        new Error('plain'),
        new GraphQLError('coded', { extensions: { code: 'X' } }),
        { message: 'at', path: ['product'] },
      ],
    });
    const result = await query({ errorPolicy: 'all' });
    expect(result.data.product).toMatchObject({ name: 'Kettle', stock: 0 });
    expect(isApollo4 ? result.error.errors : result.errors).toEqual([
      { message: 'text' },
      { message: 'plain' },
      { message: 'coded', extensions: { code: 'X' } },
      { message: 'at', path: ['product'] },
    ]);
  });

  test('with errors alone has null data', async () => {
    amarillo.stub(PRODUCT, { errors: [{ message: 'No' }] });
    expect(await failureOf(query())).toMatchObject({
      name: isApollo4 ? 'CombinedGraphQLErrors' : 'ApolloError',
      message: 'No',
    });
    expect(amarillo.calls()[0].result).toEqual({ data: null, errors: [{ message: 'No' }] });
  });

  test('may be an Error in the data', async () => {
    amarillo.stub(PRODUCT, { data: { product: { stock: new Error('Down') } } });
    expect(await send(amarillo, PRODUCT, { id: 1 })).toMatchObject({
      data: { product: null },
      errors: [{ message: 'Down', path: ['product', 'stock'] }],
    });
  });

  test('of the network is passed on untouched', async () => {
    const error = new Error('Offline');
    amarillo.stub(PRODUCT, [{ networkError: error }, { networkError: 'Reset' }, { networkError: true }]);
    expect(linkErrorIn(await failureOf(query()))).toBe(error);
    expect([(await failureOf(query())).message, (await failureOf(query())).message]).toEqual([
      'Reset',
      'Failed to fetch',
    ]);
    expect(amarillo.calls()[0]).toMatchObject({ error, status: undefined, result: undefined, state: 'done' });
  });

  test('with a status has its body and headers', async () => {
    amarillo.stub(PRODUCT, { status: 429, body: { reason: 'slow down' }, headers: { 'Retry-After': '3' } });
    const error = linkErrorIn(await failureOf(query()));
    expect(error).toMatchObject({
      name: 'ServerError',
      statusCode: 429,
      message: 'Response not successful: Received status code 429',
    });
    expect(error).toMatchObject(
      isApollo4 ? { bodyText: '{"reason":"slow down"}' } : { result: { reason: 'slow down' } },
    );
    expect(error.response.headers.get('retry-after')).toBe('3');
  });

  test('with an unparseable body is a ServerParseError', async () => {
    amarillo.stub(PRODUCT, { body: '<html>' });
    expect(linkErrorIn(await failureOf(query()))).toMatchObject({
      name: 'ServerParseError',
      statusCode: 200,
      bodyText: '<html>',
    });
  });
});

describe('a problem', () => {
  const problemWith = async (reply, matcher = PRODUCT) => {
    amarillo.stub(matcher, reply);
    expect(await failureOf(send(amarillo, PRODUCT, { id: '1' }))).toMatchObject({ statusCode: 500 });
    return problemOf(amarillo);
  };

  test('comes of stub data that does not fit the schema', async () => {
    expect(
      await problemWith({
        data: { product: { stokc: 1, name: null, id: {}, stock: '3', price: 5, __typename: 'Product' }, prodcuts: [] },
      }),
    ).toBe(
      `[amarillo] Graph "shop": the stubbed data for query Product { id: "1" } does not fit the schema.
  data.product.stokc is no field of Product. Did you mean "stock"?
  data.product.name is null, but Product.name is of type String!. It takes no null.
  data.product.id is {}, but Product.id is of type ID!. It takes a string or a whole number.
  data.product.stock is "3", but Product.stock is of type Int!. It takes a whole number that fits 32 bits.
  data.prodcuts is no field of Query. Did you mean "products"?`,
    );
  });

  test.each([
    [
      '{ order(id: 1) { status } }',
      { order: { status: 'SHIPED' } },
      'It takes one of "PLACED", "SHIPPED", "DELIVERED" (Did you mean "SHIPPED"?).',
    ],
    [
      '{ products { id } }',
      { products: {} },
      'data.products is {}, but Query.products is of type [Product!]!. It takes an array.',
    ],
    [
      '{ products { id } }',
      { products: [{ __typename: 'Cart' }] },
      'data.products[0].__typename is "Cart", but must be "Product".',
    ],
    ['{ all: products { id } }', { products: [] }, 'data.products is selected under an alias. Name it "all"'],
  ])('names the place in %s', async (query, data, message) => {
    amarillo.stub({}, { data });
    await failureOf(send(amarillo, query));
    expect(problemOf(amarillo)).toContain(message);
  });

  test('comes of a failed expect in a reply function, and keeps its line', async () => {
    amarillo.stub(PRODUCT, async ({ variables }) => expect(variables.id).toBe('2'));
    await failureOf(send(amarillo, PRODUCT, { id: '1' }));
    expect(printed()).toHaveLength(1);
    const problem = await failureOf((async () => amarillo.verify())());
    expect(problem.message).toMatch(/The reply function threw on query Product \{ id: "1" \}: .*toBe/s);
    expect(problem.stack.split('\n').find((line) => line.startsWith('    at '))).toContain('stubs.test.ts');
    amarillo.verify();
  });

  test('comes of a failed expect in a mock function', async () => {
    amarillo.stub(PRODUCT, { data: { product: ({ id }) => expect(id).toBe('2') } });
    await send(amarillo, PRODUCT, { id: '1' });
    expect(problemOf(amarillo)).toContain('The mock function threw on query Product');
  });

  test('comes of a matcher that throws, or a function that gives no reply', async () => {
    expect(await problemWith({}, (call) => call.nope.nope)).toContain('The matcher function threw on query Product');
    expect(await problemWith({}, async () => false)).toContain('the matcher function is async');
    expect(await problemWith(() => ({ product: {} }))).toContain(
      'unknown key "product". Fields go inside { data: { … } }.',
    );
  });

  test('comes of an unmatched request under strict, with the nearest stub', async () => {
    amarillo = createAmarillo({ graph: 'shop', strict: true });
    expect(await problemWith({}, { operation: 'Product', variables: { id: 1 } })).toBe(
      `[amarillo] No stub matches query Product { id: "1" }, and strict is on. Stub it, or turn strict off.
The nearest stub, for Product with { id: 1 }, differs:
  variables.id: expected 1, but got "1"`,
    );
    amarillo.stub(PRODUCT, {});
    expect(await nameOf()).toBe('Kettle');
  });

  test('goes to onProblem, and verify() throws them all once', async () => {
    const onProblem = jest.fn();
    amarillo = createAmarillo({ graph: 'shop', onProblem });
    await Promise.allSettled([send(amarillo, 'query A { a }'), send(amarillo, 'query B { b }')]);
    expect(onProblem).toHaveBeenCalledTimes(2);
    expect(amarillo.verify).toThrow(/^\[amarillo\] 2 problems:\n\n1\. .*query A.*2\. .*query B/s);
    expect(amarillo.verify).not.toThrow();
  });

  test.each([
    ['no matcher', [undefined, {}], 'stub(): the matcher is undefined.'],
    ["an operation's text", ['query A { a }', {}], "is no operation's name"],
    [
      'a wrong key in the matcher',
      [{ operationName: 'A' }, {}],
      'unknown key "operationName". Did you mean "operation"?',
    ],
    [
      'a wrong key in the reply',
      ['A', { error: 'x' }],
      'stub() for A, in the reply: unknown key "error". Did you mean "errors"?',
    ],
    ['an Error as the reply', ['A', new Error('x')], 'the reply is an Error. Wrap it'],
    ['no HTTP status', ['A', [{ status: 42 }]], 'status must be an HTTP status from 200 to 599, but is 42.'],
    ['no replies', ['A', []], 'the array of replies is empty'],
    ['times of 0', ['A', {}, { times: 0 }], 'times must be a whole number, 1 or more, but is 0.'],
  ])('is thrown at once where it can be: %s', (_name, args, message) => {
    expect(() => amarillo.stub(...args)).toThrow(message);
  });
});

test('a call has the whole story, apart from what the client does with the result', async () => {
  amarillo = createAmarillo({ graph: 'shop', at: 'low' });
  const sending = send(amarillo, PRODUCT, { id: '1' }, { headers: { 'X-Trace': 't' } });
  expect(amarillo.calls()).toMatchObject([{ state: 'pending', status: undefined, duration: undefined }]);
  (await sending).data.product.name = 'changed';
  expect(amarillo.calls()).toEqual([
    {
      operationName: 'Product',
      type: 'query',
      graph: 'shop',
      query: expect.stringMatching(/^query Product\(\$id: ID!\) \{/),
      variables: { id: '1' },
      headers: expect.objectContaining({ 'x-trace': 't' }),
      step: 0,
      status: 200,
      result: { data: { product: { id: '1', name: 'Kettle', stock: 1 } } },
      error: undefined,
      state: 'done',
      duration: expect.any(Number),
    },
  ]);
});

test('reset() drops stubs, calls and problems, and lets held answers go', async () => {
  amarillo.hold(PRODUCT);
  amarillo.stub(PRODUCT, named('Stubbed'));
  const held = nameOf();
  await send(amarillo, '{ nope }').catch(() => {});
  printed();
  amarillo.reset();
  expect(amarillo.calls()).toEqual([]);
  expect(amarillo.verify).not.toThrow();
  expect([await held, await nameOf()]).toEqual(['Stubbed', 'Kettle']);
});

describeWithBothTimers('200 instances at once', () => {
  test('do not affect each other', async () => {
    const gate = deferred();
    const outcomes = Array.from({ length: 200 }, async (_item, index) => {
      const [shop, stepping] = [
        createAmarillo({ graph: 'shop' }),
        createAmarillo({ graph: counter, at: (index % 4) - 1 }),
      ];
      shop.stub(PRODUCT, () => gate.promise.then(() => named(`stub ${index}`)));
      const hold = shop.hold(PRODUCT);
      const product = dataOf(shop, PRODUCT, { id: '1' });
      shop.entities().set('Product', '3', 'stock', 1000);
      const { addToCart } = await dataOf(
        shop,
        `mutation { addToCart(productId: 3, quantity: ${index + 1}) { total } }`,
      );
      const { step } = await dataOf(stepping, '{ step }');
      await hold.release();
      return [(await product).product.name, addToCart.total, step, shop.calls().length];
    });
    gate.resolve();
    expect(await Promise.all(outcomes)).toEqual(
      outcomes.map((_outcome, index) => [`stub ${index}`, 1250 * (index + 1), ['base', 'a', 'b', 'c'][index % 4], 2]),
    );
  });
});

test('a generated document string is a matcher', async () => {
  class DocumentString extends String {}
  const amarillo = createAmarillo({ graph: { typeDefs: 'type Query { cups: Int }' } });
  amarillo.stub(new DocumentString('query Cups { cups }'), { data: { cups: 2 } });
  amarillo.stub({ operation: new DocumentString('{ cups }') }, { data: { cups: 3 } });
  expect(await dataOf(amarillo, 'query Cups { cups }')).toEqual({ cups: 2 });
  expect(await dataOf(amarillo, '{ cups }')).toEqual({ cups: 3 });
});
