/** @jest-environment node */
import { createAmarillo } from 'amarillo';
import { buildClientSchema, parse } from 'graphql';
import { readFileSync } from 'node:fs';
import { ask, dataOf } from '../support';
import { printOperation, randomOperations } from '../support/randomOperations';

const read = (name) => readFileSync(`node_modules/@octokit/graphql-schema/${name}`, 'utf8');
const introspection = JSON.parse(read('schema.json'));
const sdl = read('schema.graphql');
const operations = randomOperations(buildClientSchema(introspection, { assumeValid: true }), 150, 7);

async function answersTo(typeDefs, list, style?) {
  const amarillo = createAmarillo({ graph: { typeDefs } });
  const answers = [];
  for (const operation of list) answers.push(await dataOf(amarillo, printOperation(operation, style)));
  return answers;
}

let expected;
beforeAll(async () => void (expected = await answersTo(introspection, operations)));

test('random operations give no errors, and the same answers from SDL as from introspection', async () => {
  expect(JSON.stringify(expected).length).toBeGreaterThan(100_000);
  expect(await answersTo(sdl, operations)).toEqual(expected);
});

test('the order of requests, the order of fields and aliases change nothing', async () => {
  const answers = await answersTo(sdl, operations.toReversed(), {
    prefix: 'renamed_',
    arrange: (items) => items.toReversed(),
  });
  expect(JSON.parse(JSON.stringify(answers.reverse()).replaceAll('renamed_', ''))).toEqual(expected);
});

test('sibling fields change nothing', async () => {
  const fewer = await answersTo(sdl, operations, {
    arrange: (items) => items.filter((item, index) => item.on || index % 2 === 0),
  });
  expect(JSON.stringify(fewer).length).toBeLessThan(JSON.stringify(expected).length / 2);
  expect(expected).toMatchObject(fewer);
});

test('one cache takes every answer with no warning, and no value read earlier changes', async () => {
  // Whatever the server, Apollo overwrites an object with no id, or a list of them, unless it is told to merge.
  const merge = (old, fresh, { mergeObjects }) =>
    old && Array.isArray(fresh)
      ? fresh.map((item, index) => (typeof item === 'object' ? mergeObjects(old[index], item) : item))
      : fresh;
  const isList = (type) => type && (type.kind === 'LIST' || isList(type.ofType));
  const typePolicies = {};
  for (const { kind, name, fields } of introspection.__schema.types) {
    if (kind !== 'OBJECT') continue;
    const lists = fields
      .filter(({ type }) => isList(type))
      .map((field) => [field.name, { merge, keyArgs: (args) => JSON.stringify(args) }]);
    typePolicies[name] = {
      fields: Object.fromEntries(lists),
      ...(fields.some((field) => field.name === 'id') ? {} : { merge: true }),
    };
  }
  const client = createAmarillo({ graph: { typeDefs: sdl } }).createClient({ typePolicies });
  const earlier = [];
  for (const operation of operations) {
    const query = parse(printOperation(operation));
    if (operation.type === 'mutation') await client.mutate({ mutation: query });
    else earlier.push([query, (await client.query({ query, fetchPolicy: 'network-only' })).data]);
  }
  for (const [query, data] of earlier) expect(client.readQuery({ query })).toEqual(data);
});

test('a typical query reads well, and an issue fetched by id is the one in its list', async () => {
  const issue = 'id number title url createdAt state author { login } labels(first: 2) { nodes { name color } }';
  const graph = { typeDefs: sdl };
  const { repository } = await ask(
    graph,
    `{ repository(owner: "o", name: "n") { stargazerCount sshUrl issues(first: 2) { totalCount nodes { ${issue} } } } }`,
  );
  expect(repository).toMatchSnapshot();
  const [, second] = repository.issues.nodes;
  expect((await ask(graph, `{ node(id: "${second.id}") { ... on Issue { ${issue} } } }`)).node).toEqual(second);
});

test('introspection has the descriptions', async () => {
  const query = '{ __type(name: "Issue") { description fields { name description args { description } } } }';
  const { __type } = await ask({ typeDefs: sdl }, query);
  expect(__type.description).toMatch(/^An Issue is a place to discuss/);
  expect(
    __type.fields.find(({ name }) => name === 'labels').args.map(({ description }) => typeof description),
  ).not.toContain('object');
});
