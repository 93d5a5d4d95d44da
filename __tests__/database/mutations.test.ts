/** @jest-environment node */
import { send } from '../support';
import { board, rows, stated } from '../support/board';

describe('a create', () => {
  test("leaves out what it was not given, takes its input's defaults, and is mine", async () => {
    const made = await stated().change(
      'createTask(input: { title: "Mop the floor", projectId: "work" }) { slug notes estimate status pinned author { id } assignee { id } tags { id } comments { id } }',
    );
    expect(made).toEqual({
      slug: 'mop-the-floor',
      notes: null,
      estimate: 3,
      status: 'TODO',
      pinned: false,
      author: { id: 'ann' },
      assignee: null,
      tags: [],
      comments: [],
    });
  });

  test('may give its owner, which then has it', async () => {
    const { id, comments } = await stated().change(
      'addComment(taskId: "dust", body: "Done?") { id comments { body } }',
    );
    expect([id, comments]).toEqual(['dust', [{ body: 'Done?' }]]);
  });

  test('with a reference that no row has fails, and makes nothing', async () => {
    const ask = stated();
    const { errors } = await send(ask.amarillo, 'mutation { createTask(input: { projectId: "x" }) { id } }');
    expect([errors[0].extensions.code, await ask.ids('tasks')]).toEqual(['NOT_FOUND', 'sweep,dust']);
  });

  test('counts on from the ids that there are', async () => {
    const ask = board({ database: { Tag: [{ id: '7', name: 'Red' }] } });
    expect([
      (await ask.change('upsertTag(name: "Blue") { id }')).id,
      (await ask.change('upsertTag(name: "Red") { id }')).id,
    ]).toEqual(['8', '7']);
  });
});

test('an update gives the row, its owner and me, and changes no other field', async () => {
  const ask = stated();
  const before = ask.table('Task').find('sweep');
  const result = await ask.change(
    'updateTask(id: "sweep", input: { title: "Mop", projectId: "work", tagIds: ["blue"] }) { task { tags { id } } project { id } viewer { id } }',
  );

  expect(result).toEqual({ task: { tags: [{ id: 'blue' }] }, project: { id: 'work' }, viewer: { id: 'ann' } });
  expect(ask.table('Task').find('sweep')).toEqual({ ...before, title: 'Mop', projectId: 'work', estimate: 3 });
});

test('a mutation of a row that a stated table lacks says so', async () => {
  const ask = stated();
  const { errors } = await send(ask.amarillo, 'mutation { archiveTask(id: "x") { id } }');

  expect([await ask.change('deleteTask(id: "x")'), await ask.change('deleteProject(id: "x") { id }')]).toEqual([
    false,
    null,
  ]);
  expect(errors[0].extensions.code).toBe('NOT_FOUND');
});

test('a delete nulls the references to its row, and deletes the rows that require it, however far down', async () => {
  const ask = stated();
  await ask.change('deleteUser(id: "bo")');
  expect(await ask('{ tasks { id assignee { id } } }')).toEqual([{ id: 'sweep', assignee: null }]);

  await ask.change('deleteProject(id: "home") { id }');
  expect([await ask.ids('tasks'), ask.table('Comment').all(), await ask('{ tags { tasks { id } } }')]).toEqual([
    '',
    [],
    [{ tasks: [] }, { tasks: [] }],
  ]);
});

