/** @jest-environment node */
import { RUNNER_NAMES, testProject } from '../support/projects';

describe.each(RUNNER_NAMES)('the set-up file of %s', (runner) => {
  test('adds the matcher, verifies each test, and leaves nothing running', async () => {
    const project = testProject(runner, { hasSetUpFile: true, environment: 'jsdom' });
    project.writeTest(
      'a.test.js',
      `
      const graph = { typeDefs: 'type Query { echo(n: Int): Int } type Subscription { tick: Int }' };
      const ECHO = 'query Echo($n: Int) { echo(n: $n) }';
      const start = (options) => createAmarillo({ graph, onProblem() {}, ...options });

      test('a failed expect in a reply', async () => {
        const amarillo = start();
        amarillo.stub('Echo', ({ variables }) => void expect(variables.n).toBe(2));
        await ask(amarillo, ECHO, { n: 1 });
      });
      test('a swallowed invalid operation', async () => void (await ask(start(), '{ ecko }')));
      test('a matcher that fails', async () => {
        const amarillo = start();
        await ask(amarillo, ECHO, { n: 1 });
        expect(amarillo).toHaveReceived('Echo', { variables: { n: 2 } });
      });
      test('a matcher that passes', async () => {
        const amarillo = start();
        await ask(amarillo, ECHO, { n: 1 });
        expect(amarillo).toHaveReceived('Echo', { variables: { n: expect.any(Number) }, times: 1 });
      });
      test('leaves a long delay, a wait and a subscription behind', async () => {
        const amarillo = start({ delay: 3_600_000 });
        void ask(amarillo, ECHO);
        void amarillo.waitFor('Never', { timeout: 3_600_000 });
        amarillo.createClient().subscribe({ query: gql('subscription Tick { tick }') }).subscribe({});
        expect((await amarillo.waitFor('Tick')).state).toBe('open');
      });
      describe('under fake timers', () => {
        beforeAll(() => void timers.useFakeTimers());
        test('waits out a delay', async () => {
          const amarillo = start({ delay: 500 });
          void ask(amarillo, ECHO);
          expect((await amarillo.waitFor('Echo')).duration).toBe(500);
        });
        test('leaves a timer behind', async () => {
          void ask(start({ delay: 60_000 }), ECHO);
          await timers.advanceTimersByTimeAsync(10);
          expect(timers.getTimerCount()).toBe(1);
        });
        test('finds it gone', () => expect(timers.getTimerCount()).toBe(0));
      });
      `,
    );

    const { failures, passed, output } = await project.run(runner === 'Jest' ? ['--detectOpenHandles'] : []);

    expect(failures).toEqual({
      'a failed expect in a reply': expect.stringContaining('The reply function threw on query Echo { n: 1 }'),
      'a swallowed invalid operation': expect.stringContaining('Did you mean "echo"?'),
      'a matcher that fails': expect.stringMatching(/- +"n": 2,\n\+ +"n": 1,/),
    });
    expect(passed).toHaveLength(5);
    expect(output).not.toMatch(/open handle|did not exit|Unhandled/i);
  });
});

test('with no set-up file, an open subscription and a held request do not keep Jest alive', async () => {
  const project = testProject('Jest');
  project.writeTest(
    'a.test.js',
    `test('leaves both', async () => {
      const amarillo = createAmarillo({ graph: { typeDefs: 'type Query { a: Int } type Subscription { tick: Int }' } });
      amarillo.hold('A');
      void ask(amarillo, 'query A { a }');
      amarillo.createClient().subscribe({ query: gql('subscription Tick { tick }') }).subscribe({});
      await amarillo.settled();
      expect(amarillo.calls().map(({ state }) => state)).toEqual(['held', 'open']);
    });`,
  );

  expect((await project.runGreen(['--detectOpenHandles'])).output).not.toMatch(/open handle|did not exit/i);
});

