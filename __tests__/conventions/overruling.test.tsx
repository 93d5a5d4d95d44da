import { gql } from '@apollo/client';
import { useQuery } from '@apollo/client/react';
import { render, screen } from '@testing-library/react';
import { configure, createAmarillo } from 'amarillo';
import { MockedAmarilloProvider } from 'amarillo/react';
import { join } from 'node:path';
import { ask, dataOf } from '../support';
import { folderWith } from '../support/folders';
import { serverOf } from '../support/server';

const typeDefs = `
  scalar Span scalar Time enum Status { PACKED SHIPPED }
  type Query {
    parcels(from: Int, many: Int, page: Int, perPage: Int, column: String, text: String, label: String, heavier: Int, options: Options): [Parcel!]!
    shipped: [Parcel!]!, depot(id: ID!): Depot, parcelsCount: Int!, homeDepot(zipCode: Int): Depot
  }
  input Options { skipping: Int } input ParcelInput { depotId: ID, label: String }
  type Mutation {
    ship(ref: ID!, id: ID): Parcel, post(caption: String): Parcel, deleteParcel(id: ID!): Boolean, shred(label: String!): Boolean
    createParcel(input: ParcelInput!): Parcel, removeParcel(depotId: ID!, parcelId: ID!): Depot
  }
  type Parcel { id: ID!, label: String!, weight: Int!, status: Status!, depotId: ID, locked: Boolean!, takes: Span, seen: Time, source: Depot, target: Depot }
  type Depot { id: ID!, zipCode: Int, incoming: [Parcel!]! }
`;
const parcels = ['c', 'b', 'a'].map((label, index) => ({ id: `${index + 1}`, label, weight: index, status: 'PACKED' }));
const post = (conventions, options = {}) =>
  serverOf(typeDefs, { mocks: { Query: { parcels } }, conventions, ...options });
const stating = (coordinate, stated, options?) => post({ fields: { [coordinate]: stated } }, options);

test.each([
  [{ from: 'offset', many: 'limit' }, 'from: 1, many: 1', '2'],
  [{ 'options.skipping': 'offset' }, 'options: { skipping: 2 }', '3'],
  [{ many: 'last' }, 'many: 2', '2,3'],
  [{ column: 'sort' }, 'column: "label"', '3,2,1'],
  [{ column: 'sort', text: 'direction' }, 'column: "weight", text: "desc"', '3,2,1'],
  [{ text: 'search' }, 'text: "b"', '2'],
  [{ label: 'ignore' }, 'label: "zz"', '1,2,3'],
  [{ perPage: 'ignore' }, 'perPage: 1', '1,2,3'],
  [{ text: { field: 'label' } }, 'text: "a"', '3'],
  [{ heavier: { field: 'weight', operator: 'gt' } }, 'heavier: 0', '2,3'],
])('with the roles %j, (%s) gives %s', async (roles, args, expected) => {
  expect(await stating('Query.parcels', { arguments: roles }).ids(`parcels(${args})`)).toBe(expected);
});

test('firstPage, which instances of one schema do not share', async () => {
  const page = (conventions) => post(conventions).ids('parcels(page: 1, perPage: 2)');

  expect([await page({ firstPage: 0 }), await page(undefined), await page({ firstPage: 1 })]).toEqual([
    '3',
    '1,2',
    '1,2',
  ]);
});

test("a list's where and inverse", async () => {
  const server = post({
    fields: { 'Query.shipped': { where: { status: 'SHIPPED' } }, 'Depot.incoming': { inverse: 'target' } },
  });

  expect(await server('{ shipped { status } }')).toEqual([{ status: 'SHIPPED' }, { status: 'SHIPPED' }]);
  expect((await server('{ depot(id: 4) { incoming { target { id } } } }')).incoming[0]).toEqual({
    target: { id: '4' },
  });
});

describe('a stated effect', () => {
  test('updates the row that its id argument picks', async () => {
    const server = stating('Mutation.ship', { update: 'Parcel', set: { weight: 9 }, arguments: { ref: 'id' } });

    expect(await server('mutation { ship(ref: 2, id: 3) { id weight } }')).toEqual({ id: '2', weight: 9 });
    expect(await server('{ parcels { weight } }')).toEqual([{ weight: 0 }, { weight: 9 }, { weight: 2 }]);
  });

  test('inserts', async () => {
    const server = stating('Mutation.post', { insert: 'Parcel', arguments: { caption: { field: 'label' } } });

    await server('mutation { post(caption: "d") { id } }');

    expect((await server('{ parcels { label } }'))[0]).toEqual({ label: 'd' });
  });

  test.each([
    ['shred', 'shred(label: "b")'],
    ['removeParcel', 'removeParcel(depotId: 1, parcelId: 2) { id }'],
  ])('deletes by %s', async (name, call) => {
    const server = stating(`Mutation.${name}`, { delete: 'Parcel' });

    await server(`mutation { ${call} }`);

    expect(await server.ids('parcels')).toBe('1,3');
  });
});

