/** @jest-environment node */
import { serverOf } from '../support/server';

const [LONG, LONGER] = ['9007199254740993001', '9007199254740993002'];
const boots = [
  {
    id: '7',
    name: 'Alp 9:15',
    state: 'WORN',
    size: 42,
    serial: LONG,
    note: null,
    tags: ['red'],
    maker: null,
    soldAt: '2030-01-02T08:00:00Z',
  },
  {
    id: '007',
    name: 'Bog https://bog.example',
    state: 'NEW',
    size: 38,
    serial: LONGER,
    note: 'damp',
    tags: ['red', 'tall'],
    maker: { id: 'm' },
    soldAt: '2030-03-04T08:00:00Z',
  },
].map((boot) => ({ ...boot, startDate: '2030-01-10', lat: 1.5, assignedAt: boot.soldAt }));

const shopWith = (args) =>
  serverOf(
    `scalar BigInt enum State { NEW WORN } enum Wanted { ALL NEW WORN FADED } enum Nullness { NULL NOT_NULL }
     type Query { boots(${args}): [Boot!]! } type Maker { id: ID!, name: String }
     type Boot { id: ID!, name: String!, state: State!, size: Int!, serial: BigInt!, note: String, tags: [String!]!, maker: Maker, startDate: String!, lat: Float!, soldAt: String!, assignedAt: String! }
     input Text { eq: String, is: Nullness, isNot: String, regex: String, after: String, before: String } input Tags { equals: [String!] }
     input Big { eq: BigInt, gt: BigInt } input Ids { eq: ID } input MakerWhere { is: MakerWhere, name: Text }
     input Where { not: Where, or: [Where!], id: Ids, name: Text, note: Text, serial: Big, tags: Tags, maker: MakerWhere, soldAt: Text }`,
    { mocks: { Query: { boots } } },
  );

test.each([
  ['state: Wanted', 'state: ALL'],
  ['state: Wanted', 'state: FADED'],
  ['states: [Wanted!]', 'states: [NEW, FADED]'],
  ['state: String', 'state: "all"'],
  ['filter: Wanted', 'filter: ALL'],
  ['filter: String', 'filter: "all"'],
  ['startDate: String', 'startDate: "2030-01-01"'],
  ['lat: Float', 'lat: 1.4'],
  ['maxSize: Int = 0', 'maxSize: 0'],
  ['assignedTo: ID', 'assignedTo: 7'],
  ['where: Where', 'where: { not: { name: { eq: "Alp 9:15", regex: "x" } } }'],
])('(%s) given %s hides no row', async (declared, given) => {
  expect(await shopWith(declared).ids(`boots(${given})`)).toBe('7,007');
});

test.each([
  ['state: Wanted', 'state: NEW', '007'],
  ['state: String', 'state: "new"', '007'],
  ['maxSize: Int', 'maxSize: 40', '007'],
  ['limit: Int, size: Int', 'limit: 5, size: 38', '007'],
  ['page: Int, size: Int', 'page: 2, size: 1', '007'],
  ['soldAt: Text, limit: Int', 'soldAt: { after: "2030-02-01" }', '007'],
  ['soldAt: String', 'soldAt: "2030-01-02"', '7'],
  ['search: String', 'search: "9:15"', '7'],
  ['search: String', 'search: "https://bog.example"', '007'],
  ['where: Where', 'where: { id: { eq: "007" } }', '007'],
  ['where: Where', `where: { serial: { eq: "${LONG}" } }`, '7'],
  ['where: Where', `where: { serial: { gt: "${LONG}" } }`, '007'],
  ['where: Where', 'where: { note: { is: NULL } }', '7'],
  ['where: Where', 'where: { note: { is: NOT_NULL } }', '007'],
  ['where: Where', 'where: { note: { isNot: null } }', '007'],
  ['where: Where', 'where: { maker: { is: null } }', '7'],
  ['where: Where', 'where: { tags: { equals: ["red"] } }', '7'],
  ['where: Where', 'where: { or: [] }', ''],
])('(%s) given %s gives "%s"', async (declared, given, expected) => {
  expect(await shopWith(declared).ids(`boots(${given})`)).toBe(expected);
});

test.each([
  ['{ name: { regex: "x" } }', 'where.name.regex of'],
  ['{ name: { eq: null } }', 'where.name.eq of'],
  ['{ not: { name: { eq: "a", regex: "x" } } }', 'where.not of'],
  ['{ or: [{ name: { eq: "a" } }, { name: { regex: "x" } }] }', 'where.or of'],
])('what is not applied of %s is listed', async (where, listed) => {
  const ask = shopWith('where: Where');
  await ask(`query Boots { boots(where: ${where}) { id } }`);

  expect((await ask.amarillo.explain('Boots', 'boots')).match(/Ignored arguments: .*/)[0]).toContain(listed);
});

