/* eslint-disable @typescript-eslint/no-require-imports -- Under Jest, `require` is what transforms a mock file. */
import type * as SchemaTools from '@graphql-tools/schema';
import { AsyncLocalStorage } from 'node:async_hooks';
import * as fs from 'node:fs';
import * as paths from 'node:path';
import timers from 'node:timers';
import type * as Glob from 'tinyglobby';
import { createDisk } from './createDisk';
import type { Host } from './Host';

// Taken now, as Vitest's fake timers also patch this module.
const { setTimeout: setRealTimeout, clearTimeout: clearRealTimeout } = timers;

export const host: Host = {
  environmentVariable: (name) => process.env[name] || undefined,

  disk: createDisk({
    fs,
    paths,
    loadGlob: () => require('tinyglobby') as typeof Glob,
    loadModule: (path): unknown => require(path),
  }),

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

  findReactDom() {
    try {
      return require('react-dom/client') as object;
    } catch {
      return undefined;
    }
  },

  loadIncrementalExecutor: () => require('@graphql-tools/executor') as { execute: unknown },

  // Loaded on demand: it is over a hundred files, and only scalar and enum resolvers need it.
  addResolversToSchema: (options) =>
    (require('@graphql-tools/schema') as typeof SchemaTools).addResolversToSchema(options),
};
