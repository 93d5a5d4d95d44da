/** @jest-environment node */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { deferred } from '../support';
import { API_SCHEMA, startApi } from '../support/api';
import { RUNNER_NAMES, testProject } from '../support/projects';

jest.setTimeout(120_000);

const NOTES_TEST = readFileSync('__tests__/__fixtures__/notes.js', 'utf8');
const FILE = '__recordings__/a.test.js.json';
const AUTO_RECORD = (options = '') => `autoRecord({ upstream: process.env.API, ${options} });`;
/** A test whose operation has its name, so that the API's log tells which tests recorded. */
const asking = (name, title = name, declare = 'test') =>
  `${declare}(${JSON.stringify(title)}, async () => expect((await ask(createAmarillo(), 'query ${name} { notes { text } }')).notes).toHaveLength(1));`;
const keysIn = (text) => Object.keys(JSON.parse(text).tests);

let api, env;
beforeEach(async () => {
  api = await startApi();
  env = { API: api.url };
});

describe.each(RUNNER_NAMES)('in %s', (runner) => {
  test('it records in jsdom, gives the same bytes again, and replays with the API stopped', async () => {
    const project = testProject(runner, { environment: 'jsdom' });
    project.writeTest('a.test.js', NOTES_TEST);

    await project.runGreen([], env);
    const first = project.read(FILE);
    expect(first).not.toMatch(/hunter2|issued-token|cookie|Bearer|127\.0\.0\.1|Stubbed/i);
    expect(first).toBe(readFileSync('__tests__/__fixtures__/format-1.json', 'utf8'));

    api.restart();
    await project.runGreen([], { ...env, AMARILLO_RECORD: 'all', CI: 'true', REVERSE: '1' });
    expect(api.requests).toHaveLength(9);
    expect(project.read(FILE)).toBe(first);

    await api.stop();
    expect((await project.runGreen([], { ...env, VARY: '1' })).passed).toHaveLength(5);

    const { failures } = await project.run([], { ...env, AMARILLO_RECORD: 'all' });
    expect(failures.failures).toMatch(
      /Recording query Broken failed: .*ECONNREFUSED.* Nothing was saved for "failures"/,
    );
    expect(project.read(FILE)).toBe(first);
  });

  test('a recording of format 1 replays', async () => {
    const project = testProject(runner, { files: { [FILE]: readFileSync('__tests__/__fixtures__/format-1.json') } });
    project.writeTest('a.test.js', NOTES_TEST);

    expect((await project.runGreen([], { ...env, CI: 'true' })).passed).toHaveLength(5);
    expect(api.requests).toEqual([]);
  });

  test('a run that is killed part-way leaves the old file whole', async () => {
    const project = testProject(runner);
    project.writeTest('a.test.js', AUTO_RECORD() + asking('First') + asking('Second'));
    await project.runGreen([], env);
    const before = project.read(FILE);
    const reached = deferred();
    api.restart('Changed');
    api.onRequest = (name) => name === 'Second' && new Promise(() => reached.resolve());

    const { child, finished } = project.start([], { ...env, AMARILLO_RECORD: 'all' });
    await reached.promise;
    child.kill('SIGKILL');
    await finished;

    expect(project.read(FILE)).toBe(before);
    expect(readdirSync(join(project.folder, '__recordings__'))).toEqual(['a.test.js.json']);
  });

  test('[r], recordTests and forceRecord record again, but not in CI', async () => {
    const project = testProject(runner);
    const write = (options, mark, force) =>
      project.writeTest(
        'a.test.js',
        `${AUTO_RECORD(options)} ${asking('Kept')} ${asking('Marked', `${mark}Marked`)} ${asking('Listed')}
        describe('inner', () => { ${AUTO_RECORD(`forceRecord: ${force}`)} ${asking('Forced')} });
        ${force ? asking('New') : ''}`,
      );
    write('', '', false);
    await project.runGreen([], env);
    write("recordTests: ['Listed']", '[r] ', true);
    api.restart('Changed');

    const { failures } = await project.run([], { ...env, CI: '1' });
    expect(failures).toEqual({ New: expect.stringContaining('nothing records while CI is set') });
    expect(api.requests).toEqual([]);

    await project.runGreen([], env);
    expect(api.requests).toEqual(['Marked', 'Listed', 'Forced', 'New']);
    expect(keysIn(project.read(FILE))).toEqual(['Kept', 'Listed', 'Marked', 'New', 'inner > Forced']);
    expect(project.read(FILE).match(/Buy tea/g)).toHaveLength(1);
  });

  test('shards record side by side, and cleaning removes only what no longer exists', async () => {
    const project = testProject(runner, { ownSetUp: ['./setUp.js'] });
    project.writeTest('setUp.js', AUTO_RECORD());
    project.writeTest('a.test.js', ['Runs', 'Skipped', 'Filtered', 'Deleted'].map((name) => asking(name)).join(''));
    for (const name of ['b', 'c', 'gone']) project.writeTest(`${name}.test.js`, asking('Runs'));
    await Promise.all([1, 2].map((shard) => project.runGreen([`--shard=${shard}/2`], env)));
    project.writeTest('a.test.js', asking('Runs') + asking('Skipped', 'Skipped', 'test.skip') + asking('Filtered'));
    project.remove('gone.test.js');

    for (const shard of [1, 2]) {
      await project.runGreen([`--shard=${shard}/2`, '-t', 'Runs'], { ...env, AMARILLO_RECORD: 'clean' });
      expect(readdirSync(join(project.folder, '__recordings__'))).toEqual(
        ['a', 'b', 'c'].map((name) => `${name}.test.js.json`),
      );
    }

    expect(keysIn(project.read(FILE))).toEqual(['Filtered', 'Runs', 'Skipped']);
  });

  test('two runs of one file keep both their recordings', async () => {
    const project = testProject(runner);
    project.writeTest('a.test.js', AUTO_RECORD() + asking('One') + asking('Two'));
    // Both have read the missing file before either writes it.
    const bothAsked = deferred();
    api.onRequest = () => (api.requests.length === 2 && bothAsked.resolve(), bothAsked.promise);
    const slowly = runner === 'Jest' ? '--testTimeout=60000' : '--test-timeout=60000';

    await Promise.all(['One', 'Two'].map((name) => project.runGreen(['-t', name, slowly], env)));

    expect(keysIn(project.read(FILE))).toEqual(['One', 'Two']);
  });

  test('a miss, a changed selection and a drifted schema fail, even if the test swallows the error', async () => {
    const project = testProject(runner);
    const write = (id, fields, schema) =>
      project.writeTest(
        'a.test.js',
        `${AUTO_RECORD()}
        const start = (options) => createAmarillo({ onProblem() {}, ...options });
        test('miss', () => ask(start(), 'query Note($id: ID!) { note(id: $id) { text } }', { id: '${id}' }).then(() => {}));
        test('selection', () => ask(start(), 'query Notes { notes { ${fields} } }').then(() => {}));
        test('drift', () => ask(start({ graph: { typeDefs: \`${schema}\` } }), 'query Notes { notes { text } }').then(() => {}));
        ${asking('Fails').replace('toHaveLength(1)', 'toHaveLength(0)')}`,
      );
    write(1, 'text', API_SCHEMA);
    await project.run([], env);
    expect(keysIn(project.read(FILE))).toEqual(['drift', 'miss', 'selection']);
    write(2, 'id text', API_SCHEMA.replace('text: String! }', 'text: Int! }'));

    const { failures } = await project.run([], env);

    expect(failures.miss).toContain(
      'The recording of "miss" has no query Note { id: "2" }. The nearest recorded call, Note { id: "1" }, differs:\n' +
        '  variables.id: expected "1", but got "2"\n' +
        "To record it again, put [r] in the test's name, or run with AMARILLO_RECORD=all.",
    );
    expect(failures.selection).toMatch(/recorded as\n.*notes { text __typename }.*\n +but is now\n.*notes { id text/);
    expect(failures.drift).toMatch(
      /recorded data for query Notes does not fit the schema.\n.*notes\[0\]\.text.*"Buy tea"/,
    );
  });
});

test('match, a link as upstream, redact, separateFiles and cleanMocks', async () => {
  const project = testProject('Jest');
  const options =
    "upstream: new HttpLink({ uri: process.env.API }), match: /^(Me|Busy)$/, redact: ['phone'], separateFiles: true, cleanMocks: true";
  const body = (title) => `test(${JSON.stringify(title)}, async () => {
    const amarillo = createAmarillo({ graph: { typeDefs: \`${API_SCHEMA}\`, mocks: { Note: { text: 'Mocked' } } } });
    const { me } = await ask(amarillo, 'query Me { me { name phone } }', {}, { headers: { authorization: 'Bearer issued-token-123' } });
    expect(me.name).toBe('Tester');
    expect((await ask(amarillo, 'query Busy { broken }')).statusCode).toBe(503);
    expect((await ask(amarillo, 'query Notes { notes { text } }')).notes[0].text).toBe('Mocked');
  });`;
  const folder = '__recordings__/a.test.js';
  const files = () => readdirSync(join(project.folder, folder));
  project.writeTest(
    'a.test.js',
    `autoRecord({ ${options} }); ${['../../x: <b>?', '__proto__', 'same', 'same'].map(body).join('')}`,
  );

  await project.runGreen([], env);
  expect(new Set(api.requests)).toEqual(new Set(['Me', 'Busy']));
  expect(files().map((name) => name.replace(/-\w{8}\.json$/, ''))).toEqual(['proto', 'same', 'same-2', 'x-b']);
  expect(project.read(`${folder}/${files()[0]}`)).toContain('"phone": "[redacted]"');
  expect(existsSync(join(project.folder, FILE))).toBe(false);

  await api.stop();
  project.writeTest('a.test.js', `autoRecord({ ${options} }); ${body('__proto__')}`);
  await project.runGreen([], env);
  expect(files()).toEqual([expect.stringMatching(/^proto-/)]);
});

test('re-saved recordings load, and damaged ones are named and left untouched', async () => {
  const clean = readFileSync('__tests__/__fixtures__/format-1.json', 'utf8');
  const forms = {
    bom: [`\uFEFF${clean}`],
    crlf: [clean.replaceAll('\n', '\r\n')],
    utf16: [Buffer.from(`\uFEFF${clean.replaceAll('\n', '\r\n')}`, 'utf16le')],
    utf16be: [Buffer.from(`\uFEFF${clean}`, 'utf16le').swap16()],
    truncated: [clean.slice(0, 500), 'is cut short or is not JSON'],
    empty: ['', 'is cut short or is not JSON'],
    conflict: [clean.replace('\n', '\n<<<<<<< HEAD\n'), 'holds merge-conflict marks on line 2'],
    newer: [clean.replace('"format": 1', '"format": 2'), 'has format 2, newer than the 1'],
    malformed: [clean.replace('"answers"', '"answer"'), 'has a malformed call under "failures"'],
    latin1: [Buffer.from(clean, 'latin1'), 'is not UTF-8'],
  };
  const pathOf = (name) => `__recordings__/${name}.test.js.json`;
  const files = Object.fromEntries(Object.entries(forms).map(([name, [content]]) => [pathOf(name), content]));
  const project = testProject('Jest', { files });
  for (const name in forms) project.writeTest(`${name}.test.js`, NOTES_TEST);

  const { passed, output } = await project.run([], { ...env, AMARILLO_RECORD: 'clean' });

  expect(passed).toHaveLength(4 * 5);
  expect(api.requests).toEqual([]);
  for (const [name, [content, fault]] of Object.entries(forms)) {
    if (fault) expect(output).toMatch(new RegExp(`${name}.test.js.json.* ${fault}`));
    expect(readFileSync(join(project.folder, pathOf(name)))).toEqual(Buffer.from(content));
  }
});

test.each([
  ['4', {}],
  ['3', { '^@apollo/client(.*)$': 'apollo3$1' }],
])('on Apollo %s, a provider records through a link and replays, under fake timers', async (_major, packages) => {
  const project = testProject('Jest', { environment: 'jsdom', hasSetUpFile: true });
  project.writeTest(
    'a.test.js',
    `const { useQuery } = require('@apollo/client/react');
    const { render, screen } = require('@testing-library/react');
    const { MockedAmarilloProvider } = require('amarillo/react');
    const { createElement } = require('react');
    // jsdom has no fetch, so the link borrows the one outside the sandbox.
    const fetch = (url, { signal, ...init }) => require('node:vm').runInThisContext('fetch')(url, init);
    autoRecord({ upstream: new HttpLink({ uri: process.env.API, fetch }) });
    const [NOTES, BUSY] = [gql('query Notes { notes { text } }'), gql('query Busy { broken }')];
    function Notes() {
      const [{ data }, { error }] = [useQuery(NOTES), useQuery(BUSY)];
      return data?.notes[0].text + ', ' + (error?.networkError ?? error)?.statusCode;
    }
    test('notes', async () => {
      jest.useFakeTimers();
      const amarillo = createAmarillo();
      render(createElement(MockedAmarilloProvider, { amarillo }, createElement(Notes)));
      await amarillo.settled();
      screen.getByText('Buy tea, 503');
    });`,
  );
  const args = [`--moduleNameMapper=${JSON.stringify(packages)}`];

  await project.runGreen(args, env);
  await api.stop();
  const { output } = await project.runGreen(args, env);

  expect(output).not.toContain('console.');
  expect(JSON.parse(project.read(FILE)).tests.notes[0].answers).toEqual([
    { status: 503, headers: { 'retry-after': '7' }, body: 'Try later' },
  ]);
});
