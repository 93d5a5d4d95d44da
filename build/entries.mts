import { copyFileSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';

/** The parts of Apollo that each entry uses. */
const CORE = ['core', 'utilities', 'incremental'];
const APOLLO_PARTS: Record<string, string[]> = {
  index: CORE,
  react: [...CORE, 'react'],
  migrate: [...CORE, 'react', 'testing'],
  storybook: [...CORE, 'react'],
  http: [],
  playwright: [],
};

interface Chunk {
  fileName: string;
  exports?: string[];
}

/**
 * Node's `import` gets the CJS build too. Apollo 3 cannot be imported natively, and `require` is what
 * loads the mock folder. These wrappers let it have ESM types, which name the same Apollo as the user's code.
 */
export function writeImportEntries(chunks: Chunk[]) {
  rmSync('dist/node', { recursive: true, force: true });
  mkdirSync('dist/node', { recursive: true });
  copyFileSync('build/provideApollo.mjs', 'dist/node/provideApollo.mjs');
  for (const [entry, parts] of Object.entries(APOLLO_PARTS)) {
    writeFileSync(`dist/node/${entry}.mjs`, `export * from '../cjs/${entry}.cjs';\n`);
    if (parts.length === 0) continue;
    const names = chunks.find(({ fileName }) => fileName === `${entry}.cjs`)!.exports!;
    const forVitest = [
      `import { provideApollo } from './provideApollo.mjs';`,
      `await provideApollo(${JSON.stringify(parts)});`,
      `export const { ${names.join(', ')} } = await import('./${entry}.mjs');`,
    ];
    // Jest's ESM mode runs an imported CJS file while it is still linking the test's imports, and then cannot `require`
    // an Apollo that is among those. This wrapper runs after the linking.
    const forNode = [
      `import { createRequire } from 'node:module';`,
      `export const { ${names.join(', ')} } = createRequire(import.meta.url)('../cjs/${entry}.cjs');`,
    ];
    writeFileSync(`dist/node/${entry}.vitest.mjs`, `${forVitest.join('\n')}\n`);
    writeFileSync(`dist/node/${entry}.required.mjs`, `${forNode.join('\n')}\n`);
  }
}

/** Jest 27 does not read `exports`, and looks for `amarillo/react` as a file. */
export function writeLegacyEntries() {
  const { files } = createRequire(import.meta.url)('../package.json') as { files: string[] };
  for (const name of files.filter((each) => each.endsWith('.js')))
    writeFileSync(name, `module.exports = require('./dist/cjs/${name.replace('.js', '.cjs')}');\n`);
}

/** Storybook loads this file by its path. Only an import by name gets the copy that Vite has bundled. */
export function writeStorybookPreview() {
  writeFileSync('dist/esm/preview.mjs', "export { afterEach, decorators, loaders } from 'amarillo/storybook';\n");
}