test.each([
  ['addTagsToTask(taskId: "sweep", tagIds: ["red", "blue"]) { id }', { tags: [{ id: 'red' }, { id: 'blue' }] }],
  ['removeTag(taskId: "sweep", tagId: "red") { id }', { tags: [] }],
  ['assignUser(taskId: "sweep", userId: "ann") { id }', { assignee: { id: 'ann' } }],
  ['assignUser(taskId: "sweep", userId: null) { id }', { assignee: null }],
  ['unassignTask(id: "sweep") { id }', { assignee: null }],
  [
    'likeTask(id: "sweep") { id }',
    { likedBy: [{ id: 'ann', likedTasks: expect.arrayContaining([expect.objectContaining({ id: 'sweep' })]) }] },
  ],
  ['likeTask(id: "sweep") { id } unlikeTask(id: "sweep") { id }', { likedBy: [] }],
  ['archiveTask(id: "sweep") { id }', { archivedAt: '2025-01-01T00:00:00.000Z' }],
  ['archiveTask(id: "sweep") { id } restoreTask(id: "sweep") { id }', { archivedAt: null }],
  ['cancelTask(id: "sweep") { id }', { status: 'CANCELLED' }],
  ['completeTasks(ids: ["dust", "sweep"])', { status: 'DONE' }],
  ['markAsRead(taskId: "sweep")', { read: true }],
  ['markAllTasksAsRead', { read: true }],
  ['setTaskPinned(id: "sweep", value: false) { id }', { pinned: false }],
  ['flip(id: "sweep") { id }', { pinned: false }],
  ['adopt(taskId: "sweep") { id }', { assignee: { id: 'ann' } }],
])('%s', async (call, wanted) => {
  const conventions = {
    fields: { 'Mutation.flip': { update: 'Task', toggle: 'pinned' }, 'Mutation.adopt': { link: 'Task.assignee' } },
  };
  const ask = stated({ conventions, mocks: { Task: { read: false, pinned: true } } });
  await ask.change(call);

  expect(ask.table('Task').find('sweep')).toMatchObject(wanted);
  expect([await ask.ids('tasks'), await ask.ids('tags'), await ask.ids('users')]).toEqual([
    'sweep,dust',
    'red,blue',
    'ann,bo',
  ]);
});

test('a stated link also holds under realistic', async () => {
  const conventions = { fields: { 'Mutation.removeTag': { unlink: 'Task.tags' } } };
  const ask = board({ database: false, conventions, mocks: { 'Task:1': { tags: ['red', 'blue'] } } });
  await ask.change('removeTag(taskId: 1, tagId: "red") { id }');

  expect(await ask.under('task(id: 1)', 'tags')).toBe('blue');
});

test.each([
  [
    { fields: { 'Mutation.adopt': { link: 'Task.asignee' } } },
    'link names "Task.asignee", which is no relation of the schema. Did you mean "Task.assignee"?',
  ],
  [{ fields: { 'Mutation.adopt': { link: 'Task' } } }, 'Name a field that holds objects'],
  [{ fields: { 'Mutation.flip': { update: 'Task', toggle: 'title' } } }, 'Task.title is of type String!'],
  [{ sameTable: [['Task', 'Tsak']] }, '"Tsak" is no type of rows in the schema. Did you mean "Task"?'],
  [{ sameTable: ['Task', 'Tag'] }, 'sameTable must be groups of type names'],
])('%j is refused', (conventions, message) => {
  expect(() => stated({ conventions })).toThrow(message);
});

test('a login is by email, gives a token that apps can read, and decides whose changes follow', async () => {
  const ask = stated();
  await ask.change('signOut');
  expect(await ask('{ me { id } }')).toBeNull();

  const { token, user } = await ask.change('signIn(email: "bo@example.com") { token user { id } }');
  await ask.change('setTheme(theme: "dark")');

  expect(JSON.parse(Buffer.from(token.split('.')[1], 'base64url').toString())).toMatchObject({ sub: 'bo' });
  expect([user, await ask('{ me { id theme } }')]).toEqual([{ id: 'bo' }, { id: 'bo', theme: 'dark' }]);
  expect((await ask.change('createTask(input: {}) { author { id } }')).author.id).toBe('bo');
});

