/* eslint-disable @typescript-eslint/no-require-imports -- An import would cost every test file. */
import type * as MockTools from '@graphql-tools/mock';
import type * as SchemaTools from '@graphql-tools/schema';
import { AsyncLocalStorage } from 'node:async_hooks';
import type * as Crypto from 'node:crypto';
import * as fs from 'node:fs';
import { createRequire } from 'node:module';
import * as paths from 'node:path';
import timers from 'node:timers';
import type * as Glob from 'tinyglobby';
import { unlessThrown } from '../support/unlessThrown';
import { createDisk } from './createDisk';
import { isHeapNearlyFull } from './heap';
import type { Host } from './Host';
import { runningTestFile } from './testFile';

// Taken now, as Vitest's fake timers also patch this module.
const { setTimeout: setRealTimeout, clearTimeout: clearRealTimeout } = timers;

/** A bundler such as Next.js's cannot follow this `require`, and leaves it alone. Under Jest it is Jest's, which transforms. */
const loadModule = (name: string, from = runningTestFile() ?? `${process.cwd()}/`): unknown =>
  createRequire(from)(name);

export const host: Host = {
  environmentVariable: (name) => process.env[name] || undefined,

  disk: createDisk({
    fs,
    paths,
    loadGlob: () => require('tinyglobby') as typeof Glob,
    loadModule,
  }),

  createAsyncContext: () => new AsyncLocalStorage(),

  startRealTimer(callback, milliseconds) {
    const timer = setRealTimeout(callback, milliseconds);
    return () => clearRealTimeout(timer);
  },

  isHeapNearlyFull,

  sha256: (text) => (require('node:crypto') as typeof Crypto).createHash('sha256').update(text).digest('hex'),

  // The package's index would load all of graphql-tools into every test file. Jest 27 does not read `exports`.
  loadMockList: () =>
    (
      (unlessThrown((): unknown => require('@graphql-tools/mock/MockList')) ??
        loadModule('@graphql-tools/mock/cjs/MockList.js', __filename)) as typeof MockTools
    ).MockList,

  loadIncrementalExecutor: () => require('@graphql-tools/executor') as { execute: unknown },

  // Loaded on demand: it is over a hundred files, and only scalar and enum resolvers need it.
  addResolversToSchema: (options) =>
    (require('@graphql-tools/schema') as typeof SchemaTools).addResolversToSchema(options),
};
