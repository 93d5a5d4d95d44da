import { cpSync, existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { adminProject, startVite } from '../support/admin';
import { launchOptions } from '../support/browser';
import { filesIn } from '../support/codeBlocks.cjs';
import { writeFiles } from '../support/folders';
import { startNode } from '../support/projects';

test("a Playwright suite, with the manual's tests in it, runs on two workers", async () => {
  const folder = adminProject({ type: 'module' });
  cpSync('__tests__/__fixtures__/playwright', folder, { recursive: true });
  writeFiles(folder, filesIn('docs/playwright.md'));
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