describe('subscriptions', () => {
  test('hear the changes that they are named for, and that their arguments ask for', async () => {
    const ask = stated();
    const fields = [
      'taskCreated(projectId: "work") { title }',
      'onUpdateTask(id: "dust") { title }',
      'taskDeleted',
      'taskCancelled { id }',
    ];
    const heard = await Promise.all(fields.map(ask.listen));

    for (const project of ['home', 'work'])
      await ask.change(`createTask(input: { title: "At ${project}", projectId: "${project}" }) { id }`);
    ask.table('Task').update('dust', { title: 'One' });
    ask.table('Task').update('dust', { title: 'Two' });
    await ask.change('cancelTask(id: "sweep") { id } deleteTask(id: "sweep")');
    await ask.amarillo.settled();

    expect(heard).toEqual([[{ title: 'At work' }], [{ title: 'One' }, { title: 'Two' }], ['sweep'], [{ id: 'sweep' }]]);
  });

  test('a live query answers at once, and again when its answer changes', async () => {
    const ask = stated();
    const counts = await ask.listen('tasksCount');
    ask.table('Task').update('dust', { title: 'One' });
    ask.table('Project').delete('home');
    await ask.amarillo.settled();

    expect(counts).toEqual([2, 1]);
  });

  test("a payload says what happened, and a parent's id filters where the row has no field for it", async () => {
    const ask = board(
      {
        database: {
          Room: [
            { id: 'a', notes: [{ id: 'old' }] },
            { id: 'b', notes: [] },
          ],
        },
      },
      `type Query { rooms: [Room!]!, notes(roomId: ID!): [Note!]! } type Room { id: ID!, notes: [Note!]! } type Note { id: ID!, text: String! }
      enum Kind { CREATED UPDATED DELETED } type NoteEvent { kind: Kind!, node: Note! }
      type Mutation { createNote(roomId: ID!, text: String!): Note!, deleteNote(id: ID!): Boolean }
      type Subscription { noteChanged(roomId: ID!): NoteEvent! }`,
    );
    const heard = await ask.listen('noteChanged(roomId: "a") { kind node { id } }');
    const { id } = await ask.change('createNote(roomId: "b", text: "Hi") { id }');
    await ask.change('deleteNote(id: "old")');

    expect(heard).toEqual([{ kind: 'DELETED', node: { id: 'old' } }]);
    expect(await ask.ids('notes(roomId: "b")')).toBe(id);
  });
});

