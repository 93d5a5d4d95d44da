import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { newPage } from '../support/browser';
import { codeBlocks, filesIn } from '../support/codeBlocks.cjs';
import { writeFiles } from '../support/folders';
import { scratch, shell } from '../support/installs';
import { startNode } from '../support/projects';
import { freePort } from '../support/servers';

const PAGE = 'docs/getting-started.md';
const [create, init, runTests, storybook, dev] = codeBlocks(readFileSync(PAGE, 'utf8'), 'sh').map(({ code }) => code);

const project = join(scratch, 'my-app');
const QUIET = { STORYBOOK_DISABLE_TELEMETRY: '1', npm_config_prefer_offline: 'true', npm_config_audit: 'false' };
const run = (folder, commands) => shell(QUIET).run(folder, 'bash', '-ec', commands);

beforeAll(() => {
  run(scratch, create);
  writeFiles(project, filesIn(PAGE));
  run(project, init);
});

/** Starts the tool behind a command, on a free port. Through npm, it would outlive the test. */
async function start(tool, command, ...more) {
  const port = await freePort();
  const args = command.replace(/^npx \w+|^npm run dev --/, '').replace(/--port \d+/, `--port ${port}`);
  const words = [`node_modules/.bin/${tool}`, ...args.trim().split(' '), ...more];
  await startNode(project, words, QUIET).printed(/Local:/);
  return `http://127.0.0.1:${port}`;
}

test('the tests pass, and the app builds', () => {
  const output = run(project, runTests);

  expect(output).toMatch(/Tests +2 passed \(2\)/);
  expect(output).not.toContain('stderr');
  expect(run(project, 'npm run build')).toContain('built in');
});

test('the story has its tasks, and the panel makes it load', async () => {
  const origin = await start('storybook', storybook, '--ci', '--no-version-updates');
  const { page } = await newPage();
  const story = page.frameLocator('#storybook-preview-iframe').locator('#storybook-root');

  await page.goto(`${origin}/?path=/story/app--many-tasks`);
  await story.getByRole('listitem').nth(29).waitFor({ timeout: 120_000 });
  expect(await story.getByRole('listitem').nth(30).count()).toBe(0);

  await page.getByRole('tab', { name: 'Amarillo' }).click();
  await page.getByLabel('Loading', { exact: true }).click();
  await story.getByText('Loading…').waitFor();
});

test('in the dev server, a completed task is still done after a reload', async () => {
  const origin = await start('vite', dev);
  const { page } = await newPage();
  const tasks = page.getByRole('listitem');
  await page.goto(origin);
  const open = tasks.filter({ hasText: /Complete$/ }).first();
  const done = (await open.textContent({ timeout: 120_000 })).replace(/Complete$/, 'is done');

  await open.getByRole('button').click();
  await page.getByText(done).waitFor();
  await page.reload();

  await page.getByText(done).waitFor();
  expect(await tasks.count()).toBe(5);
});