test('false leaves a mutation, a list, a count or a value as it is without realistic', async () => {
  const fields = Object.fromEntries(
    ['Mutation.deleteParcel', 'Query.parcels', 'Query.parcelsCount', 'Parcel.locked'].map((name) => [name, false]),
  );
  const [server, plain] = [post({ fields }), post(undefined, { realistic: false })];

  await server('mutation { deleteParcel(id: 1) }');

  for (const query of ['{ parcels(label: "a") { id locked } }', '{ parcelsCount }'])
    expect(await server(query)).toEqual(await plain(query));
});

test('without realistic, only scalars and snakeCase hold', async () => {
  const conventions = {
    scalars: { Span: 'Int', Time: 'Date' },
    fields: { 'Query.parcels': { arguments: { many: 'limit' } } },
  };

  const data = await ask({ typeDefs, conventions }, '{ parcels(many: 1) { takes seen } }');

  expect(data.parcels).toEqual(
    Array(2).fill({ takes: expect.any(Number), seen: expect.stringMatching(/^[\d-]{10}$/) }),
  );
});

describe('snakeCase', () => {
  const start = () => post({ snakeCase: true }, { realistic: false });

  test('in fields, arguments, fragments and inputs, with the call as it was sent', async () => {
    const server = start();
    const variables = { input: { depot_id: '4' } };

    expect(await server('{ home_depot(zip_code: 12) { ...Zip } } fragment Zip on Depot { zip_code }')).toEqual({
      zip_code: 12,
    });
    expect(await server('mutation { create_parcel(input: { depot_id: 5 }) { at: depot_id } }')).toEqual({ at: '5' });
    expect(
      await server('mutation Post($input: ParcelInput!) { createParcel(input: $input) { depotId } }', variables),
    ).toEqual({ depotId: '4' });
    expect(server.amarillo).toHaveReceived('Post', { variables });
  });

  test('in stubs and fixtures', async () => {
    const server = start();
    server.amarillo.stub('Home', { data: { home_depot: { zip_code: 3 } } });

    expect(await server('query Home { home_depot { zip_code } }')).toEqual({ zip_code: 3 });
    expect(server.amarillo.fixture(gql('fragment Code on Depot { id zip_code }'), { zip_code: 8 })).toMatchObject({
      zip_code: 8,
    });
  });
});

describe('where they are written', () => {
  const { testPath } = expect.getState();
  afterEach(() => {
    expect.setState({ testPath });
    configure({ mockPath: undefined, conventions: undefined });
  });

  function inProject(conventions) {
    const manifest = JSON.stringify({ amarillo: { schema: 'schema.graphql', realistic: true, conventions } });
    expect.setState({
      testPath: join(folderWith({ 'package.json': manifest, 'schema.graphql': typeDefs }), 'a.test.ts'),
    });
    configure({ mockPath: 'none' });
  }

  test('they merge, and the nearest wins', async () => {
    const roles = (roles) => ({ fields: { 'Query.parcels': { arguments: roles } } });
    inProject({ scalars: { Span: 'Boolean' }, ...roles({ from: 'offset', many: 'ignore' }) });
    configure({ conventions: roles({ column: 'sort' }) });
    const graph = {
      mocks: { Query: { parcels } },
      conventions: { scalars: { Span: 'Int' }, ...roles({ many: 'last' }) },
    };

    const data = await ask(graph, '{ parcels(from: 1, many: 1, column: "label") { id takes } }', {
      conventions: roles({ many: 'limit' }),
    });

    expect(data.parcels).toEqual([{ id: '2', takes: expect.any(Number) }]);
  });

  test("the project's are checked against its own schema, and spare a graph with another", async () => {
    inProject({ scalars: { Span: 'Int' }, fields: { 'Query.inbox': false, 'Mail.to': false } });

    expect(await ask({ typeDefs: 'type Query { n: Int }' }, '{ n }')).toEqual({ n: expect.any(Number) });
    expect(() => createAmarillo({ graph: 'default' })).toThrow(
      '"amarillo" in package.json, conventions.fields["Query.inbox"]: Query has no field "inbox".',
    );
  });

  test('as a prop', async () => {
    const Takes = () => typeof useQuery(gql('{ parcels { id takes } }')).data?.parcels[0].takes;

    render(
      <MockedAmarilloProvider graph={{ typeDefs }} conventions={{ scalars: { Span: 'Float' } }}>
        <Takes />
      </MockedAmarilloProvider>,
    );

    expect(await screen.findByText('number')).toBeInTheDocument();
  });
});

