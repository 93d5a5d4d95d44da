import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { adminProject, startVite } from '../support/admin';
import { newPage } from '../support/browser';
import { startServe } from '../support/command';
import { notes } from '../support/notes';
import { projectWith } from '../support/projects';
import { post } from '../support/servers';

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
