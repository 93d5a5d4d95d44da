/* eslint-disable @typescript-eslint/no-require-imports -- Under Jest, `require` is what transforms a mock file. */
import type * as SchemaTools from '@graphql-tools/schema';
import { AsyncLocalStorage } from 'node:async_hooks';
import { readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import timers from 'node:timers';
import type { Host } from './Host';
import { readTextFile } from './readTextFile';

// Taken now, as Vitest's fake timers also patch this module.
const { setTimeout: setRealTimeout, clearTimeout: clearRealTimeout } = timers;

function listFiles(path: string): string[] {
  try {
    return readdirSync(path, { withFileTypes: true })
      .filter((entry) => !entry.isDirectory())
      .map((entry) => entry.name);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT' || code === 'ENOTDIR') return [];
    throw error;
  }
}

export const host: Host = {
  environmentVariable: (name) => process.env[name] || undefined,

  openFolder(relativePath) {
    const path = resolve(relativePath);
    return {
      path,
      listFiles: () => listFiles(path),
      readText: (fileName) => readTextFile(join(path, fileName)),
      loadModule: (fileName): unknown => require(join(path, fileName)),
    };
  },

  createAsyncContext: () => new AsyncLocalStorage(),

  startRealTimer(callback, milliseconds) {
    const timer = setRealTimeout(callback, milliseconds);
    return () => clearRealTimeout(timer);
  },

  findReact() {
    try {
      return require('react') as object;
    } catch {
      return undefined;
    }
  },

  // Loaded on demand: it is over a hundred files, and only scalar and enum resolvers need it.
  addResolversToSchema: (options) =>
    (require('@graphql-tools/schema') as typeof SchemaTools).addResolversToSchema(options),
};
