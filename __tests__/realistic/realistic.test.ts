import { createAmarillo } from 'amarillo';
import { ask, dataOf, failureOf, send } from '../support';
import { backEnd } from '../support/backEnds';
import * as dialects from '../support/dialects';

const typeDefs = `
  scalar DateTime scalar Date scalar LocalTime
  enum Status { ACTIVE ARCHIVED DRAFT } enum JobState { FAILED QUEUED RUNNING } enum Currency { EUR SEK USD } enum Right { READ WRITE }
  type Query {
    me: User!, post(id: ID, slug: String): Post, mustPost(id: ID!): Post!, comment(id: ID!): Comment, featured: [Post!]!
    posts(limit: Int, offset: Int, status: Status, search: String, sort: String, locale: String): [Post!]!
    comments(postId: ID, limit: Int): [Comment!]!
  }
  type Mutation {
    createPost(title: String!): Post!, updatePost(id: ID!, title: String, slug: String): Post!, deletePost(slug: String!): Boolean!, publishPost(id: ID!, title: String): Post!
    addComment(postId: ID!, text: String!): Comment!, updateComment(id: ID!, postId: ID): Comment!, removeCommentFromPost(id: ID!): Comment!
    updateProfile(name: String!): User!
  }
  type User { id: ID!, name: String!, avatarUrl: String!, rights: [Right!]!, permissions: [Right!]!, locale: String!, dateFormat: String!, settingsJson: String!, manager: User, posts(limit: Int): [Post!]! }
  type Post {
    id: ID!, slug: String!, title: String!, body: String!, locale: String!, status: Status!, job: JobState!, author: User!
    isArchived: Boolean!, locked: Boolean!, is_active: Boolean!, viewerCanEdit: Boolean!, deletedAt: DateTime, errors: [String!]!
    createdAt: DateTime!, updatedAt: DateTime!, startDate: Date!, endDate: Date!, opensAt: LocalTime!, closesAt: LocalTime!
    minAge: Int!, maxAge: Int!, minPrice: Money!, maxPrice: Money!
    comments(limit: Int): [Comment!]!, commentCount: Int!
  }
  type Money { amount: Float!, currency: Currency!, currencyCode: String! }
  type Comment { id: ID!, text: String!, postId: ID!, post: Post, parent: Comment, replies: [Comment!]! }
`;
const blog = (graph = {}, options = {}) => backEnd('relay', options, { typeDefs, ...graph });
const idsOf = (rows) => rows.map(({ id }) => id);

test('the nearest setting wins, and a wrong one is refused', async () => {
  const lengthOf = async (inGraph, realistic) =>
    (await ask({ typeDefs, realistic: inGraph }, '{ posts { id } }', { realistic })).posts.length;
  expect([await lengthOf(), await lengthOf(true), await lengthOf(true, false), await lengthOf(false, true)]).toEqual([
    2, 25, 2, 25,
  ]);
  expect(() => createAmarillo({ graph: { typeDefs, realistic: 'yes' } })).toThrow('realistic must be true or false');
});

test("values are pinned, since they end up in users' snapshots", async () => {
  const api = blog();
  const fields =
    'id slug title status job createdAt updatedAt startDate endDate opensAt closesAt minAge maxAge maxPrice { amount currency }';
  expect({
    me: await api.ask('me { avatarUrl dateFormat settingsJson locale }'),
    listed: await api.ask(`posts(limit: 2) { ${fields} comments(limit: 1) { id } }`),
    bySlug: await api.ask('post(slug: "tea") { id title }'),
    created: await api.mutate(`createPost(title: "New") { ${fields} }`),
    extreme: await blog({}, { edge: 'extreme' }).ask('posts(limit: 5) { title minAge }'),
  }).toMatchSnapshot();
});

