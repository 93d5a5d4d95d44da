import { gql } from '@apollo/client';
import { useQuery } from '@apollo/client/react';
import { act, render, screen } from '@testing-library/react';
import { configure, createAmarillo } from 'amarillo';
import { MockedAmarilloProvider } from 'amarillo/react';
import { GraphQLError } from 'graphql';
import { dataOf, describeWithBothTimers, failureOf, isApollo4, linkErrorIn, printed, problemOf } from '../support';
import { folderWith } from '../support/folders';

const { MockedProvider } = require(isApollo4 ? '@apollo/client/testing/react' : '@apollo/client/testing');

const PRODUCT = gql`
  query Product($id: ID! = "1") {
    product(id: $id) @connection(key: "product") {
      ...Fields
    }
  }
  fragment Fields on Product {
    id
    name
  }
`;
const resultWith = (name) => ({ data: { product: { __typename: 'Product', id: '1', name } } });
const entry = (name, more = {}, variables = { id: '1' }) => ({
  request: { query: PRODUCT, variables },
  result: resultWith(name),
  ...more,
});

function Product({ id = '1' }) {
  const { data, error } = useQuery(PRODUCT, { variables: { id } });
  return <p>{error ? `failed: ${error.message}` : data ? `shows ${data.product.name}` : 'loading'}</p>;
}

const nameFrom = async (amarillo, id = '1') =>
  (await amarillo.createClient().query({ query: PRODUCT, variables: { id } })).data.product.name;

beforeEach(() => configure({ mockPath: 'none' }));

describeWithBothTimers("MockedProvider's array", () => {
  describe.each([
    ['MockedProvider', MockedProvider],
    ['MockedAmarilloProvider', MockedAmarilloProvider],
  ])('under %s', (_name, Provider) => {
    test.each([
      ['a result', entry('Listed'), 'shows Listed'],
      ['a result function', entry('', { result: ({ id }) => resultWith(`number ${id}`) }), 'shows number 1'],
      ['a network error', entry('', { error: new Error('Offline') }), 'failed: Offline'],
      ['GraphQL errors', entry('', { result: { errors: [new GraphQLError('Denied')] } }), 'failed: Denied'],
      ['a delay', entry('Late', { delay: 30 }), 'shows Late'],
    ])('gives %s', async (_what, mock, expected) => {
      render(
        <Provider mocks={[entry('Other', {}, { id: '2' }), mock]}>
          <Product />
        </Provider>,
      );
      expect(screen.getByText('loading')).toBeInTheDocument();
      expect(await screen.findByText(expected)).toBeInTheDocument();
    });
  });

  test('is served in order, each entry maxUsageCount times, and again after reset()', async () => {
    const amarillo = createAmarillo({
      mocks: [entry('first', { maxUsageCount: 2 }), entry('second', { maxUsageCount: Infinity })],
    });
    const names = [];
    for (let count = 0; count < 4; count++) names.push(await nameFrom(amarillo));
    amarillo.reset();
    expect([...names, await nameFrom(amarillo)]).toEqual(['first', 'first', 'second', 'second', 'first']);
  });

  test("takes predicates, defaults, asymmetric matchers, and Apollo 3's variableMatcher and newData", async () => {
    let count = 0;
    const mocks = [
      entry('predicate', {}, ({ id }) => id === 'p'),
      { request: { query: PRODUCT }, variableMatcher: ({ id }) => id === 'v', result: resultWith('matcher') },
      { request: { query: PRODUCT }, result: resultWith('default') },
      entry('asymmetric', {}, { id: expect.stringMatching(/^a/) }),
      entry('', { newData: () => resultWith(`new ${++count}`) }, { id: 'n' }),
    ];
    const amarillo = createAmarillo({ mocks });
    expect(await Promise.all(['n', 'n', 'ab', '1', 'v', 'p'].map((id) => nameFrom(amarillo, id)))).toEqual([
      'new 1',
      'new 2',
      'asymmetric',
      'default',
      'matcher',
      'predicate',
    ]);
  });

  test('never answers with a delay of Infinity', async () => {
    const amarillo = createAmarillo({ mocks: [{ request: { query: PRODUCT }, delay: Infinity }] });
    render(
      <MockedAmarilloProvider amarillo={amarillo}>
        <Product />
      </MockedAmarilloProvider>,
    );
    await amarillo.settled();
    expect(screen.getByText('loading')).toBeInTheDocument();
  });

  test('with a graph leaves the rest to it, and gives way to stubs', async () => {
    configure({ mockPath: undefined });
    const amarillo = createAmarillo({
      graph: 'shop',
      mocks: [entry('', { result: { data: { product: { name: 'Partial' } } } })],
    });
    amarillo.stub(PRODUCT, [resultWith('Stubbed')]);
    expect([
      await nameFrom(amarillo),
      await nameFrom(amarillo),
      await nameFrom(amarillo),
      await nameFrom(amarillo, '2'),
    ]).toEqual(['Stubbed', 'Partial', 'Kettle', 'Teapot']);
  });
});

