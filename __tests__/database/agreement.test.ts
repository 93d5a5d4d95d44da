/** @jest-environment node */
import { createAmarillo, MockList } from 'amarillo';
import { dataOf, observe } from '../support';
import { serverOf } from '../support/server';

// A read changes nothing, and neither rows nor results contradict each other.

const tablesOf = (typeDefs, database = true, options = {}) => serverOf(typeDefs, { database, ...options });
const idsOf = (rows) => rows.map(({ id }) => id);

describe('a row that a look-up brings', () => {
  const typeDefs = `
    type Query { bakers: [Baker!]!, orders: [Order!]!, spices: [Spice!]!, loaf(id: ID!): Loaf, line(id: ID!): OrderLine, badge(id: ID!): Badge }
    type Loaf { id: ID!, price: Float!, orderLines: [OrderLine!]!, spices: [Spice!]! }
    type Spice { id: ID!, loafs: [Loaf!]! }
    type OrderLine { id: ID!, quantity: Int!, price: Float!, total: Float!, loaf: Loaf!, order: Order! }
    type Order { id: ID!, lines: [OrderLine!]!, total: Float! }
    type Baker { id: ID!, badge: Badge! }
    type Badge { id: ID!, baker: Baker! }`;
  const OVERVIEW = '{ orders { id total lines { id } } spices { id loafs { id } } }';

  test.each([
    ['generated', true],
    ['stated', { Order: [{ id: 'only' }] }],
  ])('joins no list that was shown, where the orders are %s', async (_kind, database) => {
    const { amarillo } = tablesOf(typeDefs, database);
    const before = await dataOf(amarillo, OVERVIEW);

    await dataOf(
      amarillo,
      '{ loaf(id: 42) { spices { id } orderLines { order { id } } } line(id: 43) { order { id } } }',
    );

    const after = await dataOf(amarillo, OVERVIEW);
    expect(after.orders.slice(0, before.orders.length)).toEqual(before.orders);
    expect(after.spices).toEqual(before.spices);
  });

  test('still has children, which a new parent lists', async () => {
    const ask = tablesOf(typeDefs);
    await ask(OVERVIEW);
    const { orderLines } = await ask('{ loaf(id: 42) { orderLines { id } } }');

    expect(orderLines).toHaveLength(2);
    expect(idsOf((await ask(OVERVIEW)).at(-1).lines)).toEqual(idsOf(orderLines));
  });

  test('has a partner of its own in a one-to-one', async () => {
    const ask = tablesOf(typeDefs);
    const { baker } = await ask('{ badge(id: "new") { baker { id badge { id } } } }');

    expect(baker.badge.id).toBe('new');
    expect(idsOf(await ask('{ bakers { id } }'))).toContain(baker.id);
  });
});

