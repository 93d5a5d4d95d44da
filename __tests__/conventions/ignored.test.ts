/** @jest-environment node */
import { observe, printed, problemOf } from '../support';
import { serverOf } from '../support/server';

const typeDefs = `
  type Query {
    pots(where: PotWhere, orderBy: [PotOrder!], sort: String, search: String, mood: String, ids: [ID!], potterId: ID, shade: Int = 1
      first: Int, limit: Int, page: Int, options: Options): [Pot!]!
    potsCount(where: PotWhere, mood: Int): Int!, pot(id: ID!, preview: Boolean): Pot, nodes(ids: [ID!]!): [Node]!
    potsIn(season: Int!, tint: Int): [Pot!]!, potters: [Potter!]!
  }
  type Mutation {
    dunk(id: ID!): Pot, deletePot(id: ID!, reason: Int): Pot, deletePots(where: PotWhere!): Int, kiln: KilnMutations
    updatePot(id: ID, input: PotInput!): Pot, createPot(input: PotInput!): PotPayload, updatePotAvatar(id: ID!, file: Int): Pot
  }
  type Subscription { potCreated(weight: Int, mood: Int): Pot, rumour: Int }
  type KilnMutations { vent: Boolean, stoke(by: Int): Boolean }
  interface Node { id: ID! }
  type Pot implements Node { id: ID!, name: String!, weight: Int!, owner: Potter!, label(size: Int): String }
  type Potter { id: ID!, name: String!, pots(where: PotWhere): [Pot!]! }
  type PotPayload { pot: Pot, clientMutationId: String }
  input PotWhere { weight: Bounds, name: Texts, owner: PotterWhere, OR: [PotWhere!], NOT: PotWhere, mood: Int }
  input PotterWhere { name: Texts, pots: PotsWhere }
  input PotsWhere { some: PotWhere }
  input Bounds { gt: Int, no_less: Int }
  input Texts { equals: String, mode: Mode, sounds: String }
  input PotOrder { name: Direction, mood: Direction }
  input PotInput { id: ID, name: String, mood: Int, clientMutationId: String }
  input Options { tint: Int = 3, name: String }
  enum Direction { asc desc }
  enum Mode { default insensitive }
`;
const database = { Potter: [{ id: 'ines', name: 'Ines' }], Pot: [{ id: 'a', name: 'Jug', weight: 1 }] };
const start = (options = {}) => serverOf(typeDefs, { database, ...options });

async function ignoredBy(operation, options?, variables?) {
  const ask = start(options);
  await ask(operation, variables);
  return ask.amarillo.calls()[0].ignored;
}

const list = (args) => `{ pots(${args}) { id } }`;

test.each([
  list('where: { weight: { gt: 0 }, owner: { pots: { some: { name: { equals: "Jug", mode: default } } } } }'),
  list('orderBy: [{ name: asc }], sort: "-weight,name", search: "jug", limit: 5, page: 1'),
  list('mood: null, ids: ["a"]'),
  list('potterId: "ines"'),
  list('options: { name: "Jug" }'),
  '{ potsCount(where: { weight: { gt: 0 } }) pot(id: "a") { id } nodes(ids: ["a"]) { id } }',
  'mutation { deletePots(where: { name: { equals: "Jug", mode: default }, OR: [{ weight: { gt: 0 } }] }) }',
  'mutation { updatePot(id: "a", input: { id: "a", name: "Urn" }) { id } }',
  'mutation { createPot(input: { name: "Urn", clientMutationId: "1" }) { pot { id } } }',
  'mutation { deletePot(id: "unknown") { id } }',
])('nothing is listed of %s', async (operation) => expect(await ignoredBy(operation)).toEqual([]));

