/** @jest-environment node */
import { send } from '../support';
import { serverOf } from '../support/server';

// A write touches only the rows that it names.

const types = `
  interface Craft { id: ID!, name: String! }
  type Sloop implements Craft { id: ID!, name: String! }
  type Barge implements Craft { id: ID!, name: String! }
  type User { id: ID!, name: String!, email: String!, role: String, url: String, boats: [Boat!]!, clubs: [Club!]! }
  type Club { id: ID!, name: String!, members: [User!]!, boats: [Boat!]! }
  type Boat { id: ID!, slug: String!, name: String!, note: String, archived: Boolean!, club: Club, owner: User, oars: [Oar!]! }
  type Oar { id: ID!, length: Int, boat: Boat! }
  type Webhook { url: String! }
  type Contact { name: String! }
  type Saved { boat: Boat, user: User }
  input UserWhere { handle: String }
  input UserInput { id: ID, name: String, role: String }
  input ContactInput { name: String }
  input OarInput { id: ID, length: Int }
  input Text { eq: String, ne: String }
  input BoatFilter { name: Text, note: Text, tag: String, not: BoatFilter, or: [BoatFilter!], archived: Boolean }
  type Query { me: User, users: [User!]!, clubs: [Club!]!, boats: [Boat!]!, sloops: [Sloop!]!, barges: [Barge!]! }`;

const database = {
  User: [
    { id: 'ann', name: 'Ann', email: 'ann@example.com', role: 'crew', url: null },
    { id: 'bob', name: 'Bob', email: 'bob@example.com', role: 'crew', url: null },
  ],
  Club: [
    { id: 'east', members: [] },
    { id: 'west', members: [] },
  ],
  Boat: [
    { id: 'auk', name: 'Auk', note: null, archived: false, club: 'east', oars: [{ id: 'left' }, { id: 'right' }] },
    { id: 'brant', name: 'Brant', note: 'red', archived: false, club: 'east' },
    { id: 'coot', name: 'Auk', note: 'blue', archived: false, club: 'west' },
  ],
};

function harbour(mutation, options = {}) {
  const ask = serverOf(`${types} type Mutation { ${mutation} }`, { database, ...options });
  const rows = () => ['User', 'Club', 'Boat', 'Oar', 'Sloop', 'Barge'].map((name) => ask.amarillo.table(name).all());
  const members = () =>
    ask.amarillo
      .table('Club')
      .all()
      .map((club) => club.members.map(({ id }) => id));
  return Object.assign(ask, {
    everything: () => [rows(), members()],
    ignored: () => ask.amarillo.calls().at(-1).ignored,
  });
}

describe.each([
  ['updateUserAccess(username: String!, role: String): User', '(username: "bob", role: "chief") { id }'],
  ['updateUser(memberId: ID, role: String): User', '(memberId: "bob", role: "chief") { id }'],
  ['updateUser(email: String, role: String): User', '(email: "bob@example.com", role: "chief") { id }'],
  [
    'updateUser(where: UserWhere!, data: UserInput!): User',
    '(where: { handle: "bob" }, data: { role: "chief" }) { id }',
  ],
  ['addMemberToClub(clubId: ID!, email: String): Club', '(clubId: "east", email: "bob@example.com") { id }'],
  [
    'updateUserClubRole(userId: ID!, clubId: ID!, role: String): Boolean',
    '(userId: "bob", clubId: "east", role: "chief")',
  ],
])('%s', (mutation, call) => {
  test('changes no row, does not answer with me, and says so', async () => {
    const ask = harbour(mutation);
    const [name] = mutation.split('(');
    const before = ask.everything();

    expect((await ask(`mutation { ${name}${call} }`))?.id).not.toBe('ann');

    expect(ask.everything()).toEqual(before);
    expect(ask.ignored()).toContain(`Mutation.${name}`);
  });
});

