import { ApolloLink, gql, Observable } from '@apollo/client';
import { useApolloClient } from '@apollo/client/react';
import { MockLink } from '@apollo/client/testing';
import { render, renderHook } from '@testing-library/react';
import { MockedProvider } from 'amarillo/migrate';
import { StrictMode } from 'react';
import { failureOf, isApollo4, printed } from '../support';

const graph = { typeDefs: 'type Query { pets(kind: String): [Pet!]! } type Pet { name: String!, age: Int }' };
const PETS = gql('query Pets($kind: String) { pets(kind: $kind) { name age } }');
const entry = (kind, pets) => ({ request: { query: PETS, variables: { kind } }, result: { data: { pets } } });
const pet = (fields) => ({ __typename: 'Pet', name: 'Rex', age: 3, ...fields });

const clientOf = (props) =>
  renderHook(useApolloClient, { wrapper: ({ children }) => <MockedProvider {...props}>{children}</MockedProvider> })
    .result.current;
const petsOf = async (client, kind) => (await client.query({ query: PETS, variables: { kind } })).data.pets;

test("Apollo's own MockLink answers, and a result that fits prints nothing", async () => {
  const client = clientOf({ graph, mocks: [entry('dog', [pet({})])] });
  expect(client.link).toBeInstanceOf(MockLink);
  expect(await petsOf(client, 'dog')).toEqual([pet({})]);
});

test('a result that has drifted is served as it is, with one warning for each misfit', async () => {
  const drifted = [pet({ name: null, age: 'three' }), pet({ age: 'four' })];
  const client = clientOf({ graph, mocks: [entry('dog', [pet({})]), entry('cat', drifted)] });

  expect(await petsOf(client, 'cat')).toEqual(drifted);
  expect(printed()).toEqual([
    expect.stringMatching(/mocks\[1\], for Pets, .* data.pets\[0\].name is null, but Pet.name is of type String!/),
    expect.stringMatching(/mocks\[1\], for Pets, .* data.pets\[0\].age is "three", but Pet.age is of type Int/),
  ]);
});

test("a result function is named, and neither it nor the entry's other functions run twice", async () => {
  const result = jest.fn(() => ({ data: { pets: [pet({ agee: 1 })] } }));
  await petsOf(clientOf({ graph, mocks: [entry('dog', []), { ...entry('cat', []), result }] }), 'cat');
  expect(result).toHaveBeenCalledTimes(1);
  expect(printed()).toEqual([expect.stringMatching(/mocks\[1\].*agee is no field of Pet. Did you mean "age"/)]);
});

test('a query that the schema has outgrown is named', async () => {
  const query = gql('query Old { pets { nickname } }');
  await clientOf({ graph, mocks: [{ request: { query }, result: { data: { pets: [] } } }] }).query({ query });
  expect(printed()).toEqual([expect.stringMatching(/mocks\[0\].*Cannot query field "nickname"/)]);
});

test("a miss is Apollo's error, and the set-up file lets the test pass", async () => {
  const error = await failureOf(petsOf(clientOf({ graph, showWarnings: false }), 'dog'));
  expect(error.message).toContain('No more mocked responses');
  expect(printed().filter((line) => line.includes('[amarillo]'))).toEqual([]);
});

test('showWarnings={false} keeps misfits off the console', async () => {
  const client = clientOf({ graph, showWarnings: false, mocks: [entry('cat', [pet({ name: null })])] });
  expect(await petsOf(client, 'cat')).toHaveLength(1);
});

test('the results of a link are checked, and the link is left as it was', async () => {
  const link = new ApolloLink(
    () => new Observable((to) => (to.next({ data: { pets: [pet({ age: 1.5 })] } }), to.complete())),
  );
  const { request } = link;
  await petsOf(clientOf({ graph, link }), 'dog');
  expect(printed()).toEqual([expect.stringMatching(/the result for Pets does not fit.*age is 1.5/)]);
  expect(link.request).toBe(request);
});

test('a bad misfits prop is refused', () => {
  expect(() => render(<MockedProvider misfits="error" />)).toThrow(/misfits .*"warn".*"fail"/);
  printed();
});

