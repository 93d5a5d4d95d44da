import { ApolloClient, gql, InMemoryCache } from '@apollo/client/core';
import { createAmarillo, MockList } from 'amarillo';
import { ask, dataOf, observe, printed } from '../support';
import * as dialects from '../support/dialects';

const answer = async (dialect, field, options?) =>
  (await ask({ typeDefs: dialects[dialect] ?? dialect }, `{ r: ${field} }`, options)).r;

describe('a look-up', () => {
  test.each([
    ['lamp(slug: "tea") { slug }', 'relay', { slug: 'tea' }],
    [
      'lamps(filter: { ids: [4, 5] }) { totalCount nodes { id } }',
      'relay',
      { totalCount: 2, nodes: [{ id: '4' }, { id: '5' }] },
    ],
    ['lamp(where: { id: 7 }) { id }', 'prisma', { id: '7' }],
    ['lamp(where: { code: "c" }) { code }', 'prisma', { code: 'c' }],
    ['lamp(where: { id: { _eq: 7 } }) { id }', 'hasura', [{ id: 7 }]],
    ['lamp(where: { id: { _in: [7, 8, 9] } }, limit: 2) { id }', 'hasura', [{ id: 7 }, { id: 8 }]],
    ['stock_by_pk(shop: "a", shelf: 2) { shop shelf }', 'hasura', { shop: 'a', shelf: 2 }],
    ['user(user_id: 3) { id }', 'type Query { user(user_id: ID): User } type User { id: ID }', { id: '3' }],
    [
      'user(userEmail: "e") { ... on User { email } }',
      'type Query { user(userEmail: String): U } union U = User type User { email: String }',
      { email: 'e' },
    ],
    [
      'users(emails: ["e"]) { email }',
      'type Query { users(emails: [String!]): [User] } type User { email: String }',
      [{ email: 'e' }],
    ],
    [
      'user(id: 3) { data { id } }',
      'type Query { user(id: ID): UserResponse } type UserResponse { data: User } type User { id: ID }',
      { data: { id: '3' } },
    ],
  ])('gives what it asks for: %s', async (field, dialect, expected) => {
    expect(await answer(dialect, field)).toEqual(expected);
  });

  test('finds the entity that a list, an entity mock or a write gave that value', async () => {
    const mocks = { Query: { lamps: [{ id: '1', slug: 'a', name: 'Listed' }, { id: '2' }] }, 'Lamp:3': { slug: 'c' } };
    const amarillo = createAmarillo({ graph: { typeDefs: dialects.relay, mocks } });
    const store = amarillo.entities();
    store.set('Lamp', '4', 'slug', 'd');
    const idOf = async (slug) => (await dataOf(amarillo, `{ lamp(slug: "${slug}") { id } }`)).lamp.id;
    expect(await Promise.all(['a', store.get('Lamp', '2', 'slug'), 'c', 'd'].map(idOf))).toEqual(['1', '2', '3', '4']);
    expect(store.get(store.get('Query', 'ROOT', 'lamp', { slug: 'a' }), 'name')).toBe('Listed');
    expect(store.get(store.get('Query', 'ROOT', 'lamp', { slug: 'z' }), 'slug')).toBe('z');
    store.set('Lamp', '1', 'slug', 'moved');
    expect(await idOf('a')).toMatch(/^Lamp-/);
  });

  test('finds a row with no id, with what is generated for it', async () => {
    const mocks = {
      query_root: {
        stock: [
          { shop: 'a', shelf: 1 },
          { shop: 'a', shelf: 2 },
        ],
      },
    };
    const data = await ask(
      { typeDefs: dialects.hasura, mocks },
      '{ stock { amount } stock_by_pk(shop: "a", shelf: 2) { amount } }',
    );
    expect(data.stock_by_pk).toEqual(data.stock[1]);
  });

  test('gives way to a mock', async () => {
    const mocks = { Query: { lamp: { slug: 'mine' }, lamps: [{ id: '1', slug: 'tea' }] } };
    expect(await answer('relay', 'lamp(slug: "tea") { id slug }', { mocks })).toEqual({
      id: expect.stringMatching(/^Lamp-/),
      slug: 'mine',
    });
  });

  test("holds for a subscription's events", async () => {
    const amarillo = createAmarillo({ graph: { typeDefs: dialects.appsync } });
    const events = [];
    observe(amarillo.link, 'subscription Made { onCreateLamp(roomID: 4) { roomID room { id } } }').subscribe(
      ({ data }) => events.push(data),
    );
    await amarillo.emit('Made');
    expect(events).toEqual([{ onCreateLamp: { roomID: '4', room: { id: '4' } } }]);
  });
});

