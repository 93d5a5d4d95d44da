import { join } from 'node:path';
import { configure, createAmarillo } from 'amarillo';
import { ask, dataOf, printed, problemOf, send } from '../support';
import { folderWith } from '../support/folders';

const PADDING = `\n#${'x'.repeat(50_000)}`;
const SIZES = [
  ['small', ''],
  ['large', PADDING],
];

afterEach(() => configure({ schema: undefined, mockPath: undefined }));

function withFiles(files, ...entries) {
  const folder = folderWith(files);
  configure({ mockPath: 'none', schema: entries.map((entry) => join(folder, entry)) });
  return createAmarillo();
}

/** Each type's fields or values, by name. */
async function shapeOf(amarillo) {
  const { __schema } = await dataOf(amarillo, '{ __schema { types { name fields { name } enumValues { name } } } }');
  const own = __schema.types.filter(({ name }) => !/^(__|(String|Int|ID|Boolean)$)/.test(name));
  return Object.fromEntries(
    own.map(({ name, fields, enumValues }) => [name, (fields ?? enumValues ?? []).map((each) => each.name).join(' ')]),
  );
}

/** Why an operation is not answered, whether that shows as the schema is loaded or later. */
async function refusalOf(start, query) {
  let amarillo;
  try {
    amarillo = start();
  } catch ({ message }) {
    return message;
  }
  await send(amarillo, query).catch(() => {});
  return problemOf(amarillo);
}

