import type { Read, Scope } from '../data/types';
import { warnOfSharedId } from '../data/warnings';
import type { Key } from '../model/Key';
import { type Mutation, mutationForMember } from '../model/Mutation';
import { valuesAskedFor } from '../query/pickRows';
import { type WriteAsked, writesAsked } from '../query/writesAsked';
import { existingKeysPicked, keysPicked } from '../store/findRows';
import type { Rows } from '../store/Rows';
import { all, type Eventually, then } from '../support/eventually';
import { keyOfMissedRow } from './missedRows';

/** What a mutation asks for one row that it has picked or is to insert. */
export interface ChangedRow extends WriteAsked {
  /** For an interface or a union: the mutation as it is for this row's own type. */
  mutation: Mutation;
  key: Key;
  isNew: boolean;
  /** The call names a row that is not there, so the key only serves its result. */
  isMissed?: boolean;
}

/** Undefined where the arguments do not tell which rows are meant. */
type Found = Eventually<ChangedRow[] | undefined>;

/** The rows that a call changes. If one of its writes cannot tell its rows, the call changes none. */
export function changedRowsOf(rows: Rows, read: Read, mutation: Mutation): Found {
  const { scope } = read.object;
  const ofEachWrite = mutation.abstract
    ? rowsOfMembers(rows, read, mutation)
    : writesAsked(mutation, read.args).map((write) => rowsOfWrite(rows, scope, mutation, write));
  return then(all(ofEachWrite), (found) => (found.includes(undefined) ? undefined : (found.flat() as ChangedRow[])));
}

function rowsOfWrite(rows: Rows, scope: Scope, mutation: Mutation, write: WriteAsked): Found {
  const { effect, type, mayInsert } = mutation;
  const { picked } = write;
  const changed = (key: Key, isNew: boolean): ChangedRow => ({ ...write, mutation, key, isNew });
  const inserted = (): ChangedRow[] => [changed(picked?.by === 'id' ? picked.id : rows.newKey(scope, type), true)];
  const upserted = (key: Key): Eventually<ChangedRow> =>
    then(rows.exists(scope, type, key), (isThere) => changed(key, !isThere));

  if (effect === 'insert' && picked?.by !== 'values') return inserted();
  return then(picked && keyOfMissedRow(rows, scope, mutation, picked), (missed) => {
    if (missed !== undefined)
      return [{ ...changed(missed, false), values: { ...valuesAskedFor(picked!), ...write.values }, isMissed: true }];
    return then(picked && keysPicked(rows, scope, type, picked, mayInsert), (keys) => {
      if (!mayInsert) return keys?.map((key) => changed(key, false));
      return keys ? all(keys.map(upserted)) : inserted();
    });
  });
}

/** For an interface or a union. Each id says which member it is of, and no row is made up for an id that does not. */
function rowsOfMembers(rows: Rows, { object: { scope }, args }: Read, { field, abstract }: Mutation): Found[] {
  const members = abstract!.members.map((member) => {
    const mutation = mutationForMember(field, member);
    return { mutation, writes: writesAsked(mutation, args) };
  });

  return members[0]!.writes.map((_write, index) => {
    const ofEachMember = members.map(({ mutation, writes }) => existingRowsOf(rows, scope, mutation, writes[index]));
    return then(all(ofEachMember), (found) => {
      if (found.every((each) => each === undefined)) return undefined;
      const changes = found.flatMap((each) => each ?? []);
      if (changes.length < 2 || changes[0]!.picked?.by === 'filter') return changes;
      const types = changes.map(({ mutation }) => mutation.type);
      warnOfSharedId(scope.graph, field, changes[0]!.key, types);
      return undefined;
    });
  });
}

function existingRowsOf(rows: Rows, scope: Scope, mutation: Mutation, write: WriteAsked | undefined): Found {
  if (!write?.picked) return undefined;
  const keys = existingKeysPicked(rows, scope, mutation.type, write.picked);
  return then(keys, (settled) => settled?.map((key) => ({ ...write, mutation, key, isNew: false })));
}
