import { configure, createAmarillo } from 'amarillo';
import { buildSchema, introspectionFromSchema } from 'graphql';
import { ask } from '../support';
import { folderWith } from '../support/folders';

const SDL = `"Crème brûlée"
type Query {
  me: User!
}
type User {
  id: ID!
  name: String!
}
`;
const JSON_TEXT = JSON.stringify({ data: introspectionFromSchema(buildSchema(SDL)) }, null, 2);
const QUERY = '{ me { id name } __type(name: "Query") { description } }';

const utf16 = (text) => Buffer.from(text, 'utf16le');
const SAVED_AS = {
  'a BOM': (text) => `\uFEFF${text}`,
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  "PowerShell's UTF-16": (text) => utf16(`\uFEFF${text.replaceAll('\n', '\r\n')}`),
  'big-endian UTF-16': (text) => utf16(`\uFEFF${text}`).swap16(),
  'UTF-16 with no mark': utf16,
};

function inFolder(files) {
  configure({ mockPath: folderWith(files) });
  return 'api';
}

let clean;
beforeAll(async () => {
  clean = await ask({ typeDefs: SDL }, QUERY);
  expect(clean.__type.description).toBe('Crème brûlée');
});

describe.each([
  ['api.graphql', SDL],
  ['api.json', JSON_TEXT],
])('%s', (name, text) => {
  test.each(Object.keys(SAVED_AS))('saved with %s answers as the clean file does', async (form) => {
    expect(await ask(inFolder({ [name]: SAVED_AS[form](text) }), QUERY)).toEqual(clean);
  });

  test('may have an upper-case extension', async () => {
    expect(
      await ask(inFolder({ [name.replace(/\.\w+/, (extension) => extension.toUpperCase())]: text }), QUERY),
    ).toEqual(clean);
  });
});

test('a federation subgraph answers as the clean file does', async () => {
  const subgraph = `
    extend schema @link(url: "https://specs.apollo.dev/federation/v2.3", import: ["@key", "@external"])
    extend type Query { me: User! @requiresScopes(scopes: [["read"]]) }
    extend type User @key(fields: "id") { id: ID! @external }
    extend type User { name: String! @shareable }`;
  expect((await ask(inFolder({ 'api.graphql': subgraph }), QUERY)).me).toEqual(clean.me);
});

test('an AppSync schema answers as the clean file does, and its scalars need no declaration', async () => {
  const appSync = `
    type Query @aws_iam { me: User! @aws_cognito_user_pools(cognito_groups: ["staff"]) }
    type User @aws_api_key { id: ID!, name: String!, seen: AWSDateTime!, mail: AWSEmail!, extra: AWSJSON!, stamp: AWSTimestamp!, site: AWSURL!, ip: AWSIPAddress! }`;
  const graph = inFolder({ 'api.graphql': appSync });
  expect((await ask(graph, QUERY)).me).toEqual(clean.me);
  expect((await ask(graph, '{ me { seen mail extra stamp site ip } }')).me).toEqual({
    seen: expect.stringMatching(/^\d{4}-.*Z$/),
    mail: expect.stringMatching(/@example\.com$/),
    extra: expect.stringMatching(/^\{.*\}$/),
    stamp: expect.any(Number),
    site: expect.stringMatching(/^https:/),
    ip: expect.stringMatching(/^(\d+\.){3}\d+$/),
  });
});

test.each([
  [
    'Latin-1',
    { 'api.graphql': Buffer.from(`\n${SDL}`, 'latin1') },
    'The file "api.graphql" has a byte on line 2 that is not UTF-8',
  ],
  [
    'UTF-32',
    { 'api.graphql': Buffer.from([0xff, 0xfe, 0, 0, 0x74, 0, 0, 0]) },
    'so it is UTF-32 or not text. Save it as UTF-8.',
  ],
  [
    'UTF-16 cut short',
    { 'api.graphql': utf16(`\uFEFF${SDL}`).subarray(0, 21) },
    'is UTF-16 that ends in the middle of a character',
  ],
  [
    'two files of one name',
    { 'api.graphql': SDL, 'api.json': JSON_TEXT },
    'Graph "api" is ambiguous: "api.graphql", "api.json" all have that name.',
  ],
  ['an empty file', { 'api.graphql': ' \n' }, '"api.graphql" is empty'],
  ['JSON in a .graphql file', { 'api.graphql': JSON_TEXT }, '"api.graphql" holds JSON, not SDL'],
  ['JSON cut short', { 'api.json': JSON_TEXT.slice(0, 200) }, '"api.json" is not valid JSON'],
  [
    "a server's error",
    { 'api.json': '{"errors":[{"message":"Unauthorized"}]}' },
    'but is { errors: [{ message: "Unauthorized" }] }',
  ],
])('an unreadable or ambiguous file names the cause: %s', (_name, files, message) => {
  expect(() => createAmarillo({ graph: inFolder(files) })).toThrow(message);
});

describe('a very large schema', () => {
  const padding = `"""\n${'Filler. '.repeat(30_000)}\n"""\ntype Filler { a: Int }\n`;

  test('keeps its descriptions and block-string values', async () => {
    const typeDefs = `${padding}# an odd """ in a comment\ntype Query { """Says \\""" it""" say(text: String = """a "b" """): String }`;
    const graph = { typeDefs, mocks: { Query: { say: ({ text }) => text } } };
    expect(await ask(graph, '{ say }')).toEqual({ say: 'a "b" ' });
    expect((await ask(graph, '{ __type(name: "Query") { fields { description } } }')).__type.fields).toEqual([
      { description: 'Says """ it' },
    ]);
  });

  test('still gives the line and column of a fault', () => {
    expect(() => createAmarillo({ graph: { typeDefs: `${padding}type Query { a: Fillr }` } })).toThrow(
      'line 5, column 17: Unknown type "Fillr".',
    );
  });
});