describe('a row whose parent is one of several types', () => {
  const typeDefs = `
    union Subject = Song | Film
    type Query { songs: [Song!]!, films: [Film!]!, reviews: [Review!]!, song(id: ID!): Song }
    type Song { id: ID!, reviews: [Review!]! }
    type Film { id: ID!, reviews: [Review!]! }
    type Review { id: ID!, subjectId: ID!, subject: Subject! }
    type Mutation { createReview(subjectId: ID!): Review!, updateReview(id: ID!, subjectId: ID!): Review!, deleteSong(id: ID!): Boolean }`;
  const stated = {
    Song: [{ id: 'hum' }],
    Film: [{ id: 'reel' }],
    Review: [
      { id: 'a', subject: 'hum' },
      { id: 'b', subjectId: 'reel' },
    ],
  };

  async function pairsIn({ amarillo }) {
    const { songs, films, reviews } = await dataOf(
      amarillo,
      '{ songs { id reviews { id } } films { id reviews { id } } reviews { id subjectId subject { ... on Song { id } ... on Film { id } } } }',
    );
    const listed = [...songs, ...films].flatMap((parent) => parent.reviews.map(({ id }) => `${id} ${parent.id}`));
    expect(listed.toSorted()).toEqual(reviews.map(({ id, subject }) => `${id} ${subject.id}`).sort());
    expect(reviews.map(({ subjectId }) => subjectId)).toEqual(reviews.map(({ subject }) => subject.id));
    return listed;
  }

  test('is listed by that parent alone, also after a look-up', async () => {
    const ask = tablesOf(typeDefs);
    expect((await pairsIn(ask)).join()).toMatch(/Song.*Film/);
    await ask('{ song(id: 9) { id } }');
    expect((await pairsIn(ask)).join()).toContain(' 9');
  });

  test('is stated, made, moved and deleted with its parent', async () => {
    const ask = tablesOf(typeDefs, stated);
    expect(await pairsIn(ask)).toEqual(['a hum', 'b reel']);

    const { id } = await ask('mutation { createReview(subjectId: "reel") { id } }');
    await ask('mutation { updateReview(id: "b", subjectId: "hum") { id } }');
    expect(await pairsIn(ask)).toEqual(['a hum', 'b hum', `${id} reel`]);

    await ask('mutation { deleteSong(id: "hum") }');
    expect(await pairsIn(ask)).toEqual([`${id} reel`]);
  });

  test('may belong to a user or to something else', async () => {
    const { amarillo } = tablesOf(`
      interface Owner { id: ID! }
      type Query { users: [User!]!, guilds: [Guild!]! }
      type User implements Owner { id: ID!, sheds(first: Int): [Shed!]! }
      type Guild implements Owner { id: ID!, sheds(first: Int): [Shed!]! }
      type Shed { id: ID!, owner: Owner! }`);
    const { users, guilds } = await dataOf(
      amarillo,
      '{ users { id sheds { owner { id } } } guilds { id sheds { owner { id } } } }',
    );

    for (const { id, sheds } of [...users, ...guilds])
      expect(new Set(sheds.map(({ owner }) => owner.id)).add(id).size).toBe(1);
    expect(users[0].sheds.length).toBeGreaterThanOrEqual(25);
    expect(guilds[0].sheds).not.toEqual([]);
  });
});

describe('hives and their frames', () => {
  const typeDefs = `
    type Query { me: User, hives: [Hive!]!, myHives: [Hive!]! }
    type Mutation { logout: Boolean, createHive(name: String, parentId: ID): Hive }
    type Subscription { hives: [Hive!]! }
    type User { id: ID!, settings: Json }
    type Hive { id: ID!, name: String!, owner: User!, frames: [Frame!]!, parent: Hive, children: [Hive!]!, ancestors: [Hive!]! }
    type Frame { id: ID!, cells: Int, hive: Hive! }
    scalar Json`;

  test.each([
    ['a stated MockList', { Hive: [{ frames: new MockList(3) }, { frames: new MockList(3) }] }, {}],
    ["a type's MockList", true, { Hive: { frames: new MockList(3) } }],
    ["a function's MockList", true, { Hive: { frames: () => new MockList(3, () => ({ cells: 1 })) } }],
    ["a type's array", true, { Hive: { frames: [{ cells: 1 }, { cells: 2 }, { cells: 3 }] } }],
  ])('%s gives each parent children of its own', async (_what, database, mocks) => {
    const hives = await tablesOf(typeDefs, database, { mocks })('{ hives { id frames { hive { id } } } }');
    expect(hives.map(({ frames }) => frames.map(({ hive }) => hive.id))).toEqual(hives.map(({ id }) => [id, id, id]));
  });

  test('a created row has its ancestors', async () => {
    const ask = tablesOf(typeDefs, { Hive: [{ id: 'top', parent: null }] });
    expect(await ask('mutation { createHive(parentId: "top") { ancestors { id } } }')).toMatchObject({
      ancestors: [{ id: 'top' }],
    });
  });

  test('a row is in its table though no user is there to own it', () => {
    const hives = tablesOf(typeDefs, { User: 0, Hive: 0 }).amarillo.table('Hive');
    hives.insert({ name: 'Orchard' });
    expect(hives.all()).toMatchObject([{ name: 'Orchard' }]);
  });

  test("a stubbed insert's row joins the parent that it names, and the only owner that there is", async () => {
    const ask = tablesOf(typeDefs, { User: 1, Hive: [{ id: 'a' }, { id: 'b' }] });
    const children = async () => (await ask('{ myHives { id children { id } } }')).map((hive) => idsOf(hive.children));
    const [ofFirst, ofSecond] = await children();
    ask.amarillo.stub('Add', { data: { createHive: { id: 'c' } } });

    await ask('mutation Add { createHive(parentId: "b") { id } }');

    expect(await children()).toEqual([ofFirst, [...ofSecond, 'c'], []]);
  });

  test('nobody has no rows', async () => {
    const ask = tablesOf(typeDefs);
    expect(await ask.ids('myHives')).not.toBe('');
    await ask('mutation { logout }');
    expect(await ask.ids('myHives')).toBe('');
  });

  test('a live query hears of a row from a stub and of one from the entity store', async () => {
    const ask = tablesOf(typeDefs, { Hive: [{ id: 'a' }] });
    const heard = [];
    observe(ask.amarillo.link, 'subscription { hives { id } }').subscribe(({ data }) =>
      heard.push(idsOf(data.hives).join()),
    );
    ask.amarillo.stub('Add', { data: { createHive: { id: 'b' } } });
    await ask.amarillo.settled();

    await ask('mutation Add { createHive { id } }');
    ask.amarillo.entities().set('Hive', 'c', { name: 'Third' });
    await ask.amarillo.settled();

    expect(heard).toEqual(['a', 'a,b', 'a,b,c']);
  });

  test.each([
    ['table()', (amarillo) => amarillo.table('User').find('u').settings],
    ['the entity store', (amarillo) => amarillo.entities().get('User', 'u', 'settings')],
  ])('JSON from %s is a copy', (_where, read) => {
    const database = { User: [{ id: 'u', settings: { tabs: ['one'] } }] };
    read(tablesOf(typeDefs, database).amarillo).tabs.push('two');
    expect(read(tablesOf(typeDefs, database).amarillo)).toEqual({ tabs: ['one'] });
  });

  test.each([
    ['all rows', (amarillo) => amarillo.table('Frame').all()],
    ["a parent's rows", (amarillo) => amarillo.table('Hive').all()[0].frames],
  ])('%s of a huge table are refused', (_what, read) => {
    const { amarillo } = tablesOf(typeDefs, { Frame: 1e9 });
    amarillo.table('Frame').insert({ cells: 1 });
    expect(() => read(amarillo)).toThrow(/rows of the table Frame at once.*State fewer/);
  });
});