describe('every kind of drift', () => {
  const harbour = {
    typeDefs: `enum Rig { SLOOP KETCH }
      type Query { boat(id: ID!, berth: Int, rig: Rig): Boat, craft: Craft }
      interface Craft { id: ID! }
      type Boat implements Craft { id: ID!, name: String!, tender: Boat }
      type Raft implements Craft { id: ID!, logs: Int! }`,
  };
  const BOAT = 'query Boat($id: ID!, $berth: Int, $rig: Rig) { boat(id: $id, berth: $berth, rig: $rig) { id name } }';
  const CRAFT = 'query Craft { craft { id ... on Boat { name } ... on Raft { logs } } }';
  const tern = { __typename: 'Boat', id: '1', name: 'Tern' };
  const mock = (text, variables, rest) => ({ request: { query: gql(text), variables }, ...rest });
  const giving = (data) => ({ result: { data } });
  const warnings = () => printed().filter((line) => line.includes('[amarillo]'));
  const serve = (client, { request }) => client.query({ ...request, fetchPolicy: 'no-cache' }).catch(() => {});

  const DRIFTED = [
    [/data.boat.name is missing, but Boat.name is selected/, BOAT, { id: 1 }, giving({ boat: { id: '1' } })],
    [/data.boat is missing/, BOAT, { id: 1 }, giving({})],
    [/data.boat is "1", but .* takes an object/, BOAT, { id: 1 }, giving({ boat: '1' })],
    [/data.craft.logs is missing/, CRAFT, {}, giving({ craft: { __typename: 'Raft', id: '1' } })],
    [/data.craft.id is missing, but Craft.id/, CRAFT, {}, giving({ craft: { logs: 2 } })],
    [/neither data nor errors/, BOAT, { id: 1 }, { result: { boat: tern } }],
    [/data is \[\], but must be an object/, BOAT, { id: 1 }, giving([])],
    [/variables are invalid.*berth.*four/, BOAT, { id: 1, berth: 'four' }, giving({ boat: tern })],
    [/variables are invalid.*YAWL/, BOAT, { id: 1, rig: 'YAWL' }, giving({ boat: tern })],
    [/variables are invalid.*\$id/, BOAT, undefined, giving({ boat: tern })],
    [/query is invalid.*"keel"/, 'query Old { boat(id: 1) { keel } }', {}, { error: new Error('Down.') }],
    [
      /data.boat.name is missing/,
      'query Long($all: Boolean = true) { boat(id: 1) { id name @include(if: $all) } }',
      {},
      giving({ boat: { id: '1' } }),
    ],
  ];

  test.each(DRIFTED)('%s is one warning, which misfits="fail" leaves one', async (message, ...parts) => {
    const drifted = mock(...parts);
    await serve(clientOf({ graph: harbour, misfits: 'fail', mocks: [drifted] }), drifted);
    // The set-up file would fail this test for a problem.
    expect(warnings()).toEqual([expect.stringMatching(new RegExp(`mocks\\[0\\].*${message.source}`))]);
  });

  test('a result function that lacks a field is named when it is served', async () => {
    const drifted = mock(BOAT, { id: 1 }, { result: () => ({ data: { boat: { id: '1' } } }) });
    const client = clientOf({ graph: harbour, mocks: [drifted] });
    expect(warnings()).toEqual([]);
    await serve(client, drifted);
    expect(warnings()).toEqual([expect.stringMatching(/mocks\[0\].*boat.name is missing/)]);
  });

  test('an entry that nothing asks for is named once, however many providers share it', () => {
    const mocks = [mock(BOAT, { id: 1 }, giving({ boat: { ...tern, name: 7 } }))];
    for (const wrapper of [StrictMode, undefined])
      render(<MockedProvider graph={harbour} misfits="fail" mocks={mocks} />, { wrapper });
    expect(warnings()).toEqual([expect.stringMatching(/mocks\[0\], for Boat, .* data.boat.name is 7/)]);
  });

  const cyclic = { ...tern };
  Object.assign(cyclic, { tender: cyclic, fleet: [cyclic] });

  test.each([
    ['a cycle', BOAT, { id: 1 }, giving({ boat: cyclic })],
    ['no __typename', CRAFT, {}, giving({ craft: { id: '1' } })],
    ['errors', BOAT, { id: 1 }, { result: { data: {}, errors: [{ message: 'No.' }] } }],
    ['null', BOAT, { id: 1 }, giving({ boat: null })],
    ['an undeclared variable', BOAT, { id: 1, extra: true }, giving({ boat: tern })],
    [
      'what is skipped',
      `query Short($all: Boolean!) { boat(id: 1) { id a: name @include(if: $all) tender @skip(if: true) { id } ...More @include(if: $all) } }
       fragment More on Boat { name }`,
      { all: false },
      giving({ boat: { id: '1' } }),
    ],
  ])('%s is no drift', async (_, ...parts) => {
    const fitting = mock(...parts);
    await serve(clientOf({ graph: harbour, misfits: 'fail-all', mocks: [fitting] }), fitting);
    expect(warnings()).toEqual([]);
  });

  test('nor is what only the client or a function knows', () => {
    const local = `query Local($size: Int) { boat(id: 1) { id flag(size: $size) @client { ...Flag } } } fragment Flag on Flag { url }`;
    const mocks = [
      mock(local, { size: 1 }, giving({ boat: { id: '1' } })),
      isApollo4
        ? mock(BOAT, () => true, giving({ boat: tern }))
        : mock(BOAT, undefined, { variableMatcher: () => true, ...giving({ boat: tern }) }),
    ];
    render(<MockedProvider graph={harbour} misfits="fail-all" mocks={mocks} />);
    expect(warnings()).toEqual([]);
  });
});
