import * as extras from './extras';
import * as tables from './tables';

export function loadExtras(): typeof extras {
  return extras;
}

export function loadTables(): typeof tables {
  return tables;
}
