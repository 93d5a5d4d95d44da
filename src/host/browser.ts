import { MockList } from '@graphql-tools/mock/MockList';
import { addResolversToSchema } from '@graphql-tools/schema';
import type * as Glob from 'tinyglobby';
import { createDisk } from './createDisk';
import type { Disk, Host } from './Host';
import { runningTestFile } from './testFile';

const setRealTimeout = globalThis.setTimeout.bind(globalThis);
const clearRealTimeout = globalThis.clearTimeout.bind(globalThis);

/** Jest's ESM mode takes this build for a jsdom test, which does have files. No bundler follows this way to them. */
function diskUnderNode(): Disk | undefined {
  const node = globalThis.process as NodeJS.Process | undefined;
  if (!node?.getBuiltinModule) return undefined;
  const requireFrom = (path = runningTestFile() ?? `${node.cwd()}/`): NodeJS.Require =>
    node.getBuiltinModule('module').createRequire(path);
  return createDisk({
    fs: node.getBuiltinModule('fs'),
    paths: node.getBuiltinModule('path'),
    loadGlob: () => requireFrom(requireFrom().resolve('amarillo/package.json'))('tinyglobby') as typeof Glob,
    loadModule: (path): unknown => requireFrom()(path),
  });
}

export const host: Host = {
  environmentVariable: (name) => (typeof process === 'undefined' ? undefined : process.env[name] || undefined),
  disk: diskUnderNode(),
  createAsyncContext: () => undefined,
  startRealTimer(callback, milliseconds) {
    const timer = setRealTimeout(callback, milliseconds);
    return () => clearRealTimeout(timer);
  },
  isHeapNearlyFull: () => false,
  async sha256(text) {
    const digest = await (globalThis.crypto as Partial<Crypto> | undefined)?.subtle?.digest(
      'SHA-256',
      new TextEncoder().encode(text),
    );
    return digest && Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, '0')).join('');
  },
  loadMockList: () => MockList,
  addResolversToSchema,
  loadIncrementalExecutor: () => import('@graphql-tools/executor'),
};
