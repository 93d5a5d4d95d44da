import { rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { defineConfig, type UserConfig } from 'tsdown';
import { asciiOnly } from './build/asciiOnly.mts';
import { writeImportEntries, writeLegacyEntries, writeStorybookPreview } from './build/entries.mts';
import { plainExports } from './build/plainExports.mts';
import { providedApollo } from './build/providedApollo.mts';

const everywhere = {
  index: 'src/index.ts',
  react: 'src/react/index.ts',
  migrate: 'src/migrate/index.ts',
  http: 'src/http/index.ts',
  storybook: 'src/storybook/index.ts',
};
const playwright = 'src/playwright/index.ts';
const setUpFiles = { jest: 'src/testing/jest.ts', vitest: 'src/testing/vitest.ts' };

/** Node loads these on first use, or no test does. */
const onDemand = {
  extras: 'src/engine/extrasBundle.ts',
  tables: 'src/engine/tablesBundle.ts',
  server: 'src/server/index.ts',
  cli: 'src/cli/index.ts',
};

interface Modules {
  getModuleInfo(id: string): { importers: string[]; isEntry: boolean } | null;
}

function isOnlyOnDemand(id: string, modules: Modules, seen = new Set<string>()): boolean {
  if (seen.has(id) || Object.values(onDemand).some((path) => resolve(path) === id)) return true;
  const { importers = [], isEntry } = modules.getModuleInfo(id) ?? {};
  seen.add(id);
  return !isEntry && importers.length > 0 && importers.every((importer) => isOnlyOnDemand(importer, modules, seen));
}

const ENGINE =
  /(src[\\/](support|host|cursor|schema|graph|model|infer|generate|query|entities|data|store|backEnd|conventions|control|engine)[\\/].*(?<!\.d)|instance[\\/](internals|testRun))\.ts$|rolldown[:/]runtime/;

/** One file for the engine: Jest pays for each file, and smaller chunks came to require each other in a cycle. */
const codeSplitting = {
  groups: [
    { name: (id: string, modules: Modules) => (isOnlyOnDemand(id, modules) ? null : 'engine'), priority: 2 },
    // What the files that are loaded on demand share.
    { name: 'backEnd', priority: 1 },
    { name: 'testing', test: /src[\\/]testing[\\/].*(?<!\.d)\.ts$/ },
    { name: 'protocols', test: /src[\\/]http[\\/].*(?<!\.d)\.ts$/ },
  ].map((group) => ({ minShareCount: 2, test: ENGINE, ...group })),
};

/** In a Jest test, each use of a global goes through the sandbox, and takes many times as long as that of a constant. */
const GLOBALS_AS_CONSTANTS =
  'const { Array, Boolean, Infinity, JSON, Map, Math, NaN, Number, Object, RegExp, Set, String, Symbol, WeakMap } = globalThis;';

/** Editors read JSDoc from the declarations, so the code need not hold it too. Bundlers read the annotations. */
const comments = { jsdoc: false, annotation: true };

const common: UserConfig = {
  target: 'es2025',
  dts: true,
  fixedExtension: true,
  checks: { pluginTimings: false },
  // The empty list fails the build if any other package's code would get into it.
  deps: { onlyBundle: [], neverBundle: ['expect', './conventions.cjs', './extras.cjs', './tables.cjs'] },
  inputOptions: { makeAbsoluteExternalsRelative: false },
  outputOptions: { comments },
};

export default defineConfig([
  {
    // For Node, by `require` and by `import`.
    ...common,
    entry: {
      ...everywhere,
      ...setUpFiles,
      record: 'src/record/index.ts',
      playwright,
      // Loaded on first use too. What it shares stays in the engine, so that it never loads a back end.
      conventions: 'src/engine/conventionsBundle.ts',
      ...onDemand,
    },
    format: 'cjs',
    outDir: 'dist/cjs',
    plugins: [providedApollo, plainExports, asciiOnly],
    outputOptions: {
      codeSplitting,
      comments: false,
      intro: ({ name }) =>
        ['engine', 'backEnd', 'conventions', 'extras', 'tables'].includes(name) ? GLOBALS_AS_CONSTANTS : '',
    },
    hooks: { 'build:done': ({ chunks }) => (writeImportEntries(chunks), writeLegacyEntries()) },
  },
  {
    // For bundlers, with no Node built-in.
    ...common,
    entry: { ...everywhere, manager: 'src/storybook/manager.tsx', playwright },
    format: 'esm',
    outDir: 'dist/esm',
    alias: {
      '../host/node': resolve('src/host/browser.ts'),
      './libraries': resolve('src/http/libraries.browser.ts'),
      './loadExtras': resolve('src/engine/loadExtras.browser.ts'),
      '../engine/loadExtras': resolve('src/engine/loadExtras.browser.ts'),
    },
    // The one `require` that is left is for the user's bundler to resolve, and it would not see through a shim.
    outputOptions: { codeSplitting, comments, polyfillRequire: false },
    // Of `playwright`, only the types are wanted here, since they must name the same `Amarillo` as the other entries.
    hooks: { 'build:done': () => (writeStorybookPreview(), rmSync('dist/esm/playwright.mjs')) },
  },
  {
    // Vitest can only be imported. These load no Apollo and no Node built-in, so they run in its browser mode too.
    ...common,
    entry: setUpFiles,
    format: 'esm',
    outDir: 'dist/set-up',
    platform: 'neutral',
    treeshake: { moduleSideEffects: false },
  },
  { ...common, entry: { record: 'src/record/withVitest.ts' }, format: 'esm', outDir: 'dist/record' },
  {
    // These run in a bundler's own process, and load no Apollo.
    ...common,
    entry: { vite: 'src/vite/index.ts', preset: 'src/storybook/preset.ts' },
    format: ['esm', 'cjs'],
    outDir: 'dist/tools',
    treeshake: { moduleSideEffects: false },
    outputOptions: { comments, exports: 'named' },
  },
]);