describe('#import', () => {
  const KITES = 'type Kite { id: ID! } extend type Query { kite: Kite }';
  const WITH_KITES = { Query: 'ping kite', Kite: 'id' };

  test.each([
    '#import models/kite.graphql',
    '#import models/*.graphql',
    '#import /models/**/*.graphql',
    '#import "./models/kite.graphql"',
    "# import * from './models/kite.graphql';",
    '# import * from "toys/kite.graphql"',
  ])('%s', async (line) => {
    const files = { 'models/kite.graphql': KITES, 'node_modules/toys/kite.graphql': KITES };
    const amarillo = withFiles({ ...files, 'all.graphql': `${line}\ntype Query { ping: Int }` }, 'all.graphql');
    expect(await shapeOf(amarillo)).toEqual(WITH_KITES);
  });

  test.each([
    ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
    ['CR', (text) => text.replaceAll('\n', '\r')],
    ['a BOM', (text) => `\uFEFF${text}`],
    ['UTF-16', (text) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le')],
  ])('goes on from file to file, round a circle too, in files with %s', async (_, saved) => {
    const files = {
      'all.graphql': saved('#import sub/root.graphql\n'),
      'sub/root.graphql': saved('#import ../kites é.graphql\n#import ../all.graphql\ntype Query { ping: Int }\n'),
      'kites é.graphql': saved(`# Kites\n${KITES}\n`),
    };
    expect(await shapeOf(withFiles(files, 'all.graphql'))).toEqual(WITH_KITES);
  });

  test('by name brings those types and fields, what they need, and no more', async () => {
    const files = {
      'all.graphql':
        '# import Kite, Query.toy from "./db.graphql"\ntype Query { kite: Kite } type User { name: String }',
      'db.graphql': `# import Line from "./line.graphql"
        type Query { toy: Toy, wipe: Int } type Kite { owner: User, line: Line } type User { hash: Int }
        interface Toy { id: ID } type Top implements Toy { id: ID } type Audit { id: ID }`,
      'line.graphql': 'enum Line { SILK }  type Spool { id: ID }',
    };
    expect(await shapeOf(withFiles(files, 'all.graphql'))).toEqual({
      Query: 'kite toy',
      User: 'name',
      Kite: 'owner line',
      Line: 'SILK',
      Toy: 'id',
      Top: 'id',
    });
  });

  test.each([{}, { 'kites.graphql': '' }])('that brings nothing is named once it is missed: %j', async (files) => {
    const amarillo = withFiles(
      { ...files, 'all.graphql': '#import kites.graphql\ntype Query { ping: Int }' },
      'all.graphql',
    );
    await dataOf(amarillo, '{ ping }');
    expect(await refusalOf(() => amarillo, '{ kite }')).toMatch(
      /all.graphql" imports "kites.graphql", which is missing or empty/,
    );
  });

  test('is not followed from an operation', async () => {
    const files = {
      'api/all.graphql': 'type Query { ping: Int }',
      'api/ping.graphql': '#import "../broken.graphql"\nquery Ping { ...Ping }',
      'broken.graphql': 'fragment {',
    };
    expect(await shapeOf(withFiles(files, 'api'))).toEqual({ Query: 'ping' });
  });
});

describe.each(SIZES)('a %s schema', (_, padding) => {
  /** The same definitions as one text and as several. */
  const formsOf = (...texts) => [texts.join('\n') + padding, [...texts, padding]];

  test("in Magento's syntax loads, and a type has its interfaces' fields", async () => {
    for (const typeDefs of formsOf(
      'type Query {\n} input Filter { # Other modules fill it.\n}',
      `type Query { toy(filter: Filter = {}): Toy @doc(description: "implements A, B {}") } input Filter { id: ID }
       interface Toy { id: ID } interface Sold { price: Int }
       type Kite implements Toy, Sold { } type Top @doc(description: "(A top)") implements Toy { spin: Int }`,
    ))
      expect(await shapeOf(createAmarillo({ graph: { typeDefs } }))).toMatchObject({
        Query: 'toy',
        Kite: 'id price',
        Top: 'spin id',
      });
  });

  test('leaves out what is @inaccessible, which mocks, stubs and resolvers may still name', async () => {
    for (const typeDefs of formsOf(
      `type Query { kite(debug: Int @inaccessible): Kite, hit: Hit } type Kite { id: ID!, cost: Int, rig: Rig, audit: Audit }
       enum Rig { OLD @inaccessible NEW } union Hit = Audit | Kite type Audit @inaccessible { id: ID }`,
      'type Kite { cost: Int @inaccessible }',
    )) {
      const resolvers = { Kite: { cost: () => 1 }, Audit: { id: () => 1 } };
      const amarillo = createAmarillo({ graph: { typeDefs, resolvers, mocks: { Audit: {} } } });
      amarillo.stub('Kite', { data: { kite: { cost: 3 } } });
      expect(await dataOf(amarillo, 'query Kite { kite { rig } hit { __typename } }')).toEqual({
        kite: { rig: 'NEW' },
        hit: { __typename: 'Kite' },
      });
      expect(await shapeOf(amarillo)).toEqual({ Query: 'kite hit', Kite: 'id rig', Rig: 'NEW', Hit: '' });
      expect(await refusalOf(() => amarillo, '{ kite(debug: 1) { cost } }')).toMatch(/"debug".*"cost"/s);
    }
  });

  test.each([
    ['type Query { plan: Subscription }', null],
    ['type Query { ping: Int }', { name: 'Subscription' }],
  ])('takes Subscription for a root only if no type uses it: %s', async (query, subscriptionType) => {
    for (const typeDefs of formsOf(`schema { query: Query } ${query}`, 'type Subscription { id: ID }'))
      expect(await ask({ typeDefs }, '{ __schema { subscriptionType { name } } }')).toEqual({
        __schema: { subscriptionType },
      });
  });

  test.each([
    ['type P { price: String! }', 'P.price'],
    ['extend input In { n: String }', 'In.n'],
  ])('refuses two definitions that disagree: %s', async (other, coordinate) => {
    for (const typeDefs of formsOf('type Query { p(in: In): P } type P { price: Int! } input In { n: Int }', other))
      expect(await refusalOf(() => createAmarillo({ graph: { typeDefs } }), '{ p(in: { n: 1 }) { price } }')).toContain(
        `"${coordinate}" can only be defined once`,
      );
  });
});

test.each([
  ['Amplify', 'type Kite @model { id: ID! } type Query { ping: Int }'],
  ['Lighthouse', 'type Query { pages: PaginatorInfo, kites: [Int] @paginate }'],
  ['Dgraph', 'type Kite { name: String @search(by: [hash]) }'],
  ['Neo4j', 'type Kite { twin: Kite @relationship(type: "TWIN", direction: OUT) }'],
])('the input of %s is told from the served schema', async (name, typeDefs) => {
  const refusal = await refusalOf(() => createAmarillo({ graph: { typeDefs } }), '{ listKites }');
  expect(refusal).toMatch(new RegExp(`the input from which ${name}.* Give the served schema`));
});

test('a served schema that declares such a directive is not', async () => {
  const typeDefs = 'directive @search on FIELD_DEFINITION type Query { name: String @search }';
  expect(await refusalOf(() => createAmarillo({ graph: { typeDefs } }), '{ nmae }')).not.toContain('served');
});

test.each(['codegen.yml', 'codegen.ts', 'codegen.json', '.graphqlrc', 'graphql.config.json'])(
  '%s is no schema',
  (name) => {
    const amarillo = withFiles({ [name]: '{ "schema": "api.graphql" }' }, name);
    expect(() => amarillo.cursor()).toThrow(/is the configuration of a tool, not a schema.*npx amarillo init/);
    expect(printed()).toEqual([]);
  },
);
