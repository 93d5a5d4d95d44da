import { mkdirSync, writeFileSync } from 'node:fs';

/** Where the entries for Vitest leave the app's Apollo, for the CJS build to take in place of its own `require`. */
const PROVIDED = "globalThis[Symbol.for('amarillo.apollo')]";

const CORE = ['core', 'utilities', 'incremental'];

/** The entries that Node may `import`: what each exports, and which parts of Apollo it uses. */
const ENTRIES: Record<string, { names: string; apollo: string[] }> = {
  index: { names: 'configure, createAmarillo, createCookieStore, defineGraph, MockList', apollo: CORE },
  react: { names: 'MockedAmarilloProvider, useAmarillo', apollo: [...CORE, 'react'] },
  migrate: { names: 'MockedProvider', apollo: [...CORE, 'react', 'testing'] },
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

/** In a Jest test, each use of a global goes through the sandbox, and takes many times as long as that of a constant. */
export const GLOBALS_AS_CONSTANTS =
  'const { Array, Boolean, Infinity, JSON, Map, Math, NaN, Number, Object, RegExp, Set, String, Symbol, WeakMap } = globalThis;';

/** Changes to the CJS build's text. Every Jest file compiles and runs it afresh. */
const REWRITES: [RegExp, string | ((text: string) => string)][] = [
  [/require\(("@apollo\/client\/[\w/]+")\)/g, `(${PROVIDED}?.[$1] ?? require($1))`],
  // Jest 27 does not read `exports`.
  [
    /require\("@graphql-tools\/mock\/MockList"\)/g,
    '(() => { try { return $&; } catch { return require("@graphql-tools/mock/cjs/MockList.js"); } })()',
  ],
  // These are CommonJS, so copying their exports would only take time.
  [/^(graphql|react|node_fs|node_path) = \S*__toESM\(\1(, 1)?\);\n/gm, ''],
  // No export is ever assigned again, so none needs a getter.
  [
    /^Object\.defineProperty\(exports, "(\w+)", \{\s*enumerable: true,\s*get: function\(\) \{\s*return ([\w$]+);\s*\}\s*\}\);$/gm,
    'exports.$1 = $2;',
  ],
  // One character outside ASCII would double the size of the source.
  [/[\u0080-\uffff]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`],
];

export const cjsBuild = {
  name: 'cjs-build',
  // The bundler would move this `require` to the top.
  resolveId: (source: string, _importer: unknown, { kind }: { kind?: string }) =>
    kind === 'require-call' && source.endsWith('/extras') ? { id: './extras.cjs', external: true } : null,
  generateBundle(_options: unknown, files: Record<string, object>) {
    for (const [name, file] of Object.entries(files)) {
      if (!name.endsWith('.cjs') || !('code' in file)) continue;
      file.code = REWRITES.reduce((code, [pattern, to]) => code.replace(pattern, to as string), file.code as string);
    }
  },
};
