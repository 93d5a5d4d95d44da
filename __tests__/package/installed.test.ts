import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { stripVTControlCharacters } from 'node:util';
import express from 'express';
import { newPage } from '../support/browser';
import { codeBlocks } from '../support/codeBlocks.cjs';
import { startNode } from '../support/projects';
import { freePort, serve } from '../support/servers';

const SET_UPS = [
  { from: 'the tarball', apollo: '4', graphql: '16', react: '19', node: '20', hasStorybook: true },
  { from: 'a git URL', apollo: '3.8.0', graphql: '16.4.0', react: '18', node: '20' },
  { from: 'the tarball', apollo: '4', graphql: '17', react: '19', node: '24' },
  { from: 'the tarball', apollo: '4.0.0', graphql: '16', react: '18', node: '24' },
];
const TOOLS = [
  ...['jest', 'jest-environment-jsdom', '@swc/core', '@swc/jest', 'vitest', 'vite', 'jsdom', 'typescript', 'rxjs'],
  ...['@testing-library/react', '@testing-library/dom', '@types/jest', '@types/node'],
];
const STORYBOOK = ['storybook', '@storybook/react-vite'];

const { devDependencies, version } = JSON.parse(readFileSync('package.json', 'utf8'));
const scratch = mkdtempSync(join(tmpdir(), 'amarillo-'));
const tarball = join(scratch, `amarillo-${version}.tgz`);

/** Runs a command as a user's shell would, and gives what it printed. */
function run(cwd, command, ...args) {
  const own = Object.entries(process.env).filter(
    ([name]) => !/^(JEST|NODE_ENV|npm_(package|lifecycle|config_local))/.test(name),
  );
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, env: Object.fromEntries(own), encoding: 'utf8' });
  const output = stripVTControlCharacters(`${stdout}${stderr}`);
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed:\n${output}`);
  return output;
}

beforeAll(() => void run('.', 'npm', 'pack', '--pack-destination', scratch));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

test('publint passes', () => {
  expect(run('.', 'npx', 'publint', '--strict', '--level', 'warning', tarball)).toContain('All good');
});

test('the types resolve in every module system', () => {
  // Storybook alone loads these, and only as ES modules.
  const excluded = ['--exclude-entrypoints', 'storybook/manager', 'storybook/preset', 'storybook/preview'];

  expect(run('.', 'npx', 'attw', tarball, ...excluded)).toContain('No problems found');
});

describe.each(SET_UPS)('from $from: Apollo $apollo, graphql $graphql, React $react, Node $node', (setUp) => {
  let project;
  const node = (...args) => run(project, join(project, 'node_modules/.bin/node'), ...args);

  beforeAll(() => {
    project = mkdtempSync(join(scratch, 'an app '));
    cpSync('__tests__/fixtures/project', project, { recursive: true });
    const dependencies = {
      ...Object.fromEntries(
        [...TOOLS, ...(setUp.hasStorybook ? STORYBOOK : [])].map((name) => [name, devDependencies[name]]),
      ),
      ...Object.fromEntries(
        ['react', 'react-dom', '@types/react', '@types/react-dom'].map((name) => [name, setUp.react]),
      ),
      amarillo: setUp.from === 'a git URL' ? `git+${pathToFileURL(resolve('.'))}` : `file:${tarball}`,
      '@apollo/client': setUp.apollo,
      graphql: setUp.graphql,
      'second-graphql': 'npm:graphql@16',
      node: setUp.node,
    };
    writeFileSync(join(project, 'package.json'), JSON.stringify({ private: true, dependencies }));
    run(project, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline');
    expect(node('--version')).toMatch(`v${setUp.node}.`);
  });

  test('Jest, with no set-up file', () => {
    expect(node('node_modules/jest/bin/jest.js', '--no-watchman')).toMatch(/Tests: +3 passed, 3 total/);
  });

  test("the README's example, as it stands", () => {
    const readme = readFileSync('README.md', 'utf8');
    const folder = join(project, 'readme');
    cpSync(join(project, 'jest.config.cjs'), join(folder, 'jest.config.cjs'));
    mkdirSync(join(folder, 'mocks'));
    for (const { code } of ['ts', 'tsx'].flatMap((language) => codeBlocks(readme, language))) {
      writeFileSync(join(folder, code.match(/^\/\/ (.*)/)[1]), code);
    }

    const output = run(folder, '../node_modules/.bin/node', '../node_modules/jest/bin/jest.js', '--no-watchman');

    expect(output).toMatch(/Tests: +1 passed, 1 total/);
    expect(output).not.toContain('console.');
  });

  test('Vitest', () => {
    expect(node('node_modules/vitest/vitest.mjs', 'run')).toMatch(/Tests +4 passed \(4\)/);
  });

  test('native ESM', () => {
    const output = run(join(project, 'native'), join(project, 'node_modules/.bin/node'), 'steps.mjs');

    expect(output).toBe('Stepped.\n');
  });

  test('a Vite build, in Chromium', async () => {
    expect(node('node_modules/vite/bin/vite.js', 'build')).not.toMatch(/externalized|amarillo/i);
    const ours = join(project, 'node_modules/amarillo/dist/esm');
    expect(readdirSync(ours).filter((name) => /["']node:/.test(readFileSync(join(ours, name), 'utf8')))).toEqual([
      // Only as the types of the middleware's arguments.
      'http.d.mts',
    ]);
    const { origin } = new URL(await serve(express().use(express.static(join(project, 'dist')))));
    const { page, errors } = await newPage();

    await page.goto(origin);
    await page.getByText('3 in stock').waitFor();
    await page.getByText('Step').click();
    await page.getByText('1 in stock').waitFor();
    await page.reload();
    await page.getByText('1 in stock').waitFor();

    expect(await page.evaluate(async () => (await fetch('/graphql?query={products{stock}}')).json())).toEqual({
      data: { products: [{ stock: 1 }] },
    });
    expect(errors).toEqual([]);
  });

  if (setUp.hasStorybook) {
    test("Storybook's dev server, in Chromium", async () => {
      const port = await freePort();
      const flags = ['--host', '127.0.0.1', '--port', port, '--exact-port', '--ci', '--no-version-updates'];
      const storybook = startNode(project, ['node_modules/.bin/storybook', 'dev', ...flags]);
      await storybook.printed(/Local:/);
      const { page, errors } = await newPage();
      const story = page.frameLocator('#storybook-preview-iframe');

      await page.goto(`http://127.0.0.1:${port}/?path=/story/shelf--low`);
      await story.getByText('1 in stock').waitFor({ timeout: 120_000 });
      await page.getByRole('tab', { name: 'Amarillo' }).click();
      await page.getByRole('button', { name: 'soldOut' }).click();
      await story.getByText('0 in stock').waitFor();

      expect(errors).toEqual([]);
    });
  }

  test("the project's types check, ours included", () => {
    const { stdout } = spawnSync(process.execPath, ['node_modules/typescript/bin/tsc', '--listFiles'], {
      cwd: project,
      encoding: 'utf8',
    });
    // Old versions of other packages have faults of their own.
    const faults = stdout
      .split('\n')
      .filter((line) => /error TS/.test(line) && !/^node_modules\/(?!amarillo)/.test(line));

    expect(stdout).toContain('node_modules/amarillo/dist');
    expect(faults).toEqual([]);
  });
});
