const assert = require('node:assert');
const { execFileSync } = require('node:child_process');
const { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } = require('node:fs');
const { dirname, join, resolve } = require('node:path');
const { gql } = require('@apollo/client');
const { createAmarillo } = require('amarillo');
const github = require('./github.cjs');
const { inTurn, printTimes, startClock } = require('./measure.cjs');

/** The first round fills the runner's caches, and is not counted. */
const ROUNDS = Number(process.env.FILES ?? 41) + 1;

const MOCKED = { from: '@apollo/client/testing/react', name: 'MockedProvider' };
const AMARILLO = { from: 'amarillo/react', name: 'MockedAmarilloProvider', props: '{}' };
const mocked = (more) => ({ ...MOCKED, props: `{ mocks: [{ request: { query }, result: fixture, ${more} }] }` });

/** Each way has a folder of its own, with these settings in its package.json. */
const WAYS = {
  MockedProvider: mocked(''),
  'MockedProvider, delay 0': mocked('delay: 0'),
  Amarillo: { ...AMARILLO, settings: { schema: '../github.graphql' } },
  'Amarillo, realistic and a glob': { ...AMARILLO, settings: { schema: '../git*.graphql', realistic: true } },
  'Amarillo, database': { ...AMARILLO, settings: { schema: '../github.graphql', database: true } },
  'Amarillo, introspection JSON': { ...AMARILLO, settings: { schema: '../github.json' } },
  'Amarillo, ten times the schema': { ...AMARILLO, settings: { schema: '../tenfold.graphql' } },
  'Amarillo, 500 lines': { ...AMARILLO, settings: { schema: '../github.graphql', conventions: '../lines.json' } },
  'Amarillo, database and 500 lines': {
    ...AMARILLO,
    settings: { schema: '../github.graphql', database: true, conventions: '../lines.json' },
  },
};

/** Each way with a file of conventions, and the same way with none. */
const WITHOUT_LINES = { 'Amarillo, 500 lines': 'Amarillo', 'Amarillo, database and 500 lines': 'Amarillo, database' };

const RUNNERS = {
  Jest: {
    load: 'require',
    extension: 'cjs',
    command: ['node_modules/jest/bin/jest.js', '--runInBand', '--bail', '--no-watchman'],
    ways: Object.keys(WAYS),
  },
  Vitest: {
    load: 'await import',
    extension: 'mjs',
    command: ['node_modules/vitest/vitest.mjs', 'run', '--globals', '--environment=jsdom', '--no-file-parallelism'],
    ways: Object.keys(WAYS).slice(0, 3),
  },
};

/** Five component tests. The clock starts once React, Testing Library and Apollo are loaded. */
function testFile({ load }, wayName, round) {
  const { from, name, props } = WAYS[wayName];
  return `
    const { appendFileSync, readFileSync } = ${load}('node:fs');
    const { createElement: h } = ${load}('react');
    const { render, screen } = ${load}('@testing-library/react');
    const { gql } = ${load}('@apollo/client');
    const { useQuery } = ${load}('@apollo/client/react');
    gc();
    const readClock = (${startClock})();

    const { ${name} } = ${load}('${from}');
    const fixture = ${name === MOCKED.name ? "JSON.parse(readFileSync('fixture.json', 'utf8'))" : 'undefined'};
    const query = gql(${JSON.stringify(github.query)});
    function Issues() {
      const issues = useQuery(query).data?.repository.issues.nodes ?? [];
      return h('ul', null, issues.map(({ id, title }) => h('li', { key: id, 'data-testid': 'issue' }, title)));
    }
    test.each([1, 2, 3, 4, 5])('lists the issues %i', async () => {
      render(h(${name}, ${props}, h(Issues)));
      expect(await screen.findAllByTestId('issue', {}, { timeout: 4_000 })).toHaveLength(10);
    }, 30_000);
    afterAll(() => {
      const times = readClock();
      appendFileSync('times', JSON.stringify({ way: ${JSON.stringify(wayName)}, round: ${round}, ...times }) + '\\n');
    });`;
}