const field = (coordinate, stated) => ({ fields: { [coordinate]: stated } });

test.each([
  ['Time', 'conventions must be an object such as'],
  [{ scalar: {} }, 'unknown key "scalar". Did you mean "scalars"?'],
  [{ firstPage: 2 }, 'firstPage must be 0 or 1, but is 2.'],
  [{ scalars: { Spam: 'Int' } }, '"Spam" is no custom scalar of the schema. Did you mean "Span"?'],
  [
    { scalars: { Span: 'Itn' } },
    'Span is to be like "Itn", which is no scalar that Amarillo knows. Did you mean "Int"?',
  ],
  [field('parcels', false), 'name a field with its type, as in "Query.posts".'],
  [field('Qeury.parcels', false), '"Qeury" is no object type of the schema. Did you mean "Query"?'],
  [field('Query.parcles', false), 'Query has no field "parcles". Did you mean "parcels"?'],
  [field('Query.parcels', true), 'expected an object or false, but got true.'],
  [field('Query.parcels', { argument: {} }), 'unknown key "argument". Did you mean "arguments"?'],
  [
    field('Query.parcels', { arguments: { form: 'offset' } }),
    'Query.parcels has no argument "form". Did you mean "from"?',
  ],
  [field('Query.parcels', { arguments: { 'options.skiping': 'offset' } }), 'Did you mean "skipping"?'],
  [field('Query.parcels', { arguments: { from: 'ofset' } }), 'but is "ofset". Did you mean "offset"?'],
  [
    field('Query.parcels', { arguments: { text: { field: 'lable' } } }),
    'Parcel has no field "lable". Did you mean "label"?',
  ],
  [
    field('Query.parcels', { arguments: { text: { field: 'label', operator: 'near' } } }),
    'operator must be an operator such as',
  ],
  [field('Query.shipped', { where: { status: 'SHIPED' } }), 'Did you mean "SHIPPED"?'],
  [field('Depot.incoming', { inverse: 'targt' }), 'Did you mean "target"?'],
  [
    field('Mutation.ship', { update: 'Parcle' }),
    'update names "Parcle", which is no object type of the schema. Did you mean "Parcel"?',
  ],
  [field('Mutation.ship', { update: 'Parcel', delete: 'Parcel' }), 'this has both update and delete.'],
  [field('Mutation.ship', { set: { weight: 1 } }), 'it has no effect, so "weight" is the field of no type.'],
])('%j is refused', (conventions, message) => {
  expect(() => post(conventions)).toThrow(message);
});

describe('explain() says how a field was read', () => {
  async function explained(server, operation, path) {
    await dataOf(server.amarillo, operation);
    return server.amarillo.explain({}, path);
  }
  const lineIn = (text) => JSON.parse(`{${text.match(/"conventions": .*/)[0]}}`).conventions;

  test('a list', async () => {
    const text = await explained(
      stating('Query.parcels', { arguments: { from: 'offset' } }),
      '{ parcels { id } }',
      'parcels',
    );

    expect(text).toContain('Query.parcels is read as a list of Parcel. Its arguments: ');
    for (const part of ['from (offset)', 'perPage (limit)', 'text (search)', 'label (filter)', 'many (ignore)'])
      expect(text).toContain(part);
    expect(() => post(lineIn(text))).not.toThrow();
  });

  test('a delete, with a line that stops it', async () => {
    const operation = 'mutation { deleteParcel(id: 2) }';
    const text = await explained(post(), operation, 'deleteParcel');
    const overruled = post(lineIn(text));

    expect(text).toContain('Mutation.deleteParcel is read as a delete of one Parcel, picked by id.');
    expect(await explained(overruled, operation, 'deleteParcel')).toContain('its conventions are false.');
    expect(await overruled.ids('parcels')).toBe('1,2,3');
  });

  test('a mutation that was not, with a line that makes it act', async () => {
    const operation = 'mutation { removeParcel(depotId: 1, parcelId: 2) { id } }';
    const text = await explained(post(), operation, 'removeParcel.id');
    const overruled = post(lineIn(text));

    expect(text).toContain(
      'Mutation.removeParcel is not read as a change of any row: it may only unlink the Parcel from another row.',
    );
    expect(await explained(overruled, operation, 'removeParcel')).toContain(
      'is stated to be a delete of one Parcel, picked by parcelId.',
    );
    expect(await overruled.ids('parcels')).toBe('1,3');
  });
});
