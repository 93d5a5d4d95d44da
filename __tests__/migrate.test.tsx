import { ApolloLink, gql, Observable } from '@apollo/client';
import { useApolloClient } from '@apollo/client/react';
import { MockLink } from '@apollo/client/testing';
import { render, renderHook } from '@testing-library/react';
import { MockedProvider } from 'amarillo/migrate';
import { failureOf, printed } from './support';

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
