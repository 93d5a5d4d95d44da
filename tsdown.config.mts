import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { defineConfig, type UserConfig } from 'tsdown';
import { cjsBuild, GLOBALS_AS_CONSTANTS, writeLegacyEntries, writeNodeEntries } from './build/nodeEntries.mts';

const everywhere = {
  index: 'src/index.ts',
  react: 'src/react/index.ts',
  migrate: 'src/migrate/index.ts',
  http: 'src/http/index.ts',
  storybook: 'src/storybook/index.ts',
};
const setUpFiles = { jest: 'src/testing/jest.ts', vitest: 'src/testing/vitest.ts' };

/** One file for the engine: Jest pays for each file, and smaller chunks came to require each other in a cycle. */
const chunks = {
  codeSplitting: {
    groups: [
      {
        name: 'engine',
        minShareCount: 2,
        test: /(src[\\/](support|host|cursor|schema|graph|conventions|generate|entities|data|control|engine)[\\/].*(?<!\.d)|instance[\\/](internals|testRun))\.ts$|rolldown[:/]runtime/,
      },
    ],
  },
};

const common: UserConfig = {
  target: 'es2022',
  dts: true,
  fixedExtension: true,
  checks: { pluginTimings: false },
  deps: { neverBundle: ['vitest', 'expect'] },
  outputOptions: chunks,
};

/** Storybook loads this file by its path. Only an import by name gets the copy that Vite has bundled. */
function writeStorybookPreview() {
  writeFileSync('dist/esm/preview.mjs', "export { decorators, loaders } from 'amarillo/storybook';\n");
}

const browserHost = resolve('src/host/browser.ts');

export default defineConfig([
  {
    ...common,
    entry: { ...everywhere, ...setUpFiles, record: 'src/record/index.ts', extras: 'src/data/extras.ts' },
    plugins: [cjsBuild],
    hooks: { 'build:done': () => writeLegacyEntries(['react', 'migrate', 'http', 'jest', 'record', 'storybook']) },
    format: 'cjs',
    outDir: 'dist/cjs',
    outputOptions: {
      ...chunks,
      comments: false,
      intro: ({ name }) => (['engine', 'extras'].includes(name) ? GLOBALS_AS_CONSTANTS : ''),
    },
  },
  {
    ...common,
    entry: { ...everywhere, manager: 'src/storybook/manager.tsx' },
    format: 'esm',
    outDir: 'dist/esm',
    platform: 'neutral',
    hooks: { 'build:done': writeStorybookPreview },
    alias: { '../host/node': browserHost, './loadExtras': resolve('src/engine/loadExtras.browser.ts') },
    // The one `require` that is left is for the user's bundler to resolve, and it would not see through a shim.
    plugins: [
      { name: 'keep-require', renderChunk: (code) => code.replace('__require("@apollo/', 'require("@apollo/') },
    ],
  },
  {
    // Vitest can only be imported. These entries load no Apollo, so they can be true ES modules.
    ...common,
    entry: { ...setUpFiles, record: 'src/record/withVitest.ts' },
    format: 'esm',
    outDir: 'dist/node',
    hooks: { 'build:done': writeNodeEntries },
  },
  {
    // These run in a bundler's own process, and load neither Apollo nor graphql.
    ...common,
    treeshake: { moduleSideEffects: false },
    outputOptions: { exports: 'named' },
    entry: { vite: 'src/vite/index.ts', preset: 'src/storybook/preset.ts' },
    format: ['esm', 'cjs'],
    outDir: 'dist/tools',
  },
]);