test.each([
  [list('mood: "glad", shade: 2'), ['Query.pots(mood)', 'Query.pots(shade)']],
  [list('where: { weight: { gt: 0, no_less: 2 } }'), ['Query.pots(where.weight.no_less)']],
  [
    list('where: { owner: { pots: { some: { name: { sounds: "J" } } } } }'),
    ['Query.pots(where.owner.pots.some.name.sounds)'],
  ],
  [list('where: { OR: [{ mood: 1 }, { weight: { gt: 0 } }] }'), ['Query.pots(where.OR.mood)', 'Query.pots(where.OR)']],
  [list('orderBy: [{ name: asc }, { mood: desc }]'), ['Query.pots(orderBy.mood)']],
  [list('sort: "name,mood"'), ['Query.pots(sort)']],
  [list('search: "jug is:open"'), ['Query.pots(search)']],
  [list('first: 1, limit: 2'), ['Query.pots(limit)']],
  [list('limit: 2, page: 0'), ['Query.pots(page)']],
  [list('options: { tint: 3 }'), ['Query.pots(options.tint)']],
  ['{ potsCount(where: { mood: 1 }, mood: 1) }', ['Query.potsCount(where.mood)', 'Query.potsCount(mood)']],
  ['{ pot(id: "a", preview: true) { label(size: 2) } }', ['Query.pot(preview)', 'Pot.label(size)']],
  [
    '{ potters { a: pots(where: { mood: 1 }) { id } b: pots(where: { mood: 2 }) { id } } }',
    ['Potter.pots(where.mood)'],
  ],
  ['mutation { dunk(id: "a") { id } }', ['Mutation.dunk']],
  ['mutation { kiln { vent } }', ['KilnMutations.vent']],
  ['mutation { deletePot(id: "a", reason: 1) { id } }', ['Mutation.deletePot(reason)']],
  ['mutation { updatePot(id: "a", input: { name: "Urn", mood: 1 }) { id } }', ['Mutation.updatePot(input.mood)']],
  ['mutation { updatePot(input: { mood: 1 }) { id } }', ['Mutation.updatePot']],
  [
    'mutation { updatePotAvatar(id: "a", file: 1) { id } }',
    ['Mutation.updatePotAvatar', 'Mutation.updatePotAvatar(file)'],
  ],
  [
    'mutation { deletePots(where: { weight: { gt: 0, no_less: 2 } }) }',
    ['Mutation.deletePots', 'Mutation.deletePots(where.weight.no_less)'],
  ],
])('%s lists %j', async (operation, names) => expect(await ignoredBy(operation)).toEqual(names));

test('what comes by a variable or by its default is listed, and a variable that is not given is not', async () => {
  const operation =
    'query ($where: PotWhere, $mood: String = "glad", $shade: Int) { pots(where: $where, mood: $mood, shade: $shade) { id } }';
  expect(await ignoredBy(operation, {}, { where: { mood: 1 } })).toEqual([
    'Query.pots(where.mood)',
    'Query.pots(mood)',
  ]);
});

test('a subscription lists its arguments, or itself if it will tell of nothing', async () => {
  const { amarillo } = start();
  for (const field of ['potCreated(weight: 1, mood: 1) { id }', 'rumour'])
    observe(amarillo.link, `subscription { ${field} }`).subscribe(() => {});
  await amarillo.settled();
  expect(amarillo.calls().map(({ ignored }) => ignored)).toEqual([
    ['Subscription.potCreated(mood)'],
    ['Subscription.rumour'],
  ]);
});

describe('nothing is listed', () => {
  const operation = 'mutation Dunk { dunk(id: "a") { owner { pots(where: { mood: 1 }) { id } } } }';
  const graphWith = (more) => ({ graph: { typeDefs, ...more } });

  test.each([
    ['with no back end', { database: false, realistic: false }],
    [
      'that is stated not to matter',
      { conventions: { inputs: { 'PotWhere.mood': 'ignore' }, fields: { 'Mutation.dunk': false } } },
    ],
    [
      'that a resolver answered',
      graphWith({ resolvers: { Mutation: { dunk: () => ({ id: 'a' }) }, Potter: { pots: () => [] } } }),
    ],
    [
      'that a function of the arguments answered',
      { mocks: { Mutation: { dunk: ({ id }) => ({ id }) }, Potter: { pots: (_args) => [] } } },
    ],
  ])('%s', async (_name, options) => expect(await ignoredBy(operation, options)).toEqual([]));

  test('of a count that is stated not to matter', async () => {
    const conventions = { fields: { 'Query.potsCount': { arguments: { 'where.mood': 'ignore' } } } };
    expect(await ignoredBy('{ potsCount(where: { mood: 1 }) }', { conventions })).toEqual([]);
  });

  test('that a stub answered', async () => {
    const ask = start();
    ask.amarillo.stub('Dunk', { data: { dunk: { id: 'a', owner: { pots: [] } } } });
    await ask(operation);
    expect(ask.amarillo.calls()[0].ignored).toEqual([]);
  });
});

