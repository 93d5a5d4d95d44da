import { makeExecutableSchema } from '@graphql-tools/schema';
import { gql } from '@apollo/client/core';
import { configure, createAmarillo, defineGraph } from 'amarillo';
import { buildSchema, introspectionFromSchema, parse } from 'graphql';
import { ask, counter, dataOf, failureOf, problemOf, send } from '../support';
import { folderWith } from '../support/folders';

const SDL = 'type Query { hello: String!, user: User! } type User { id: ID!, name: String! }';
const QUERY = '{ hello user { id name } }';
const saying = (hello) => ({ typeDefs: SDL, mocks: { Query: { hello } } });
const helloOf = async (graph) => (await ask(graph, '{ hello }')).hello;

afterEach(() => {
  configure({ graphs: undefined, mockPath: undefined });
  delete process.env.AMARILLO_MOCK_PATH;
  delete process.env.AMARILLO_HEADER_NAME;
});

describe('typeDefs', () => {
  const introspection = introspectionFromSchema(buildSchema(SDL));
  test.each([
    ['a document', parse(SDL)],
    [
      'an array',
      [
        'type Query { hello: String! }',
        parse('extend type Query { user: User! } type User { id: ID!, name: String! }'),
      ],
    ],
    ['an array that repeats a type', ['type Query { hello: String! }', SDL]],
    ['an introspection result', introspection],
    ['a wrapped introspection result', { data: introspection }],
    ['a GraphQLSchema', buildSchema(SDL)],
  ])('as %s answers as SDL does', async (_form, typeDefs) => {
    expect(await ask(defineGraph({ typeDefs }), QUERY)).toEqual(await ask({ typeDefs: SDL }, QUERY));
  });

  test('as a GraphQLSchema keeps its resolvers, under stubs, and is left unchanged', async () => {
    const hello = () => 'resolved';
    const schema = makeExecutableSchema({
      typeDefs: SDL,
      resolvers: { Query: { hello }, User: { name: ({ id }) => `user ${id}` } },
    });
    const { resolve } = schema.getQueryType().getFields().hello;
    const amarillo = createAmarillo({ graph: { typeDefs: schema, mocks: { User: { id: '7' } } } });
    expect(await dataOf(amarillo, QUERY)).toEqual({ hello: 'resolved', user: { id: '7', name: 'user 7' } });
    amarillo.stub({}, { data: { hello: 'stubbed' } });
    expect((await dataOf(amarillo, QUERY)).hello).toBe('stubbed');
    expect(schema.getQueryType().getFields().hello.resolve).toBe(resolve);
    expect(schema.getDirective('defer')).toBeUndefined();
  });
});

describe('finding a graph by name', () => {
  const source = (hello) => JSON.stringify(saying(hello));

  test('uses ./mocks, and its default graph', async () => {
    expect((await ask('shop', '{ product(id: 1) { name } }')).product.name).toBe('Kettle');
    expect((await ask(undefined, '{ greeting }')).greeting).toBe('Good morning');
  });

  test('reads every kind of file, and only the one asked for', async () => {
    configure({
      mockPath: folderWith({
        'a.ts': `const graph: object = ${source('ts')}; export default graph;`,
        'b.tsx': `export default ${source('tsx')};`,
        'c.js': `module.exports = ${source('js')};`,
        'd.cjs': `module.exports = ${source('cjs')};`,
        'd.graphql': 'not read, as code wins',
        'e.graphql': SDL,
        'f.gql': SDL,
        'g.json': JSON.stringify(introspectionFromSchema(buildSchema(SDL))),
        'h.ts': `export const typeDefs = '${SDL}'; export const mocks = { Query: { hello: 'named' } };`,
        'broken.js': 'throw new Error("never loaded")',
      }),
    });
    expect(await Promise.all([...'abcdh'].map(helloOf))).toEqual(['ts', 'tsx', 'js', 'cjs', 'named']);
    const generated = await helloOf({ typeDefs: SDL });
    expect(await Promise.all([...'efg'].map(helloOf))).toEqual([generated, generated, generated]);
  });

  test('asks configure({ graphs }), then mockPath, then AMARILLO_MOCK_PATH', async () => {
    process.env.AMARILLO_MOCK_PATH = folderWith({ 'x.js': `module.exports = ${source('variable')}` });
    expect(await helloOf('x')).toBe('variable');
    configure({ mockPath: folderWith({ 'x.js': `module.exports = ${source('mockPath')}` }) });
    expect(await helloOf('x')).toBe('mockPath');
    configure({ graphs: { x: saying('graphs') } });
    expect(await helloOf('x')).toBe('graphs');
  });

  test('reduces the paths of import.meta.glob to file names', async () => {
    configure({
      graphs: {
        '../mocks/x.graphql': { default: 'unused' },
        '../mocks/x.ts': { default: saying('glob') },
        './y.graphql': { default: SDL },
      },
    });
    expect(await helloOf('x')).toBe('glob');
    expect(await helloOf('y')).toBe(await helloOf({ typeDefs: SDL }));
  });
});

