/** @jest-environment node */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { RUNNER_NAMES, testProject } from '../support/projects';
import { serve } from '../support/servers';

jest.setTimeout(120_000);

const FILE = '__recordings__/a.test.js.json';

/** `upstreamOf(answer)` is a link that fails when `REPLAY` is set. */
const prelude = (runner) => `
  ${runner === 'Jest' ? "const { ApolloLink, Observable } = require('@apollo/client'); const fc = require('fast-check');" : "import { ApolloLink, Observable } from '@apollo/client';"}
  const upstreamOf = (answer) => new ApolloLink((operation) => new Observable((observer) => {
    if (process.env.REPLAY) return observer.error(new Error('Not now.'));
    observer.next(answer(operation));
    observer.complete();
  }));`;

function projectOf(runner, body, files = {}) {
  const project = testProject(runner, { files });
  project.writeTest('a.test.js', prelude(runner) + body);
  return project;
}

test('a secret planted anywhere reaches no file, and what passed while recording passes on replay', async () => {
  const project = projectOf('Jest', readFileSync('__tests__/fixtures/plantedSecrets.js', 'utf8'));

  const recorded = await project.runGreen();
  expect(project.read(FILE).match(/.*hush.*/g)).toBeNull();
  expect(project.read(FILE)).toContain('/reset?t=');
  expect(recorded.output.match(/were recorded as redacted/g)).toHaveLength(1);

  const replayed = await project.runGreen([], { REPLAY: '1' });
  expect(replayed.passed).toEqual(recorded.passed);
  expect(replayed.output).not.toContain('[amarillo]');
});

test("the upstream's own secrets reach no file", async () => {
  const url = await serve((request, response) => {
    const { authorization = '', 'x-api-key': key } = request.headers;
    const a = [request.url, authorization, atob(authorization.slice('Basic '.length)), key, 'hush-cookie'];
    response.writeHead(200, { 'content-type': 'application/json', 'set-cookie': 'sid=hush-cookie; Path=/' });
    response.end(JSON.stringify({ data: { a: a.slice(0, key ? 4 : 5) } }));
  });
  const project = projectOf(
    'Jest',
    `describe('a URL', () => {
      autoRecord({ upstream: '${url.replace('//', '//app:hush-basic@')}?key=hush-query&region=europe-west' });
      test('asks', () => ask(createAmarillo(), '{ a }'));
    });
    describe('a link', () => {
      autoRecord({ upstream: new HttpLink({ uri: '${url}?token=hush-uri', headers: { 'x-api-key': 'hush-header' } }) });
      test('asks', () => ask(createAmarillo(), '{ a }'));
    });`,
  );

  await project.runGreen();

  expect(project.read(FILE)).toContain('region=europe-west');
  expect(project.read(FILE)).toContain('token=[redacted]');
  expect(project.read(FILE)).not.toMatch(new RegExp(`hush|${btoa('app:hush-basic').slice(0, 16)}`));
});

test('ordinary answers are stored as they are, and a file from the coarser rule still replays', async () => {
  const query = 'query Old($maxTokens: Int) { a(maxTokens: $maxTokens, tokenLimit: 0) }';
  const old = {
    format: 1,
    tests: { old: [{ operation: 'Old', variables: { maxTokens: 0 }, query, answers: [{ data: { a: 1 } }] }] },
  };
  const answer = { data: { totalTokens: 42, org: 'acme-corp' }, errors: [{ message: 'Email or password is wrong' }] };
  const project = projectOf(
    'Jest',
    `autoRecord({ upstream: upstreamOf(() => (${JSON.stringify(answer)})) });
    test('new', () => ask(createAmarillo(), 'query New($password: String) { totalTokens(password: $password) org }', { password: 'wrong' }, { headers: { cookie: 'org=acme-corp' } }));
    test('old', async () => expect(await ask(createAmarillo(), '${query.replace(': 0', ': 9')}', { maxTokens: 5 })).toEqual({ a: 1 }));`,
    { [FILE]: JSON.stringify(old), [`${FILE}.lock/123`]: '{ "format": 1, "te' },
  );

  expect((await project.runGreen()).output).not.toContain('[amarillo]');

  expect(JSON.parse(project.read(FILE)).tests).toEqual({
    ...old.tests,
    new: [expect.objectContaining({ answers: [answer] })],
  });
  expect(existsSync(join(project.folder, `${FILE}.lock`))).toBe(false);
});

describe.each(RUNNER_NAMES)('in %s', (runner) => {
  const COUNTING = `let count = 0; autoRecord({ upstream: upstreamOf(() => ({ data: { ticket: ++count } })) });`;

  test('a late call, a call in beforeAll and a concurrent one are refused', async () => {
    const project = projectOf(
      runner,
      `${COUNTING}
      const start = (onProblem = () => {}) => createAmarillo({ graph: { typeDefs: 'type Query { ticket: Int }' }, onProblem });
      let early, client, amarillo;
      beforeAll(async () => void (await ask(start((problem) => (early = problem)), 'query Early { ticket }')));
      test('first', () => void (client = (amarillo = start()).createClient()));
      test('second', async () => {
        await expect(client.query({ query: gql('{ ticket }') })).rejects.toThrow('an instance of "first", which has ended');
        expect(await ask(amarillo, '{ ticket }')).toEqual({ ticket: 1 });
        expect(early.message).toContain('cannot tell which test query Early belongs to');
      });
      describe('later', () => test.concurrent('concurrent', async () => {
        await ask(start((problem) => (early = problem)), 'query Racing { ticket }');
        if (early.message.includes('Racing')) throw early;
      }));`,
    );

    const { passed, failures } = await project.run();

    expect(passed).toEqual(['first', 'second']);
    expect(failures.concurrent).toMatch(/cannot tell/);
    expect(JSON.parse(project.read(FILE)).tests.second[0].answers).toEqual([{ data: { ticket: 1 } }]);
  });

  test('tests of one name keep their recordings in any order', async () => {
    const project = projectOf(
      runner,
      `describe('all', () => {
        ${COUNTING}
        for (const ticket of [1, 2, 3, 4, 5])
          describe('same', () => test('name', async () => expect(await ask(createAmarillo(), '{ ticket }')).toEqual({ ticket })));
      });`,
    );
    await project.runGreen();

    const shuffled =
      runner === 'Jest' ? ['--randomize', '--seed=3'] : ['--sequence.shuffle.tests', '--sequence.seed=3'];
    expect((await project.runGreen(shuffled, { REPLAY: '1' })).passed).toHaveLength(5);
  });
});