test("a call's own keys stay as they were, for the snapshots that hold them", async () => {
  const ask = start();
  await ask(list('mood: "glad"'));
  expect(Object.keys(ask.amarillo.calls()[0])).not.toContain('ignored');
});

describe('onIgnored', () => {
  test('warns once for each field, of mutations, required arguments and free text alone', async () => {
    const ask = start({ onIgnored: 'warn' });
    await ask('{ pots(shade: 2, where: { mood: 1 }) { id } }');
    expect(printed()).toEqual([]);

    for (const _turn of [1, 2]) {
      await ask('mutation Dunk { dunk(id: "a") { id } }');
      await ask('{ potsIn(season: 1, tint: 1) { id } pots(mood: "glad") { id } }');
    }
    expect(printed()).toEqual([
      expect.stringMatching(
        /mutation Dunk: Mutation.dunk changed no row: .* \{ "Mutation.dunk": \{ "update": "Pot" \} \}/,
      ),
      expect.stringMatching(/^[^\n]*Query.potsIn\(season\) was ignored[^\n]*$/),
      expect.stringMatching(/Query.pots\(mood\) was ignored.* "mood": "search"/),
    ]);
  });

  test('fails the test, and still answers', async () => {
    const ask = start({ onIgnored: 'fail' });
    expect(await ask('mutation { dunk(id: "a") { id } }')).toEqual({ id: 'a' });
    expect(problemOf(ask.amarillo)).toContain('Mutation.dunk changed no row');
  });

  test.each([
    'mutation { dunk(id: "a") { id } }',
    'mutation { updatePot(input: { mood: 1 }) { id } }',
    list('mood: "glad"'),
    list('sort: "name,mood"'),
    list('where: { name: { sounds: "J" } }'),
    '{ potsIn(season: 1) { id } }',
  ])('gives a line that is accepted as it stands, for %s', async (operation) => {
    await start({ onIgnored: 'warn' })(operation);
    const [line] = printed()
      .join()
      .match(/"conventions": .*/);
    expect(() => start(JSON.parse(`{ ${line} }`))).not.toThrow();
  });
});

describe('a connection', () => {
  const typeDefs = `
    type Query { pots(first: Int, after: String, before: String, name: String): PotConnection!, plain(limit: Int, after: ID): [Pot!]!, potters: [Potter!]! }
    type PotConnection { edges: [PotEdge!]!, pageInfo: PageInfo!, glazed(name: String, first: Int): [Pot!]! }
    type PotEdge { cursor: String!, node: Pot! }
    type PageInfo { endCursor: String, hasNextPage: Boolean! }
    type Pot { id: ID!, name: String!, potter: Potter! }
    type Potter { id: ID!, pots(first: Int, after: String): PotConnection! }`;
  const database = {
    Potter: [{ id: 'ines' }, { id: 'otto' }],
    Pot: [
      { id: 'a', name: 'Jug', potter: { id: 'ines' } },
      { id: 'b', name: 'Jug', potter: { id: 'otto' } },
    ],
  };
  const rows = '{ edges { node { id } } }';

  test.each([
    [`{ pots(after: "b2Zmc2V0OjE=") ${rows} }`, ['Query.pots(after)']],
    [`{ pots(after: "cursor-900") ${rows} }`, ['Query.pots(after)']],
    [`{ pots(name: "Jug", after: "a", before: "nowhere") ${rows} }`, ['Query.pots(before)']],
    ['{ plain(limit: 1, after: "nowhere") { id } }', ['Query.plain(after)']],
    [`{ potters { pots(after: "nowhere") ${rows} } }`, ['Potter.pots(after)']],
    [`{ pots(after: "cursor-1") ${rows} }`, []],
    [`{ potters { pots(after: "b") ${rows} } }`, []],
    [
      '{ pots { glazed(name: "Urn", first: 1) { id } } }',
      ['PotConnection.glazed(name)', 'PotConnection.glazed(first)'],
    ],
  ])('in %s lists %j', async (operation, names) => {
    expect(await ignoredBy(operation, { graph: { typeDefs }, database })).toEqual(names);
  });

  test('a role for a list inside a connection says that it does nothing', () => {
    const conventions = { fields: { 'PotConnection.glazed': { arguments: { first: 'limit' } } } };
    start({ graph: { typeDefs }, database, conventions });
    expect(printed()).toEqual([expect.stringContaining('a list inside a connection is served whole')]);
  });

  test('a cursor that no row has is shown in the warning', async () => {
    await start({ graph: { typeDefs }, database, onIgnored: 'warn' })(`{ pots(after: "p2") ${rows} }`);
    expect(printed()).toEqual([expect.stringContaining('Query.pots(after) was ignored. No row has the cursor "p2".')]);
  });
});