describe('choosing a graph per request', () => {
  const withHeaders = (amarillo, headers) => dataOf(amarillo, '{ hello }', {}, { headers });
  beforeEach(() => configure({ graphs: { one: saying('one'), two: saying('two'), counter } }));

  test('the header outranks the option, in any letter case', async () => {
    const amarillo = createAmarillo({ graph: 'one' });
    expect(await withHeaders(amarillo, { 'Amarillo-Graph-NAME': 'two' })).toEqual({ hello: 'two' });
    expect(await withHeaders(amarillo, {})).toEqual({ hello: 'one' });
    expect(amarillo.calls().map(({ graph }) => graph)).toEqual(['two', 'one']);
  });

  test('the header can be renamed', async () => {
    process.env.AMARILLO_HEADER_NAME = 'X-Env';
    const headers = { 'x-env': 'one', 'x-option': 'two' };
    expect(await withHeaders(createAmarillo(), headers)).toEqual({ hello: 'one' });
    expect(await withHeaders(createAmarillo({ headerName: 'X-Option' }), headers)).toEqual({ hello: 'two' });
  });

  test('each graph has its own cursor, and a step leaves the others alone', async () => {
    const amarillo = createAmarillo({ graph: counter });
    const client = amarillo.createClient();
    client
      .watchQuery({
        query: gql`
          query Main {
            a
          }
        `,
      })
      .subscribe({});
    client
      .watchQuery({
        query: gql`
          query Other {
            step
          }
        `,
        context: { headers: { 'amarillo-graph-name': 'counter' } },
      })
      .subscribe({});
    await amarillo.goTo('b', 'counter');
    expect([amarillo.cursor(), amarillo.cursor('counter')]).toEqual([0, 2]);
    expect(amarillo.calls().map((call) => `${call.operationName} ${call.step}`)).toEqual([
      'Main -1',
      'Other -1',
      'Other 1',
    ]);
  });

  test.each(['tow', '../mocks/shop', '__proto__', 'constructor', 'shop.ts'])(
    'the unknown name %s gets a 500 with the known ones',
    async (name) => {
      const amarillo = createAmarillo();
      const error = await failureOf(send(amarillo, '{ hello }', {}, { headers: { 'amarillo-graph-name': name } }));
      expect(error).toMatchObject({ name: 'ServerError', statusCode: 500 });
      const known = 'Known graphs: "counter", "default", "one", "shop", "two".';
      expect((await error.response.json()).errors[0].message).toContain(known);
      expect(problemOf(amarillo)).toContain(known);
    },
  );

  test('no graph at all gets a 500', async () => {
    configure({ mockPath: 'no/such/folder' });
    const amarillo = createAmarillo();
    expect(await failureOf(send(amarillo, 'query Hi { hello }'))).toMatchObject({ statusCode: 500 });
    expect(problemOf(amarillo)).toContain(
      'Nothing answers query Hi: no stub matches it, no graph was chosen, and none is named "default".',
    );
  });
});