test.each([
  ['updateUserRole(email: String!, role: String): User', '(email: "bob@example.com", role: "chief")', 'bob'],
  [
    'updateUserByEmail(email: String!, patch: UserInput!): User',
    '(email: "bob@example.com", patch: { id: "ann", role: "chief" })',
    'bob',
  ],
  ['setClubRole(clubId: ID, userId: ID!, role: String): User', '(clubId: "east", userId: "bob", role: "chief")', 'bob'],
  ['updateUser(email: String, role: String): User', '(email: "new@example.com", role: "chief")', 'ann'],
  [
    'updateUsers(set: UserInput!, filter: UserFilter): [User!] } input UserFilter { name: Text',
    '(set: { id: "ann", role: "chief" }, filter: { name: { eq: "Bob" } })',
    'bob',
  ],
  ['updateProfile(email: String!, role: String): User', '(email: "bob@example.com", role: "chief")', 'ann'],
])('%s given %s changes %s', async (mutation, args, id) => {
  const ask = harbour(mutation);
  await ask(`mutation { ${mutation.split('(')[0]}${args} { id } }`);
  expect(ask.amarillo.table('User').all({ role: 'chief' })).toMatchObject([{ id }]);
});

test.each([
  [true, 'updateUser(username: String!, role: String): User', 'chief'],
  [false, 'updateUser(username: String, role: String): User', 'crew'],
])('mine: %s says whether me stands in', async (mine, mutation, role) => {
  const ask = harbour(mutation, { conventions: { fields: { 'Mutation.updateUser': { mine } } } });
  await ask('mutation { updateUser(username: "x", role: "chief") { id } }');
  expect(await ask('{ me { role } }')).toMatchObject({ role });
});

test.each([
  ['updateUserWebhook(id: ID!, url: String): User', '(id: "bob", url: "https://example.com")'],
  ['updateUser(id: ID!, emergencyContact: ContactInput): User', '(id: "bob", emergencyContact: { name: "Cy" })'],
])("%s leaves the row's own fields alone", async (mutation, args) => {
  const ask = harbour(mutation);
  expect(await ask(`mutation { ${mutation.split('(')[0]}${args} { name url } }`)).toMatchObject({
    name: 'Bob',
    url: null,
  });
});

test('the parts that a verb acts on do not replace the others', async () => {
  const ask = harbour('archiveBoat(id: ID!, oars: [OarInput!]): Boat');
  const boat = await ask('mutation { archiveBoat(id: "auk", oars: [{ id: "left" }]) { archived oars { id } } }');
  expect(boat).toMatchObject({ archived: true, oars: [{ id: 'left' }, { id: 'right' }] });
  expect(ask.ignored()).toEqual(['Mutation.archiveBoat(oars.id)']);
});

describe('in a generated table', () => {
  test.each([
    ['a name', 'updateClub(name: String): Club', () => 'name: "Nobody\'s"'],
    ['a second key', 'updateBoat(slug: String!, note: String): Boat', () => 'slug: "none", note: "x"'],
    [
      'a second key as the id',
      'updateBoat(id: ID!, note: String): Boat',
      (table) => `id: "${table('Boat').all()[1].slug}", note: "x"`,
    ],
    [
      "another type's id",
      'updateBoat(id: ID!, note: String): Boat',
      (table) => `id: "${table('Club').all()[1].id}", note: "x"`,
    ],
    [
      "another member's id",
      'renameCraft(craftId: ID!, name: String): Craft',
      (table) => `craftId: "${table('Sloop').all()[1].id}", name: "x"`,
    ],
  ])('an update by %s makes up no row', async (_what, mutation, argsFrom) => {
    const ask = harbour(mutation, { database: true });
    const ids = () => ask.everything()[0].map((rows) => rows.map(({ id }) => id));
    const before = ids();
    await ask(`mutation { ${mutation.split('(')[0]}(${argsFrom((name) => ask.amarillo.table(name))}) { id } }`);
    expect(ids()).toEqual(before);
  });

  test("another type's id in a reference brings no other rows", async () => {
    const ask = harbour('updateBoat(id: ID!, clubId: ID): Boat', { database: true });
    const boats = await ask.ids('boats');
    await ask(
      `mutation { updateBoat(id: "${boats.split(',')[0]}", clubId: "${(await ask('{ me { id } }')).id}") { id } }`,
    );
    expect(await ask.ids('boats')).toBe(boats);
  });

  test('any other id still finds a row to update', async () => {
    const ask = harbour('updateBoat(id: ID!, note: String): Boat', { database: true });
    await ask('mutation { updateBoat(id: "42", note: "x") { id } }');
    expect(ask.amarillo.table('Boat').find('42').note).toBe('x');
  });
});