describe('other shapes of schema', () => {
  const books = {
    Book: [
      { id: 1, shelf: 'a', pages: 10 },
      { id: 2, shelf: 'a', pages: 20 },
      { id: 3, shelf: 'b', pages: 60 },
    ],
  };
  const BOOK =
    'type Book { id: Int!, shelf: String!, pages: Int! } input Text { eq: String } input Where { shelf: Text }';

  test.each([
    [
      "Hasura's",
      'type Query { books_aggregate(where: Where): books_aggregate! } type books_aggregate { aggregate: books_aggregate_fields, nodes: [Book!]! } type books_aggregate_fields { count: Int!, avg: books_avg_fields, max: books_max_fields } type books_avg_fields { pages: Float } type books_max_fields { id: Int }',
      'books_aggregate(where: { shelf: { eq: "a" } }) { aggregate { count avg { pages } max { id } } }',
      { aggregate: { count: 2, avg: { pages: 15 }, max: { id: 2 } } },
    ],
    [
      "Prisma's",
      'type Query { aggregateBook(where: Where): AggregateBook! } type AggregateBook { _count: All, _min: Numbers } type All { _all: Int! } type Numbers { pages: Int }',
      'aggregateBook(where: { shelf: { eq: "c" } }) { _count { _all } _min { pages } }',
      { _count: { _all: 0 }, _min: { pages: null } },
    ],
    [
      'named for their functions',
      'type Query { bookStats: Stats! } type Stats { totalPages: Int!, pagesMax: Int!, pages: Of! } type Of { average: Float! }',
      'bookStats { totalPages pagesMax pages { average } }',
      { totalPages: 90, pagesMax: 60, pages: { average: 30 } },
    ],
    [
      'by group',
      'type Query { groupByBook(by: [Column!]!): [BookGroupBy!]! } enum Column { shelf } type BookGroupBy { shelf: String!, _sum: Numbers } type Numbers { pages: Int }',
      'groupByBook(by: [shelf]) { shelf _sum { pages } }',
      [
        { shelf: 'a', _sum: { pages: 30 } },
        { shelf: 'b', _sum: { pages: 60 } },
      ],
    ],
    ['a count alone', 'type Query { bookCount(where: Where): Int! }', 'bookCount(where: { shelf: { eq: "b" } })', 1],
  ])('aggregates: %s', async (_name, schema, query, wanted) => {
    expect(await board({ database: books }, `${BOOK} ${schema}`)(`{ ${query} }`)).toEqual(wanted);
  });

  test('connect, create, disconnect and set inside an input', async () => {
    const ask = board(
      {
        database: {
          Cook: [{ id: 'c', email: 'c@example.com' }],
          Spice: [{ id: 'salt' }, { id: 'mace' }],
          Dish: [{ id: 'd', cook: null, spices: ['salt'] }],
        },
      },
      `type Query { spices: [Spice!]!, cooks: [Cook!]!, dishes: [Dish!]! } type Cook { id: ID!, email: String! } type Spice { id: ID!, name: String!, dishes: [Dish!]! }
      type Dish { id: ID!, cook: Cook, spices: [Spice!]! } input Key { id: ID, email: String } input NewSpice { name: String! }
      input Many { connect: [Key!], disconnect: [Key!], set: [Key!], create: [NewSpice!] } input One { connect: Key, disconnect: Boolean }
      input Data { cook: One, spices: Many } type Mutation { updateDish(where: Key!, data: Data!): Dish! }`,
    );
    const update = (data) =>
      ask.change(`updateDish(where: { id: "d" }, data: { ${data} }) { cook { id } spices { id } }`);

    expect(
      await update(
        'cook: { connect: { email: "c@example.com" } }, spices: { connect: { id: "mace" }, disconnect: { id: "salt" } }',
      ),
    ).toEqual({ cook: { id: 'c' }, spices: [{ id: 'mace' }] });
    expect(await update('cook: { disconnect: true }, spices: { set: { id: "salt" } }')).toEqual({
      cook: null,
      spices: [{ id: 'salt' }],
    });
    await update('spices: { create: { name: "Dill" } }');
    expect(ask.table('Spice').find({ name: 'Dill' }).dishes).toMatchObject([{ id: 'd' }]);
  });

  describe('with generated names for its links', () => {
    const kitchen = () =>
      board(
        {
          database: {
            Cook: [{ id: 'c' }, { id: 'k' }],
            Spice: [{ id: 'salt' }, { id: 'mace' }],
            Dish: [
              { id: 'd', cook: 'c', spices: ['salt'], stars: 2 },
              { id: 'e', cook: null, spices: [], stars: null },
              { id: 'f', cook: null, spices: [], stars: 3 },
            ],
          },
        },
        `type Query { spices: [Spice!]!, cooks: [Cook!]!, dishes(where: Where): [Dish!]! } type Cook { id: ID! }
        type Spice { id: ID!, dishes: [Dish!]! } type Dish { id: ID!, stars: Int, cook: Cook, spices: [Spice!], _count: Counts! }
        type Counts { spices: Int! } input Where { stars: Stars, cook: CookWhereInput, spices_some: Key, spices_NONE: Key } input CookWhereInput { id: ID } input Stars { equals: Int, not: Stars }
        input One { id: ID!, relationId: ID! } input Many { id: ID!, relationIds: [ID!]! } input Key { id: ID }
        input Link { connect: Key, disconnect: Key } input Flag { disconnect: Boolean } input Data { cook: Link, spices: Link }
        input Flags { cook: Flag } input Node { node: Key } input Picked { where: Node }
        input Step { connect: Picked, disconnect: Picked } input Steps { cook: Step, spices: [Step!] }
        type Mutation {
          addSpicesToDish(input: Many!): Dish!, removeSpicesFromDish(input: Many!): Dish!, setSpicesOnDish(input: Many!): Dish!
          setCookOnDish(input: One!): Dish!, removeCookFromDish(input: One!): Dish!, addNotesToDish(input: Many!): Dish!
          updateDish(id: ID!, data: Data!): Dish!, editDish(id: ID!, data: Flags!): Dish!
          patchDish(id: ID!, data: Steps!): Dish!
        }`,
      );

    test.each([
      ['addSpicesToDish(input: { id: "d", relationIds: ["mace"] })', 'c', ['salt', 'mace']],
      ['removeSpicesFromDish(input: { id: "d", relationIds: ["salt"] })', 'c', []],
      ['setSpicesOnDish(input: { id: "d", relationIds: ["mace"] })', 'c', ['mace']],
      ['setCookOnDish(input: { id: "d", relationId: "k" })', 'k', ['salt']],
      ['removeCookFromDish(input: { id: "d", relationId: "c" })', null, ['salt']],
      ['addNotesToDish(input: { id: "d", relationIds: ["mace"] })', 'c', ['salt']],
      ['updateDish(id: "d", data: { cook: { disconnect: {} } })', null, ['salt']],
      ['updateDish(id: "d", data: { cook: { disconnect: { id: "c" }, connect: { id: "k" } } })', 'k', ['salt']],
      ['updateDish(id: "d", data: { spices: { disconnect: { id: "mace" } } })', 'c', ['salt']],
      ['patchDish(id: "d", data: { cook: { connect: { where: { node: { id: "k" } } } } })', 'k', ['salt']],
      ['patchDish(id: "d", data: { spices: [{ disconnect: { where: { node: { id: "salt" } } } }] })', 'c', []],
      ['editDish(id: "d", data: { cook: { disconnect: false } })', 'c', ['salt']],
    ])('%s', async (call, cook, spices) => {
      const ask = kitchen();
      await ask.change(`${call} { id }`);
      const [dish] = await ask('{ dishes { cook { id } spices { id } _count { spices } } }');

      expect(dish).toEqual({
        cook: cook && { id: cook },
        spices: spices.map((id) => ({ id })),
        _count: { spices: spices.length },
      });
      expect([await ask.ids('cooks'), await ask.ids('spices')]).toEqual(['c,k', 'salt,mace']);
    });

    test.each([
      ['stars: { not: { equals: 2 } }', 'f'],
      ['stars: { not: { equals: null } }', 'd,f'],
      ['stars: { not: { not: { equals: null } } }', 'e'],
      ['stars: null', 'd,e,f'],
      ['cook: null', 'e,f'],
      ['spices_some: { id: "salt" }', 'd'],
      ['spices_NONE: { id: "salt" }', 'e,f'],
    ])('the filter %s gives %s', async (test, ids) => {
      expect(await kitchen().ids(`dishes(where: { ${test} })`)).toBe(ids);
    });
  });

  test.each([
    ['documentId', ''],
    ['uuid', ''],
    ['code', '@key(fields: "code")'],
  ])('a key such as %s serves as an id', async (key, directive) => {
    const ask = board(
      { database: { Cook: [{ [key]: 'c' }], Dish: [{ [key]: 'd', cook: null, done: false }] } },
      `directive @key(fields: String!) on OBJECT type Cook ${directive} { ${key}: ID!, dishes: [Dish!]! }
      type Dish ${directive} { ${key}: ID!, done: Boolean!, cook: Cook } input Data { cook: ID }
      input Test { null: Boolean } input OfCook { ${key}: Test } input Filter { cook: OfCook }
      type Query { cook(${key}: ID!): Cook, dish(${key}: ID!): Dish, dishes(filter: Filter): [Dish!]! }
      type Mutation { updateDish(${key}: ID!, data: Data!): Dish, toggleDishDone(id: ID!): Dish }`,
    );
    const lackingCooks = () => ask(`{ dishes(filter: { cook: { ${key}: { null: true } } }) { ${key} } }`);

    expect(await lackingCooks()).toEqual([{ [key]: 'd' }]);
    await ask.change(`updateDish(${key}: "d", data: { cook: "c" }) { done }`);
    expect(await ask(`{ cook(${key}: "c") { dishes { ${key} } } }`)).toEqual({ dishes: [{ [key]: 'd' }] });
    expect(await lackingCooks()).toEqual([]);
    expect(await ask.change(`toggleDishDone(id: "d") { ${key} done }`)).toEqual({ [key]: 'd', done: true });
  });

  test('statements about a collection, whose results list their rows', async () => {
    const ask = board(
      { database: { Cooks: [{ id: 1 }, { id: 2 }] } },
      `type Query { cooksCollection: [Cooks!]! } type Cooks { id: Int!, name: String!, potsCollection: [Pots!]! }
      type Pots { id: Int! } input Is { eq: Int } input Filter { id: Is } input New { name: String }
      type Changed { affectedCount: Int!, records: [Cooks!]! }
      type Mutation { insertIntoCooksCollection(objects: [New!]!): Changed, deleteFromCooksCollection(filter: Filter): Changed! }`,
    );
    await ask.change('insertIntoCooksCollection(objects: [{ name: "Bo" }]) { affectedCount }');
    await ask.change('deleteFromCooksCollection(filter: { id: { eq: 1 } }) { affectedCount }');

    expect(ask.table('Cooks').all()).toMatchObject([{ id: 2 }, { id: 3, name: 'Bo' }]);
  });

  test('types that show one table, by their names or by sameTable', async () => {
    const schemaWith = (
      listed,
      changed,
    ) => `type Query { books: [${listed}!]! } type ${listed} { id: Int!, pages: Int! } type ${changed} { id: Int!, pages: Int! }
      input Values { pages: Int } input Number { eq: Int } input Where { id: Number }
      type Mutation { insertIntoBooks(values: [Values!]!): [${changed}!]!, updateBooks(set: Values!, where: Where): [${changed}!]! }`;
    for (const [listed, changed, conventions] of [
      ['BooksSelectItem', 'BooksItem'],
      ['Book', 'Volume', { sameTable: [['Book', 'Volume']] }],
    ]) {
      const ask = board({ database: { [listed]: [{ id: 1, pages: 5 }] }, conventions }, schemaWith(listed, changed));
      await ask.change('insertIntoBooks(values: [{ pages: 7 }]) { id }');

      expect(await ask.change('updateBooks(set: { pages: 6 }, where: { id: { eq: 1 } }) { id pages }')).toEqual([
        { id: 1, pages: 6 },
      ]);
      expect(await ask('{ books { id pages } }')).toEqual([
        { id: 1, pages: 6 },
        { id: 2, pages: 7 },
      ]);
    }
  });

  test('on_conflict makes an insert an upsert', async () => {
    const ask = board(
      { database: { tags: [{ id: 1, name: 'red', uses: 1 }] } },
      `type Query { tags: [tags!]! } type tags { id: Int!, name: String!, uses: Int! } input Row { name: String, uses: Int }
      enum Constraint { tags_name_key } input Conflict { constraint: Constraint! } type Mutation { insert_tags_one(object: Row!, on_conflict: Conflict): tags }`,
    );
    for (const name of ['red', 'blue'])
      await ask.change(
        `insert_tags_one(object: { name: "${name}", uses: 2 }, on_conflict: { constraint: tags_name_key }) { id }`,
      );

    expect(await ask('{ tags { name uses } }')).toEqual([
      { name: 'red', uses: 2 },
      { name: 'blue', uses: 2 },
    ]);
  });

  test("a cart's lines are its own, and its total follows them", async () => {
    const ask = board(
      { database: { Product: [{ id: 'tea', price: 4 }], CartLine: 0 } },
      `type Query { cart: Cart!, products: [Product!]! } type Product { id: ID!, price: Float! } type Cart { id: ID!, lines: [CartLine!]!, total: Float! }
      type CartLine { id: ID!, product: Product!, quantity: Int! } type Mutation { addToCart(productId: ID!, quantity: Int!): Cart!, removeFromCart(lineId: ID!): Cart! }`,
    );
    const { lines, total } = await ask.change(
      'addToCart(productId: "tea", quantity: 3) { total lines { id product { id } } }',
    );

    expect([total, lines]).toMatchObject([12, [{ product: { id: 'tea' } }]]);
    expect(await ask.change(`removeFromCart(lineId: "${lines[0].id}") { total lines { id } }`)).toEqual({
      total: 0,
      lines: [],
    });
  });

  test('a tree, a one-to-one, a pick among children, followers and a stated inverse', () => {
    const { table } = board(
      { conventions: { fields: { 'User.verdicts': { inverse: 'judge' } } } },
      `type Query { users: [User!]!, folders: [Folder!]! } type Profile { id: ID!, user: User! } type Review { id: ID!, author: User!, judge: User! }
      type User { id: ID!, profile: Profile!, followers: [User!]!, following: [User!]!, verdicts: [Review!]!, reviews: [Review!]!, latestReview: Review }
      type Folder { id: ID!, parent: Folder, children: [Folder!]! }`,
    );
    const pairs = (type, list, isTurned?) =>
      table(type)
        .all()
        .flatMap((row) => [row[list] ?? []].flat().map(({ id }) => (isTurned ? [id, row.id] : [row.id, id]).join()))
        .sort();

    for (const [one, other] of [
      [pairs('Folder', 'children'), pairs('Folder', 'parent', true)],
      [pairs('User', 'profile'), pairs('Profile', 'user', true)],
      [pairs('User', 'followers'), pairs('User', 'following', true)],
      [pairs('User', 'verdicts'), pairs('Review', 'judge', true)],
    ]) {
      expect(one.length).toBeGreaterThan(1);
      expect(one).toEqual(other);
    }
    expect(pairs('User', 'reviews')).toEqual(expect.arrayContaining(pairs('User', 'latestReview')));
  });

  test('a union at the root is a view of its members', async () => {
    const schema = `union Hit = Tag | Project type Query { hits(first: Int): [Hit!]! } type Tag { id: ID!, name: String! } type Project { id: ID! }`;
    const ask = board({ database: { Tag: rows.Tag, Project: 1 } }, schema);
    ask.table('Tag').delete('red');

    expect(await ask('{ hits { ... on Tag { id } ... on Project { id } } }')).toEqual([
      { id: 'Project-0000000001' },
      { id: 'blue' },
    ]);
  });
});