/** GitHub's schema, and nine copies of its types under other names. */
function tenfold() {
  const { Kind, parse, print, visit } = require('graphql');
  const definitions = parse(github.typeDefs).definitions.filter(({ kind }) => kind.endsWith('TypeDefinition'));
  const names = new Set(definitions.map(({ name }) => name.value));
  const rename = (node, key, parent, suffix) =>
    key === 'name' &&
    names.has(node.value) &&
    (parent.kind === Kind.NAMED_TYPE || parent.kind.endsWith('TypeDefinition'))
      ? { ...node, value: node.value + suffix }
      : undefined;
  const copy = (suffix) =>
    print(
      visit({ kind: Kind.DOCUMENT, definitions }, { Name: (node, key, parent) => rename(node, key, parent, suffix) }),
    );
  return [github.typeDefs, ...[...'123456789'].map((digit) => copy(`Copy${digit}`))].join('\n');
}

/** Of what `explain --json` prints: the lines of the query's three fields with arguments, and others from all over. */
function fiveHundredLines(project) {
  const explain = ['node_modules/amarillo/dist/cjs/cli.cjs', 'explain', '--json', '--schema', 'github.graphql'];
  const { fields } = JSON.parse(execFileSync(process.execPath, explain, { cwd: project, maxBuffer: Infinity }));
  const used = ['Query.repository', 'Repository.issues', 'Issue.labels'];
  const others = Object.keys(fields).filter((name) => !used.includes(name));
  const spread = Array.from({ length: 497 }, (_, index) => others[Math.floor((index * others.length) / 497)]);
  return JSON.stringify(
    { fields: Object.fromEntries([...used, ...spread].map((name) => [name, fields[name]])) },
    null,
    2,
  );
}

async function measure(runnerName, runner) {
  mkdirSync('.tmp', { recursive: true });
  const project = mkdtempSync(resolve('.tmp', 'bench-'));
  const write = (name, text) => {
    mkdirSync(dirname(join(project, name)), { recursive: true });
    writeFileSync(join(project, name), text);
  };
  try {
    for (const name of ['package.json', 'dist'])
      cpSync(name, join(project, 'node_modules/amarillo', name), { recursive: true });
    const { data } = await createAmarillo({ graph: { typeDefs: github.typeDefs } })
      .createClient()
      .query({ query: gql(github.query) });
    write('fixture.json', JSON.stringify({ data }));
    write('github.graphql', github.typeDefs);
    write('github.json', github.introspectionText());
    write('tenfold.graphql', tenfold());
    write('lines.json', fiveHundredLines(project));
    // The ways take turns, so that a busy machine slows them all alike.
    write(
      'turns.cjs',
      "module.exports = class extends require('@jest/test-sequencer').default { sort(tests) { return tests.sort((a, b) => parseInt(a.path.match(/\\d+\\.test/)) - parseInt(b.path.match(/\\d+\\.test/))); } };",
    );
    write(
      'package.json',
      JSON.stringify({ jest: { testEnvironment: 'jsdom', transform: {}, testSequencer: './turns.cjs' } }),
    );
    write(
      'vitest.config.mjs',
      "export default { test: { execArgv: ['--expose-gc'], sequence: { shuffle: { files: true }, seed: 1 } } };",
    );
    const folderOf = (way) => `way${runner.ways.indexOf(way)}`;
    for (const way of runner.ways)
      write(`${folderOf(way)}/package.json`, JSON.stringify({ amarillo: WAYS[way].settings }));
    for (let round = 0, turn = 0; round < ROUNDS; round++)
      for (const way of inTurn(runner.ways, round))
        write(`${folderOf(way)}/${turn++}.test.${runner.extension}`, testFile(runner, way, round));
    const [command, ...flags] = runner.command;
    execFileSync(process.execPath, ['--expose-gc', resolve(command), ...flags], { cwd: project, stdio: 'pipe' });

    const files = readFileSync(join(project, 'times'), 'utf8')
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    assert.equal(files.length, runner.ways.length * ROUNDS);
    const samples = Object.fromEntries(
      runner.ways.map((way) => [way, files.filter((file) => file.way === way).slice(1)]),
    );
    printTimes(`A ${runnerName} file of five component tests on GitHub's schema`, samples);
    for (const [way, without] of Object.entries(WITHOUT_LINES).filter(([name]) => name in samples))
      printTimes('What a file of conventions adds', { [without]: samples[without], [way]: samples[way] });
  } finally {
    rmSync(project, { recursive: true });
  }
}

module.exports = async function testFiles() {
  for (const [name, runner] of Object.entries(RUNNERS))
    if ((process.env.RUNNER ?? name) === name) await measure(name, runner);
};
