import type { addResolversToSchema } from '@graphql-tools/schema';

export interface MockFolder {
  /** The absolute path. For messages to the developer, never for a response. */
  path: string;
  listFiles(): string[];
  readText(fileName: string): string;
  loadModule(fileName: string): unknown;
}

/** Carries a value through the `await`s of a function. */
export interface AsyncContext<Value> {
  run<Result>(value: Value, work: () => Result): Result;
  getStore(): Value | undefined;
}

/** What differs between Node and a browser. The ESM build swaps `node.ts` for `browser.ts`. */
export interface Host {
  environmentVariable(name: string): string | undefined;
  openFolder(path: string): MockFolder | undefined;
  createAsyncContext<Value>(): AsyncContext<Value> | undefined;
  /** A timer that fake timers do not reach. Returns its stopper. */
  startRealTimer(callback: () => void, milliseconds: number): () => void;
  /** The app's React, where it can be had without bundling it. */
  findReact(): object | undefined;
  addResolversToSchema: typeof addResolversToSchema;
}