describe('a row is healthy', () => {
  test('in its flags, states and ranges', async () => {
    const posts = await blog({}, { connectionSize: 200 }).ask(`posts {
      status job isArchived locked is_active viewerCanEdit deletedAt errors createdAt updatedAt startDate endDate opensAt closesAt minAge maxAge
      minPrice { amount currency currencyCode } maxPrice { amount } }`);
    for (const post of posts) {
      expect(post).toMatchObject({
        status: 'ACTIVE',
        isArchived: false,
        locked: false,
        is_active: true,
        viewerCanEdit: true,
        deletedAt: null,
        errors: [],
        minPrice: { currency: 'USD', currencyCode: 'USD' },
      });
      const ranges = [
        post.createdAt <= post.updatedAt,
        post.startDate < post.endDate,
        post.opensAt < post.closesAt,
        post.minAge <= post.maxAge,
        post.minPrice.amount <= post.maxPrice.amount,
      ];
      expect(ranges).not.toContain(false);
    }
    expect(new Set(posts.map(({ job }) => job))).toEqual(new Set(['QUEUED', 'RUNNING']));
  });

  test('around what was stated, which stays', async () => {
    const mocks = { Post: { locked: true, createdAt: '2030-01-01T00:00:00.000Z', endDate: '2001-01-05', maxAge: 3 } };
    expect(await blog({ mocks }).ask('post(id: 1) { locked updatedAt startDate minAge }')).toEqual({
      locked: true,
      updatedAt: mocks.Post.createdAt,
      startDate: '2001-01-04',
      minAge: 3,
    });
  });

  test('in its text, images, permissions and parents', async () => {
    const me = await blog().ask('me { avatarUrl settingsJson permissions manager { id } }');
    const svg = new DOMParser().parseFromString(
      atob(me.avatarUrl.replace('data:image/svg+xml;base64,', '')),
      'image/svg+xml',
    );
    expect(svg.documentElement.tagName).toBe('svg');
    expect(JSON.parse(me.settingsJson)).toEqual(expect.any(Object));
    expect(me).toMatchObject({ permissions: ['READ', 'WRITE'], manager: null });
  });

  test('and points back at its parent, also when it is looked up later', async () => {
    const api = blog();
    const { comments, commentCount } = await api.ask(
      'post(id: 7) { commentCount comments { id postId post { id } parent { id } replies { parent { id } } } }',
    );
    const [{ id }] = comments;
    expect(comments[0]).toEqual({
      id,
      postId: '7',
      post: { id: '7' },
      parent: null,
      replies: [{ parent: { id } }, { parent: { id } }],
    });
    expect(commentCount).toBe(25);
    expect(await api.ask(`comment(id: "${id}") { postId }`)).toEqual({ postId: '7' });
  });
});

