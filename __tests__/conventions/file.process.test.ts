/** @jest-environment node */
import Ajv from 'ajv';
import { createAmarillo } from 'amarillo';
import { readFileSync, renameSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { command, startServe } from '../support/command';
import { writeFiles } from '../support/folders';
import { projectWith, RUNNER_NAMES, startNode, testProject } from '../support/projects';
import { post } from '../support/servers';

jest.setTimeout(120_000);

const typeDefs = `
  type Query { pots(mood: Int): [Pot!]!, motto: String! } type Mutation { dunk(id: ID!): Pot }
  type Pot { id: ID!, phase: String!, weight: Int! }`;
const saying = (motto) => ({ fields: { 'Query.motto': { values: [motto] } } });

const filesOf = (lines, settings = {}) => ({
  'package.json': JSON.stringify({
    amarillo: { schema: 'schema.graphql', database: true, conventions: 'lines.json', ...settings },
  }),
  'schema.graphql': typeDefs,
  'lines.json': typeof lines === 'string' ? lines : JSON.stringify(lines),
});

describe.each(RUNNER_NAMES)('in %s', (runner) => {
  test('files and objects merge in order, a stale line is skipped, and a failed test says what was ignored', async () => {
    const lines = {
      $schema: './node_modules/amarillo/conventions.schema.json',
      me: 'Query.gone',
      fields: {
        'Query.motto': { values: ['First'] },
        'Pot.phase': { values: ['wet'] },
        'Pot.gone': { like: 'Email' },
        'Gone.id': false,
        'Query.pots': { where: { gone: 1 } },
        'Mutation.dunk': { update: 'Pot', set: { weight: 'heavy' } },
      },
    };
    const files = {
      ...filesOf(lines, { conventions: ['lines.json', saying('Second'), 'more/last.json'] }),
      'more/last.json': JSON.stringify(saying('Last')),
    };
    const project = testProject(runner, { files, hasSetUpFile: true });
    project.writeTest(
      'a.test.js',
      `test('merges', async () => {
         expect(await ask(createAmarillo(), '{ motto pots { phase } }')).toMatchObject({ motto: 'Last', pots: { 0: { phase: 'wet' } } });
       });
       test('fails', async () => {
         await ask(createAmarillo(), '{ pots(mood: 1) { id } }');
         expect(1).toBe(2);
       });
       test('uses a line that does not fit', () => ask(createAmarillo({ onProblem() {} }), 'mutation { dunk(id: 1) { id } }'));`,
    );

    const { passed, failures } = await project.run();

    expect(passed).toEqual(['merges']);
    expect(failures).toEqual({
      fails: expect.stringMatching(
        /Query.pots\(mood\) was ignored.*"Query.pots": \{ "arguments": \{ "mood": \{ "field": "weight"/,
      ),
      'uses a line that does not fit': expect.stringMatching(
        /The file "lines.json", conventions.fields\["Mutation.dunk"\]: Pot.weight is of type Int!/,
      ),
    });
  });
});

test('onIgnored can be a setting', async () => {
  const project = testProject('Jest', { files: filesOf({}, { onIgnored: 'fail' }), hasSetUpFile: true });
  project.writeTest(
    'a.test.js',
    `const dunk = (options) => ask(createAmarillo({ onProblem() {}, ...options }), 'mutation { dunk(id: 1) { id } }');
     test('by the setting', () => dunk());
     test('by the option', () => dunk({ onIgnored: 'off' }));`,
  );
  expect(await project.run()).toMatchObject({
    passed: ['by the option'],
    failures: { 'by the setting': expect.stringContaining('Mutation.dunk changed no row') },
  });
});

test.each([
  ['{\n  "fields": {},\n}', '"lines.json" are not valid JSON: "}" at line 3, column 1'],
  ['{\r\n  // why\r\n}', '"// why" at line 2, column 3'],
  ['{ "a": [1 2] }', '"2] }" at line 1, column 11'],
  ['{\n  "fields": {\n', 'the end of the file at line 3, column 1'],
  ['', 'the end of the file at line 1, column 1'],
  ['[]', 'must be an object, but are []'],
  ['{ "feilds": {} }', 'The file "lines.json", conventions: unknown key "feilds". Did you mean "fields"?'],
  [
    '{ "fields": { "Gone.id": { "valus": [1] } } }',
    'conventions.fields["Gone.id"]: unknown key "valus". Did you mean "values"?',
  ],
])('a file of %j is refused', async (text, message) => {
  expect(await command(projectWith(filesOf(text)), 'explain')).toEqual({
    code: 1,
    output: expect.stringContaining(message),
  });
});

test('a path that is no file gets the nearest that is', async () => {
  const { output } = await command(projectWith(filesOf({}, { conventions: 'line.json' })), 'explain');
  expect(output).toContain('conventions names "line.json", which is no file. Did you mean "lines.json"?');
});

test('explain lists the lines that are skipped or do nothing', async () => {
  const fields = { 'Pot.phse': { values: ['wet'] }, 'Query.pots': { arguments: { mood: 'search', mod: 'limit' } } };
  const { output } = await command(projectWith(filesOf({ fields })), 'explain');
  expect(output).toMatch(
    /Lines of conventions that do nothing \(3\)\n.*Did you mean "phase"\?\n.*Did you mean "mood"\?\n.*the role of mood does nothing/,
  );
});

test('a pattern in a file that does nothing on any field is a problem once one of those has run', async () => {
  const project = testProject('Jest', {
    files: filesOf({ fields: { '*.pots': { firstPage: 0 } } }),
    hasSetUpFile: true,
  });
  project.writeTest(
    'a.test.js',
    `const start = () => createAmarillo({ onProblem() {} });
     test('another field', () => ask(start(), '{ motto }'));
     test('that field', () => ask(start(), '{ pots { id } }'));`,
  );
  expect(await project.run()).toMatchObject({
    passed: ['another field'],
    failures: { 'that field': expect.stringContaining('fields["*.pots"]: firstPage does nothing') },
  });
});

test('explain --json names a line that it leaves out', async () => {
  const fields = { 'Pot.weight': { values: ['n/a'] } };
  const { code, output } = await command(projectWith(filesOf({ fields })), 'explain', '--json');
  expect(output).toContain('conventions.fields["Pot.weight"]: Pot.weight is of type Int!, but was given "n/a"');
  expect(code).toBe(0);
});

test('serve reloads the file, outlasts a broken edit, and prints once what was ignored', async () => {
  const folder = projectWith(filesOf(saying('First')));
  const { url, printed, child, ended } = await startServe(folder);
  const ask = async (query) => (await (await post(url, { query })).json()).data;
  const save = (text) => {
    writeFiles(folder, { '.saving': text });
    renameSync(join(folder, '.saving'), join(folder, 'lines.json'));
  };
  expect(await ask('{ motto }')).toEqual({ motto: 'First' });

  save('{\n  ,');
  await printed(/"lines.json" are not valid JSON: "," at line 2[^]*goes on answering/);
  save(JSON.stringify(saying('Second')));
  await printed(/Reloaded/);
  expect(await ask('{ motto }')).toEqual({ motto: 'Second' });

  for (const _turn of [1, 2]) await ask('mutation Dunk { dunk(id: 1) { id } }');
  child.kill('SIGINT');
  expect((await ended).output.match(/^ {2}Mutation.dunk changed no row.*"update": "Pot"/gm)).toHaveLength(1);
});

test("Vite puts the file into a page's bundle, as for Storybook, and reloads the page when it changes", async () => {
  const folder = projectWith({
    ...filesOf(saying('First')),
    'main.js': `import { gql } from '@apollo/client'; import { createAmarillo } from 'amarillo';
      createAmarillo().createClient().query({ query: gql('{ motto }') }).then(({ data }) => console.log(data.motto));`,
    'run.mjs': `import { amarillo } from 'amarillo/vite';
      import { rmSync, writeFileSync } from 'node:fs';
      import { resolve } from 'node:path';
      import { build, createServer } from 'vite';
      const config = { configFile: false, logLevel: 'silent' };
      const server = await createServer({ ...config, plugins: [amarillo()], server: { middlewareMode: true, ws: false, watch: null } });
      const [, project] = /__x00__([^"']+)/.exec((await server.transformRequest('/main.js')).code);
      await server.transformRequest('\\0' + project);
      server.ws.send = ({ type }) => console.log(type);
      writeFileSync('lines.json', ${JSON.stringify(JSON.stringify(saying('Second')))});
      server.watcher.emit('all', 'change', resolve('lines.json'));
      console.log((await server.transformRequest('\\0' + project)).code.includes('Second'));
      await server.close();

      await build({ ...config, plugins: [amarillo()], build: { modulePreload: false, rollupOptions: { input: 'main.js', output: { entryFileNames: 'main.mjs' } } } });
      rmSync('lines.json');
      await import('./dist/main.mjs');`,
  });
  expect(await startNode(folder, ['run.mjs']).ended).toEqual({ code: 0, output: 'full-reload\ntrue\nSecond\n' });
});

test("Playwright's instance has the file", async () => {
  const folder = projectWith({
    ...filesOf(saying('First')),
    'a.spec.js': `const { gql } = require('@apollo/client'); const { test, expect } = require('amarillo/playwright');
      test('asks', async ({ amarillo }) => {
        expect((await amarillo.createClient().query({ query: gql('{ motto }') })).data.motto).toBe('First');
      });`,
    'playwright.config.js': 'module.exports = {};',
  });
  const { output } = await startNode(folder, [resolve('node_modules/@playwright/test/cli.js'), 'test']).ended;
  expect(output).toContain('1 passed');
});

describe('the JSON Schema', () => {
  const jsonSchema = require('amarillo/conventions.schema.json');
  const { definitions } = jsonSchema;
  /** What the messages for some mistakes list. */
  const listedFor = (pattern, ...mistakes) => {
    const messages = mistakes.map((conventions) => {
      try {
        return createAmarillo({ graph: { typeDefs: `${typeDefs} input In { a: Int }` }, conventions });
      } catch ({ message }) {
        return message;
      }
    });
    return messages.flatMap((message) => pattern.exec(message)[1].match(/[\w$]+/g)).sort();
  };
  const keysFor = (conventions) => listedFor(/The keys are (.*)\.$/, conventions);
  const valuesFor = (conventions) => listedFor(/must be one of (.*), but/, conventions);

  test('has the keys and the roles that are taken, and no other', () => {
    const keysOf = ({ properties }) => Object.keys(properties).sort();
    expect(keysOf(jsonSchema)).toEqual(keysFor({ zzz: 1 }));
    expect(keysOf(definitions.type)).toEqual(keysFor({ types: { Pot: { zzz: 1 } } }));
    expect(keysOf(definitions.field)).toEqual(keysFor({ fields: { 'Pot.*': { zzz: 1 } } }));
    expect(keysOf(definitions.roleOfField)).toEqual(keysFor({ inputs: { 'In.a': { zzz: 1 } } }));
    expect(definitions.role.anyOf[0].enum.toSorted()).toEqual(valuesFor({ inputs: { 'In.a': 'zzz' } }));
    for (const key of ['holds', 'compute', 'negativeLimit'])
      expect(definitions.field.properties[key].enum.toSorted()).toEqual(
        valuesFor({ fields: { 'Pot.id': { [key]: 'zzz' } } }),
      );
  });

  test('takes what explain --json prints, and refuses a typo', async () => {
    const isValid = new Ajv().compile(jsonSchema);
    const folder = projectWith({ 'schema.graphql': require('../support/oddShapes').oddShapes });
    const model = JSON.parse((await command(folder, 'explain', '--json', '--schema', 'schema.graphql')).output);

    expect([isValid(model), isValid.errors]).toEqual([true, null]);
    expect(isValid({ fields: { 'Pot.id': { sameas: 'slug' } } })).toBe(false);
  });

  test('has only keys that the manual explains', () => {
    const keys = [jsonSchema, definitions.type, definitions.field, definitions.roleOfField].flatMap(({ properties }) =>
      Object.keys(properties),
    );
    const manual = readFileSync('docs/conventions.md', 'utf8');
    expect(
      [...keys, ...definitions.role.anyOf[0].enum].filter(
        (key) => !manual.includes(`\`${key}\``) && !manual.includes(`"${key}"`),
      ),
    ).toEqual([]);
  });
});
