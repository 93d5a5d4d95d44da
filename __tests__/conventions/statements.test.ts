/** @jest-environment node */
import { printed } from '../support';
import { serverOf } from '../support/server';

// A statement does the same under any name, and explain() says what ran.

const database = {
  Tag: [{ id: 'red' }, { id: 'blue' }],
  Project: [{ id: 'home' }, { id: 'work' }],
  Task: [
    { id: 'a', slug: 'wash', title: 'Wash up', read: true, pages: 1, tags: ['red'], project: 'home' },
    { id: 'b', slug: 'cook', title: 'Cook', read: true, pages: 5, tags: [], project: 'home' },
    { id: 'c', slug: 'bill', title: 'Bill', read: false, pages: 9, tags: [], project: 'work' },
  ],
};

function start(mutation, fields = {}) {
  const typeDefs = `
    type Query {
      tasks(where: TaskWhere, AND: [TaskWhere!], within: String, named: String, sort: TaskSort): [Task!]!
      tasksCount(where: TaskWhere, mood: String): Int!, tags: [Tag!]!, projects: [Project!]!
    }
    type Mutation { ${mutation} }
    type Task { id: ID!, slug: String!, title: String!, read: Boolean!, pages: Int!, tags: [Tag!]!, project: Project }
    type Tag { id: ID! }
    union Drafted = Tag | Task
    type Project { id: ID! }
    input TaskWhere { pages: Bounds, read: Boolean, mood: String }
    input Bounds { biggerThan: Int, gt: Int, lt: Int, or: [Bounds!] }
    input TaskSort { sortBy: String, direction: String }
    input TaskData { title: String, project: String }
    input Envelope { letter: Letter }
    input Letter { ref: ID, heading: String }
  `;
  return serverOf(typeDefs, { database, conventions: { fields } });
}

/** Runs one stated mutation, whose signature and call both start after its name. */
async function run(name, signature, statement, call) {
  const ask = start(name + signature, { [`Mutation.${name}`]: statement });
  return Object.assign(ask, { result: await ask(`mutation Change { ${name}${call} }`) });
}

const firstTask = async (ask, selection) => (await ask(`{ tasks { ${selection} } }`))[0];

describe.each(['updateTask', 'reviseTask', 'updateTaskTags', 'removeTask'])('a stated update named %s', (name) => {
  const update = (roles) => ({ update: 'Task', arguments: roles });

  test('replaces a list with the ids that are stated to be its field', async () => {
    const roles = { id: 'id', tagIds: { field: 'tags' } };
    const ask = await run(name, '(id: ID!, tagIds: [ID!]!): Task', update(roles), '(id: "a", tagIds: ["blue"]) { id }');
    expect(await firstTask(ask, 'tags { id }')).toMatchObject({ tags: [{ id: 'blue' }] });
  });

  test('takes text for the id of a relation that it is stated to fill', async () => {
    const roles = { into: { field: 'project' } };
    const ask = await run(name, '(id: ID!, into: String): Task', update(roles), '(id: "a", into: "work") { id }');
    expect(await firstTask(ask, 'project { id }')).toMatchObject({ project: { id: 'work' } });
  });

  test('reaches stated arguments at any depth', async () => {
    const roles = { 'post.letter.ref': 'id', 'post.letter.heading': { field: 'title' } };
    const call = '(post: { letter: { ref: "a", heading: "Dry" } })';
    const ask = await run(name, '(post: Envelope): Boolean', update(roles), call);
    expect(await firstTask(ask, 'title')).toMatchObject({ title: 'Dry' });
  });

  test('changes each row that its filter picks, and does not write the filter', async () => {
    const ask = await run(
      name,
      '(read: Boolean!, pages: Int): Int',
      update({ read: 'filter' }),
      '(read: true, pages: 0)',
    );
    const tasks = await ask('{ tasks { pages } }');
    expect([ask.result, tasks.map(({ pages }) => pages)]).toEqual([2, [0, 0, 9]]);
  });
});

