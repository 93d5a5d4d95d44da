import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { cached } from '../support/BoundedCache';
import { unlessThrown } from '../support/unlessThrown';

/** The part of esbuild that is used. */
interface Esbuild {
  build(options: object): Promise<{ outputFiles: { path: string; text: string }[] }>;
}

/** By name: `script`, `style`, and one for each worker. */
type Files = Map<string, string>;

const bundles = new Map<string, Promise<Files>>();

const ENTRY = `
  import { GraphiQL } from 'graphiql';
  import { createGraphiQLFetcher } from '@graphiql/toolkit';
  import * as React from 'react';
  import * as ReactDOM from 'react-dom/client';
  Object.assign(window, { React, ReactDOM, GraphiQL: Object.assign(GraphiQL, { createFetcher: createGraphiQLFetcher }) });`;

/** The project's own GraphiQL, bundled for a browser by its own esbuild. Undefined unless it has both. */
export function installedGraphiql(folder: string): Promise<Files> | undefined {
  const load = createRequire(join(folder, 'package.json'));
  const [manifest, bundler] = ['graphiql/package.json', 'esbuild'].map((name) =>
    unlessThrown(() => load.resolve(name)),
  );
  return manifest && bundler ? cached(bundles, manifest, () => bundle(load(bundler) as Esbuild, manifest)) : undefined;
}

async function bundle(esbuild: Esbuild, manifest: string): Promise<Files> {
  const build = async (contents: string, resolveDir: string): Promise<Record<string, string>> => {
    const { outputFiles } = await esbuild.build({
      stdin: { contents, resolveDir },
      bundle: true,
      minify: true,
      write: false,
      outdir: resolveDir,
      logLevel: 'silent',
      loader: { '.ttf': 'dataurl' },
      // Ours, for subscriptions.
      alias: { 'graphql-ws': createRequire(__filename).resolve('graphql-ws6/client') },
    });
    return Object.fromEntries(outputFiles.map(({ path, text }) => [path.endsWith('.css') ? 'style' : 'script', text]));
  };
  const root = dirname(manifest);
  const files: Files = new Map();
  const { setUp, workers, folder } = workersOf(manifest);
  for (const [index, name] of workers.entries())
    files.set(`worker-${index}`, (await build(`import ${JSON.stringify(name)};`, folder)).script!);
  const style = existsSync(join(root, 'graphiql.css')) ? './graphiql.css' : './dist/style.css';
  for (const [name, text] of Object.entries(await build(`import '${style}';${ENTRY}\n${setUp}`, root)))
    files.set(name, text);
  return files;
}

/** From version 5 on, the editor has workers. Their set-up for webpack names them, and is pointed at our copies. */
function workersOf(manifest: string): { setUp: string; workers: string[]; folder: string } {
  const folder = dirname(createRequire(manifest).resolve('@graphiql/react/package.json'));
  const workers: string[] = [];
  const code = unlessThrown(() => readFileSync(join(folder, 'dist/setup-workers/webpack.js'), 'utf8')) ?? '';
  const setUp = code.replace(
    /new URL\(\s*['"](.+?)['"],\s*import\.meta\.url,?\s*\)/g,
    (_call, name: string) => `'?graphiql=worker-${workers.push(name) - 1}'`,
  );
  return { setUp, workers, folder };
}
