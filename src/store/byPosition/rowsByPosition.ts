import { refTo } from '../../data/handedOut';
import { rowsIn } from '../../data/lists/pagedField';
import { isKnownEntity } from '../../data/mockedEntities';
import type { MockObject } from '../../data/model';
import { objectsIn } from '../../data/pointers';
import { identityOf, statedKey } from '../../entities/refs';
import { newKey } from '../../generate/ids';
import { idFieldOf, isSameKey, type Key, keyAs } from '../../model/Key';
import { rootListOf } from '../../model/List';
import { asRowsOf, isToMany } from '../../model/Page';
import type { Links } from '../../query/writesAsked';
import { all, attempt, type Eventually, then } from '../../support/eventually';
import { canonicalJson } from '../../support/values';
import { entityWithKey, readRoot } from '../findRows';
import type { Rows } from '../Rows';
import { valueNow, writeRow } from '../writeRow';
import { rowsOfListByPosition } from './listsByPosition';
import { addRow } from './membership';

/** Rows that are not stored: each is generated from where it stands, and only what mutations did is remembered. */
export const rowsByPosition: Rows = {
  rowsOfList: rowsOfListByPosition,
  findOrCreate: ({ graph }, type, key) => !graph.writes.isDeleted(type.name, key),
  newKey: ({ graph, settings }, type) => graph.writes.nextKey(type, settings.seed),

  /** With no list at the root to look in, any id is taken to name a row. */
  exists(scope, type, key) {
    if (scope.graph.writes.isDeleted(type.name, key)) return false;
    const isMet = (known: boolean): Eventually<boolean> =>
      known || then(this.listedRows(scope, type), (listed) => listed.some((row) => isSameKey(row.key, key)));
    return !rootListOf(type) || then(isKnownEntity(scope, type.name, key, undefined), isMet);
  },

  write(scope, mutation, row) {
    const { type, effect } = mutation;
    const lists = row.links.map((links) =>
      then(valueNow(scope, type, row.key, links.field), (value) =>
        then(isToMany(links.field) ? rowsIn(value, { skip: 'resolvers' }) : [value], (held): [string, unknown] => [
          links.field.name,
          relinked(objectsIn(held), links),
        ]),
      ),
    );
    return then(all(lists), (entries) => {
      const values = { ...row.values, ...Object.fromEntries(entries) };
      if (effect !== 'delete') addRow(scope, type, { ...row, values });
      return writeRow(scope, mutation, { ...row, values });
    });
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

function relinked(held: MockObject[], { field, added, removed }: Links): unknown {
  const isAmong = (rows: readonly unknown[], key: Key | undefined): boolean =>
    key !== undefined && rows.some((row) => isSameKey(statedKey(row), key));
  const staying = held.filter(({ key }) => !isAmong(removed, key)).map(refTo);
  if (!isToMany(field)) return added[0] ?? staying[0] ?? (field.isNullable ? null : undefined);
  return asRowsOf(field, [...staying, ...added.filter((row) => !isAmong(staying, statedKey(row)))]);
}