describe.each(['deleteTasks', 'deleteTask', 'purge'])('a stated delete named %s', (name) => {
  const remove = (roles) => ({ delete: 'Task', arguments: roles });

  test.each([
    ['a value', '(read: Boolean!): Int', { read: 'filter' }, '(read: true)', 2, 'c'],
    ['an object', '(which: TaskWhere): Int', { which: 'filter' }, '(which: { read: true })', 2, 'c'],
    [
      'a value beside another',
      '(read: Boolean, pages: Int): Int',
      { read: 'filter' },
      '(read: true, pages: 5)',
      1,
      'a,c',
    ],
    [
      'a value beside ids',
      '(read: Boolean, ids: [ID!]): Int',
      { read: 'filter' },
      '(read: true, ids: ["b", "c"])',
      1,
      'a,c',
    ],
    ['a unique value', '(slug: String!): Int', { slug: 'filter' }, '(slug: "cook")', 1, 'a,c'],
    ['a value that no row has', '(pages: Int!): Int', { pages: 'filter' }, '(pages: 7)', 0, 'a,b,c'],
  ])('deletes and counts the rows that %s picks', async (_case, signature, roles, call, count, left) => {
    const ask = await run(name, signature, remove(roles), call);
    expect([ask.result, await ask.ids('tasks')]).toEqual([count, left]);
  });

  test('deletes every matching row whatever its result', async () => {
    const ask = await run(name, '(read: Boolean!): Boolean', remove({ read: 'filter' }), '(read: true)');
    expect(await ask.ids('tasks')).toBe('c');
    expect(await ask.amarillo.explain('Change', name)).toContain('a delete of rows of Task, picked by read.');
  });

  test('deletes nothing if part of its filter is not understood', async () => {
    const ask = await run(
      name,
      '(which: TaskWhere): Int',
      remove({ which: 'filter' }),
      '(which: { read: true, mood: "sad" })',
    );
    expect(await ask.ids('tasks')).toBe('a,b,c');
  });
});

test.each([
  ['deleteTasks', 'Int', 2, 'c'],
  ['purge', 'Int', 2, 'c'],
  ['purge', 'Boolean', true, 'c'],
  ['deleteTask', 'Int', 1, 'b,c'],
])(
  'a stated delete named %s that gives %s takes each row of a guessed filter, unless it names one row',
  async (name, type, result, left) => {
    const ask = await run(name, `(where: TaskWhere!): ${type}`, { delete: 'Task' }, '(where: { read: true })');
    expect([ask.result, await ask.ids('tasks')]).toEqual([result, left]);
  },
);

test.each([
  [
    'an operator inside a comparison',
    { 'where.pages.biggerThan': { field: 'pages', operator: 'gt' } },
    'where: { pages: { biggerThan: 1 } }',
    'b,c',
  ],
  ['a relation, by its id', { within: { field: 'project' } }, 'within: "work"', 'c'],
  ['equality, which no part of a name passes', { named: { field: 'title', operator: 'eq' } }, 'named: "Wash"', ''],
])('a list filters by a stated role: %s', async (_case, roles, args, expected) => {
  expect(await start('idle: Int', { 'Query.tasks': { arguments: roles } }).ids(`tasks(${args})`)).toBe(expected);
});

test('a role that is stated for one path does not hold at another use of the same input type', async () => {
  const roles = { 'where.pages.biggerThan': { field: 'pages', operator: 'gt' } };
  const ask = start('idle: Int', { 'Query.tasks': { arguments: roles } });
  expect(await ask.ids('tasks(where: { pages: { biggerThan: 5 } })')).toBe('c');
  expect(await ask.ids('tasks(AND: [{ pages: { biggerThan: 5 } }])')).toBe('a,b,c');
});