describe('a count beside a page', () => {
  const HOST = 'type Host { id: ID!, up: Boolean! } type Facet { name: String }';
  const mocks = { Host: { up: true } };

  test.each([
    ['hosts: [Host!]!, totalHostsCount: Int!', 'totalHostsCount'],
    ['hosts: [Host!]!, filteredCount: Int!', 'filteredCount'],
    ['hosts: [Host!]!, numFound: Int!', 'numFound'],
    ['hosts: [Host!]!, totalMachinesCount: Int!', 'totalMachinesCount'],
    ['hosts: [Host!]!, facets: [Facet!]!, hostCount: Int!', 'hostCount'],
  ])('agrees with it in { %s }', async (fields, count) => {
    const ask = serverOf(
      `${HOST} type Whatever { ${fields} } type Query { find(limit: Int, up: Boolean): Whatever! }`,
      { mocks },
    );
    const pageOf = async (args) => {
      const page = await ask(`{ find(${args}) { hosts { id } ${count} } }`);
      return [page.hosts.length, page[count]];
    };

    expect([await pageOf('limit: 3'), await pageOf('up: false')]).toEqual([
      [3, 25],
      [0, 0],
    ]);
  });

  test('agrees with it where the list does not page, unless it is a price', async () => {
    const ask = serverOf(
      `${HOST} type Found { count: Int!, hosts: [Host!]! } type Cart { total: Int!, hosts: [Host!]! } type Query { find: Found!, cart: Cart! }`,
    );

    expect((await ask('{ find { count } }')).count).toBe(2);
    expect((await ask('{ cart { total } }')).total).toBe(20);
  });

  test.each([true, false])('agrees with a connection, with realistic %s', async (realistic) => {
    const ask = serverOf(
      `${HOST} type PageInfo { hasNextPage: Boolean! } type Query { hosts(first: Int): Hosts! }
       type Hosts { nodes: [Host!]!, pageInfo: PageInfo!, filteredCount: Int!, pageCount: Int!, totalPages: Int!, unreadCount: Int! }`,
      { realistic, connectionSize: 5 },
    );

    const { unreadCount, ...counts } = await ask(
      '{ hosts(first: 2) { filteredCount pageCount totalPages unreadCount } }',
    );

    expect(counts).toEqual({ filteredCount: 5, pageCount: 2, totalPages: 3 });
    expect(unreadCount).toBeLessThanOrEqual(5);
  });

  test('a wrapper with no count pages, by arguments inside a filter too', async () => {
    const ask = serverOf(
      `${HOST} input Find { page: Int, per_page: Int } type Whatever { hosts: [Host!]! } type Query { find(filter: Find): Whatever! }`,
    );

    expect((await ask('{ find(filter: { page: 3, per_page: 10 }) { hosts { id } } }')).hosts).toHaveLength(5);
  });

  test("an entity's list is counted once for a response, and again after a write", async () => {
    const posts = jest.fn(() => [{ id: 'a' }, { id: 'b' }]);
    const ask = serverOf(
      `type Query { feed: [Post!]! } type Post { id: ID!, author: User! } type User { id: ID!, posts: [Post!]!, postsCount: Int! }
       type Mutation { createPost(authorId: ID!): Post! }`,
      { mocks: { Post: { author: 'u' }, User: { posts } }, listLength: 20 },
    );

    await ask('{ feed { author { postsCount } } }');
    expect(posts).toHaveBeenCalledTimes(1);

    const create = 'createPost(authorId: "u") { author { postsCount } }';
    await ask(`mutation Two { a: ${create} b: ${create} }`);
    expect(ask.amarillo.calls('Two')[0].result.data).toEqual({
      a: { author: { postsCount: 3 } },
      b: { author: { postsCount: 4 } },
    });
  });
});

describe('a look-up finds the listed row', () => {
  test.each([
    ['SLUG', 'slug'],
    ['DATABASE_ID', 'databaseId'],
    ['ID', 'id'],
  ])('with idType %s', async (idType, field) => {
    const ask = serverOf(
      `enum IdType { ID SLUG DATABASE_ID } type Page { id: ID!, slug: String!, databaseId: Int! }
      type Query { pages: [Page!]!, page(id: ID!, idType: IdType): Page }`,
      { mocks: { Query: { pages: [{ databaseId: 4 }, { databaseId: 5 }] } } },
    );
    const [, row] = await ask('{ pages { id slug databaseId } }');

    expect(await ask(`{ page(id: "${row[field]}", idType: ${idType}) { id slug databaseId } }`)).toEqual(row);
  });

  test('by sys.id, and makes one for any other id', async () => {
    const ask = serverOf(
      'type Sys { id: String! } type Entry { sys: Sys!, title: String! } type Query { entries: [Entry!]!, entry(id: String!): Entry }',
    );
    const [, row] = await ask('{ entries { sys { id } title } }');

    expect(await ask(`{ entry(id: "${row.sys.id}") { sys { id } title } }`)).toEqual(row);
    expect(await ask('{ entry(id: "other") { sys { id } } }')).toEqual({ sys: { id: 'other' } });
  });
});