describe('a list', () => {
  const posts = [
    { id: '1', title: 'Tea', body: 'Green leaves', status: 'ACTIVE' },
    { id: '2', title: 'apple tea', body: 'Fruit', status: 'DRAFT' },
    { id: '3', title: 'Coffee', body: 'Not tea', status: 'ACTIVE' },
  ];

  test.each([
    ['limit: 1, offset: 1', ['2']],
    ['status: ACTIVE', ['1', '3']],
    ['status: null, search: ""', ['1', '2', '3']],
    ['search: "TEA"', ['1', '2']],
    ['search: "green"', ['1']],
    ['search: "nothing"', []],
    ['sort: "title"', ['2', '3', '1']],
    ['sort: "status,-title"', ['1', '3', '2']],
    ['sort: "hotness"', ['1', '2', '3']],
  ])("is a window on a mock's array: %s", async (args, expected) => {
    expect(idsOf(await blog({ mocks: { Query: { posts } } }).ask(`posts(${args}) { id }`))).toEqual(expected);
  });

  test('with no paging argument keeps listLength, and a look-up by slug finds its rows', async () => {
    const api = blog();
    const featured = await api.ask('featured { id slug }');
    expect(featured).toEqual(await api.ask('posts(limit: 2) { id slug }'));
    expect(await blog().ask(`post(slug: "${featured[1].slug}") { id slug }`)).toEqual(featured[1]);
  });

  test('is served as it stands if a stub, a resolver or a function of the arguments gives it', async () => {
    const stubbed = blog();
    stubbed.amarillo.stub({}, { data: { r: posts } });
    for (const api of [
      stubbed,
      blog({ resolvers: { Query: { posts: () => posts } } }),
      blog({ mocks: { Query: { posts: (_args) => posts } } }),
    ]) {
      expect(await api.ask('posts(offset: 2, status: DRAFT) { id }')).toHaveLength(3);
    }
    expect(await blog({ mocks: { Query: { posts: () => posts } } }).ask('posts(offset: 2) { id }')).toHaveLength(1);
  });

  test('keeps the ids of mocked rows that have none, whatever the arguments', async () => {
    const lamps = [{ name: 'B' }, { name: 'A' }];
    const api = backEnd('relay', {}, { mocks: { Query: { lamps } } });
    const { nodes } = await api.ask('lamps { nodes { id name } }');
    expect((await api.ask('lamps(sortBy: { field: NAME, direction: ASC }) { nodes { id name } }')).nodes).toEqual(
      nodes.toReversed(),
    );
    expect((await api.find(nodes[1].id)).name).toBe('A');
  });

  test("filtered by another entity's id has that entity's rows", async () => {
    const api = blog();
    const { comments } = await api.ask('post(id: 7) { comments { id postId } }');
    expect(await api.ask('comments(postId: 7) { id postId }')).toEqual(comments);
    const [listed] = await api.ask('comments { id postId }');
    expect(await api.ask(`comments(postId: "${listed.postId}") { id postId }`)).toEqual([listed]);
    expect(await backEnd('hasura').ask('lamp(where: { maker: { id: { _eq: 3 } } }, limit: 1) { maker_id }')).toEqual([
      { maker_id: 3 },
    ]);
    expect(await backEnd('relay').ask('lamps(first: 1, filter: { makers: [3] }) { nodes { maker { id } } }')).toEqual({
      nodes: [{ maker: { id: '3' } }],
    });
  });

  test('takes a locale or a channel as its own, and ignores what no convention knows', async () => {
    const { nodes } = await backEnd('relay').ask('lamps { nodes { id } }');
    const filtered = await backEnd('relay').ask(
      'lamps(channel: "web", filter: { mood: "calm" }) { nodes { id channel } }',
    );
    expect(filtered.nodes).toEqual(nodes.map(({ id }) => ({ id, channel: 'web' })));
  });

  const lamps = [
    { id: 1, name: 'Arc', watts: 60, note: null, maker: { id: 1, name: 'Z' }, tags: [{ name: 'old' }] },
    { id: 2, name: 'bulb 100%', watts: 9, note: 'b', maker: { id: 2, name: 'Y' }, tags: [] },
    {
      id: 3,
      name: 'Cone',
      watts: 25,
      note: 'a',
      maker: { id: 3, name: 'X' },
      tags: [{ name: 'old' }, { name: 'red' }],
    },
  ];

  test.each([
    ['relay', 'shelf(sortKey: WATTS, reverse: true) { nodes { id } }', '1,3,2'],
    ['relay', 'shelf(sortKey: RELEVANCE, query: "is:new cone") { nodes { id } }', '3'],
    ['relay', 'lamps(last: 1, before: "cursor-1", sortBy: { field: WATTS, direction: ASC }) { nodes { id } }', '3'],
    ['hasura', 'lamp(order_by: [{ note: asc_nulls_first }]) { id }', '1,3,2'],
    ['hasura', 'lamp(order_by: [{ note: asc }]) { id }', '3,2,1'],
    ['hasura', 'lamp(order_by: [{ maker: { name: asc } }]) { id }', '3,2,1'],
    ['hasura', 'lamp(where: { note: { _is_null: true } }) { id }', '1'],
    ['hasura', 'lamp(where: { name: { _like: "%0\\\\%" } }) { id }', '2'],
    ['hasura', 'lamp_aggregate(where: { watts: { _nin: [9] } }) { nodes { id } }', '1,3'],
    ['prisma', 'lamps(where: { name: { startsWith: "B", mode: insensitive } }) { id }', '2'],
    ['prisma', 'lamps(where: { name: { not: { in: ["Arc"] } }, NOT: [{ watts: { lt: 10 } }] }) { id }', '3'],
    ['prisma', 'lamps(where: { tags: { some: { name: { equals: "red" } } } }) { id }', '3'],
    ['prisma', 'lamps(where: { tags: { every: { name: { equals: "old" } } } }) { id }', '1,2'],
    ['prisma', 'lamps(where: { tags: { none: {} } }) { id }', '2'],
    ['prisma', 'lamps(cursor: { id: 2 }, take: 5) { id }', '2,3'],
    ['prisma', 'lamps(take: -1) { id }', '3'],
    ['postgraphile', 'allLamps(condition: { watts: 25 }) { nodes { id } }', '3'],
    [
      'appsync',
      'listLamps(filter: { watts: { between: [9, 30] }, not: { name: { beginsWith: "b" } } }) { items { id } }',
      '3',
    ],
    [
      'options',
      'lamps(options: { filter: { name: { eq: "Arc" }, watts: { between: { start: 1, end: 10 } } }, filterOperator: OR }) { items { id } }',
      '1,2',
    ],
  ])('in the %s dialect: %s', async (dialect, field, expected) => {
    const Query = {
      shelf: lamps,
      lamp: lamps,
      allLamps: lamps,
      listLamps: { items: lamps },
      lamps: dialect === 'options' ? { items: lamps } : lamps,
    };
    const name = field.match(/^[a-zA-Z]+/)[0];
    const mocks = { [dialect === 'hasura' ? 'query_root' : 'Query']: { [name]: Query[name] } };
    const answer = await backEnd(dialect, {}, { mocks }).ask(field);
    expect(idsOf(answer.nodes ?? answer.items ?? answer).join()).toBe(expected);
  });

  test('is sorted and filtered again at each delta', async () => {
    const deltas = [{ 'Post:3': { title: 'A' }, 'Post:2': { status: 'ACTIVE' } }, { 'Post:1': null }];
    const api = blog({ mocks: { Query: { posts } }, deltas });
    const next = async () => idsOf(await api.ask('posts(status: ACTIVE, sort: "title") { id }')).join();
    expect([await next(), await next(), await next()]).toEqual(['3,1', '3,2,1', '3']);
  });

  test('goes on from a cursor whose row has been deleted', async () => {
    const api = backEnd('relay');
    const { rows } = await api.list();
    const { cursor } = await api.list({ limit: 2 });
    await Promise.all([api.delete(rows[1].id), api.create({})]);
    expect((await api.list({ limit: 2, cursor })).rows).toEqual(rows.slice(2, 4));
  });
});

