import type { Scope } from '../data/types';
import { newKey } from '../generate/ids';
import { isSameKey, type Key } from '../model/Key';
import type { Mutation } from '../model/Mutation';
import { type RowsPicked, valuesAskedFor } from '../query/pickRows';
import { keyOfRowWith, rowsKnownBy, singletonIn } from '../store/findRows';
import type { Rows } from '../store/Rows';
import { type Eventually, then } from '../support/eventually';
import { canonicalJson } from '../support/values';

/**
 * The key for the result of a write that names a row which is not there, where picking that row would make one up or take
 * `me` for it. No table has the key. Undefined for any other write.
 */
export function keyOfMissedRow(
  rows: Rows,
  scope: Scope,
  mutation: Mutation,
  picked: RowsPicked,
): Eventually<Key | undefined> {
  const { type, effect, otherTypes, mayInsert, siblings } = mutation;
  const keyFor = (values: unknown): Key =>
    newKey(type, { position: `${type.name} with ${canonicalJson(values)}`, index: 0 }, 0);
  if (mayInsert || picked.by === 'filter') return undefined;

  if (picked.by === 'id') {
    const isOfOtherType = otherTypes.some((other) => scope.backEnd!.tables?.has(scope, other, picked.id));
    return isOfOtherType
      ? undefined
      : then(rows.isOtherKey(scope, type, picked.id, siblings), (isOther) => (isOther ? picked.id : undefined));
  }
  if (picked.by === 'values') {
    // A delete leaves no row behind, and a later look-up by those values is to find none.
    if (effect === 'delete' || !rows.wouldGrow(scope, type)) return undefined;

    return then(keyOfRowWith(rows, scope, type, picked.values), (key) =>
      key === undefined ? keyFor(valuesAskedFor(picked)) : undefined,
    );
  }
  if (picked.unlessTaken.length === 0) return undefined;
  return then(singletonIn(scope, picked.field), (me) =>
    then(rows.listedRows(scope, type), (listed) => {
      const others = listed.filter(({ key }) => !isSameKey(key, me?.key));
      return then(rowsKnownBy(others, picked.unlessTaken), ([other]) => other && keyFor(picked.unlessTaken));
    }),
  );
}
