import * as extras from '../data/extras';

export function loadExtras(): typeof extras {
  return extras;
}