describe('a mutation', () => {
  test('puts a new row first in a paged list and last in another, with no children and the latest moments', async () => {
    const api = blog();
    const { id, comments } = await api.mutate('createPost(title: "New") { id comments { id } }');
    expect(comments).toEqual([]);
    expect([
      (await api.ask('posts { id }'))[0],
      (await api.ask('featured { id }'))[2],
      (await api.ask('me { posts { id } }')).posts[0],
    ]).toEqual([{ id }, { id }, { id }]);
    await api.mutate('updatePost(id: 5, title: "Edited") { id }');
    expect(idsOf(await api.ask('posts(sort: "-createdAt", limit: 1) { id }'))).toEqual([id]);
    expect(await api.ask('post(id: 5) { title updatedAt }')).toEqual({
      title: 'Edited',
      updatedAt: '2025-01-01T00:01:00.000Z',
    });
  });

  test('puts a child under its own parent, and moves it', async () => {
    const api = blog();
    const counts = () =>
      Promise.all([7, 8].map(async (id) => (await api.ask(`post(id: ${id}) { commentCount }`)).commentCount));
    const { id } = await api.mutate('addComment(postId: 7, text: "Hi") { id }');
    expect(await counts()).toEqual([26, 25]);
    const [first, second] = await api.ask('comments(postId: 7, limit: 2) { id }');
    expect(first).toEqual({ id });
    await api.mutate(`updateComment(id: "${second.id}", postId: 8) { id }`);
    expect(await counts()).toEqual([25, 26]);
  });

  test('finds its row by slug, by a filter, by a compound key, or as the current user', async () => {
    const api = blog();
    const [{ slug }] = await api.ask('posts { slug }');
    await api.mutate(`deletePost(slug: "${slug}")`);
    await api.mutate('updateProfile(name: "Me") { id }');
    expect([
      await api.ask(`post(slug: "${slug}") { id }`),
      (await api.ask('posts { id }')).length,
      await api.ask('me { name }'),
    ]).toEqual([null, 24, { name: 'Me' }]);

    const hasura = backEnd('hasura');
    const { total } = await hasura.list({ least: 50 });
    expect(await hasura.mutate('delete_lamp(where: { watts: { _gte: 50 } }) { affected_rows }')).toEqual({
      affected_rows: total,
    });
    expect((await hasura.list()).total).toBe(25 - total);
    const [{ shop, shelf }] = await hasura.ask('stock { shop shelf }');
    const key = `shop: "${shop}", shelf: ${shelf}`;
    await hasura.mutate(`update_stock_by_pk(pk_columns: { ${key} }, _set: { amount: -1 }) { amount }`);
    expect(await hasura.ask('stock(limit: 1) { amount }')).toEqual([{ amount: -1 }]);
    await hasura.mutate(`delete_stock_by_pk(${key}) { amount }`);
    expect([await hasura.ask(`stock_by_pk(${key}) { amount }`), (await hasura.ask('stock { shop }')).length]).toEqual([
      null,
      24,
    ]);
  });

  test('acts in bulk, and increments', async () => {
    const api = backEnd('relay');
    const { results } = await api.mutate(
      'lampBulkCreate(lamps: [{ name: "A" }, { name: "B" }, { name: "C" }]) { results { lamp { id } } }',
    );
    expect(
      await api.mutate(`lampBulkDelete(ids: ${JSON.stringify(results.slice(1).map(({ lamp }) => lamp.id))}) { count }`),
    ).toEqual({ count: 2 });
    expect(await api.list({ limit: 1 })).toMatchObject({ total: 26, rows: [{ name: 'A' }] });
    const hasura = backEnd('hasura');
    const { watts } = await hasura.find(1);
    expect(await hasura.mutate('update_lamp_by_pk(pk_columns: { id: 1 }, _inc: { watts: 5 }) { watts }')).toEqual({
      watts: watts + 5,
    });
  });

  test('that deletes leaves null behind, or an error where null cannot be', async () => {
    const api = blog();
    const { id, comments } = await api.ask('post(slug: "tea") { id comments(limit: 1) { id } }');
    await api.mutate('deletePost(slug: "tea")');
    expect(await api.ask(`comment(id: "${comments[0].id}") { post { id } }`)).toEqual({ post: null });
    expect((await send(api.amarillo, `{ mustPost(id: "${id}") { id } }`)).errors).toMatchObject([
      { extensions: { code: 'NOT_FOUND' } },
    ]);
  });

  test('that is not recognised only succeeds', async () => {
    const api = blog();
    expect(await api.mutate('publishPost(id: 1, title: "Live") { title }')).toEqual({ title: 'Live' });
    await api.mutate('removeCommentFromPost(id: 2) { id }');
    expect([(await api.ask('post(id: 1) { title }')).title, await api.ask('comment(id: 2) { id }')]).toEqual([
      expect.not.stringContaining('Live'),
      { id: '2' },
    ]);
  });

  test.each([
    ['a resolver', { resolvers: { Mutation: { lampCreate: () => ({}) } } }],
    ["a stub's data", {}, { data: { r: {} } }],
    ['a failed request', {}, { status: 500 }],
    ['a mocked error', { mocks: { LampPayload: { errors: [{}] } } }],
    ['a mocked flag', { mocks: { LampPayload: { success: false } } }],
    ['a thrown error', { mocks: { Mutation: { lampCreate: new Error('No') } } }],
  ])('does not stick after %s', async (_cause, graph, reply = undefined) => {
    const api = backEnd('relay', {}, graph);
    if (reply) api.amarillo.stub(({ type }) => type === 'mutation', reply);
    const sent = send(api.amarillo, 'mutation { r: lampCreate(input: { name: "A" }) { lamp { id } } }');
    await (reply?.status ? failureOf(sent) : sent);
    expect((await api.list()).total).toBe(25);
  });

  test("does not stick as a union's error, and takes the id that a mock gives it", async () => {
    const withResult = (createLamp) => backEnd('options', {}, { mocks: { Mutation: { createLamp } } });
    const [failing, numbered] = [withResult({ __typename: 'NameTaken' }), withResult({ id: 'mine' })];
    await Promise.all([failing, numbered].map((api) => api.create({ name: 'A' })));
    expect([(await failing.list()).total, (await numbered.list()).rows[0]]).toMatchObject([
      25,
      { id: 'mine', name: 'A' },
    ]);
  });

  test('shares the entity store, stays in its instance, and ends with reset()', async () => {
    const graph = { typeDefs: dialects.rails, realistic: true };
    const [api, other] = [backEnd('rails', { graph }), backEnd('rails', { graph })];
    const store = api.amarillo.entities();
    const { id } = await api.create({ name: 'A' });
    store.set('Lamp', id, 'watts', 500);
    expect([store.get('Lamp', id, 'name'), (await api.list({ least: 500 })).total, (await other.list()).total]).toEqual(
      ['A', 1, 25],
    );
    await api.delete(id);
    expect(store.has('Lamp', id)).toBe(false);
    await api.create({});
    api.amarillo.reset();
    expect(await api.list()).toEqual(await other.list());
  });
});