test.each([
  ['type Query { people: [User!]!, searchUsers(text: String): [User!]! }', '{ people { id } }'],
  ['type Query { staff: [User!]!, featuredUsers: [User!]! }', '{ staff { id } }'],
  ['type Query { shop: Shop! } type Shop { id: ID!, users: [User!]! }', '{ shop { users { id } } }'],
])('the main list of a stated table has all its rows in %s', async (typeDefs, query) => {
  const found = await tablesOf(`${typeDefs} type User { id: ID! }`, { User: 5 })(query);
  expect(found.users ?? found).toHaveLength(5);
});

describe.each([{ realistic: true }, { database: true }])('with %j', (mode) => {
  test("a query does not answer with its union's error, though a feed may hold a failure", async () => {
    const names = ['a', 'b', 'c', 'd', 'e', 'f'];
    const typeDefs = `
      type Query { ${names.map((name) => `${name}: JarResult!`).join()}, feed: [Event!]! }
      union JarResult = Jar | NotFoundError union Event = Jar | PaymentFailed
      type Jar { id: ID! } type NotFoundError { message: String } type PaymentFailed { reason: String }`;
    const { feed, ...results } = await dataOf(
      createAmarillo({ graph: { typeDefs }, ...mode }),
      `{ ${names.map((name) => `${name} { __typename }`).join()} feed { __typename } }`,
    );
    expect(Object.values(results)).toEqual(names.map(() => ({ __typename: 'Jar' })));
    expect(feed).toContainEqual({ __typename: 'PaymentFailed' });
  });
});

