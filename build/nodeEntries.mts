import { mkdirSync, writeFileSync } from 'node:fs';

/** Where the entries for Vitest leave the app's Apollo, for the CJS build to take in place of its own `require`. */
const PROVIDED = "globalThis[Symbol.for('amarillo.apollo')]";

const CORE = ['core', 'utilities', 'incremental'];

/** The entries that Node may `import`: what each exports, and which parts of Apollo it uses. */
const ENTRIES: Record<string, { names: string; apollo: string[] }> = {
  index: { names: 'configure, createAmarillo, createCookieStore, defineGraph, MockList', apollo: CORE },
  react: { names: 'MockedAmarilloProvider, useAmarillo', apollo: [...CORE, 'react'] },
  storybook: { names: 'decorators, loaders', apollo: [...CORE, 'react'] },
  http: { names: 'createFetch, createMiddleware', apollo: [] },
};

/** Vitest may give the app another copy of Apollo than `require` finds, and only Vitest can say which. */
const PROVIDE_APOLLO = `export async function provideApollo(parts) {
  if (!globalThis.__vitest_worker__) return;
  const { vi } = await import('vitest');
  const provided = (${PROVIDED} ??= {});
  for (const name of parts.map((part) => \`@apollo/client/\${part}\`)) {
    // Each major lacks some of these.
    provided[name] ??= await vi.importActual(name).catch(() => undefined);
  }
}
`;

/**
 * Node's `import` gets the CJS build too. Apollo 3 cannot be imported natively, and `require` is what
 * loads the mock folder. The wrappers let it have ESM types, which name the same Apollo as the user's code.
 */
export function writeNodeEntries() {
  mkdirSync('dist/node', { recursive: true });
  writeFileSync('dist/node/provideApollo.mjs', PROVIDE_APOLLO);
  for (const [entry, { names, apollo }] of Object.entries(ENTRIES)) {
    writeFileSync(`dist/node/${entry}.mjs`, `export * from '../cjs/${entry}.cjs';\n`);
    const lines = [
      `import { provideApollo } from './provideApollo.mjs';`,
      `await provideApollo(${JSON.stringify(apollo)});`,
      `export const { ${names} } = await import('./${entry}.mjs');`,
    ];
    if (apollo.length > 0) writeFileSync(`dist/node/${entry}.vitest.mjs`, `${lines.join('\n')}\n`);
  }
}

/** Jest 27 does not read `exports`, and looks for `amarillo/react` as a file. */
export function writeLegacyEntries(entries: string[]) {
  for (const entry of entries) writeFileSync(`${entry}.js`, `module.exports = require('./dist/cjs/${entry}.cjs');\n`);
}

/** What the CJS build's `require` calls need. */
export const cjsRequires = {
  name: 'cjs-requires',
  // The bundler would move this one to the top.
  resolveId: (source: string, _importer: unknown, { kind }: { kind?: string }) =>
    kind === 'require-call' && source.endsWith('/extras') ? { id: './extras.cjs', external: true } : null,
  renderChunk: (code: string) =>
    code
      .replace(/require\(("@apollo\/client\/[\w/]+")\)/g, `(${PROVIDED}?.[$1] ?? require($1))`)
      .replace(
        'require("@graphql-tools/mock/MockList")',
        '(() => { try { return $&; } catch { return require("@graphql-tools/mock/cjs/MockList.js"); } })()',
      ),
};
