/** @jest-environment node */
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { projectWith, startNode, typeCheck } from '../support/projects';

jest.setTimeout(120_000);

const PASSED = { code: 0, output: '' };

function project() {
  const folder = projectWith({});
  cpSync('__tests__/__fixtures__/types', folder, { recursive: true });
  return folder;
}

const check = (folder, include, types = ['jest']) =>
  typeCheck(folder, { include, compilerOptions: { target: 'esnext', types } });

test.each([{}, { useIndexSignature: true, enumsAsTypes: true, avoidOptionals: true, immutableTypes: true }])(
  "mocks and tables are checked against Code Generator's types, made with %j",
  async (config) => {
    const folder = project();
    expect(await startNode(folder, ['generate.cjs', JSON.stringify(config)]).ended).toEqual(PASSED);

    expect(await check(folder, ['graphs.ts', 'tables.ts'])).toEqual(PASSED);
  },
);

test('a TypedDocumentNode types stubs, calls and the matcher', async () => {
  expect(await check(project(), ['steering.tsx'])).toEqual(PASSED);
});

test("fixtures and stubs fit Code Generator's masked types, and the committed ones are what it generates", async () => {
  const folder = projectWith({});
  const source = '__tests__/__fixtures__/fragments';
  cpSync(source, folder, { recursive: true, filter: (path) => !path.endsWith('generated') });
  expect(await startNode(folder, ['generate.cjs']).ended).toEqual(PASSED);

  for (const name of ['generated/apollo.ts', 'generated/client/graphql.ts'])
    expect(readFileSync(resolve(folder, name), 'utf8')).toBe(readFileSync(resolve(source, name), 'utf8'));
  expect(await check(folder, ['types.tsx'])).toEqual(PASSED);
});

test('the example graphs, components and stories check against the built package', async () => {
  const folder = project();
  const filter = (path) => !path.includes('.test.');
  for (const name of ['examples', 'mocks']) cpSync(name, resolve(folder, name), { recursive: true, filter });

  expect(await check(folder, ['examples', 'examples/.storybook/*', 'mocks'], ['node'])).toEqual(PASSED);
});

test('the public types hold no any', () => {
  const files = readdirSync('dist', { recursive: true }).filter((name) => /\.d\.[cm]ts$/.test(name));
  const code = (name) => readFileSync(`dist/${name}`, 'utf8').replace(/\/\*[^]*?\*\/|\/\/.*/g, '');

  expect(files.length).toBeGreaterThan(10);
  expect(files.filter((name) => /\bany\b/.test(code(name)))).toEqual([]);
});
