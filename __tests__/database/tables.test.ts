/** @jest-environment node */
import { configure, createAmarillo, MockList } from 'amarillo';
import { parse } from 'graphql';
import { dataOf, send } from '../support';
import { board, rows, stated, typeDefs } from '../support/board';

const idsOf = (list) => list.map(({ id }) => id);

describe('a generated table', () => {
  test('has a handful of rows, or enough to page, and every view of it agrees', async () => {
    const ask = board();
    const { totalCount, pageInfo } = await ask(
      '{ tasksConnection(first: 25) { totalCount pageInfo { hasNextPage } } }',
    );

    expect(await ask('{ projects { id } }')).toHaveLength(5);
    expect(pageInfo.hasNextPage).toBe(true);
    expect([await ask('{ tasksCount }'), (await ask('{ tasks { id } }')).length]).toEqual([totalCount, totalCount]);
  });

  test('has a healthy first page, and the other states in its last rows', async () => {
    const ask = board();
    const isHealthy = ({ status, archivedAt }) => status !== 'CANCELLED' && archivedAt === null;

    expect((await ask('{ tasks(limit: 25) { status archivedAt } }')).every(isHealthy)).toBe(true);
    for (const list of [
      'archivedTasks',
      ...['TODO', 'DOING', 'DONE', 'CANCELLED'].map((status) => `tasks(status: ${status})`),
    ])
      expect(await ask.ids(list)).not.toBe('');
  });

  test('gives an unknown id a row with a page of children, which are in their own table too', async () => {
    const ask = board();
    const { tasks } = await ask('{ project(id: "new") { tasks { id projectId comments { id } } } }');

    expect(tasks).toHaveLength(25);
    expect(tasks.every(({ projectId, comments }) => projectId === 'new' && comments.length > 0)).toBe(true);
    expect(await ask.ids('tasks(projectId: "new")')).toBe(idsOf(tasks).join());
    expect(await ask.ids('projects')).toContain('new');
  });

  test('gives a value that the schema cannot list one row, once', async () => {
    const ask = board();
    const id = await ask.ids('tasks(lane: "fast")');
    expect(ask.table('Task').find(id).lane).toBe('fast');

    ask.table('Task').update(id, { lane: 'slow' });
    expect([await ask.ids('tasks(lane: "fast")'), await ask.ids('tasks(lane: "slow")')]).toEqual(['', id]);
  });

  test('finds a look-up by its slug or its number again', async () => {
    const ask = board();
    const { id } = await ask('{ task(slug: "tea") { id } }');
    const [project] = ask.table('Project').all();
    const numbered = (number) =>
      ask(`{ project(id: "${project.id}") { task(number: ${number}) { id number projectId } } }`);

    expect(ask.table('Task').find({ slug: 'tea' }).id).toBe(id);
    expect((await numbered(project.tasks[2].number)).task.id).toBe(project.tasks[2].id);
    expect((await numbered(7)).task).toMatchObject({ number: 7, projectId: project.id });
    expect(await numbered(7)).toEqual(await numbered(7));
  });

  test('makes no row for a search or a title', async () => {
    const ask = board();
    expect([await ask.ids('tasks(search: "zzz")'), await ask.ids('tasks(title: "zzz")')]).toEqual(['', '']);
  });

  test('is empty where a table that its rows require is', async () => {
    expect(await board({ database: { Project: 0 } }).ids('tasks')).toBe('');
  });

  test('has `me` first, and `myTasks` and `node` are views', async () => {
    const ask = board();
    const [me] = ask.table('User').all();

    expect((await ask('{ me { id } }')).id).toBe(me.id);
    expect(await ask.ids('myTasks')).toBe(idsOf(me.tasks).join());
    expect(await ask(`{ node(id: "${me.id}") { ... on User { name } } }`)).toEqual({ name: me.name });
  });

  test('gives lists that nothing explains a share each', async () => {
    const schema = 'type Query { inbox: [Letter!]!, outbox: [Letter!]! } type Letter { id: ID!, folder: String! }';
    const ask = board({}, schema);
    const [inbox, outbox] = [(await ask.ids('inbox')).split(','), (await ask.ids('outbox')).split(',')];

    expect([...inbox, ...outbox].sort()).toEqual(idsOf(ask.table('Letter').all()));
    expect(Math.min(inbox.length, outbox.length)).toBeGreaterThan(1);

    const conventions = { fields: { 'Query.inbox': { where: { folder: 'in' } } } };
    const database = {
      Letter: [
        { id: 1, folder: 'out' },
        { id: 2, folder: 'in' },
      ],
    };
    expect(await board({ conventions, database }, schema).ids('inbox')).toBe('2');
  });
});

