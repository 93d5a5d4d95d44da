import { createAmarillo } from 'amarillo';
import { dataOf, failureOf, send } from '../support';
import * as dialects from '../support/dialects';

const LAMPS =
  'query Lamps { lamps(first: 1, channel: "web", filter: { mood: "calm" }) { nodes { id name power: watts slug } } }';
const graph = {
  typeDefs: dialects.relay,
  mocks: { Query: { lamps: [{ id: '1', watts: 3 }] }, Lamp: { watts: () => 4 }, Int: 5 },
  deltas: { dim: { 'Lamp:1': { watts: 2 } } },
};

test('names the source of a value, those that it hid, and the ignored arguments', async () => {
  const amarillo = createAmarillo({ graph, at: 'dim', realistic: true });
  await dataOf(amarillo, LAMPS);
  expect(await amarillo.explain('Lamps', 'lamps.nodes.0.power')).toBe(
    [
      'lamps.nodes.0.power of query Lamps is 2. That is Lamp.watts of Lamp:1.',
      'It comes from the delta "dim", under "Lamp:1".',
      'It hides:',
      '  the graph\'s mocks, under "Query": 3',
      '  the graph\'s mocks, under "Lamp": a function',
      '  the graph\'s mocks, under "Int": 5',
      'Ignored arguments: filter.mood of Query.lamps.',
    ].join('\n'),
  );
  expect(await amarillo.explain('Lamps', 'lamps.nodes[0].slug')).toContain('It is generated');
  expect(await amarillo.explain('Lamps', 'lamps.nodes.0.id')).toContain(
    'It comes from the graph\'s mocks, under "Query".',
  );
});

test('speaks of the latest call as it was, waits for it, and calls no function again', async () => {
  const name = jest.fn(() => 'Resolved');
  const amarillo = createAmarillo({ graph: { ...graph, resolvers: { Lamp: { name } } }, advance: 'manual' });
  await dataOf(amarillo, LAMPS);
  amarillo.stub('Lamps', { data: { lamps: { nodes: [{ id: '1', power: 9 }] } } });
  void send(amarillo, LAMPS);
  const before = await amarillo.explain('Lamps', 'lamps.nodes.0.power');
  amarillo.entities().set('Lamp', '1', 'watts', 7);

  expect(before).toContain('It comes from the stub for Lamps.');
  expect(before).toContain(
    'Ignored arguments: first of Query.lamps, filter.mood of Query.lamps, channel of Query.lamps.',
  );
  expect(await amarillo.explain('Lamps', 'lamps.nodes.0.power')).toBe(before);
  expect(await amarillo.explain('Lamps', 'lamps.nodes.0.name')).toContain('It comes from a resolver.');
  expect(name).toHaveBeenCalledTimes(2);
});

test("explains a mutation's input, and refuses a call with no data", async () => {
  const amarillo = createAmarillo({ graph: { typeDefs: dialects.relay } });
  await dataOf(amarillo, 'mutation Cut { lampRemoveTags(id: 1, tagIds: [2]) { lamp { id } } }');
  expect(await amarillo.explain('Cut', 'lampRemoveTags.lamp.id')).toMatch(
    /the request's arguments\.\nIgnored arguments: tagIds of Mutation.lampRemoveTags\.$/,
  );
  amarillo.stub('Lamps', [{ errors: ['No'] }]);
  await send(amarillo, LAMPS);
  await expect(amarillo.explain('Lamps', 'lamps')).rejects.toThrow('Its data is null.');
});

test.each([
  ['Lamp', 'lamps', 'explain() found no call of Lamp. The calls that arrived:'],
  ['Lamps', 'lamps.node', 'has no "lamps.node". lamps has "nodes". Did you mean "nodes"?'],
  ['Lamps', 'lamps.nodes.4.id', 'lamps.nodes is a list of 1.'],
  ['Lamps', undefined, "the path must be a path into the call's data"],
  ['Down', 'lamps', 'query Down has no data to explain, as it failed with status 503.'],
])('refuses %s at %s', async (matcher, path, message) => {
  const amarillo = createAmarillo({ graph });
  amarillo.stub('Down', { status: 503 });
  await Promise.all([send(amarillo, LAMPS), failureOf(send(amarillo, LAMPS.replace('Lamps', 'Down')))]);
  await expect(amarillo.explain(matcher, path)).rejects.toThrow(message);
});
