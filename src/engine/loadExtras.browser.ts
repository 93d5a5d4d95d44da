import * as extras from './extras';

export function loadExtras(): typeof extras {
  return extras;
}
