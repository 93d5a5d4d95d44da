/** @jest-environment node */
import { cpSync, existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { codeBlocks, filesIn, pages, testFileOf } from '../support/codeBlocks.cjs';
import { projectWith, startNode, typeCheck } from '../support/projects';

const read = (page) => readFileSync(page, 'utf8');

test('the examples type-check against the built package', async () => {
  const examples = pages.flatMap((page) => [
    [`${page}.tsx`, testFileOf(read(page))],
    ...codeBlocks(read(page), 'ts').map(({ code, linesBefore }) => [`${page}.${linesBefore}.ts`, code]),
  ]);
  const compilerOptions = {
    types: ['jest', 'amarillo/jest', '@testing-library/jest-dom', 'vite/client'],
  };
  const files = examples.map(([name]) => name);
  const folder = projectWith(Object.fromEntries(examples));
  cpSync('examples', join(folder, 'examples'), { recursive: true });

  expect(examples.length).toBeGreaterThan(pages.length);
  expect(await typeCheck(folder, { compilerOptions, files })).toEqual({ code: 0, output: '' });
}, 120_000);

test('every link leads to a file and a heading, and the README lists every page', () => {
  const anchorsIn = (page) =>
    read(page)
      .match(/(?<=^#+ ).*/gm)
      .map((title) =>
        title
          .toLowerCase()
          .replace(/[^\w -]/g, '')
          .replaceAll(' ', '-'),
      );
  const broken = pages.flatMap((page) =>
    (read(page).match(/(?<=\]\()[^)]+/g) ?? []).filter((link) => {
      const [file, anchor] = link.split('#');
      const path = file ? join(dirname(page), file) : page;
      return !existsSync(path) || (anchor && !anchorsIn(path).includes(anchor));
    }),
  );

  expect(broken).toEqual([]);
  expect(pages.filter((page) => !read('README.md').includes(`(${page})`))).toEqual(['README.md']);
});

test('the recipe for MSW runs as it stands', async () => {
  const folder = projectWith({
    'vitest.config.mjs': 'export default { test: { globals: true } };',
    'msw.test.ts': filesIn('docs/http.md')['msw.test.ts'],
  });

  const { output } = await startNode(folder, [resolve('node_modules/vitest/vitest.mjs'), 'run']).ended;

  expect(output).toMatch(/Tests +2 passed \(2\)/);
}, 60_000);
