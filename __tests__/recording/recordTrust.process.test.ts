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
  const project = projectOf('Jest', readFileSync('__tests__/__fixtures__/plantedSecrets.js', 'utf8'));

  const recorded = await project.runGreen();
  expect(project.read(FILE).match(/.*hush.*/g)).toBeNull();
  const inBase64 = project
    .read(FILE)
    .match(/[\w+/-]{8,}/g)
    .flatMap((run) => [0, 1, 2, 3].map((skip) => Buffer.from(run.slice(skip), 'base64').toString()));
  expect(inBase64.filter((text) => text.includes('hush'))).toEqual([]);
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

test('a number that is a secret reaches no file, and an id in a header stays', async () => {
  const org = '3f9a1c2e-77b0-4d5e-9a61-0c2d4e6f8a1b';
  const project = projectOf(
    'Jest',
    `autoRecord({ upstream: upstreamOf(() => ({ data: { a: { id: '${org}', code: 73918264, year: 2026 } } })) });
    test('asks', async () => {
      const headers = { 'x-organization': '${org}' };
      for (const [text, variables] of [
        ['query A($passcode: Int) { a(passcode: $passcode) { id code year } }', { passcode: 73918264 }],
        ['query B($n: Int) { a(n: $n, m: 73918264) { id code year } }', { n: 73918264 }],
      ])
        expect((await ask(createAmarillo(), text, variables, { headers })).a).toMatchObject({ id: '${org}', year: 2026 });
    });`,
  );

  await project.runGreen();
  expect(project.read(FILE)).not.toContain('73918264');
  await project.runGreen([], { REPLAY: '1' });
});

test('calls that differ only in a secret keep their own answers, or get a warning', async () => {
  const linked = (token) => ({
    operation: 'Open',
    variables: { url: `/a?token=${token}` },
    query: 'query Open($url: String) { a(url: $url) }',
    answers: [{ data: { a: token } }],
  });
  const project = projectOf(
    'Jest',
    `autoRecord({ upstream: upstreamOf(({ variables }) => ({ data: { a: Object.values(variables)[0].length } })) });
    const inOrder = (values) => (process.env.REPLAY ? values.reverse() : values);
    const askWith = async (amarillo, name, value) => (await ask(amarillo, \`query A($\${name}: String) { a(with: $\${name}) }\`, { [name]: value })).a;
    test('tokens in another order', async () => {
      for (const token of inOrder(['X', 'ETH', 'USDC', 'X'])) expect(await askWith(createAmarillo(), 'token', token)).toBe(token.length);
    });
    test('other tokens in the same order', async () => {
      for (const token of process.env.REPLAY ? ['a', 'bb'] : ['c', 'dd']) expect(await askWith(createAmarillo(), 'token', token)).toBe(token.length);
    });
    test('passwords in turn', async () => {
      const amarillo = createAmarillo();
      for (const name of ['password', 'keyPassword', 'tokenPassphrase', 'api_key_pwd', 'tokenPin'])
        for (const password of ['a', 'bb']) expect(await askWith(amarillo, name, password)).toBe(password.length);
    });
    test('passwords at once', () => {
      const amarillo = createAmarillo();
      return Promise.all(['a', 'bb'].map((password) => askWith(amarillo, 'password', password)));
    });
    test('stored with tokens in URLs', async () => {
      for (const token of ['two', 'one'])
        expect(await ask(createAmarillo(), '${linked('').query}', { url: '/a?token=' + token })).toEqual({ a: token });
    });`,
    { [FILE]: JSON.stringify({ format: 1, tests: { 'stored with tokens in URLs': ['one', 'two'].map(linked) } }) },
  );

  await project.runGreen();
  const { tests } = JSON.parse(project.read(FILE));
  expect(tests['tokens in another order'][0].fingerprints).toEqual(Array(4).fill(expect.stringMatching(/^\w{4}$/)));
  expect(tests['passwords in turn'].map(({ fingerprints }) => fingerprints)).toEqual(Array(5).fill(undefined));

  const { output } = await project.runGreen([], { REPLAY: '1' });
  expect(output.match(/\[amarillo\].*? sends/g)).toEqual(['[amarillo] "passwords at once" sends']);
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
