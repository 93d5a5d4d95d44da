import { createAmarillo } from 'amarillo';
import { observe } from '.';
import { serverOf } from './server';

export const typeDefs = `
  scalar DateTime
  enum Status { TODO DOING DONE CANCELLED }
  enum TaskOrder { STATUS_ASC TITLE_ASC }
  type Query {
    me: User
    users: [User!]!
    tags: [Tag!]!
    projects: [Project!]!
    project(id: ID!): Project!
    task(id: ID, slug: String): Task
    tasks(projectId: ID, status: Status, title: String, lane: String, search: String, orderBy: TaskOrder, limit: Int): [Task!]!
    tasksConnection(first: Int, after: String, last: Int, before: String): TaskConnection!
    archivedTasks: [Task!]!
    myTasks: [Task!]!
    tasksCount: Int!
    node(id: ID!): Node
  }
  interface Node { id: ID! }
  type User implements Node { id: ID!, name: String!, email: String!, theme: String, tasks: [Task!]!, likedTasks: [Task!]! }
  type Tag implements Node { id: ID!, name: String!, tasks: [Task!]! }
  type Project implements Node { id: ID!, name: String!, tasks(limit: Int): [Task!]!, task(number: Int!): Task }
  type Task implements Node {
    id: ID!, number: Int!, title: String!, slug: String!, lane: String!, status: Status!, estimate: Int!, notes: String
    pinned: Boolean!, read: Boolean!, archivedAt: DateTime, createdAt: DateTime!
    project: Project!, projectId: ID!, author: User!, assignee: User, tags: [Tag!]!, likedBy: [User!]!, comments: [Comment!]!
  }
  type Comment { id: ID!, body: String!, task: Task! }
  type TaskConnection { edges: [TaskEdge!]!, nodes: [Task!]!, totalCount: Int!, pageInfo: PageInfo! }
  type TaskEdge { cursor: String!, node: Task! }
  type PageInfo { hasNextPage: Boolean!, startCursor: String, endCursor: String }
  type Session { token: String!, user: User! }
  type TaskPayload { task: Task, project: Project, viewer: User }
  input TaskInput { title: String, projectId: ID, assigneeId: ID, notes: String, estimate: Int = 3, tagIds: [ID!] }
  type Mutation {
    createTask(input: TaskInput!): Task!
    updateTask(id: ID!, input: TaskInput!): TaskPayload!
    deleteTask(id: ID!): Boolean!
    deleteProject(id: ID!): Project
    deleteUser(id: ID!): ID
    addComment(taskId: ID!, body: String!): Task!
    upsertTag(name: String!): Tag!
    addTagsToTask(taskId: ID!, tagIds: [ID!]!): Task!
    removeTag(taskId: ID!, tagId: ID!): Tag!
    assignUser(taskId: ID!, userId: ID): Task!
    unassignTask(id: ID!): Task!
    likeTask(id: ID!): Task!, unlikeTask(id: ID!): Task!
    archiveTask(id: ID!): Task!, restoreTask(id: ID!): Task!
    cancelTask(id: ID!): Task!, completeTasks(ids: [ID!]!): Int!
    markAsRead(taskId: ID!): Boolean!, markAllTasksAsRead: Boolean!
    setTaskPinned(id: ID!, value: Boolean!): Task!
    flip(id: ID!): Task!, adopt(taskId: ID!): Task!
    setTheme(theme: String!): Boolean!
    signIn(email: String!): Session!, signOut: Boolean!
  }
  type Subscription {
    taskCreated(projectId: ID): Task!
    onUpdateTask(id: ID!): Task!
    taskDeleted: ID!
    taskCancelled: Task!
    tasksCount: Int!
  }`;

export const rows = {
  User: [
    { id: 'ann', email: 'ann@example.com' },
    { id: 'bo', email: 'bo@example.com' },
  ],
  Tag: [
    { id: 'red', name: 'Red' },
    { id: 'blue', name: 'Blue' },
  ],
  Project: [{ id: 'home' }, { id: 'work' }],
  Task: [
    {
      id: 'sweep',
      title: 'Sweep',
      status: 'DOING',
      project: 'home',
      author: 'ann',
      assignee: 'bo',
      tags: ['red'],
      likedBy: [],
    },
    {
      id: 'dust',
      title: 'Dust the sweeper',
      status: 'TODO',
      projectId: 'work',
      author: 'bo',
      assignee: null,
      tags: [],
      likedBy: [],
    },
  ],
  Comment: [{ id: 'hi', task: 'sweep' }],
};

/** A board of tasks under `database`, with generated tables unless the options state some. */
export function board(options: Parameters<typeof createAmarillo>[0] = {}, schema = typeDefs) {
  const ask = serverOf(schema, { database: true, ...options });
  /** The events of a subscription so far. */
  async function listen(field) {
    const events = [];
    observe(ask.amarillo.link, `subscription { ${field} }`).subscribe(({ data }) =>
      events.push(Object.values(data)[0]),
    );
    await ask.amarillo.settled();
    return events;
  }
  /** The ids in a list of one task or project. */
  const under = async (row, list) =>
    (await ask(`{ ${row} { ${list} { id } } }`))[list.replace(/\(.*/, '')].map(({ id }) => id).join();
  return Object.assign(ask, {
    listen,
    under,
    table: ask.amarillo.table,
    change: (text) => ask(`mutation { ${text} }`),
  });
}

export const stated = (options = {}) => board({ database: rows, ...options });
