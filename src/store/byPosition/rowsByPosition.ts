import { rowsIn } from '../../data/lists/pagedField';
import { isKnownEntity } from '../../data/mockedEntities';
import { objectsIn } from '../../data/pointers';
import { identityOf } from '../../entities/refs';
import { newKey } from '../../generate/ids';
import { idFieldOf, isSameKey, keyAs } from '../../model/Key';
import { rootListOf } from '../../model/List';
import { all, attempt, type Eventually, then } from '../../support/eventually';
import { canonicalJson } from '../../support/values';
import { entityWithKey, readRoot } from '../findRows';
import type { Rows } from '../Rows';
import { RowWriter } from '../RowWriter';
import { rowsOfListByPosition } from './listsByPosition';

/** Rows that are not stored: each is generated from where it stands, and only what mutations did is remembered. */
export const rowsByPosition: Rows = {
  rowsOfList: rowsOfListByPosition,
  findOrCreate: ({ graph }, type, key) => !graph.writes.isDeleted(type.name, key),
  // An entity that is made for an id or for some values joins no list, so nothing shows it but a request that names it.
  isOtherKey: () => false,
  wouldGrow: () => false,
  newKey: ({ graph, settings }, type) => graph.writes.nextKey(type, settings.seed),
  write: (scope, write) => new RowWriter(scope).writeRow(write),

  /** With no list at the root to look in, any id is taken to name a row. */
  exists(scope, type, key) {
    if (scope.graph.writes.isDeleted(type.name, key)) return false;
    const isMet = (known: boolean): Eventually<boolean> =>
      known || then(rowsByPosition.listedRows(scope, type), (listed) => listed.some((row) => isSameKey(row.key, key)));
    return !rootListOf(type) || then(isKnownEntity(scope, type.name, key, undefined), isMet);
  },

  listedRows(scope, type) {
    const list = rootListOf(type);
    const read = (): Eventually<unknown[]> =>
      then(list && readRoot(scope, list, { args: {} }), (value) => rowsIn(value, { skip: 'resolvers' }));
    return then(
      attempt(read, () => []),
      objectsIn,
    );
  },

  seenRows(scope, type) {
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
  createWithValues({ graph: { writes, kept }, settings }, type, wanted) {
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
