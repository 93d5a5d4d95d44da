import * as conventions from './conventionsBundle';
import * as extras from './extrasBundle';
import * as tables from './tablesBundle';

export function loadExtras(): typeof extras {
  return extras;
}

export function loadConventions(): typeof conventions {
  return conventions;
}

export function loadTables(): typeof tables {
  return tables;
}