test.each([
  [
    'in its variables',
    [entry('x', {}, { id: 1 })],
    'The nearest stub, for Product (mocks[0]), differs:\n  variables.id: expected 1, but got "1"',
  ],
  [
    'in its query',
    [
      {
        ...entry('x'),
        request: {
          query: gql`
            query Product {
              product(id: 1) {
                id
              }
            }
          `,
        },
      },
    ],
    'query: it selects other fields than the one that was sent',
  ],
  ['in having no data', [{ request: { query: PRODUCT } }], 'has no data, and there is no graph to make any.'],
])('a miss says how the nearest entry differs: %s', async (_name, mocks, message) => {
  const amarillo = createAmarillo({ mocks });
  expect(linkErrorIn(await failureOf(nameFrom(amarillo))).statusCode).toBe(500);
  expect(problemOf(amarillo)).toContain(message);
});

test('a spent entry says so', async () => {
  const amarillo = createAmarillo({ mocks: [entry('once')] });
  await nameFrom(amarillo);
  await failureOf(nameFrom(amarillo));
  expect(problemOf(amarillo)).toContain(
    'The stub for Product (mocks[0]) is used up. Raise its times or maxUsageCount.',
  );
});

test('a malformed entry is refused at once', () => {
  expect(() => createAmarillo({ mocks: [{ query: PRODUCT }] })).toThrow(
    'mocks[0] must be { request: { query }, result }',
  );
});

test("MockedProvider's other props are taken too", async () => {
  const mocks = [entry('Two', {}, { id: '2' })];
  render(
    <MockedAmarilloProvider mocks={mocks} addTypename={false} showWarnings={false} childProps={{ id: '2' }}>
      <Product />
    </MockedAmarilloProvider>,
  );
  expect(await screen.findByText('shows Two')).toBeInTheDocument();
  // Apollo 3.14 itself warns that addTypename is going away.
  expect(printed().filter((line) => !line.includes('addTypename') && !line.includes('go.apollo.dev'))).toEqual([]);
});

