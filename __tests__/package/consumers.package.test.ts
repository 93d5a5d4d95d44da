import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import express from 'express';
import { newPage } from '../support/browser';
import { filesIn } from '../support/codeBlocks.cjs';
import { writeFiles } from '../support/folders';
import {
  devDependencies,
  expectStorybookToStep,
  install,
  projectFrom,
  run,
  scratch,
  tarball,
} from '../support/installs';
import { serve } from '../support/servers';

const SET_UPS = [
  { from: 'the tarball', apollo: '4', graphql: '16', react: '19', hasStorybook: true },
  { from: 'a git URL', apollo: '3.8.0', graphql: '16.4.0', react: '18' },
  { from: 'the tarball', apollo: '4', graphql: '17', react: '19', typescript: '7' },
  { from: 'the tarball', apollo: '4.0.0', graphql: '16', react: '18' },
];
const TOOLS = [
  ...['jest', 'jest-environment-jsdom', '@swc/core', '@swc/jest', 'vitest', 'vite', 'jsdom', 'rxjs'],
  ...['@testing-library/react', '@testing-library/dom', '@types/jest', '@types/node'],
];
const STORYBOOK = ['storybook', '@storybook/react-vite'];

test('the package is under 3 MB, and has what the README links to', () => {
  run(scratch, 'tar', 'xzf', tarball);
  const root = join(scratch, 'package');
  const files = readdirSync(root, { recursive: true }).map((name) => statSync(join(root, name)));
  const links = [...readFileSync(join(root, 'README.md'), 'utf8').matchAll(/\]\(([^)#]+)/g)].map(([, path]) => path);

  expect(files.reduce((sum, file) => sum + (file.isFile() ? file.size : 0), 0)).toBeLessThan(3_000_000);
  expect(links).toContain('docs/set-up.md');
  expect(links.filter((path) => !existsSync(join(root, path)))).toEqual([]);
});

test('publint passes', () => {
  expect(run('.', 'npx', 'publint', '--strict', '--level', 'warning', tarball)).toContain('All good');
});

test('the types resolve in every module system', () => {
  // Storybook or Vitest alone loads these, and only as ES modules.
  const excluded = ['--exclude-entrypoints', 'storybook/manager', 'storybook/preset', 'storybook/preview', 'vitest'];

  expect(run('.', 'npx', 'attw', tarball, ...excluded)).toContain('No problems found');
});

describe.each(SET_UPS)('from $from: Apollo $apollo, graphql $graphql, React $react', (setUp) => {
  let project;
  const node = (...args) => run(project, process.execPath, ...args);

  beforeAll(() => {
    project = mkdtempSync(join(scratch, 'an app '));
    cpSync('__tests__/__fixtures__/project', project, { recursive: true });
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
      typescript: setUp.typescript ?? devDependencies.typescript,
    };
    writeFileSync(join(project, 'package.json'), JSON.stringify({ private: true, dependencies }));
    install(project);
  });

  test('Jest, with no set-up file', () => {
    expect(node('node_modules/jest/bin/jest.js', '--no-watchman')).toMatch(/Tests: +4 passed, 4 total/);
  });

  test("the README's examples, as they stand", () => {
    const folder = join(project, 'readme');
    cpSync(join(project, 'jest.config.cjs'), join(folder, 'jest.config.cjs'));
    writeFiles(folder, filesIn('README.md'));

    const output = run(folder, process.execPath, '../node_modules/jest/bin/jest.js', '--no-watchman');

    expect(output).toMatch(/Tests: +3 passed, 3 total/);
    expect(output).not.toContain('console.');
  });

  test('Vitest', () => {
    expect(node('node_modules/vitest/vitest.mjs', 'run')).toMatch(/Tests +6 passed \(6\)/);
  });

  test('native ESM', () => {
    const output = run(join(project, 'native'), process.execPath, 'steps.mjs');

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
      await expectStorybookToStep(project);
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

describe('the oldest tools: React 17, Jest 27, TypeScript 5.0, beside Storybook 8', () => {
  let project;

  beforeAll(() => {
    project = projectFrom('oldest', {
      amarillo: { schema: 'schema.graphql' },
      jest: { testEnvironment: 'jsdom', transform: {}, setupFilesAfterEnv: ['amarillo/jest'] },
      dependencies: {
        '@apollo/client': '3.8.0',
        graphql: '16',
        react: '17',
        'react-dom': '17',
        '@testing-library/react': '12',
        jest: '27',
        typescript: '5.0',
        storybook: '8',
      },
    });
    install(project);
  });

  test('Jest needs no mapper', () => {
    expect(run(project, 'npx', 'jest', '--no-watchman')).toMatch(/Tests: +5 passed, 5 total/);
  });

  test('a wrong stub does not compile', () => {
    const flags = [
      '--strict',
      '--noEmit',
      '--skipLibCheck',
      '--target',
      'es2022',
      '--moduleResolution',
      'node',
      '--types',
      'react',
    ];
    expect(run(project, 'npx', 'tsc', ...flags, 'types.ts')).toBe('');
  });

  test('the addon says which Storybook it needs', () => {
    expect(() => run(project, 'node', '-e', "require('amarillo/storybook/preset')")).toThrow(
      'needs Storybook 9 or later, but this is 8.',
    );
  });
});

test('all that we bring installs under Yarn 1, and under --engine-strict', () => {
  const tools = projectFrom('oldest', {
    dependencies: { '@apollo/client': '3', graphql: '16', yarn: '1' },
  });
  install(tools);
  const registry = run('.', 'npm', 'config', 'get', 'registry').trim();
  const newProject = () => projectFrom('oldest', { dependencies: { '@apollo/client': '3', graphql: '16' } });

  const yarn = [
    join(tools, 'node_modules/yarn/bin/yarn.js'),
    '--registry',
    registry,
    '--cache-folder',
    join(scratch, 'yarn'),
  ];
  expect(run(newProject(), process.execPath, ...yarn)).toContain('Done in');
  expect(run(newProject(), 'npm', 'install', '--engine-strict', '--no-audit', '--prefer-offline')).toContain('added');
});

test('Storybook 9 with the webpack builder, in Chromium', async () => {
  const project = projectFrom('webpack', {
    dependencies: {
      '@apollo/client': '4',
      graphql: '16',
      rxjs: '7',
      react: '19',
      'react-dom': '19',
      typescript: '5',
      storybook: '9',
      '@storybook/react-webpack5': '9',
    },
  });
  install(project);

  await expectStorybookToStep(project);
});
