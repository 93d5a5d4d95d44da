const assert = require('node:assert');
const { fork } = require('node:child_process');
const { once } = require('node:events');
const { mkdtempSync, rmSync, writeFileSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join, resolve } = require('node:path');
const { createInterface } = require('node:readline');
const { createClient: createSseClient } = require('graphql-sse');
const { createClient: createWsClient } = require('graphql-ws');
const { WebSocket } = require('ws');

const CLIENTS = 200;
const REQUESTS = 10_000;
const ROUNDS = 5;

const SCHEMA = `
  type Query { tasks(limit: Int, offset: Int): [Task!]! }
  type Mutation { updateTask(id: ID!, title: String!): Task! }
  type Subscription { taskUpdated: Task! }
  type User { id: ID!, name: String!, tasks: [Task!]! }
  type Task { id: ID!, title: String!, assignee: User }`;

const UPDATE = 'mutation ($id: ID!, $title: String!) { updateTask(id: $id, title: $title) { id } }';

/** Loaded into the server, which it leaves as it is. */
const PROBE = `process.on('message', () => {
  gc();
  const sockets = process.getActiveResourcesInfo().filter((kind) => kind === 'TCPSocketWrap').length;
  process.send({ ...process.memoryUsage(), sockets });
});`;

async function startServer(folder) {
  writeFileSync(join(folder, 'schema.graphql'), SCHEMA);
  writeFileSync(join(folder, 'probe.cjs'), PROBE);
  const child = fork(resolve('dist/cjs/cli.cjs'), ['serve', 'schema.graphql', '--port', '0'], {
    cwd: folder,
    execArgv: ['--expose-gc', '--require', './probe.cjs'],
    stdio: ['ignore', 'pipe', 'inherit', 'ipc'],
  });
  const lines = createInterface(child.stdout);
  const url = (await once(lines, 'line'))[0].replace('Serving ', '');
  let open = 0;
  lines.on('line', (line) => (open += line.endsWith('opened') - line.endsWith('closed')));
  const probe = async () => (child.send('probe'), (await once(child, 'message'))[0]);
  async function until(isMet) {
    for (const end = Date.now() + 30_000; !(await isMet()); await new Promise((done) => setTimeout(done, 50)))
      assert(Date.now() < end, `Gave up, with ${open} subscriptions open.`);
  }
  return { child, url, probe, until, subscriptions: () => open };
}

/** Each client holds a subscription, half of them on a socket, and sends its share of the requests. One in 100 is a mutation. */
async function round({ url, probe, until, subscriptions }, report) {
  const post = async (query, variables) => {
    const init = {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ query, variables }),
    };
    const { data, errors } = await (await fetch(url, init)).json();
    assert.equal(errors, undefined);
    return data;
  };
  const [{ id }] = (await post('{ tasks(limit: 1) { id } }')).tasks;
  let events = 0;
  const leavers = Array.from({ length: CLIENTS }, (_, index) =>
    (index % 2
      ? createSseClient({ url })
      : createWsClient({ url: url.replace('http', 'ws'), webSocketImpl: WebSocket })
    ).subscribe(
      { query: 'subscription { taskUpdated { id title } }' },
      { next: () => events++, error: assert.fail, complete() {} },
    ),
  );
  await until(() => subscriptions() === CLIENTS);

  let sent = 0;
  const start = performance.now();
  await Promise.all(
    leavers.map(async () => {
      while (sent++ < REQUESTS) {
        if (sent % 100 === 0) await post(UPDATE, { id, title: `${start} ${sent}` });
        else
          assert.equal(
            (await post(`{ tasks(limit: 5, offset: ${sent % 20}) { title assignee { name } } }`)).tasks.length,
            5,
          );
      }
    }),
  );
  await until(() => events === (CLIENTS * REQUESTS) / 100);
  await report(`after ${REQUESTS} requests, ${((performance.now() - start) / 1000).toFixed(1)} s`);

  for (const leave of leavers) leave();
  await until(async () => subscriptions() === 0 && (await probe()).sockets === 0);
  await report('after all clients have left');
}

module.exports = async function serve() {
  const folder = mkdtempSync(join(tmpdir(), 'amarillo-serve-'));
  const server = await startServer(folder);
  const megabytes = (bytes) => (bytes / 2 ** 20).toFixed(1).padStart(6);
  async function report(when) {
    const { heapUsed, rss, sockets } = await server.probe();
    console.log(
      `  ${when.padEnd(36)}heap ${megabytes(heapUsed)} MiB, resident ${megabytes(rss)} MiB, ${sockets} sockets`,
    );
  }
  try {
    console.log(`\namarillo serve, with ${CLIENTS} clients`);
    await report('at the start');
    for (let count = 0; count < ROUNDS; count++) await round(server, report);
  } finally {
    server.child.kill();
    rmSync(folder, { recursive: true });
  }
};
