import * as conventions from './conventions';
import * as extras from './extras';
import * as tables from './tables';

export function loadExtras(): typeof extras {
  return extras;
}

export function loadConventions(): typeof conventions {
  return conventions;
}

export function loadTables(): typeof tables {
  return tables;
}
