import { rootListOf } from '../../conventions/collections';
import { idFieldOf, keyAs } from '../../conventions/keys';
import { rowsIn } from '../../data/lists/pagedField';
import type { BackEnd } from '../../data/model';
import { objectsIn } from '../../data/pointers';
import { identityOf } from '../../entities/refs';
import { newKey } from '../../generate/ids';
import { all, attempt, type Eventually, then } from '../../support/eventually';
import { canonicalJson } from '../../support/values';
import { backEndOver } from '../backEnd';
import { entityWithKey, readRoot } from '../lookUps';
import type { Rows } from '../Rows';
import { rowsBehind } from './collections';
import { addRow } from './membership';

/** Rows that are not stored: each is generated from where it stands, and only what mutations did is remembered. */
const rowsByPosition: Rows = {
  behind: rowsBehind,
  add: addRow,

  listed(scope, type) {
    const list = rootListOf(type);
    const read = (): Eventually<unknown[]> =>
      then(list && readRoot(scope, list, {}), (value) => rowsIn(value, { skip: 'resolvers' }));
    return then(
      attempt(read, () => []),
      objectsIn,
    );
  },

  known(scope, type) {
    const { writes, kept } = scope.graph;
    const keys = new Set([
      ...writes.keysOf(type.name),
      ...kept.keysOf(type.name),
      ...(writes.deleted.get(type.name) ?? []),
    ]);
    const idField = idFieldOf(type);
    const objects = [...keys]
      .filter((key) => !key.startsWith('{'))
      .map((key) => entityWithKey(scope, type, (idField && keyAs(idField, key)) ?? key));
    return then(all(objects), objectsIn);
  },

  /** The key is made from the values, so that every look-up and mutation that names them means the same entity. */
  make({ graph: { writes, kept }, settings }, type, wanted) {
    const values = Object.fromEntries([...wanted].map(([field, value]) => [field.name, value]));
    // The entity that was made from these values before may have been given others since.
    for (let index = 0; ; index++) {
      const key = newKey(type, { position: `${type.name} with ${canonicalJson(values)}`, index }, settings.seed);
      const identity = identityOf(type.name, key);
      if ([...wanted.keys()].some((field) => writes.written(identity, field, {}) !== undefined)) continue;
      for (const [field, value] of wanted) kept.write(identity, field, undefined, value);
      return key;
    }
  },
};

export const realistic: BackEnd = backEndOver(rowsByPosition);
