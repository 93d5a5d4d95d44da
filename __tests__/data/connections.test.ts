import { gql } from '@apollo/client/core';
import { relayStylePagination } from '@apollo/client/utilities';
import { createAmarillo, MockList } from 'amarillo';
import { ask, dataOf } from '../support';

const typeDefs = `
  type Query {
    posts(first: Int, after: String, last: Int, before: String, topic: String): PostConnection!
    bare(first: Int, after: String): BareConnection!
    post(id: ID!): Post
  }
  type Post { id: ID!, title: String! }
  type PostEdge { cursor: String!, node: Post!, role: String! }
  type PageInfo { hasNextPage: Boolean!, hasPreviousPage: Boolean!, startCursor: String, endCursor: String }
  type PostConnection { edges: [PostEdge!]!, nodes: [Post!]!, totalCount: Int!, pageInfo: PageInfo! }
  type BareConnection { edges: [PostEdge!]!, pageInfo: PageInfo! }
`;
const FIELDS =
  'totalCount nodes { id title } edges { cursor node { id title } } pageInfo { hasNextPage hasPreviousPage startCursor endCursor }';
const PAGE = gql(
  `query Page($first: Int, $after: String, $last: Int, $before: String) { posts(first: $first, after: $after, last: $last, before: $before) { ${FIELDS} } }`,
);
const seven = Array.from({ length: 7 }, (_item, index) => ({ id: `p${index}`, title: `Post ${index}` }));
const pageOf = async (graph, variables, options?) =>
  (await dataOf(createAmarillo({ graph: { typeDefs, ...graph }, ...options }), PAGE, variables)).posts;
const given = (posts) => ({ mocks: { Query: { posts } } });

describe.each([
  ['a generated connection', {}, 25],
  ['an array', given(seven), 7],
  ['a MockList', given(new MockList(7)), 7],
  ['nodes', given({ nodes: seven }), 7],
  ['edges with their own cursors', given({ edges: seven.map((node) => ({ node, cursor: `at ${node.id}` })) }), 7],
  ['an array of edges', given(seven.map((node) => ({ node, role: 'x' }))), 7],
  ['a totalCount alone', given({ totalCount: 4 }), 4],
  ["a resolver's array", { resolvers: { Query: { posts: async () => seven } } }, 7],
])('%s', (_source, graph, size) => {
  test.each(['forwards', 'backwards'])('pages %s to its end with fetchMore, with no duplicate', async (direction) => {
    const client = createAmarillo({ graph: { typeDefs, ...graph } }).createClient({
      typePolicies: { Query: { fields: { posts: relayStylePagination() } } },
    });
    const forwards = direction === 'forwards';
    const variables = forwards ? { first: 3 } : { last: 3 };
    const watched = client.watchQuery({ query: PAGE, variables });
    await new Promise((resolve) => watched.subscribe(({ loading }) => loading || resolve()));
    const read = () => client.readQuery({ query: PAGE, variables }).posts;

    let pages = 1;
    while (read().pageInfo[forwards ? 'hasNextPage' : 'hasPreviousPage'] && pages++ < 20) {
      const { startCursor, endCursor } = read().pageInfo;
      await watched.fetchMore({ variables: forwards ? { after: endCursor } : { before: startCursor } });
    }
    const ids = read().edges.map(({ node }) => node.id);
    expect(pages).toBe(Math.ceil(size / 3));
    expect(new Set(ids).size).toBe(size);
    expect(ids).toEqual((await pageOf(graph, {})).nodes.map(({ id }) => id));
  });

  test('has edges, nodes, totalCount and pageInfo in agreement', async () => {
    const { edges } = await pageOf(graph, {});
    expect(await pageOf(graph, { first: 2, after: edges[0].cursor })).toEqual({
      totalCount: size,
      edges: edges.slice(1, 3),
      nodes: edges.slice(1, 3).map(({ node }) => node),
      pageInfo: { hasPreviousPage: true, hasNextPage: true, startCursor: edges[1].cursor, endCursor: edges[2].cursor },
    });
  });
});

test('connectionSize sets the size, down to none', async () => {
  expect((await pageOf({}, { first: 100 }, { connectionSize: 40 })).nodes).toHaveLength(40);
  expect(await pageOf({}, { first: 5 }, { connectionSize: 0 })).toEqual({
    totalCount: 0,
    nodes: [],
    edges: [],
    pageInfo: { hasNextPage: false, hasPreviousPage: false, startCursor: null, endCursor: null },
  });
});

test('other arguments give another list', async () => {
  const { a, b } = await ask(
    { typeDefs },
    '{ a: posts(first: 1, topic: "a") { nodes { id } } b: posts(first: 1, topic: "b") { nodes { id } } }',
  );
  expect(a).not.toEqual(b);
});

test('a mock that brings its own pageInfo is one page, served as it stands', async () => {
  const page = await pageOf(
    given({ nodes: seven, totalCount: 99, pageInfo: { hasNextPage: true, endCursor: 'mine' } }),
    { first: 2 },
  );
  expect(page).toMatchObject({
    totalCount: 99,
    nodes: seven,
    pageInfo: { hasNextPage: true, endCursor: 'mine', hasPreviousPage: false },
  });
});

test("a stub's edges are one page, and a delta's nodes replace the base's edges", async () => {
  const amarillo = createAmarillo({
    graph: {
      typeDefs,
      ...given({ edges: seven.map((node) => ({ node })) }),
      deltas: [{ Query: { posts: { nodes: ['p3'] } } }],
    },
    at: 0,
  });
  expect((await dataOf(amarillo, PAGE, { first: 5 })).posts).toMatchObject({
    totalCount: 1,
    edges: [{ node: { id: 'p3' } }],
  });
  amarillo.stub(PAGE, { data: { posts: { edges: [{ node: { id: 'p6' } }, { node: { title: 'New' } }] } } });
  expect((await dataOf(amarillo, PAGE, { first: 1, after: 'cursor-9' })).posts.nodes).toMatchObject([
    seven[6],
    { title: 'New' },
  ]);
});

test.each(['posts', 'bare'])('a detail page agrees with the array given for %s', async (field) => {
  const data = await ask(
    { typeDefs, mocks: { Query: { [field]: seven } } },
    `{ post(id: "p5") { title } ${field}(first: 1) { edges { node { title } } } }`,
  );
  expect(data).toEqual({ post: { title: 'Post 5' }, [field]: { edges: [{ node: { title: 'Post 0' } }] } });
});