describe('an array answers as MockLink does', () => {
  const BREW = gql('query Brew($at: Time) { brewed(at: $at) }');
  const clientFor = (mocks, options = {}) => createAmarillo({ mocks, ...options }).createClient();
  const brew = (result, options?) =>
    clientFor([{ request: { query: BREW }, result }]).query({ query: BREW, ...options });

  beforeEach(() => configure({ graphs: {}, mockPath: folderWith({}) }));
  afterEach(() => configure({ graphs: undefined, mockPath: undefined }));

  test('with no graph, a result is served as given', async () => {
    expect((await brew({ data: { brewed: new Date(0) }, errors: null })).data).toEqual({ brewed: new Date(0) });
    const failure = await failureOf(brew({ errors: [new GraphQLError('Cold.')] }));
    expect((failure.errors ?? failure.graphQLErrors)[0].extensions).toEqual({});
    expect((await brew({ errors: [{ message: 'Cold.' }] }, { errorPolicy: 'all' })).data).toBeUndefined();
  });

  test("its functions get the app's variables, and Apollo's operation", async () => {
    const variables = { at: new Date(0), undeclared: 1 };
    const [result, delay] = [
      jest.fn(() => ({ data: { brewed: 1 } })),
      jest.fn((operation) => operation.getContext().lag),
    ];
    await clientFor([{ request: { query: BREW, variables }, result, delay }]).query({
      query: BREW,
      variables,
      context: { lag: 1 },
    });
    expect(result).toHaveBeenCalledWith(variables);
    expect(delay).toHaveReturnedWith(1);
  });

  test('entries that differ in an undeclared variable are told apart', async () => {
    const mocks = [1, 2].map((cup) => ({
      request: { query: BREW, variables: { cup } },
      result: { data: { brewed: cup } },
    }));
    expect((await clientFor(mocks).query({ query: BREW, variables: { cup: 2 } })).data).toEqual({ brewed: 2 });
  });

  test('entries for two files are told apart, and the call keeps the file', async () => {
    const mutation = gql('mutation Attach($files: [Upload!]!) { attach(files: $files) }');
    const files = ['menu.txt', 'bill.txt'].map((name) => new File(['x'], name));
    const mocks = files.map((file) => ({
      request: { query: mutation, variables: { files: [file] } },
      result: { data: { attach: file.name } },
    }));
    const amarillo = createAmarillo({ mocks });
    expect((await amarillo.createClient().mutate({ mutation, variables: { files: [files[1]] } })).data.attach).toBe(
      'bill.txt',
    );
    expect(amarillo.calls()[0].variables.files[0]).toBe(files[1]);
  });

  test('with a graph, a stated __typename and a @client value survive', async () => {
    const graph = { typeDefs: 'type Query { pet: Pet } type Pet { name: String! }' };
    const query = gql('query Pet { pet { name ...Chosen } } fragment Chosen on Pet { chosen @client }');
    const data = { pet: { __typename: 'Pet', name: 'Rex', chosen: true } };
    const amarillo = createAmarillo({ graph, mocks: [{ request: { query }, result: { data } }] });
    expect(await dataOf(amarillo, 'query Pet { pet { name } }')).toEqual(data);
  });

  test('a misfit names its entry', async () => {
    const query = gql('query Cups { cups }');
    const mocks = [entry('Kettle'), { request: { query }, result: { data: { cups: 'two' } } }];
    const amarillo = createAmarillo({ graph: { typeDefs: 'type Query { cups: Int }' }, mocks });
    await failureOf(amarillo.createClient().query({ query }));
    expect(problemOf(amarillo)).toMatch(/It is in mocks\[1\].*data.cups is "two"/s);
  });

  test('a miss names the operation and the array to the component, after the delay', async () => {
    jest.useFakeTimers();
    const amarillo = createAmarillo({ mocks: [], delay: 500 });
    const failing = failureOf(amarillo.createClient().query({ query: BREW }));
    await jest.advanceTimersByTimeAsync(499);
    expect(amarillo.calls()[0].state).toBe('pending');
    await jest.advanceTimersByTimeAsync(2);
    expect((await failing).message).toMatch(/query Brew: no entry of the mocks array matches/);
    expect(problemOf(amarillo)).not.toContain('AMARILLO_MOCK_PATH');
  });

  test('runAllTimers() straight after rendering gets past a delay', async () => {
    jest.useFakeTimers();
    render(
      <MockedAmarilloProvider mocks={[entry('Kettle', { delay: 200 })]}>
        <Product />
      </MockedAmarilloProvider>,
    );
    await act(async () => jest.runAllTimers());
    await act(async () => jest.advanceTimersByTime(1));
    expect(document.body.textContent).toBe('shows Kettle');
  });
});
