import type * as Extras from './extras';

/** `extras.ts` is built into a file beside this one's. The ESM build swaps this file for `loadExtras.browser.ts`. */
export function loadExtras(): typeof Extras {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- An import would cost every test file.
  return require('./extras.cjs') as typeof Extras;
}