describe('a stated table', () => {
  test('has no other row: null, or NOT_FOUND where null cannot be', async () => {
    const ask = stated();
    const { errors } = await send(ask.amarillo, '{ project(id: "x") { id } }');

    expect([
      await ask('{ task(id: "x") { id } }'),
      await ask('{ task(slug: "x") { id } }'),
      await ask.ids('tasks(lane: "x")'),
    ]).toEqual([null, null, '']);
    expect(errors).toMatchObject([
      { message: 'Query.project found no Project by { id: "x" }.', extensions: { code: 'NOT_FOUND' } },
    ]);
  });

  test('gives the rows with a title, or else those that contain it', async () => {
    const ask = stated();
    expect([await ask.ids('tasks(title: "Sweep")'), await ask.ids('tasks(title: "swee")')]).toEqual([
      'sweep',
      'sweep,dust',
    ]);
  });

  test('may be stated from the other end, or by rows inside rows', async () => {
    const ask = board({
      database: { Project: [{ id: 'p', tasks: [{ title: 'Sweep', tags: [{ name: 'Red' }] }] }], Tag: 0 },
    });
    expect(await ask('{ tasks { title projectId tags { name tasks { title } } } }')).toEqual([
      { title: 'Sweep', projectId: 'p', tags: [{ name: 'Red', tasks: [{ title: 'Sweep' }] }] },
    ]);
  });

  test.each([
    ['an array', [{ id: 'a' }, { name: 'Bo' }], 2],
    ['a MockList', new MockList(3), 3],
  ])('is what %s for its main list gives', async (_name, users, count) => {
    const ask = board({ mocks: { Query: { users } } });
    const listed = idsOf(await ask('{ users { id } }'));

    expect(listed).toHaveLength(count);
    expect(new Set((await ask('{ tasks { assignee { id } } }')).map(({ assignee }) => assignee.id))).toEqual(
      new Set(listed),
    );
  });

  test('merges by name, and the nearest wins', async () => {
    configure({ database: { User: 4, Tag: 4, Project: 4 } });
    try {
      const sizes = (database) => {
        const { table } = createAmarillo({ graph: { typeDefs, database: { Tag: 3, Project: 3 } }, database });
        return ['User', 'Tag', 'Project'].map((name) => table(name).all().length);
      };
      expect([sizes({ Project: 2 }), sizes(true)]).toEqual([
        [4, 3, 2],
        [4, 3, 3],
      ]);
      expect(() => sizes(false)).toThrow('the graph has no tables. Turn them on with database: true.');
    } finally {
      configure({ database: undefined });
    }
  });

  test('can be given to a type with no id', async () => {
    const ask = board(
      { database: { Point: [{ x: 2 }, { x: 1 }] } },
      'type Query { line(sort: String): [Point!]! } type Point { x: Int! }',
    );
    expect(await ask('{ line(sort: "x") { x } }')).toEqual([{ x: 1 }, { x: 2 }]);
  });

  test.each([
    [{ Tsak: 1 }, 'database.Tsak: "Tsak" is no type of rows in the schema. Did you mean "Task"?'],
    [{ Task: -1 }, 'a table is a number of rows or an array of them, but this is -1'],
    [{ Task: ['a'] }, 'in row 0, a row of Task must be an object of its fields, but is "a"'],
    [{ Task: [{}, { titel: 'x' }] }, 'in row 1, Task has no field "titel". Did you mean "title"?'],
    [{ Task: [{ status: 'DONNE' }] }, 'Task.status is of type Status!, but was given "DONNE"'],
    [{ Task: [{ title: null }] }, 'Task.title is of type String!, but was given null'],
    [{ Task: [{ tags: 'red' }] }, 'Give it an array'],
    [{ Task: [{ id: 1 }, { id: '1' }] }, 'two rows have the id "1"'],
    [
      { ...rows, Task: [{ project: 'hom' }], Comment: 0 },
      'Task.project was given "hom", which is no row of the table Project. Its ids are "home", "work".',
    ],
    [{ ...rows, Task: [{ projectId: 'hom' }], Comment: 0 }, 'Task.projectId was given "hom"'],
  ])('%j is refused', (database, message) => {
    expect(() => board({ database })).toThrow(message);
  });
});