describe('bad input', () => {
  test.each([
    ['Graph "bad" must be an object with typeDefs, but is null.', null],
    ['Graph "bad" has no typeDefs: it is { mocks: {} }.', { mocks: {} }],
    ['Graph "bad" has the unknown key "typedefs". Did you mean "typeDefs"?', { typedefs: SDL }],
    ['Graph "bad" has the unknown key "delta". Did you mean "deltas"?', { typeDefs: SDL, delta: [] }],
    [
      'Graph "bad": typeDefs must be SDL text, a DocumentNode, an array of those, an introspection result or a GraphQLSchema, but is 7.',
      { typeDefs: 7 },
    ],
    ['Graph "bad": mocks must be an object of mocks by type name', { typeDefs: SDL, mocks: [] }],
    ['Graph "bad": deltas[1] must be an object of mocks by type name', { typeDefs: SDL, deltas: [{}, 'x'] }],
    ['Graph "bad": deltas.low must be', { typeDefs: SDL, deltas: { low: undefined } }],
    [
      'advance must be one of "request", "mutation", "manual", but is "manul". Did you mean "manual"?',
      { typeDefs: SDL, advance: 'manul' },
    ],
    [
      'Graph "bad": resolvers.Usr names no type of the schema. Did you mean "User"?',
      { typeDefs: SDL, resolvers: { Usr: {} } },
    ],
    [
      'resolvers.User.nmae names no field of the schema. Did you mean "name"?',
      { typeDefs: SDL, resolvers: { User: { nmae() {} } } },
    ],
    [
      'resolvers.User.name must be a function, but is "x". Plain values belong in mocks.',
      { typeDefs: SDL, resolvers: { User: { name: 'x' } } },
    ],
    ['resolvers must return a resolver map, but returned undefined.', { typeDefs: SDL, resolvers: () => {} }],
    [
      'Graph "bad" has an invalid schema.\n  typeDefs, line 3, column 5: Syntax Error: Expected ":", found Name "Int".\n    b Int',
      { typeDefs: 'type Query {\n  a: Int\n  b Int\n}' },
    ],
    [
      'typeDefs[1], line 2, column 5: Unknown type "Strng". Did you mean "String"?',
      { typeDefs: ['type Query { a: Int }', 'type A {\n b: Strng }'] },
    ],
    ['line 3, column 2: Field "Query.a" can only be defined once.', { typeDefs: 'type Query {\n a: Int\n a: ID }' }],
    [
      'line 2, column 1: Interface field N.id expected but Query does not provide it.',
      { typeDefs: 'interface N { id: ID }\ntype Query implements N { a: Int }' },
    ],
    ['Graph "bad": typeDefs has no query root.', { typeDefs: 'type User { id: ID }' }],
    ['Graph "bad": the introspection result is incomplete', { typeDefs: { __schema: {} } }],
    ['If it comes from import.meta.glob, add { eager: true }.', () => {}],
  ])('a malformed graph: %s', (message, bad) => {
    configure({ graphs: { bad } });
    expect(() => createAmarillo({ graph: 'bad' })).toThrow(message);
  });

  test.each([
    [{ graph: 'shpo' }, 'There is no graph named "shpo". Did you mean "shop"? Known graphs: "default", "shop".'],
    [
      { graph: 'shop', at: 'soldout' },
      'Graph "shop" has no step "soldout". Did you mean "soldOut"? Use "low", "soldOut", "shipped", "delivered", or an index from 0 to 3, or -1 for the base.',
    ],
    [{ graph: 'shop', at: 4 }, 'Graph "shop" has no step 4.'],
    [
      { graph: 'shop', listLength: -1 },
      'createAmarillo() for graph "shop": listLength must be a whole number, 0 or more, but is -1.',
    ],
    [{ delay: 2 ** 31 }, 'delay must be milliseconds from 0 to 2147483647, or Infinity'],
    [{ store: {} }, 'store must be an object with get(name) and set(name, cursor)'],
    [{ strcit: true }, 'unknown key "strcit". Did you mean "strict"?'],
    [{ typeDefs: SDL }, 'A graph goes in the graph option'],
    ['shop', 'createAmarillo(): expected an object, but got "shop".'],
  ])('wrong options: %j', (options, message) => {
    expect(() => createAmarillo(options)).toThrow(message);
  });

  test('an unknown step or graph rejects', async () => {
    const amarillo = createAmarillo({ graph: 'shop' });
    await expect(amarillo.goTo('lwo')).rejects.toThrow('Did you mean "low"?');
    await expect(amarillo.step('shoop')).rejects.toThrow('Did you mean "shop"?');
  });

  test('a mock file that throws is named, with the cause', () => {
    configure({ mockPath: folderWith({ 'x.js': 'throw new Error("no fixtures")' }) });
    expect(() => createAmarillo({ graph: 'x' })).toThrow('Graph "x": loading "x.js" failed.\nCause: no fixtures');
  });

  test('a schema from a second copy of graphql gets the fix', () => {
    jest.isolateModules(() => {
      const typeDefs = require('graphql').buildSchema(SDL);
      expect(() => createAmarillo({ graph: { typeDefs } })).toThrow(
        /second copy of "graphql". Pass printSchema\(schema\) instead/,
      );
    });
  });
});
