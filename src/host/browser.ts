import { addResolversToSchema } from '@graphql-tools/schema';
import type { Host } from './Host';

const setRealTimeout = globalThis.setTimeout.bind(globalThis);
const clearRealTimeout = globalThis.clearTimeout.bind(globalThis);

export const host: Host = {
  environmentVariable: (name) => (typeof process === 'undefined' ? undefined : process.env[name] || undefined),
  openFolder: () => undefined,
  createAsyncContext: () => undefined,
  startRealTimer(callback, milliseconds) {
    const timer = setRealTimeout(callback, milliseconds);
    return () => clearRealTimeout(timer);
  },
  findReact: () => undefined,
  addResolversToSchema,
};
