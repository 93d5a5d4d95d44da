import { createAmarillo } from 'amarillo';
import { ask, dataOf } from '../support';
import * as dialects from '../support/dialects';

const SEEDS = [0, 1, 2, 3, 4, 5];
const resultOf = async (typeDefs, field, options?) => (await ask({ typeDefs }, `mutation { r: ${field} }`, options)).r;
const returning = (type, more = '') => `type Query { a: Int } type Mutation { save(id: ID): ${type} } ${more}`;

describe('a mutation that nobody made fail succeeds', () => {
  const PROBLEM = 'type Problem { message: String! }';

  test.each([
    ['errors: [Problem!]!', 'errors { message }', { errors: [] }],
    ['customerUserErrors: [Problem!]', 'customerUserErrors { message }', { customerUserErrors: [] }],
    ['validation_errors: [String!]!', 'validation_errors', { validation_errors: [] }],
    ['issues: [Problem!]!', 'issues { message }', { issues: [] }],
    ['error: Problem', 'error { message }', { error: null }],
    ['error_message: String, errorCode: Int', 'error_message errorCode', { error_message: null, errorCode: null }],
    [
      'error: String!, hasErrors: Boolean!, failedCount: Int!',
      'error hasErrors failedCount',
      { error: '', hasErrors: false, failedCount: 0 },
    ],
    [
      'ok: Boolean, succeeded: Boolean, saved: Boolean',
      'ok succeeded saved',
      { ok: true, succeeded: true, saved: true },
    ],
    ['status: Status!, statusCode: Int!', 'status statusCode', { status: 'SUCCESS', statusCode: 200 }],
  ])('with a payload of %s', async (fields, selection, expected) => {
    const typeDefs = returning('Saved!', `type Saved { ${fields} } ${PROBLEM} enum Status { FAILED PENDING SUCCESS }`);
    for (const seed of SEEDS) expect(await resultOf(typeDefs, `save { ${selection} }`, { seed })).toEqual(expected);
  });

  test.each([
    ['Boolean!', '', '', true],
    ['Result!', 'enum Result { DONE NOT_FOUND REJECTED }', '', 'DONE'],
    ['[UserError!]!', 'type UserError { message: String }', '{ message }', []],
    [
      'R!',
      'union R = Saved | NotFound | Boom type Saved { n: Int } type NotFound { n: Int } type Boom implements AppError { n: Int } interface AppError { n: Int }',
      '{ __typename ... on NotFound { n } }',
      { __typename: 'Saved' },
    ],
    [
      'R!',
      'interface R { n: Int } type SaveSuccess implements R { n: Int } type Busy implements R { n: Int }',
      '{ __typename }',
      { __typename: 'SaveSuccess' },
    ],
    [
      'P!',
      'type P { result: R! } union R = Row | SaveError type Row { id: ID } type SaveError { n: Int }',
      '{ result { __typename } }',
      { result: { __typename: 'Row' } },
    ],
  ])('as a %s, with %s', async (type, more, selection, expected) => {
    for (const seed of SEEDS)
      expect(await resultOf(returning(type, more), `save ${selection}`, { seed })).toEqual(expected);
  });

  test('in each result of a bulk mutation, and inside a namespace', async () => {
    expect(await resultOf(dialects.relay, 'lampBulkCreate(lamps: [{}]) { results { errors { message } } }')).toEqual({
      results: [{ errors: [] }],
    });
    const typeDefs =
      'type Query { a: Int } type Mutation { lamps: LampMutations } type LampMutations { save(name: String): P } type P { name: String, errors: [String] }';
    expect(await resultOf(typeDefs, 'lamps { save(name: "A") { name errors } }')).toEqual({
      save: { name: 'A', errors: [] },
    });
  });

  test("a query's errors, and the status of an entity, are generated as ever", async () => {
    const typeDefs = `type Query { log: Log!, job(id: ID): Job! } type Mutation { run(id: ID): Job! }
      type Log { errors: [String!]! } type Job { id: ID!, status: Status! } enum Status { FAILED SUCCESS }`;
    expect((await ask({ typeDefs }, '{ log { errors } }')).log.errors).toHaveLength(2);
    for (const seed of SEEDS) {
      const { job } = await ask({ typeDefs }, '{ job(id: 1) { status } }', { seed });
      expect(await resultOf(typeDefs, 'run(id: 1) { status }', { seed })).toEqual(job);
    }
  });
});