describe('an aggregate', () => {
  const typeDefs = `
    type Query { pots(first: Int): PotConnection!, potsAggregated(groupBy: [String!], where: Where, limit: Int, mood: Int): [Group!]!, potters: [Potter!]!, kilns: [Kiln!]! }
    type PotConnection { nodes: [Pot!]!, pageInfo: PageInfo!, groupedAggregates(groupBy: [PotGroup!]!, having: Having): [Group!]! }
    type PageInfo { hasNextPage: Boolean! }
    type Group { keys: [String!], count: Int! }
    type Pot { id: ID!, name: String!, firedAt: String, potter: Potter! }
    type Potter { id: ID! }
    type Kiln { id: ID!, potsCount(name: String): Int! }
    input Where { name: String, mood: Int }
    input Having { count: Int }
    enum PotGroup { NAME FIRED_AT_BY_DAY }`;
  const database = {
    Potter: [{ id: 'ines' }, { id: 'otto' }],
    Pot: ['ines', 'ines', 'otto'].map((id) => ({ name: 'Jug', potter: { id } })),
  };
  const options = { graph: { typeDefs }, database };

  test.each([
    ['{ potsAggregated(groupBy: ["name"], where: { name: "Jug" }, limit: 1) { count } }', []],
    ['{ potsAggregated(groupBy: ["name", "year(firedAt)"]) { count } }', ['Query.potsAggregated(groupBy)']],
    [
      '{ potsAggregated(where: { name: "Jug", mood: 1 }, mood: 1) { count } }',
      ['Query.potsAggregated(where.mood)', 'Query.potsAggregated(mood)'],
    ],
    ['{ pots { groupedAggregates(groupBy: [NAME]) { count } } }', []],
    [
      '{ pots { groupedAggregates(groupBy: [FIRED_AT_BY_DAY]) { count } } }',
      ['PotConnection.groupedAggregates(groupBy)'],
    ],
    [
      '{ pots { groupedAggregates(groupBy: [NAME], having: { count: 9 }) { count } } }',
      ['PotConnection.groupedAggregates(having)'],
    ],
    ['{ kilns { potsCount(name: "Jug") } }', ['Kiln.potsCount(name)']],
  ])('in %s lists %j', async (operation, names) => expect(await ignoredBy(operation, options)).toEqual(names));

  test('suggests the field that an unknown value may group by', async () => {
    await start({ ...options, onIgnored: 'warn' })(
      '{ pots { groupedAggregates(groupBy: [FIRED_AT_BY_DAY]) { count } } }',
    );
    expect(printed()).toEqual([expect.stringContaining('{ "Pot": { "sorts": { "FIRED_AT_BY_DAY": "firedAt" } } }')]);
  });

  test('is grouped by the id of a related row', async () => {
    expect(await start(options)('{ potsAggregated(groupBy: ["potter"]) { keys count } }')).toEqual([
      { keys: ['ines'], count: 2 },
      { keys: ['otto'], count: 1 },
    ]);
  });
});

test('the line for a sort names the key that was not understood', async () => {
  await start({ onIgnored: 'warn' })(list('sort: "name,mood"'));
  expect(printed()).toEqual([expect.stringContaining('"sorts": { "mood":')]);
});
