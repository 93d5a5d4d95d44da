import { isTakenOver, type Source } from '../../data/origins';
import type { Read, Scope } from '../../data/types';
import type { Key } from '../../model/Key';
import { givesNewRow, givesNewUser, isMutation, type Mutation, mutationOf } from '../../model/Mutation';
import { subjectOf } from '../../model/Outcome';
import { pointingSidesOf } from '../../model/Relation';
import { isMeInResult, userTableOf } from '../../model/Singleton';
import { tableOfType } from '../../model/TableType';
import type { RowsPicked } from '../../query/pickRows';
import { namesSomeRow, writesAsked } from '../../query/writesAsked';
import type { ObjectType } from '../../schema/ObjectType';
import { existingKeysPicked } from '../../store/findRows';
import { changesIn } from '../../store/tables/announceChanges';
import { keyOfMe, newKeyOf } from '../../store/tables/findInTables';
import { isBareReference } from '../../store/tables/LayerReader';
import { rowsInTables } from '../../store/tables/rowsInTables';
import { tablesOf } from '../../store/tables/state';
import { cached } from '../../support/BoundedCache';
import { unlessPending } from '../../support/eventually';
import { once } from '../../support/once';

/** The row that an object in a mutation's result is, where nothing gave it an id. Undefined if it is in no table yet. */
export function keyInResult(read: Read, type: ObjectType, nested: readonly Source[]): Key | undefined {
  let top = read;
  while (!isMutation(top.field)) top = top.object.reachedBy!;
  const { scope } = read.object;
  const mutation = mutationOf(top.field);
  const isSubject = read === top || subjectOf(read.object.type, top.field) === read.field;
  const isDescribed = nested.some((source) => isTakenOver(source) && !isBareReference(type, source.values));
  const changed = mutation.type && tableOfType(mutation.type);

  if (mutation.type && changed === type && isSubject) {
    const picked = writesAsked(mutation, top.args)[0]?.picked;
    const mayBeAnyRow = !picked && !mutation.mayInsert && !isDescribed && !namesSomeRow(mutation, top.args);
    if (!mayBeAnyRow) return keyOfSubject(top, mutation, picked);
  }
  const isUser = type === userTableOf(type.schema);
  const isMe = isMeInResult(read.field);
  const isNew = isUser ? isDescribed && !isMe && givesNewUser(top.field) : givesNewRow(top.field);
  // A row that is made in a way that is not understood must not take another's place in the client's cache.
  if (!changed && isNew) return undefined;

  const related = mutation.type && changed && !isMe ? keyPointedAtByChanged(read, top, mutation, type) : undefined;
  return related ?? (isUser ? keyOfMe(scope) : tablesOf(scope).keyFrom(type));
}

/** The row that a mutation is about, where the mutation itself has not given it, as when a stub or a resolver answers. */
function keyOfSubject(
  call: Read,
  { type, effect, mayInsert }: Mutation,
  picked: RowsPicked | undefined,
): Key | undefined {
  const { scope } = call.object;
  if (picked?.by === 'id') return picked.id;
  const isNew = effect === 'insert' && picked?.by !== 'values';
  const found =
    picked && !isNew ? unlessPending(existingKeysPicked(rowsInTables, scope, type, picked))?.[0] : undefined;
  if (found !== undefined || !mayInsert) return found;
  return cached(newKeysIn(scope), call.responseKey, () => newKeyOf(scope, tableOfType(type)!));
}

/** By the mutation's name in the response, since its result may be read more than once. */
const newKeysIn = once((_scope: Scope) => new Map<string, Key>());

/** Beside the changed row, a result holds a row that the changed one points at. */
function keyPointedAtByChanged(
  { object: { scope }, field }: Read,
  call: Read,
  mutation: Mutation,
  type: ObjectType,
): Key | undefined {
  const changed = tableOfType(mutation.type)!;
  const picked = writesAsked(mutation, call.args)[0]?.picked;
  const key = picked?.by === 'id' ? picked.id : changesIn(scope).find((change) => change.type === changed)?.key;
  const sides = pointingSidesOf(changed).filter(({ other }) => other.type === type);
  const side = sides.find(({ fields }) => fields.some(({ name }) => name === field.name)) ?? sides[0];
  return side && key !== undefined ? tablesOf(scope).linked(side, key)[0]?.key : undefined;
}
