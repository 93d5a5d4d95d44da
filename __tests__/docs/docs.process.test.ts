/** @jest-environment node */
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { codeBlocks, filesIn, pages, testFileOf } from '../support/codeBlocks.cjs';
import { projectWith, startNode, typeCheck } from '../support/projects';

const read = (page) => readFileSync(page, 'utf8');

test('the examples type-check against the built package', async () => {
  // The project that Getting started makes is type-checked where it is made.
  const checked = pages.filter((page) => page !== 'docs/getting-started.md');
  const examples = checked.flatMap((page) => [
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

test('every source file that the architecture page names is there', () => {
  const folders = readdirSync('src').join('|');
  const paths = read('docs/architecture.md').match(new RegExp(`(?<![\\w/])(${folders})/[\\w/]*(\\.ts)?`, 'g'));

  expect(paths.length).toBeGreaterThan(50);
  expect(paths.filter((path) => !existsSync(join('src', path)))).toEqual([]);
});

test("every name in the conventions' tables of roles is on the page of names", () => {
  const bare = (name) => name.replaceAll('_', '').toLowerCase();
  const files = readdirSync('src/infer', { recursive: true }).filter((name) => name.endsWith('.ts'));
  const table = /(\bdictionaryOf(<.*>)?\(|\bSPELLINGS\b.* = )\{[^]*?\}[);]/g;
  const tables = files.flatMap((name) => read(join('src/infer', name)).match(table) ?? []);
  const names = tables.flatMap((table) => table.match(/(?<=:\s+')[^']+/g)).flatMap((cell) => cell.split(/[ .]/));
  const listed = new Set(
    read('docs/names.md')
      .match(/(?<=`)\w+(?=[`:])/g)
      .map(bare),
  );

  expect(names.length).toBeGreaterThan(300);
  expect(names.filter((name) => !listed.has(bare(name)))).toEqual([]);
});

test('the recipe for MSW runs as it stands', async () => {
  const folder = projectWith({
    'vitest.config.mjs': 'export default { test: { globals: true } };',
    'msw.test.ts': filesIn('docs/http.md')['msw.test.ts'],
  });

  const { output } = await startNode(folder, [resolve('node_modules/vitest/vitest.mjs'), 'run']).ended;

  expect(output).toMatch(/Tests +2 passed \(2\)/);
}, 60_000);