test.each(RUNNER_NAMES)('%s lists the calls of a test that fails, and its other hooks still run', async (runner) => {
  const project = testProject(runner, { hasSetUpFile: true, environment: 'jsdom' });
  const imports =
    runner === 'Jest'
      ? "const { MockedProvider } = require('amarillo/migrate'); const { render } = require('@testing-library/react'); const { createElement: h } = require('react'); const { useQuery } = require('@apollo/client/react');"
      : "import { afterEach } from 'vitest'; import { MockedProvider } from 'amarillo/migrate'; import { render } from '@testing-library/react'; import { createElement as h } from 'react'; import { useQuery } from '@apollo/client/react';";
  project.writeTest(
    'a.test.js',
    `${imports}
    const graph = { typeDefs: 'type Query { echo(n: Int): Int }', deltas: { later: {} } };
    let cleanUps = 0;
    afterEach(() => void cleanUps++);

    test('an assertion', async () => {
      const amarillo = createAmarillo({ graph });
      amarillo.stub('Second', {});
      await ask(amarillo, 'query First($n: Int) { echo(n: $n) }', { n: 1 });
      await ask(amarillo, 'query Second { echo }');
      expect(1).toBe(2);
    });
    test('a problem', async () => void (await ask(createAmarillo({ graph, onProblem() {} }), 'query Wrong { ecko }')));
    test('a misfit', async () => {
      const query = gql('query Echo { echo }');
      const mocks = [{ request: { query }, result: { data: { echo: 'one' } } }];
      const Echo = () => useQuery(query).data?.echo ?? null;
      await render(h(MockedProvider, { graph, mocks, misfits: 'fail', showWarnings: false }, h(Echo))).findByText('one');
    });
    test('the clean-ups', () => expect(cleanUps).toBe(3));
    test('every misfit', () => {
      const mocks = [{ request: { query: gql('query Echo { echo }') }, result: { data: {} } }];
      render(h(MockedProvider, { graph, mocks, misfits: 'fail-all', showWarnings: false }));
    });
    test('stubs', async () => {
      const amarillo = createAmarillo({ graph });
      amarillo.stub({ operation: 'Echo', variables: { n: 2 } }, {});
      amarillo.stub('echo', {});
      await ask(amarillo, 'query Echo($n: Int) { echo(n: $n) }', { n: 1 });
      amarillo.stub(/^E/, {});
      expect(1).toBe(2);
    });
    test('another instance', () => {
      createAmarillo({ graph }).stub('Echo', {});
      expect(1).toBe(2);
    });
    test('no await', () => {
      void createAmarillo({ graph }).step();
      expect(1).toBe(2);
    });
    test('a hidden delta', async () => {
      const typeDefs = 'type Query { jar: Jar } type Jar { id: ID!, left: Int, lid: String }';
      const mocks = { Query: { jar: { id: '1', left: 5 } } };
      const amarillo = createAmarillo({ graph: { typeDefs, mocks, deltas: { empty: { Jar: { left: 0, lid: 'off' } } } } });
      await amarillo.step();
      expect((await ask(amarillo, 'query Jar { jar { left lid } }')).jar.left).toBe(0);
    });`,
  );

  const { passed, failures } = await project.run();

  expect(passed).toEqual(['the clean-ups']);
  expect(failures['an assertion']).toContain('query First { n: 1 }: the base, answered by the graph');
  expect(failures['an assertion']).toContain('query Second: step 0 (later), answered by the stub for Second');
  expect(failures['an assertion']).toContain("pass advance: 'manual'");
  expect(failures['a problem']).toContain('query Wrong: the base, not answered');
  expect(failures['a misfit']).toContain('mocks[0], for Echo, does not fit the schema');
  expect(failures['every misfit']).toContain('data.echo is missing');
  expect(failures.stubs).toContain('variables.n: expected 2, but got 1');
  expect(failures.stubs).toContain('The stub for echo was never used. "echo" is a field of query Echo');
  expect(failures.stubs).toMatch(/The stub for \/\^E\/ was never used.*came before it/);
  expect(failures['another instance']).toContain('Is the component under a provider with this instance?');
  expect(failures['no await']).toContain('step() had not finished when the test ended. Put await before it.');
  expect(failures['a hidden delta']).toContain(
    `Jar.left is set by the delta "empty", but jar.left of query Jar comes from the graph's mocks, under "Query", which is stronger. Leave the field out there, or give the delta's value under "Jar:1".`,
  );
  expect(failures['a hidden delta']).not.toMatch(/Jar.lid|await before/);
});
