import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { newPage } from './browser';
import { startNode } from './projects';
import { freePort } from './servers';

export const { devDependencies, version } = JSON.parse(readFileSync('package.json', 'utf8'));
export const scratch = mkdtempSync(join(tmpdir(), 'amarillo-'));
export const tarball = join(scratch, `amarillo-${version}.tgz`);

beforeAll(() => void run('.', 'npm', 'pack', '--ignore-scripts', '--pack-destination', scratch));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

/** Runs commands as a user's shell would, with these variables, and with `bin` first on its path. */
export function shell({ bin, ...variables }) {
  const own = Object.entries(process.env).filter(
    ([name]) => !/^(JEST|NODE_ENV|npm_(package|lifecycle|config_local))/.test(name),
  );
  const env = { ...Object.fromEntries(own), ...variables };
  if (bin) env.PATH = bin + delimiter + env.PATH;
  function attempt(cwd, command, ...args) {
    const { status, stdout, stderr } = spawnSync(command, args, { cwd, env, encoding: 'utf8', timeout: 500_000 });
    return { status, output: stripVTControlCharacters(`${stdout}${stderr}`) };
  }
  function run(cwd, ...command) {
    const { status, output } = attempt(cwd, ...command);
    if (status !== 0) throw new Error(`${command.join(' ')} failed:\n${output}`);
    return output;
  }
  const install = (project, ...args) =>
    run(project, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...args);
  return { attempt, run, install };
}

export const { run, install } = shell({});

/** A new project with the tarball among its dependencies, and the files of a fixture if one is named. */
export function projectFrom(fixture, manifest) {
  const project = mkdtempSync(join(scratch, 'app-'));
  if (fixture) cpSync(`__tests__/__fixtures__/${fixture}`, project, { recursive: true });
  const dependencies = { ...manifest.dependencies, amarillo: `file:${tarball}` };
  writeFileSync(join(project, 'package.json'), JSON.stringify({ private: true, ...manifest, dependencies }));
  return project;
}

export async function expectStorybookToStep(project) {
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

  // On a busy machine, Storybook's own stores give up waiting for its server. Versions 9 and 10 share only these words.
  expect(errors.filter((error) => !error.includes("follower with id: 'storybook/"))).toEqual([]);
}