describe('a foreign key', () => {
  const typeDefs = `
    type Query { post: Post! }
    type Post { id: ID!, writerId: ID, writer: Writer, tag_ids: [String!]!, tags: [Tag!]!, ownerID: ID!, owner: Owner!, shelfId: Int!, shelf: Tag! }
    type Writer { id: ID!, name: String! } type Tag { id: ID! } union Owner = Writer | Tag`;
  const WRITER = 'post { key: writerId by: writer { id } }';

  test('is the id of its object: one, many, of a union, or of another scalar', async () => {
    for (const member of ['Writer', 'Tag']) {
      const post = await answer(
        typeDefs,
        `post { writerId writer { id } tag_ids tags { id } ownerID owner { ... on ${member} { id } } shelfId shelf { id } }`,
      );
      expect(post).toMatchObject({
        writerId: post.writer.id,
        tag_ids: post.tags.map(({ id }) => id),
        ownerID: post.owner.id,
        shelf: { id: String(post.shelfId) },
      });
    }
  });

  test('does not depend on the selection, and is the same in the entity store', async () => {
    const store = createAmarillo({ graph: { typeDefs } }).entities();
    const { writer } = await answer(typeDefs, 'post { writer { id } }');
    expect(await answer(typeDefs, 'post { writerId }')).toEqual({ writerId: writer.id });
    expect(store.get('Query', 'ROOT', ['post', 'writerId'])).toBe(writer.id);
  });

  test.each([
    [{ writerId: '5' }, { key: '5', by: { id: '5' } }],
    [
      { writerId: '5', writer: { name: 'A' } },
      { key: '5', by: { id: '5' } },
    ],
    [{ writer: async () => ({ id: '6' }) }, { key: '6', by: { id: '6' } }],
    [
      { writerId: '5', writer: '6' },
      { key: '5', by: { id: '6' } },
    ],
    [{ writer: null }, { key: null, by: null }],
    [{ writerId: null }, { key: null, by: null }],
  ])('follows what was stated: %j', async (Post, expected) => {
    expect(await answer(typeDefs, WRITER, { mocks: { Post } })).toEqual(expected);
  });

  test('agrees with a function that counts, or that reads the key itself', async () => {
    let next = 0;
    const graphs = [
      { mocks: { ID: () => `id${next++}` } },
      { mocks: { Post: { writer: () => ({ id: next++ }) } } },
      { mocks: { Post: { writer: async (parent, _args) => (await 0, { id: parent.writerId }) } } },
      { resolvers: { Post: { writer: (parent) => ({ id: parent.writerId }) } } },
    ];
    for (const graph of graphs) {
      const { post } = await ask({ typeDefs, ...graph }, `{ ${WRITER} }`);
      expect(post.key).toBe(post.by.id);
    }
  });
});

describe('a page', () => {
  const METADATA = '{ collection { id } metadata { currentPage limitValue totalCount totalPages } }';

  test.each([
    ['hasura', 'lamp(limit: 1) { id }', [{}]],
    ['prisma', 'lamps(take: 0) { id }', []],
    ['options', 'lamps(options: { take: 1 }) { items { id } }', { items: [{}] }],
    [
      'options',
      'lamps(options: { skip: 10, take: 5 }) { items { id } totalItems }',
      { items: [{}, {}], totalItems: 12 },
    ],
    [
      'hasura',
      'lamp_aggregate(limit: 1) { nodes { id } aggregate { count } }',
      { nodes: [{}], aggregate: { count: 1 } },
    ],
    [
      'rails',
      `lamps(page: 3, limit: 20) ${METADATA}`,
      { metadata: { currentPage: 3, limitValue: 20, totalCount: 42, totalPages: 3 } },
    ],
  ])('agrees with its arguments in the %s dialect: %s', async (dialect, field, expected) => {
    expect(await answer(dialect, field)).toMatchObject(expected);
  });

  test('agrees with a stated list or total, and cuts no stated list', async () => {
    const pageWith = (lamps) =>
      answer('rails', `lamps(page: 1, limit: 2) ${METADATA}`, { mocks: { Query: { lamps } } });
    expect(await pageWith({ collection: [{}] })).toMatchObject({ metadata: { totalCount: 1, totalPages: 1 } });
    expect(await pageWith({ metadata: { totalCount: 0 } })).toMatchObject({
      collection: [],
      metadata: { totalPages: 0 },
    });
    expect(await pageWith({ metadata: { totalCount: 9 } })).toMatchObject({
      collection: [{}, {}],
      metadata: { totalPages: 5 },
    });
    expect((await pageWith({ collection: new MockList(3) })).collection).toHaveLength(3);
  });

  test('of a feed has a token that leads to the last one', async () => {
    const { nextToken } = await answer('appsync', 'listLamps { nextToken }');
    expect(
      await answer('appsync', `listLamps(nextToken: ${JSON.stringify(nextToken)}) { nextToken items { id } }`),
    ).toMatchObject({ nextToken: null, items: [{}, {}] });
    expect(nextToken).toEqual(expect.any(String));
    expect(await answer('appsync', 'listLamps(limit: 10) { nextToken }')).toEqual({ nextToken: null });
  });

  test('of a connection starts at its offset', async () => {
    const { nodes } = await answer('postgraphile', 'allLamps { nodes { id } }');
    expect(
      await answer(
        'postgraphile',
        'allLamps(first: 5, offset: 22) { nodes { id } pageInfo { hasNextPage hasPreviousPage } }',
      ),
    ).toEqual({
      nodes: nodes.slice(22),
      pageInfo: { hasNextPage: false, hasPreviousPage: true },
    });
  });
});