test.each([
  ['createBoat(name: String): Boat', { name: 'New' }, '{ id }'],
  ['createBoat(name: String): Saved', { boat: { name: 'New' } }, '{ boat { id } }'],
  ['saveBoat(name: String): Boat', { name: 'New' }, '{ id }'],
  ['createUser(name: String): User', { name: 'New' }, '{ id }'],
  ['signUp(name: String): Saved', { user: { name: 'New' } }, '{ user { id } }'],
])('a stub or a resolver of %s that gives no id makes a row of its own', async (mutation, result, selection) => {
  const [name] = mutation.split('(');
  const text = `mutation Add { ${name}(name: "New") ${selection} }`;
  const stubbed = harbour(mutation);
  stubbed.amarillo.stub('Add', { data: { [name]: result } });
  const typeDefs = `${types} type Mutation { ${mutation} }`;
  const resolved = harbour(mutation, { graph: { typeDefs, resolvers: { Mutation: { [name]: () => result } } } });

  for (const ask of [stubbed, resolved]) {
    expect(JSON.stringify(await ask(text))).not.toMatch(/"(ann|bob|auk|brant|coot)"/);
    expect([(await ask('{ me { name } }')).name, (await ask('{ boats { name } }'))[0].name]).toEqual(['Ann', 'Auk']);
  }
});

test('a refusal deep inside an input leaves nothing half written', async () => {
  const ask = harbour(
    'createClub(name: String, boats: [BoatInput!]): Club } input BoatInput { name: String, ownerId: ID',
  );
  const before = ask.everything();
  const { errors } = await send(
    ask.amarillo,
    'mutation { createClub(name: "x", boats: [{ name: "y", ownerId: "nobody" }]) { id } }',
  );
  expect(errors).toMatchObject([{ extensions: { code: 'NOT_FOUND' } }]);
  expect(ask.everything()).toEqual(before);
});

describe('a bulk delete', () => {
  const mutation =
    'deleteBoats(filter: BoatFilter, ids: [ID!], clubId: ID, fleetId: ID, search: String, limit: Int, offset: Int, force: Boolean): Int';

  test.each([
    ['filter: { not: { note: { eq: "red" } } }', 'auk,brant'],
    ['filter: { not: { not: { note: { eq: "red" } } } }', 'auk,coot'],
    ['filter: { name: { eq: "Auk" } }, ids: ["coot", "brant"]', 'auk,brant'],
    ['filter: { name: { eq: "Auk" } }, clubId: "west"', 'auk,brant'],
    ['filter: { archived: false }, search: "Brant"', 'auk,coot'],
    ['filter: { name: { eq: "Auk" } }, limit: 1', 'brant,coot'],
    ['filter: { name: { eq: "Auk" } }, force: true', 'brant'],
    ['filter: { name: { eq: "Auk" }, archived: null }', 'brant'],
  ])('given %s leaves %s', async (args, left) => {
    const ask = harbour(mutation);
    await ask(`mutation { deleteBoats(${args}) }`);
    expect(await ask.ids('boats')).toBe(left);
  });

  test.each([
    'filter: { not: {} }',
    'filter: { name: {} }',
    'filter: { or: [{}, { name: { eq: "Auk" } }] }',
    'filter: { name: { eq: "Auk" }, tag: "x" }',
    'filter: { name: { eq: "Auk" }, note: null }',
    'filter: { name: { eq: "Auk" } }, fleetId: "x"',
    'filter: { name: { eq: "Auk" } }, offset: 1',
    'filter: { archived: false }, search: "is:old"',
    'search: ""',
  ])('given %s writes nothing, and says so', async (args) => {
    const ask = harbour(mutation);
    await ask(`mutation { deleteBoats(${args}) }`);
    expect(ask.ignored()).toContain('Mutation.deleteBoats');
    expect(await ask.ids('boats')).toBe('auk,brant,coot');
  });

  test('takes a null as not set, where that is stated', async () => {
    const ask = harbour(mutation, { conventions: { nullFilters: false } });
    await ask('mutation { deleteBoats(filter: { name: { eq: "Auk" }, note: null }) }');
    expect(await ask.ids('boats')).toBe('brant');
  });
});

test('a delete by a name takes the row of the owner that it names', async () => {
  const ask = harbour('deleteBoat(name: String!, clubId: ID!): Boolean');
  await ask('mutation { deleteBoat(name: "Auk", clubId: "west") }');
  expect(await ask.ids('boats')).toBe('auk,brant');
});
