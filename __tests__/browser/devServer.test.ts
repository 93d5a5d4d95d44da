import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { launchOptions, newPage } from '../support/browser';
import { filesIn } from '../support/codeBlocks.cjs';
import { startServe } from '../support/command';
import { notes } from '../support/notes';
import { projectWith, startNode } from '../support/projects';
import { freePort, post } from '../support/servers';

/** The admin example as a project of its own. */
function adminProject(manifest = {}) {
  const folder = projectWith({ 'admin/package.json': JSON.stringify(manifest) });
  cpSync('examples', folder, { recursive: true, filter: (path) => !/tsconfig|node_modules/.test(path) });
  return join(folder, 'admin');
}

async function startVite(folder, args = [], env = {}) {
  const port = await freePort();
  const vite = startNode(
    folder,
    [resolve('node_modules/vite/bin/vite.js'), '--port', port, '--strictPort', ...args],
    env,
  );
  await vite.printed(/Local:/);
  return { ...vite, origin: `http://127.0.0.1:${port}` };
}

test("the admin example runs in Vite's dev server with no back end, and follows an edit of its graph", async () => {
  const folder = adminProject();
  const { origin, printed } = await startVite(folder);
  const [{ page, errors }, other] = [await newPage(), await newPage()];
  for (const each of [page, other.page]) {
    await each.goto(origin);
    await printed(/subscription CustomerCreated {2}opened/);
  }
  const count = parseInt(await page.getByRole('status').textContent());

  await page.getByLabel('Name').fill('Harbour Tea');
  await page.getByLabel('Email').fill('tea@example.com');
  await page.getByRole('button', { name: 'Save' }).click();
  await page.getByText(`${count + 1} customers`).waitFor();
  await other.page.getByText('Harbour Tea has joined.').waitFor();

  writeFileSync(
    join(folder, 'mocks/default.ts'),
    "import { admin } from '../graph';\nexport default { ...admin, database: { Customer: 2 } };",
  );
  await page.getByText('2 customers, page 1 of 1').waitFor();

  expect([...errors, ...other.errors]).toEqual([]);
  expect((await post(`${origin}/graphql`, { query: '{ __typename }' }, { origin: 'https://other.test' })).status).toBe(
    403,
  );
});

describe('GraphiQL', () => {
  const project = () => projectWith({ 'schema.graphql': notes.typeDefs });
  /** With a GraphiQL that cannot be bundled, which hides the checkout's. */
  function projectWithoutOwn() {
    const folder = project();
    mkdirSync(join(folder, 'node_modules/graphiql'));
    writeFileSync(join(folder, 'node_modules/graphiql/package.json'), '{ "name": "graphiql", "version": "6.0.0" }');
    return folder;
  }

  /** GraphiQL opens with what it has stored, and takes what is typed only after a pause. */
  async function run(page, url, operation) {
    await page.addInitScript((text) => (localStorage.clear(), localStorage.setItem('graphiql:query', text)), operation);
    await page.goto(url);
    await page.locator('.graphiql-query-editor').getByText('note').first().waitFor();
    await page.getByRole('button', { name: /^Execute query/ }).click();
  }
  const shown = (page, text) => page.getByLabel('Result Window').getByText(text).first().waitFor();

  test("from the project's own install, it runs a query and a subscription", async () => {
    const { url, printed } = await startServe(project(), 'schema.graphql');
    const { page, errors } = await newPage();

    await run(page, new URL(url).origin, '{ notes { __typename } }');
    await shown(page, '"Note"');
    await run(page, url, 'subscription { noteCreated { text } }');
    await printed(/subscription {2}opened/);
    await post(url, { query: 'mutation { createNote(text: "Sweep") { id } }' });
    await shown(page, '"Sweep"');

    expect(errors).toEqual([]);
  });

  test("from the CDN, which the checkout's packages stand in for, it runs a query", async () => {
    const { url } = await startServe(projectWithoutOwn(), 'schema.graphql');
    const { page, errors } = await newPage();
    await page.route('https://cdn.jsdelivr.net/npm/**', (route) => {
      const [, name, version, file] = /npm\/(.+?)@(.+?)\/(.+)/.exec(route.request().url());
      const folder = join('node_modules', name === 'graphiql' ? name : `${name}18`);
      expect(JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')).version).toBe(version);
      return route.fulfill({ path: join(folder, file), headers: { 'access-control-allow-origin': '*' } });
    });

    await run(page, url, '{ notes { __typename } }');

    await shown(page, '"Note"');
    expect(errors).toEqual([]);
  });

  test('with neither, the page says what to do', async () => {
    const { url } = await startServe(projectWithoutOwn(), 'schema.graphql');
    const { page } = await newPage();

    await page.goto(url);

    expect(await page.locator('body').innerText()).toContain('npm install --save-dev graphiql esbuild');
  });
});

test("a Playwright suite, with the manual's tests in it, runs on two workers", async () => {
  const folder = adminProject({ type: 'module' });
  cpSync('__tests__/fixtures/playwright', folder, { recursive: true });
  for (const [name, code] of Object.entries(filesIn('docs/playwright.md'))) writeFileSync(join(folder, name), code);
  const vite = await startVite(folder, ['--config', 'rendered.config.mts'], { END_TO_END: '1' });

  const env = { APP_URL: vite.origin, LAUNCH_OPTIONS: JSON.stringify(launchOptions()) };
  const { output } = await startNode(folder, [resolve('node_modules/@playwright/test/cli.js'), 'test'], env).ended;

  if (!existsSync(join(folder, 'report.json'))) throw new Error(output);
  const specsIn = ({ specs = [], suites = [] }) => [...specs, ...suites.flatMap(specsIn)];
  const report = JSON.parse(readFileSync(join(folder, 'report.json'), 'utf8'));
  const results = specsIn(report).map(({ title, tests }) => ({ title, ...tests[0].results[0] }));
  const failures = results
    .filter(({ status }) => status !== 'passed')
    .map(({ title, error, attachments }) => {
      const calls = attachments.find(({ name }) => name === 'amarillo-calls');
      return [title, `${error?.message}\n${Buffer.from(calls?.body ?? '', 'base64')}`];
    });
  expect(report.errors).toEqual([]);
  expect(Object.fromEntries(failures)).toEqual({
    'fails by a problem': expect.stringMatching(/Cannot query field "nope"[^]*The calls of this test:\n +query Wrong/),
    'fails by an assertion': expect.stringMatching(/Expected the instance[^]*query Tags \{ a: true \}: the base/),
  });
  expect(results).toHaveLength(17);
  expect(new Set(results.map(({ parallelIndex }) => parallelIndex))).toEqual(new Set([0, 1]));
  vite.child.kill();
  expect((await vite.ended).output).not.toMatch(/query Customers|subscription/);
});