describe('explain()', () => {
  test.each([
    ['(which: [ID!]!)', { delete: 'Task', arguments: { which: 'id' } }, '(which: ["a"])', 'a delete of rows of Task'],
    ['(task: Int, tag: ID!)', { link: 'Task.tags' }, '(task: 1, tag: "red")', '{ "arguments": { "task": "id" } }'],
  ])('says which rows purge%s takes, or how to tell it', async (signature, statement, call, text) => {
    const ask = await run('purge', `${signature}: Boolean`, statement, call);
    printed();
    expect(await ask.amarillo.explain('Change', 'purge')).toContain(text);
  });

  const ignoredIn = (text) => /Ignored arguments: (.*)\./.exec(text)?.[1].replace(/ of \w+\.\w+/g, '');

  test.each([
    ['a list', 'tasks(where: { read: true, mood: "sad" }) { id }', 'where.mood'],
    ['a sort object', 'tasks(sort: { sortBy: "title", direction: "desc" }) { id }', undefined],
    [
      'a second "or" inside a comparison',
      'tasks(where: { pages: { or: [{ lt: 2 }, { gt: 8 }] } }) { id }',
      'where.pages.or',
    ],
    ['a count', 'tasksCount(where: { read: true }, mood: "sad")', 'mood'],
  ])('lists only what was ignored of %s', async (_case, field, ignored) => {
    const ask = start('idle: Int');
    await ask(`query Read { ${field} }`);
    expect(ignoredIn(await ask.amarillo.explain('Read', /^\w+/.exec(field)[0]))).toBe(ignored);
  });

  test.each([
    ['was applied', '{ pages: { gt: 3 } }', 'a', undefined],
    ['was not understood', '{ mood: "sad" }', 'a,b,c', 'where.mood'],
  ])("tells of a mutation's filter that %s", async (_case, where, left, ignored) => {
    const ask = start('deleteTasks(where: TaskWhere!): Int');
    await ask(`mutation Prune { deleteTasks(where: ${where}) }`);
    expect(await ask.ids('tasks')).toBe(left);
    expect(ignoredIn(await ask.amarillo.explain('Prune', 'deleteTasks'))).toBe(ignored);
  });

  test('does not say that a row is filled from an input which its field cannot hold', async () => {
    const ask = start('updateTask(id: ID!, data: TaskData!): Task');
    await ask('mutation Edit { updateTask(id: "a", data: { title: "Dry", project: "work" }) { id } }');
    const text = await ask.amarillo.explain('Edit', 'updateTask');

    expect(await firstTask(ask, 'project { id }')).toMatchObject({ project: { id: 'home' } });
    expect(text).toContain('an update of one Task, picked by id, filled from data.title.');
    expect(ignoredIn(text)).toBe('data.project');
  });

  test("tells the id of a new row's owner from an id that does nothing", async () => {
    const ask = start('createTag(id: ID, taskId: ID, moodId: ID): Tag');
    await ask('mutation Tag { createTag(id: "new", taskId: "b", moodId: "sad") { id } }');
    const text = await ask.amarillo.explain('Tag', 'createTag');

    expect((await ask('{ tasks { tags { id } } }'))[1].tags).toMatchObject([{ id: 'new' }]);
    expect(text).toContain('an insert of one Tag, filled from id.');
    expect(ignoredIn(text)).toBe('moodId');
  });

  test('lists the filter of a list whose conventions are false', async () => {
    const ask = start('idle: Int', { 'Query.tasks': false });
    await ask('query Read { tasks(where: { read: true }) { id } }');
    expect(ignoredIn(await ask.amarillo.explain('Read', 'tasks'))).toBe('where.read');
  });

  test('finds the input that comes back in a member of a union', async () => {
    const ask = start('draft(title: String, mood: String): Drafted');
    await ask('mutation Draft { draft(title: "Dry", mood: "sad") { __typename } }');
    expect(ignoredIn(await ask.amarillo.explain('Draft', 'draft'))).toBe('mood');
  });

  test('calls an argument a filter if it filters', async () => {
    const ask = start('idle: Int');
    await ask('query Read { tasks(AND: [{ read: false }]) { id } }');
    expect(await ask.amarillo.explain('Read', 'tasks')).toContain(
      'where (filter), AND (filter), within (ignore), named (ignore), sort (sort).',
    );
  });
});