test.each([{}, { realistic: true }, { database: true }])('with %j, a payload with errors has no row', async (mode) => {
  const typeDefs = `
    type Query { jars: [Jar!]! } type Jar { id: ID! }
    type Mutation { deleteJar(id: ID!): Deleted! }
    type Deleted { jar: Jar, deletedId: ID, deletedCount: Int!, errors: [String!]! }`;
  const amarillo = createAmarillo({ graph: { typeDefs, mocks: { Deleted: { errors: ['No'] } } }, ...mode });
  expect(await dataOf(amarillo, 'mutation { deleteJar(id: 1) { jar { id } deletedId deletedCount } }')).toEqual({
    deleteJar: { jar: null, deletedId: null, deletedCount: 0 },
  });
});

describe('paging', () => {
  const typeDefs = `
    type Query {
      notes(first: Int, after: String, last: Int, before: String): NoteConnection!
      allNotes(cursor: Unique, skip: Int, take: Int, orderBy: NoteOrder, options: Options, where: notes_bool_exp): [Note!]!
    }
    type Mutation { createNote(rank: Int): Note! }
    type NoteConnection { nodes: [Note!]!, pageInfo: PageInfo! }
    type PageInfo { hasNextPage: Boolean!, hasPreviousPage: Boolean!, startCursor: String, endCursor: String }
    type Note { id: ID!, rank: Int, pins: [Pin!]! }
    type Pin { id: ID!, note: Note! }
    input Unique { id: ID } input Options { limit: Int, page: Int = 0 }
    input NoteOrder { rank: Order } input Order { sort: Way!, nulls: Nulls } enum Way { asc desc } enum Nulls { first last }
    input notes_bool_exp { or: [notes_bool_exp!], _not: notes_bool_exp, pins: pins_bool_exp, rank: Ranks }
    input pins_bool_exp { id: ID } input Ranks { notIn: [Int!] }`;
  const database = {
    Note: [1, null, 3, 4].map((rank, index) => ({ id: String(index + 1), rank })),
    Pin: [{ note: '3' }],
  };

  test.each([
    ['take: -2', '3,4'],
    ['take: -2, skip: 1', '2,3'],
    ['cursor: { id: 3 }, take: -2', '2,3'],
    ['cursor: { id: 3 }, take: -2, skip: 1', '1,2'],
    ['orderBy: { rank: { sort: desc, nulls: last } }', '4,3,1,2'],
    ['orderBy: { rank: { sort: asc, nulls: first } }', '2,1,3,4'],
    ['options: { limit: 2, page: 1 }', '3,4'],
    ['where: { or: [] }', '1,2,3,4'],
    ['where: { rank: { notIn: [] } }', '1,2,3,4'],
    ['where: { pins: {} }', '3'],
    ['where: { _not: { pins: {} } }', '1,2,4'],
  ])('%s gives %s', async (args, expected) => {
    expect(await tablesOf(typeDefs, database).ids(`allNotes(${args})`)).toBe(expected);
  });

  test('emptyOr says which rows pass an empty or', async () => {
    expect(
      await tablesOf(typeDefs, database, { conventions: { emptyOr: 'none' } }).ids('allNotes(where: { or: [] })'),
    ).toBe('');
  });

  test.each([
    ['first: 5, before: "3"', 'hasNextPage', false],
    ['first: 1, before: "3"', 'hasNextPage', true],
    ['last: 5, after: "2"', 'hasPreviousPage', false],
    ['last: 1, after: "2"', 'hasPreviousPage', true],
  ])('%s has %s: %s', async (args, fact, expected) => {
    expect((await tablesOf(typeDefs, database)(`{ notes(${args}) { pageInfo { ${fact} } } }`)).pageInfo[fact]).toBe(
      expected,
    );
  });

  test.each([
    ['first', 'after', 'endCursor', 'last'],
    ['last', 'before', 'startCursor', 'first'],
  ])('paging by %s visits each row once, while the other end is read', async (size, role, cursor, other) => {
    const ask = tablesOf(typeDefs, database);
    await ask('mutation { createNote(rank: 9) { id } }');
    const page = (args) => ask(`{ notes(${args}) { nodes { rank } pageInfo { ${cursor} } } }`);

    const one = await page(`${size}: 1`);
    await page(`${other}: 1`);
    const rest = await page(`${size}: 9, ${role}: "${one.pageInfo[cursor]}"`);

    expect([...one.nodes, ...rest.nodes].map(({ rank }) => rank).sort()).toEqual([1, 3, 4, 9, null]);
  });
});
