import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import ts from 'typescript';

const importsByFile = new Map();

function fileOf(importer, specifier) {
  if (!specifier.startsWith('.')) return undefined;
  const path = resolve(dirname(importer), specifier);
  return ['.ts', '.tsx', '/index.ts'].map((ending) => path + ending).find(existsSync);
}

function importsOf(file) {
  const text = readFileSync(file, 'utf8');
  if (importsByFile.get(file)?.text !== text) {
    const { importedFiles } = ts.preProcessFile(text, true, true);
    importsByFile.set(file, { text, files: importedFiles.flatMap(({ fileName }) => fileOf(file, fileName) ?? []) });
  }
  return importsByFile.get(file).files;
}

/** The shortest chain of imports from one file to another. */
function chainBetween(start, goal) {
  const chains = new Map([[start, [start]]]);
  for (const [file, chain] of chains) {
    if (file === goal) return chain;
    for (const next of importsOf(file)) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
  return undefined;
}

/** The published rules pass over type imports, which tangle a reader as much as any others. */
export const noImportCycle = {
  meta: {
    type: 'problem',
    schema: [],
    messages: { cycle: 'Imports run one way, but this leads back here: {{chain}}.' },
  },
  create(context) {
    const check = (node) => {
      const imported = node.source && fileOf(context.filename, node.source.value);
      const chain = imported && chainBetween(imported, context.filename);
      if (!chain) return;
      const data = { chain: chain.map((file) => relative(context.cwd, file)).join(' → ') };
      context.report({ node, messageId: 'cycle', data });
    };
    return { ImportDeclaration: check, ExportNamedDeclaration: check, ExportAllDeclaration: check };
  },
};
