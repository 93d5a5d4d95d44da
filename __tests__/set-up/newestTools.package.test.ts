import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { launchOptions, newPage } from '../support/browser';
import { filesIn } from '../support/codeBlocks.cjs';
import { writeFiles } from '../support/folders';
import { expectStorybookToStep, install, projectFrom, scratch, shell, tarball } from '../support/installs';
import { startNode } from '../support/projects';
import { freePort } from '../support/servers';

const APP = { '@apollo/client': '4', graphql: '16', rxjs: '7', react: '19', 'react-dom': '19' };
const TESTING = { '@testing-library/react': '16', '@testing-library/dom': '10' };
const QUIET = { NEXT_TELEMETRY_DISABLED: '1', STORYBOOK_DISABLE_TELEMETRY: '1', YARN_ENABLE_TELEMETRY: '0' };

const README = filesIn('README.md');
const SET_UP = filesIn('docs/set-up.md');
const { amarillo: SETTINGS } = JSON.parse(README['package.json']);

const tools = join(scratch, 'tools');
const bin = join(tools, 'node_modules/.bin');
const withTools = (variables = {}) => shell({ bin, ...QUIET, ...variables });

beforeAll(() => {
  mkdirSync(tools);
  install(tools, '--prefix', '.', '@yarnpkg/cli-dist@4', 'create-vite@9');
});

/** Puts the README's examples in a project, with the manual's Vitest configuration. */
function addExamples(project) {
  const { 'package.json': _settings, 'Shelf.test.tsx': tests, ...others } = README;
  writeFiles(project, { ...others, 'src/Shelf.test.tsx': tests, 'vitest.config.ts': SET_UP['vitest.config.ts'] });
}

function edit(path, change) {
  const before = readFileSync(path, 'utf8');
  expect(change(before)).not.toBe(before);
  writeFileSync(path, change(before));
}

test("the README's examples in a new Vite project pass in Vitest, and build with tsc -b", () => {
  const { run, install } = withTools();
  const project = join(scratch, 'new-app');
  run(scratch, 'create-vite', 'new-app', '--template', 'react-ts', '--no-interactive');
  const [, testTools] = readFileSync('docs/set-up.md', 'utf8').match(/^npm install --save-dev (.*)/m);
  install(project, '@apollo/client', 'graphql@16', 'rxjs', tarball, ...testTools.split(' '));

  addExamples(project);
  edit(join(project, 'package.json'), (text) => JSON.stringify({ ...JSON.parse(text), amarillo: SETTINGS }));
  const [types] = SET_UP['tsconfig.app.json'].match(/"types": \[.*\]/);
  edit(join(project, 'tsconfig.app.json'), (text) => text.replace(/"types": \[.*\]/, types));

  const output = run(project, 'npx', 'vitest', 'run');
  expect(output).toMatch(/Tests +3 passed \(3\)/);
  expect(output).not.toContain('stderr');
  expect(run(project, 'npx', 'tsc', '-b', '--listFiles')).toContain('src/Shelf.test.tsx');
});

test.each(['4', '5'])("Yarn 4 with Plug'n'Play runs them in Vitest %s, with a graph by name", (vitest) => {
  const { run } = withTools({
    YARN_NPM_REGISTRY_SERVER: shell({}).run('.', 'npm', 'config', 'get', 'registry').trim(),
    YARN_ENABLE_IMMUTABLE_INSTALLS: 'false',
    YARN_GLOBAL_FOLDER: join(scratch, 'yarn'),
  });
  const dependencies = { ...APP, ...TESTING, vite: '8', vitest, jsdom: '26' };
  const project = projectFrom(undefined, { type: 'module', amarillo: SETTINGS, dependencies });
  addExamples(project);
  writeFiles(project, { 'mocks/low.ts': 'export default { mocks: { Product: { stock: 1 as number } } };' });
  edit(
    join(project, 'src/Shelf.test.tsx'),
    (text) => `${text}
    test('a graph by name, in TypeScript', async () => {
      const amarillo = createAmarillo({ graph: 'low' });
      render(<MockedAmarilloProvider amarillo={amarillo}><Shelf /></MockedAmarilloProvider>);
      await screen.findAllByText('1 in stock');
      expect(amarillo).toHaveReceived('Products');
    });`,
  );
  run(project, 'yarn', 'install');

  expect(run(project, 'yarn', 'node', '-p', 'process.versions.pnp')).toMatch(/^\d/);
  const output = run(project, 'yarn', 'vitest', 'run');
  expect(output).toMatch(/Tests +4 passed \(4\)/);
  expect(output).not.toMatch(/amarillo tried to access/);
});

test('Next.js 16 builds and serves a route that uses createFetch, and a client page with the provider', async () => {
  const project = projectFrom('next', { type: 'module', amarillo: SETTINGS, dependencies: { ...APP, next: '16' } });
  install(project);

  expect(shell(QUIET).run(project, 'npx', 'next', 'build')).not.toMatch(/warning|amarillo\/dist/i);

  const port = await freePort();
  await startNode(project, ['node_modules/.bin/next', 'start', '-H', '127.0.0.1', '-p', port], QUIET).printed(/Ready/);
  const { page, errors } = await newPage();
  await page.goto(`http://127.0.0.1:${port}/shelf`);
  await page.getByText('3 in stock').waitFor();
  const ask = async (headers) => {
    const data = { query: '{ products(limit: 3) { stock } }' };
    return (await (await page.request.post(`http://127.0.0.1:${port}/graphql`, { data, headers })).json()).data;
  };
  expect((await ask({})).products).toHaveLength(3);
  expect((await ask({ 'amarillo-graph-name': 'low' })).products).toEqual(Array(3).fill({ stock: 1 }));
  expect(errors).toEqual([]);
});

describe.each([
  ['10', '4'],
  ['11', '5'],
])('Storybook %s and Vitest %s, in Chromium', (storybook, vitest) => {
  let project;

  beforeAll(() => {
    const each = (version, ...names) => Object.fromEntries(names.map((name) => [name, version]));
    project = projectFrom('newest', {
      type: 'module',
      dependencies: {
        ...APP,
        ...TESTING,
        ...each(storybook, 'storybook', '@storybook/react-vite', '@storybook/addon-vitest'),
        ...each(vitest, 'vitest', '@vitest/browser-playwright'),
        vite: '8',
        playwright: '1',
        pluralize: '8',
      },
    });
    for (const [from, to] of [
      ['Shelf.tsx', 'src/Shelf.tsx'],
      ['mocks/shop.ts', 'mocks/shop.ts'],
    ])
      cpSync(join('__tests__/__fixtures__/project', from), join(project, to));
    withTools().install(project);
  });

  test.each([
    ["Vitest's browser mode", 'components', 4],
    ["Storybook's Vitest addon", 'stories', 5],
  ])('%s runs on a cold cache, and fails only what does not fit the schema', (_what, name, passing) => {
    const { attempt } = withTools({ LAUNCH_OPTIONS: JSON.stringify(launchOptions()) });

    const { status, output } = attempt(project, 'npx', 'vitest', 'run', '--project', name);

    expect(output).toMatch(new RegExp(`Tests +1 failed \\| ${passing} passed`));
    expect(output).toMatch(/FAIL .* > Misfit\n[^]*data\.products\[0\]\.stock is "many"/);
    expect(output).not.toMatch(/externalized|reload/);
    expect(status).toBe(1);
  });

  if (storybook === '11') test("the dev server's panel steps a story", () => expectStorybookToStep(project));
});