describe('a failure that the test states', () => {
  const POLISH = 'mutation { lampPolish(id: 1) { success list: errors { message } customerUserErrors { message } } }';

  test('turns the success flag off, from a stub, a mock or a resolver', async () => {
    const errors = jest.fn(async () => [{ message: 'No' }]);
    const stubbed = createAmarillo({ graph: { typeDefs: dialects.relay } });
    stubbed.stub({}, { data: { lampPolish: { list: [{ message: 'No' }] } } });
    const answers = [
      await dataOf(stubbed, POLISH),
      await ask({ typeDefs: dialects.relay, mocks: { LampPayload: { errors } } }, POLISH),
      await ask({ typeDefs: dialects.relay, resolvers: { LampPayload: { errors } } }, POLISH),
    ];
    for (const { lampPolish } of answers)
      expect(lampPolish).toEqual({ success: false, list: [{ message: 'No' }], customerUserErrors: [] });
    expect(errors).toHaveBeenCalledTimes(2);
  });

  test('as a flag alone comes with generated errors, and is never corrected', async () => {
    const { lampPolish } = await ask({ typeDefs: dialects.relay, mocks: { LampPayload: { success: false } } }, POLISH);
    expect(lampPolish).toMatchObject({ success: false, list: [{}, {}] });
    expect(await resultOf(returning('Boolean'), 'save', { mocks: { Boolean: false } })).toBe(false);
  });

  test('may be worked out from its own payload', async () => {
    const mocks = { LampPayload: { success: (parent, _args) => parent.errors.length === 0 } };
    expect((await ask({ typeDefs: dialects.relay, mocks }, POLISH)).lampPolish).toMatchObject({
      success: true,
      list: [],
    });
  });

  test('may be a member of a union, known by its fields', async () => {
    const mocks = { Mutation: { createLamp: { message: 'No' } } };
    expect((await resultOf(dialects.options, 'createLamp(input: {}) { __typename }', { mocks })).__typename).not.toBe(
      'Lamp',
    );
  });
});

test.each([
  [
    'relay',
    'lampUpdate(id: 3, input: { name: "A", maker: 9, tagIds: [4] }) { lamp { id name maker { id } tags { id } } lampEdge { node { id } } }',
    { lamp: { id: '3', name: 'A', maker: { id: '9' }, tags: [{ id: '4' }] }, lampEdge: { node: { id: '3' } } },
  ],
  ['relay', 'lampDelete(id: 3) { deletedLampId deleted }', { deletedLampId: '3', deleted: true }],
  ['relay', 'lampBulkDelete(ids: [1, 2, 3]) { count }', { count: 3 }],
  [
    'relay',
    'lampBulkCreate(lamps: [{ name: "A" }]) { count results { lamp { name } } }',
    { count: 1, results: [{ lamp: { name: 'A' } }] },
  ],
  [
    'hasura',
    'insert_lamp(objects: [{ name: "A", maker_id: 2 }, { name: "B" }, { name: "C" }]) { affected_rows returning { name } }',
    { affected_rows: 3, returning: [{ name: 'A' }, { name: 'B' }, { name: 'C' }] },
  ],
  [
    'hasura',
    'update_lamp_by_pk(pk_columns: { id: 3 }, _set: { maker_id: 2, note: null }) { id note maker_id maker { id } }',
    { id: 3, note: null, maker_id: 2, maker: { id: 2 } },
  ],
  [
    'hasura',
    'update_lamp(where: { id: { _eq: 3 } }, _set: { name: "A" }) { affected_rows returning { id name } }',
    { affected_rows: 1, returning: [{ id: 3, name: 'A' }] },
  ],
  [
    'hasura',
    'delete_lamp(where: { name: { _eq: "A" } }) { affected_rows returning { name } }',
    { affected_rows: 2, returning: [{ name: 'A' }, { name: 'A' }] },
  ],
  ['prisma', 'updateOneLamp(where: { code: "old" }, data: { code: { set: "new" } }) { code }', { code: 'new' }],
  ['prisma', 'createOneLamp(data: { maker: { connect: { id: 5 } } }) { maker { id } }', { maker: { id: '5' } }],
  [
    'prisma',
    'updateLamps(data: [{ where: { id: 1 }, data: { name: { set: "A" } } }]) { id name }',
    [{ id: '1', name: 'A' }],
  ],
  [
    'postgraphile',
    'updateLampById(input: { id: "u1", lampPatch: { name: "A", makerId: "m" } }) { lamp { id name makerByMakerId { id } } }',
    { lamp: { id: 'u1', name: 'A', makerByMakerId: { id: 'm' } } },
  ],
  ['appsync', 'createLamp(input: { roomID: 4 }) { roomID room { id } }', { roomID: '4', room: { id: '4' } }],
  ['options', 'updateLamp(input: { id: 1, name: "A" }) { ... on Lamp { id name } }', { id: '1', name: 'A' }],
  ['options', 'deleteLamps(ids: [1, 2, 3]) { result }', Array(3).fill({ result: 'DELETED' })],
])('the input comes back in the %s dialect: %s', async (dialect, field, expected) => {
  expect(await resultOf(dialects[dialect], field)).toEqual(expected);
});

test('an id comes back as the result, unless the mutation makes another entity', async () => {
  const typeDefs =
    'type Query { a: Int } type Mutation { remove(id: ID!): ID, deleteLamps(lampIds: [ID!]!): [ID!]!, duplicateLamp(id: ID!): ID }';
  expect(await ask({ typeDefs }, 'mutation { remove(id: 1) deleteLamps(lampIds: [2]) duplicateLamp(id: 3) }')).toEqual({
    remove: '1',
    deleteLamps: ['2'],
    duplicateLamp: expect.stringMatching(/^\w{16}$/),
  });
});

test('the ids that a mutation removes are not what is left, and a count follows a stated list', async () => {
  const { lamp } = await resultOf(dialects.relay, 'lampRemoveTags(id: 1, tagIds: [4]) { lamp { tags { id } } }');
  expect(lamp.tags).not.toContainEqual({ id: '4' });
  const mocks = { lamp_mutation_response: { returning: [] } };
  expect(await resultOf(dialects.hasura, 'delete_lamp(where: {}) { affected_rows }', { mocks })).toEqual({
    affected_rows: 0,
  });
});
