/** @jest-environment node */
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { projectWith, startNode } from '../support/projects';

jest.setTimeout(120_000);

const PASSED = { code: 0, output: '' };

function project(include, compilerOptions = {}) {
  const options = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    target: 'esnext',
    jsx: 'react-jsx',
    types: ['jest'],
    ...compilerOptions,
  };
  const folder = projectWith({ 'tsconfig.json': JSON.stringify({ compilerOptions: options, include }) });
  cpSync('__tests__/fixtures/types', folder, { recursive: true });
  return folder;
}

const typeCheck = (folder) => startNode(folder, [resolve('node_modules/typescript/bin/tsc')]).ended;

test.each([{}, { useIndexSignature: true, enumsAsTypes: true, avoidOptionals: true, immutableTypes: true }])(
  "defineGraph checks mocks against Code Generator's types, made with %j",
  async (config) => {
    const folder = project(['graphs.ts']);
    expect(await startNode(folder, ['generate.cjs', JSON.stringify(config)]).ended).toEqual(PASSED);

    expect(await typeCheck(folder)).toEqual(PASSED);
  },
);

test('a TypedDocumentNode types stubs, calls and the matcher', async () => {
  expect(await typeCheck(project(['steering.tsx']))).toEqual(PASSED);
});

test('the example graphs, components and stories check against the built package', async () => {
  const folder = project(['examples', 'examples/.storybook/*', 'mocks'], { types: ['node'] });
  const filter = (path) => !path.includes('.test.');
  for (const name of ['examples', 'mocks']) cpSync(name, resolve(folder, name), { recursive: true, filter });

  expect(await typeCheck(folder)).toEqual(PASSED);
});

test('the public types hold no any', () => {
  const files = readdirSync('dist', { recursive: true }).filter((name) => /\.d\.[cm]ts$/.test(name));
  const code = (name) => readFileSync(`dist/${name}`, 'utf8').replace(/\/\*[^]*?\*\/|\/\/.*/g, '');

  expect(files.length).toBeGreaterThan(10);
  expect(files.filter((name) => /\bany\b/.test(code(name)))).toEqual([]);
});
