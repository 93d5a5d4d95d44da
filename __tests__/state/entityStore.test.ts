import { relayStylePaginationMock } from '@graphql-tools/mock';
import { createAmarillo } from 'amarillo';
import { ask, dataOf, deferred, problemOf, send } from '../support';

const typeDefs = `
  type Query { viewer: User!, user(id: ID!): User, users: [User!]!, settings: Settings!, summary: String!, pet: Pet }
  type Mutation { rename(id: ID!, name: String!): User!, addUser(name: String!): User! }
  type Settings { theme: String!, size: Int! }
  type User { id: ID!, name: String!, age: Int!, score(game: String = "go"): Int!, best: User, friends(first: Int, after: String, last: Int, before: String): Friends! }
  type Friends { edges: [FriendEdge!]!, pageInfo: PageInfo!, totalCount: Int! }
  type FriendEdge { cursor: String!, node: User! }
  type PageInfo { hasNextPage: Boolean!, hasPreviousPage: Boolean!, startCursor: String, endCursor: String }
  union Pet = User | Settings
`;

const graph = {
  typeDefs,
  advance: 'manual',
  mocks: {
    Query: () => ({
      viewer: { name: 'Base', age: 30 },
      users: () => [{ id: '1', name: 'One' }, { name: 'Unnamed' }],
      settings: { theme: 'light' },
    }),
  },
  deltas: [{ Query: { viewer: { name: 'Delta' }, settings: { theme: 'dark' } } }],
  resolvers: (store) => ({
    Query: {
      user: (_root, { id }) => store.get('User', id),
      summary: () => store.get('Query', 'ROOT', ['viewer', 'name']),
    },
    Mutation: {
      rename(_root, { id, name }) {
        store.set('User', id, 'name', name);
        return store.get('User', id);
      },
      addUser(_root, { name }) {
        const user = store.get('User', { name });
        store.set('Query', 'ROOT', 'users', [...store.get('Query', 'ROOT', 'users'), user]);
        return user;
      },
    },
  }),
};

let amarillo, store;
beforeEach(() => {
  amarillo = createAmarillo({ graph });
  store = amarillo.entities();
});

test('get reads what a query sees, generated or mocked', async () => {
  const { user, viewer, settings } = await dataOf(
    amarillo,
    '{ user(id: 9) { name score chess: score(game: "chess") best { id } } viewer { id } settings { size } }',
  );
  expect(store.get('User', 9, 'name')).toBe(user.name);
  expect(store.get('User', '9', 'score')).toBe(user.score);
  expect(store.get({ typeName: 'User', key: '9', fieldName: 'score', fieldArgs: { game: 'chess' } })).toBe(user.chess);
  expect(store.get(store.get('User', '9'), 'best')).toEqual({ $ref: { typeName: 'User', key: user.best.id } });
  expect(store.get('Query', 'ROOT', ['viewer', 'id'])).toBe(viewer.id);
  expect(store.get('Query', 'ROOT', ['settings', 'size'])).toBe(settings.size);
});

test('a delta shows after the field was served, and after a resolver or the test read it', async () => {
  const query = '{ summary viewer { name } }';
  const settings = store.get('Query', 'ROOT', 'settings');
  expect(await dataOf(amarillo, query)).toEqual({ summary: 'Base', viewer: { name: 'Base' } });
  expect(store.get(settings, 'theme')).toBe('light');

  await amarillo.step();
  expect(await dataOf(amarillo, query)).toEqual({ summary: 'Delta', viewer: { name: 'Delta' } });
  expect(store.get(settings, 'theme')).toBe('dark');
});

test('a write shows everywhere, survives steps, reaches no other instance, and goes with reset()', async () => {
  const query = '{ users { name } user(id: 1) { name } }';
  await dataOf(amarillo, 'mutation { rename(id: 1, name: "Written") { name } }');
  await amarillo.step();
  expect(await dataOf(amarillo, query)).toMatchObject({ users: [{ name: 'Written' }, {}], user: { name: 'Written' } });
  expect((await ask(graph, query)).users[0].name).toBe('One');
  amarillo.reset();
  expect((await dataOf(amarillo, query)).users[0].name).toBe('One');
});

test('adding to a list keeps what the mocks say of its other items, and gives steady ids', async () => {
  const add = (instance) => dataOf(instance, 'mutation { addUser(name: "Added") { id } }');
  const [first, second] = [await add(amarillo), await add(amarillo)];
  expect((await dataOf(amarillo, '{ users { name } }')).users.map(({ name }) => name)).toEqual([
    'One',
    'Unnamed',
    'Added',
    'Added',
  ]);
  expect(first).not.toEqual(second);
  expect(await add(createAmarillo({ graph }))).toEqual(first);
});

test('set takes nested objects, refs, arguments and null', async () => {
  const cyclic = { id: '3', name: 'Three' };
  cyclic.best = cyclic;
  store.set('Query', 'ROOT', { viewer: { age: 31, best: cyclic }, settings: { size: 5 }, pet: store.get('User', '3') });
  store.set({ typeName: 'User', key: '3', fieldName: 'score', fieldArgs: { game: 'chess' }, value: 2 });
  store.set(store.get('User', '3'), 'score', 1);
  store.set('User', '4', 'best', null);

  expect(
    await dataOf(
      amarillo,
      '{ viewer { name age best { score chess: score(game: "chess") best { name } } } settings { theme size } pet { __typename } user(id: 4) { best { id } } }',
    ),
  ).toEqual({
    viewer: { name: 'Base', age: 31, best: { score: 1, chess: 2, best: { name: 'Three' } } },
    settings: { theme: 'light', size: 5 },
    pet: { __typename: 'User' },
    user: { best: null },
  });
});

