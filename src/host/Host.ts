import type { MockList } from '@graphql-tools/mock';
import type { addResolversToSchema } from '@graphql-tools/schema';
import type * as Path from 'node:path';
import type { Eventually } from '../support/eventually';

/** Files, by absolute path. */
export interface Disk {
  paths: Pick<typeof Path, 'basename' | 'dirname' | 'join' | 'relative' | 'resolve'>;
  kindOf(path: string): 'file' | 'folder' | undefined;
  /** The names in a folder, those of folders with a slash at the end. Empty if there is no such folder. */
  list(path: string): string[];
  readText(path: string): string;
  /** As Node reads a package.json: as UTF-8, whatever its bytes. */
  readLeniently(path: string): string;
  /** The files that patterns match, as paths from `folder`. */
  glob(patterns: readonly string[], folder: string): string[];
  /** A file, or a package as the running test file would get it. */
  loadModule(pathOrName: string): unknown;
  /** Set where `loadModule` is known to compile TypeScript. */
  compilesTypeScript?: boolean;
}

/** Carries a value through the `await`s of a function. */
export interface AsyncContext<Value> {
  run<Result>(value: Value, work: () => Result): Result;
  getStore(): Value | undefined;
}

/** What differs between Node and a browser. The ESM build swaps `node.ts` for `browser.ts`. */
export interface Host {
  environmentVariable(name: string): string | undefined;
  /** Undefined in a browser. */
  disk: Disk | undefined;
  createAsyncContext<Value>(): AsyncContext<Value> | undefined;
  /** A timer that fake timers do not reach. Returns its stopper. */
  startRealTimer(callback: () => void, milliseconds: number): () => void;
  /** False where that cannot be known. */
  isHeapNearlyFull(): boolean;
  /** In hexadecimal. Undefined on a page that is not secure. */
  sha256(text: string): Eventually<string | undefined>;
  loadMockList(): typeof MockList;
  addResolversToSchema: typeof addResolversToSchema;
  /** graphql 16 has no executor for `@defer` and `@stream`. */
  loadIncrementalExecutor(): Eventually<{ execute: unknown }>;
}