describe('order', () => {
  test('an enum sorts as it is declared, and a default sort counts', async () => {
    expect(await stated().ids('tasks(orderBy: STATUS_ASC)')).toBe('dust,sweep');
    expect(await board({ database: rows }, typeDefs.replace('orderBy: TaskOrder', '$& = TITLE_ASC')).ids('tasks')).toBe(
      'dust,sweep',
    );
  });

  test('a new row is first for `first` and last for `last`, and the pages after it join up', async () => {
    const ask = stated();
    const { id } = await ask.change('createTask(input: { title: "Mop" }) { id }');
    const page = (args) => ask(`{ tasksConnection(${args}) { nodes { id } pageInfo { startCursor endCursor } } }`);

    const first = await page('first: 1');
    expect(idsOf([...first.nodes, ...(await page(`first: 5, after: "${first.pageInfo.endCursor}"`)).nodes])).toEqual([
      id,
      'sweep',
      'dust',
    ]);
    const last = await page('last: 1');
    expect(idsOf([...(await page(`last: 5, before: "${last.pageInfo.startCursor}"`)).nodes, ...last.nodes])).toEqual([
      'sweep',
      'dust',
      id,
    ]);
  });
});

describe('with the rest of Amarillo', () => {
  test('an entity that a stub, a fixture or a mock names is a row', async () => {
    const ask = stated({ mocks: { 'Tag:green': { name: 'Green' }, 'Tag:blue': null } });
    ask.amarillo.stub('Stubbed', { data: { task: { id: 'mop', title: 'Mop', project: { id: 'work' } } } });
    await ask('query Stubbed { task(id: "mop") { id title project { id } } }');
    ask.amarillo.fixture(parse('fragment Chip on Tag { id name }'), { id: 'gold' });

    expect([await ask.ids('tags'), await ask.under('project(id: "work")', 'tasks')]).toEqual([
      'red,gold,green',
      'dust,mop',
    ]);
    expect(ask.table('Task').find('mop').title).toBe('Mop');
  });

  test("a type's mock, a function and a resolver outrank a generated link", async () => {
    const mocks = { Task: { assignee: 'zed', author: () => ({ id: 'fn' }) } };
    const resolvers = { Task: { project: () => ({ id: 'own', name: 'Own' }) } };
    const ask = board({ graph: { typeDefs, mocks, resolvers } });

    expect(await ask('{ tasks(limit: 1) { assignee { id } author { id } projectId } }')).toEqual([
      { assignee: { id: 'zed' }, author: { id: 'fn' }, projectId: 'own' },
    ]);
    expect(await ask.ids('users')).toMatch(/zed/);
  });

  test('a related row with a field that its type lacks is refused, and is not inserted', async () => {
    const ask = stated();
    const before = await ask.ids('projects');

    expect(() => ask.amarillo.entities().set('Task', 'sweep', { project: { id: 'new', nmae: 'New' } })).toThrow(
      'Project has no field "nmae". Did you mean "name"?',
    );
    expect(await ask.ids('projects')).toBe(before);
  });

  test('the entity store reads the rows, and its writes reach both ends', async () => {
    const ask = stated();
    const store = ask.amarillo.entities();
    store.set('Task', 'sweep', 'project', store.get('Project', 'work'));
    store.set('Tag', 'blue', 'tasks', ['dust']);
    store.set('Task', 'mop', { title: 'Mop', project: 'home' });

    expect([store.get('Task', 'sweep', 'title'), store.has('Task', 'dust'), store.has('Task', 'x')]).toEqual([
      'Sweep',
      true,
      false,
    ]);
    expect([await ask.under('project(id: "home")', 'tasks'), await ask.under('task(id: "dust")', 'tags')]).toEqual([
      'mop',
      'blue',
    ]);
  });

  test('a stubbed or failed mutation changes nothing', async () => {
    const ask = stated();
    ask.amarillo.stub('Stubbed', { data: { deleteTask: true } });
    await ask('mutation Stubbed { deleteTask(id: "sweep") }');
    const failing = stated({ mocks: { Mutation: { deleteTask: false } } });
    await failing.change('deleteTask(id: "sweep")');

    expect([await ask.ids('tasks'), await failing.ids('tasks')]).toEqual(['sweep,dust', 'sweep,dust']);
  });

  test('`edge` swaps what is generated, and leaves what is stated', async () => {
    const [empty, nulls] = [board({ edge: 'empty' }), board({ edge: 'nulls' })];

    expect([await empty.ids('tasks'), await empty('{ tasksCount }'), await empty('{ me { tasks { id } } }')]).toEqual([
      '',
      0,
      { tasks: [] },
    ]);
    expect(await nulls('{ tasks(limit: 1) { notes assignee { id } } }')).toEqual([{ notes: null, assignee: null }]);
    expect(await stated({ edge: 'empty' }).ids('tasks')).toBe('sweep,dust');
    expect((await board({ edge: 'extreme' })('{ tasks { title } }')).some(({ title }) => title.length > 100)).toBe(
      true,
    );
  });

  test('explain() names the row, and how a mutation was read', async () => {
    const ask = stated();
    await ask('query One { task(id: "sweep") { title assignee { id } } }');
    await ask('mutation Add { addTagsToTask(taskId: "dust", tagIds: ["red"]) { id } }');

    expect(await ask.amarillo.explain('One', 'task.title')).toContain(
      'It comes from a row that the database setting states.',
    );
    expect(await ask.amarillo.explain('One', 'task.assignee')).toContain(
      'Task.assignee is read as a relation to User, whose other end no field shows.',
    );
    expect(await ask.amarillo.explain('Add', 'addTagsToTask')).toContain(
      'Mutation.addTagsToTask is read as a link by Task.tags, of the Task in taskId to the rows in tagIds.',
    );
  });

  test('instances of one graph stay apart', async () => {
    const graph = { typeDefs, database: rows };
    const [first, second] = [createAmarillo({ graph }), createAmarillo({ graph })];
    first.table('Task').delete('sweep');

    expect(await dataOf(second, '{ tasksCount }')).toEqual({ tasksCount: 2 });
    expect(await dataOf(first, '{ tasksCount }')).toEqual({ tasksCount: 1 });
  });
});