describe('a key other than id', () => {
  const typeDefs = `
    type Query { parts: [Part!]!, part(sku: String!): Part, spare: Part!, books: [Book!]!, bins: [Bin!]! }
    type Part @key(fields: "sku") { sku: String!, stock: Int!, name: String! }
    type Bin @key(fields: "row part { sku }") { row: Int!, part: Part!, label: String! }
    type Book { isbn: String!, copies: Int! }`;
  const Query = {
    parts: [{ sku: 'p1', name: 'Bolt' }, 'p2'],
    spare: { sku: 'p1' },
    books: [{ isbn: '9' }],
    bins: [{ row: 1, part: 'p2' }],
  };

  test('names the entity for mocks, deltas, look-ups and writes', async () => {
    const mocks = { Query, 'Part:p1': { stock: 0 }, 'Bin:{"row":1,"part":{"sku":"p2"}}': { label: 'Top' } };
    const amarillo = createAmarillo({
      graph: { typeDefs, mocks, deltas: [{ 'Part:{"sku":"p2"}': { stock: -2 } }] },
      at: 0,
    });
    const store = amarillo.entities();
    store.set('Part', 'p2', 'name', 'Nut');
    expect(
      await dataOf(
        amarillo,
        '{ parts { sku stock name } spare { stock name } part(sku: "p2") { name } bins { label } }',
      ),
    ).toEqual({
      parts: [
        { sku: 'p1', stock: 0, name: 'Bolt' },
        { sku: 'p2', stock: -2, name: 'Nut' },
      ],
      spare: { stock: 0, name: 'Bolt' },
      part: { name: 'Nut' },
      bins: [{ label: 'Top' }],
    });
    store.set(store.get('Query', 'ROOT', 'spare'), 'stock', 5);
    expect([store.get('Part', 'p1', 'stock'), store.get('Part', 'p7', 'sku')]).toEqual([5, 'p7']);
  });

  test.each(['Book:9', 'Book:{"isbn":"9"}'])(
    "may be the client's keyFields, wherever its cache was made: %s",
    async (name) => {
      const typePolicies = { Book: { keyFields: ['isbn'] } };
      const clients = [
        (amarillo) => amarillo.createClient({ typePolicies }),
        (amarillo) => amarillo.createClient({ cache: new InMemoryCache({ typePolicies }) }),
        ({ link }) =>
          new ApolloClient({ link, cache: new InMemoryCache({ typePolicies }), devtools: { enabled: false } }),
      ];
      for (const clientOf of clients) {
        const client = clientOf(createAmarillo({ graph: { typeDefs, mocks: { Query, [name]: { copies: 0 } } } }));
        expect((await client.query({ query: gql('{ books { isbn copies } }') })).data.books[0].copies).toBe(0);
      }
    },
  );
});

test('a value is one that its formatter takes', async () => {
  const typeDefs = `scalar Time scalar LanguageCode type Query { a: A! }
    type A { created_at: Time!, opens: Time!, spoken: LanguageCode!, timeZoneName: String!, to: CountryDisplay!, in: CurrencyInfo!, of: Language! }
    type CountryDisplay { code: String! } type CurrencyInfo { isoCode: String! } type Language { code: String! }`;
  const a = await answer(typeDefs, 'a { created_at opens spoken timeZoneName to { code } in { isoCode } of { code } }');
  expect(new Date(a.created_at).toISOString()).toBe(a.created_at);
  expect(new Date(a.opens).toISOString()).toBe(a.opens);
  expect(new Intl.DisplayNames('en', { type: 'region' }).of(a.to.code)).not.toBe(a.to.code);
  expect(new Intl.NumberFormat(a.of.code, { style: 'currency', currency: a.in.isoCode }).format(1)).toContain('1');
  expect(new Intl.DateTimeFormat(a.spoken, { timeZone: a.timeZoneName }).resolvedOptions().timeZone).toBe(
    a.timeZoneName,
  );
});