describe('an entity keeps', () => {
  test('what a stub said of it, selected or not, beneath any mock', async () => {
    const api = blog({ mocks: { Post: { body: 'Mocked' } } });
    api.amarillo.stub({}, [
      {
        data: { r: [{ key: '1', name: 'Stubbed', slug: 'tea', body: 'Stubbed', author: { id: '9', name: 'Writer' } }] },
      },
    ]);
    await api.ask('posts { key: id name: title }');
    expect(await api.ask('post(slug: "tea") { id title body author { id name } }')).toEqual({
      id: '1',
      title: 'Stubbed',
      body: 'Mocked',
      author: { id: '9', name: 'Writer' },
    });
  });

  test("what a mock's function gave it, but not a delta's plain value", async () => {
    const api = blog(
      { mocks: { Query: { posts: () => [{ id: '1', title: 'Made' }] } }, deltas: [{ 'Post:1': { body: 'Passing' } }] },
      { at: 0 },
    );
    await api.ask('posts { id body }');
    expect(await api.ask('post(id: 1) { title body }')).toEqual({
      title: 'Made',
      body: expect.not.stringContaining('Passing'),
    });
  });

  test('nothing without realistic', async () => {
    const amarillo = createAmarillo({ graph: { typeDefs } });
    amarillo.stub({}, [{ data: { post: { title: 'Stubbed' } } }]);
    await dataOf(amarillo, '{ post(id: 1) { title } }');
    expect((await dataOf(amarillo, '{ post(id: 1) { title } }')).post.title).not.toBe('Stubbed');
  });
});