test('a ref to another entity takes nothing from the mock that it replaces', async () => {
  store.set('Query', 'ROOT', 'viewer', store.get('User', '8'));
  expect((await dataOf(amarillo, '{ viewer { id name } }')).viewer).toEqual({
    id: '8',
    name: store.get('User', '8', 'name'),
  });
});

test('defaults and noOverride keep an earlier write', () => {
  store.get('User', '5', { name: 'First' });
  store.get('User', '5', { name: 'Second' });
  store.set({ typeName: 'User', key: '5', value: { name: 'Third', age: 3 }, noOverride: true });
  expect([store.get('User', '5', 'name'), store.get('User', '5', 'age')]).toEqual(['First', 3]);
});

test('has tells written and mocked entities from those only read', () => {
  const mocked = createAmarillo({ graph, mocks: { 'User:2': {}, Query: { users: [{ id: 3 }] } } }).entities();
  mocked.set('User', 1, 'age', 1);
  mocked.get('User', 4, 'age');
  expect([1, 2, 3, 4].map((key) => mocked.has('User', key))).toEqual([true, true, true, false]);
});

test('what the resolvers function seeds is back after reset()', async () => {
  const seeded = createAmarillo({
    graph: { typeDefs, resolvers: (own) => (own.set('User', '1', 'name', 'Seeded'), {}) },
  });
  seeded.entities().set('User', '1', 'name', 'Changed');
  seeded.reset();
  expect((await dataOf(seeded, '{ user(id: 1) { name } }')).user.name).toBe('Seeded');
});

test("resolvers read their own request's step, also after an await and when requests overlap", async () => {
  const gate = deferred();
  const resolvers = (own) => ({
    Query: { summary: () => gate.promise.then(() => own.get('Query', 'ROOT', ['viewer', 'name'])) },
  });
  const stepping = createAmarillo({ graph: { ...graph, advance: 'request', resolvers } });
  const answers = Promise.all([1, 2, 3].map(() => dataOf(stepping, '{ summary }')));
  await Promise.resolve().then(gate.resolve);
  expect((await answers).map(({ summary }) => summary)).toEqual(['Base', 'Delta', 'Base']);
});

test('relayStylePaginationMock pages a connection', async () => {
  const paged = createAmarillo({
    graph: { typeDefs, resolvers: (own) => ({ User: { friends: relayStylePaginationMock(own) } }) },
    connectionSize: 5,
  });
  const page = async (args) =>
    (
      await dataOf(
        paged,
        `{ viewer { friends(${args}) { totalCount edges { node { id name } } pageInfo { hasNextPage endCursor } } } }`,
      )
    ).viewer.friends;
  const first = await page('first: 3');
  const second = await page(`first: 3, after: "${first.pageInfo.endCursor}"`);
  expect([first, second]).toMatchObject([
    { totalCount: 5, pageInfo: { hasNextPage: true } },
    { pageInfo: { hasNextPage: false } },
  ]);
  const { edges } = (await ask({ typeDefs }, '{ viewer { friends(first: 5) { edges { node { id name } } } } }')).viewer
    .friends;
  expect([...first.edges, ...second.edges]).toEqual(edges);
});

test('a connection can be written, as an array or edge by edge', async () => {
  const names = async () =>
    (await dataOf(amarillo, '{ user(id: 7) { friends(last: 2) { totalCount edges { node { name } } } } }')).user
      .friends;
  store.set('User', '7', 'friends', [{ name: 'A' }, { name: 'B' }]);
  const friends = store.get('User', '7', 'friends');
  store.set(friends, 'edges', [...store.get(friends, 'edges'), { node: { name: 'C' } }]);
  expect(await names()).toEqual({ totalCount: 3, edges: [{ node: { name: 'B' } }, { node: { name: 'C' } }] });
});

test.each([
  [
    'an unknown type',
    () => store.get('Usr', '1', 'name'),
    'Graph "default": store.get(): "Usr" is no object type of the schema. Did you mean "User"?',
  ],
  [
    'an unknown field',
    () => store.set('User', '1', { age: 1, nmae: 'x' }),
    'store.set(): User has no field "nmae". Did you mean "name"?',
  ],
  [
    'null for a required field',
    () => store.set('User', '1', 'name', null),
    'User.name is of type String!, so it cannot be null.',
  ],
  ['another id', () => store.set('User', '1', 'id', '2'), 'User.id is the key of User:1, so it cannot become "2".'],
  ['no key', () => store.set('User', undefined, 'age', 1), 'the key of User is undefined.'],
  [
    "a union's member with no type",
    () => store.set('Query', 'ROOT', 'pet', { name: 'x' }),
    'Give it a ref, or an object with a __typename.',
  ],
  ['a path through a list', () => store.get('Query', 'ROOT', ['users', 'name']), 'which is not one object'],
])('misuse throws, and writes nothing: %s', (_name, misuse, message) => {
  expect(misuse).toThrow(message);
  expect(store.has('User', '1')).toBe(false);
});

test('an async mock cannot be read through the store, which is a problem', async () => {
  const slow = createAmarillo({ graph, mocks: { Query: { viewer: async () => ({}) } } });
  await send(slow, '{ summary }');
  expect(problemOf(slow)).toContain('the mock for Query.viewer is async');
});
