import type * as Extras from '../data/extras';

/** The ESM build swaps this file for `loadExtras.browser.ts`. */
export function loadExtras(): typeof Extras {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- An import would cost every test file.
  return require('../data/extras') as typeof Extras;
}