describe('table()', () => {
  test('gives plain, frozen rows whose relations can be followed', () => {
    const { table } = stated();
    const [task] = table('Task').all({ project: table('Project').find('home'), tags: ['red'] });

    expect(table('Tag').find('red')).toStrictEqual({ id: 'red', name: 'Red' });
    expect(task).toMatchObject({ id: 'sweep', assignee: { id: 'bo' }, comments: [{ id: 'hi' }] });
    expect(idsOf(task.project.tasks)).toEqual(['sweep']);
    expect(Object.isFrozen(task)).toBe(true);
    expect([table('Task').find('x'), table('Task').find(({ title }) => title.startsWith('Dust')).id]).toEqual([
      undefined,
      'dust',
    ]);
  });

  test.each([
    [(table) => table('Tsak'), 'table("Tsak"): "Tsak" is no type of rows in the schema. Did you mean "Task"?'],
    [(table) => table('Session'), 'Session has no id, and so no table'],
    [(table) => table('Task').all({ titel: 1 }), '.all(): Task has no field "titel"'],
    [
      (table) => table('Task').insert({ estimate: 'two' }),
      '.insert(): Task.estimate is of type Int!, but was given "two"',
    ],
    [(table) => table('Task').insert({ id: 'dust' }), 'there is a row with the id "dust" already'],
    [
      (table) => table('Task').update('dust', { title: 'New', tags: ['pink'] }),
      'Task.tags was given "pink", which is no row of the table Tag',
    ],
    [(table) => table('Task').update('dust', { id: 'mop' }), 'cannot become "mop"'],
    [
      (table) => table('Task').delete('mop'),
      'it was given "mop", which is no row of the table Task. Its ids are "sweep", "dust".',
    ],
  ])('a mistake is thrown at its line, and nothing is written: %s', (misuse, message) => {
    const { table } = stated();
    const before = table('Task').all();
    let error;
    try {
      misuse(table);
    } catch (thrown) {
      error = thrown;
    }

    expect(error.message).toContain(message);
    expect(error.stack.split('\n')[1]).toContain('tables.test');
    expect(table('Task').all()).toEqual(before);
  });
});
