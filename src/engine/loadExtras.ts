import type * as Conventions from './conventionsBundle';
import type * as Extras from './extrasBundle';
import type * as Tables from './tablesBundle';

// Each is built into a file beside this one's. The ESM build swaps this file for `loadExtras.browser.ts`.
/* eslint-disable @typescript-eslint/no-require-imports -- An import would cost every test file. */

export function loadExtras(): typeof Extras {
  return require('./extras.cjs') as typeof Extras;
}

export function loadConventions(): typeof Conventions {
  return require('./conventions.cjs') as typeof Conventions;
}

export function loadTables(): typeof Tables {
  return require('./tables.cjs') as typeof Tables;
}