describe('mock functions', () => {
  const typeDefs =
    'type Query { rows(tag: String): [Row!]!, pick: Pick, me: Row! } union Pick = Row | Other type Row { id: ID!, name(loud: Boolean): String! } type Other { id: ID! }';

  test("a MockList's item function gets its index beside the arguments", async () => {
    const item = jest.fn(({ tag, index }) => ({ name: `${tag} ${index}` }));
    const rowsOf = (made) =>
      answer(typeDefs, 'rows(tag: "t") { name }', { mocks: { Query: { rows: new MockList(2, made) } } });
    expect(await rowsOf(item)).toEqual([{ name: 't 0' }, { name: 't 1' }]);
    expect(item).toHaveBeenLastCalledWith({ tag: 't' });
    expect(await rowsOf((_parent, { tag, index }) => ({ name: `${tag} ${index}` }))).toEqual([
      { name: 't 0' },
      { name: 't 1' },
    ]);
  });

  test('a jest.fn() gets the parameters that its implementation declares', async () => {
    const name = jest.fn().mockImplementation((parent, { loud }) => `${parent.id} ${loud}`);
    expect(await answer(typeDefs, 'me { name(loud: true) }', { mocks: { Row: { id: 1, name } } })).toEqual({
      name: '1 true',
    });
  });

  test("the store keeps a union's mock, and an id that a counter made", async () => {
    let next = 0;
    for (const counted of [{ ID: () => `id${next++}` }, { Row: () => ({ id: next++ }) }]) {
      const amarillo = createAmarillo({
        graph: { typeDefs, mocks: { ...counted, Pick: () => ({ __typename: 'Row', name: 'Picked' }) } },
      });
      const store = amarillo.entities();
      if (counted.ID) expect(store.get('Query', 'ROOT', ['pick', 'name'])).toBe('Picked');
      store.set(store.get('Query', 'ROOT', 'me'), 'name', 'Changed');
      expect((await dataOf(amarillo, '{ me { name } }')).me.name).toBe('Changed');
    }
  });

  test('an id that a stub gives under an alias picks the entity', async () => {
    const amarillo = createAmarillo({ graph: { typeDefs, mocks: { 'Row:1': { name: 'One' } } } });
    amarillo.stub({}, { data: { rows: [{ key: '1' }] } });
    expect(await dataOf(amarillo, '{ rows { ...F } } fragment F on Row { key: id name }')).toEqual({
      rows: [{ key: '1', name: 'One' }],
    });
  });
});

describe('two values for one entity', () => {
  const typeDefs =
    'type Query { rows: [Row!]! } type Mutation { name(id: ID, name: String): Row } type Row { id: ID!, name: String!, size: Int! }';

  test('in one answer get one warning', async () => {
    const graph = {
      typeDefs,
      mocks: { Row: { id: 1 }, Query: { rows: [{ name: 'A', size: 1 }, { name: 'B', size: 2 }, { name: 'C' }] } },
    };
    await ask(graph, '{ rows { id name size } }');
    await ask(graph, '{ rows { id name size } }');
    expect(printed()).toEqual([
      '[amarillo] Graph "default": one answer gives Row:1 two values of name: "A" at rows.0.name, and "B" at rows.1.name. The cache keeps one, so both places show it. Give each object an id of its own.',
    ]);
  });

  test('get none if they are equal, come from two mutations, or are not cached by id', async () => {
    const rows = (...names) => ({ typeDefs, mocks: { Query: { rows: names.map((name) => ({ id: 1, name })) } } });
    await ask(rows('A', 'A'), '{ rows { id name } }');
    await ask(
      { typeDefs, mocks: { Mutation: { name: (args) => args } } },
      'mutation { a: name(id: 1, name: "A") { name } b: name(id: 1, name: "B") { name } }',
    );
    await createAmarillo({ graph: rows('A', 'B') })
      .createClient({ typePolicies: { Row: { keyFields: false } } })
      .query({ query: gql('{ rows { id name } }') });
    expect(printed()).toEqual([]);
  });
});
