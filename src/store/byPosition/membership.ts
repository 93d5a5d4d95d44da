import { pointerTo } from '../../data/pointers';
import type { MockObject, Read, Scope } from '../../data/types';
import { identityOf, statedKey } from '../../entities/refs';
import type { AddedRow } from '../../entities/Writes';
import { typeNameInId } from '../../generate/ids';
import { idFieldOf, type Key, keyAs, withId } from '../../model/Key';
import { backPointerOf, isMainList, listOf, putsInState } from '../../model/List';
import { asRowsOf, isToMany, pageTypeOf, rowShapeOf, rowTypeOf } from '../../model/PageType';
import { mayNameOwner } from '../../model/WritePlan';
import { type Field, type ObjectType, objectTypeOf } from '../../schema/ObjectType';
import { cached } from '../../support/BoundedCache';
import { once } from '../../support/once';
import type { Fields } from '../../support/values';

export function isNewRow(scope: Scope, type: ObjectType, key: Key): boolean {
  return scope.graph.writes.addedRowsOf(type.name).get(String(key))?.isNew === true;
}

/** What a row must be given so that a field of it points at an entity. */
export function pointingAt(field: Field, key: Key, type: ObjectType | undefined = rowTypeOf(field)): Fields {
  const held = rowShapeOf(field).kind === 'leaf' ? keyAs(field, key) : objectWithKey(type, key);
  return { [field.name]: isToMany(field) ? asRowsOf(field, [held]) : held };
}

function objectWithKey(type: ObjectType | undefined, key: Key): Fields {
  if (type && !idFieldOf(type)) return pointerTo({ type, key });
  return { ...withId(type, key), ...(type && { __typename: type.name }) };
}

/** The key of the parent that a mutation gave a row, if it gave it one. */
function writtenParentOf({ graph }: Scope, identity: string, pointer: Field | undefined): string | null | undefined {
  const written = pointer && graph.writes.written(identity, pointer, {});
  return written === undefined || written === null ? written : String(statedKey(written));
}

/** An object such as `me` or `shop`, of which the app has only one. */
export function isSingleton({ type, reachedBy }: MockObject): boolean {
  if (!reachedBy) return type.definition === type.schema.getQueryType();
  const isPicked = Object.entries(reachedBy.args).some(
    ([name, value]) => value !== reachedBy.field.defaultArguments[name],
  );
  return (
    reachedBy.field.shape.kind !== 'list' &&
    !isPicked &&
    !pageTypeOf(reachedBy.object.type, reachedBy.object.reachedBy?.field) &&
    (!reachedBy.object.idField || !idFieldOf(type)) &&
    isSingleton(reachedBy.object)
  );
}

/** Whether a mutation has moved a row away from the owner of this list. */
export function hasLeft({ object: owner, field }: Read, row: MockObject): boolean {
  const parent = writtenParentOf(owner.scope, row.identity, backPointerOf(field));
  return parent !== undefined && parent !== String(owner.key);
}

/** Whether a mutation gave a row a flag or a status by this word. */
function isInState({ graph }: Scope, type: ObjectType, key: Key, state: string): boolean {
  return type.fields.some((field) => {
    const written = graph.writes.written(identityOf(type.name, key), field, {});
    return putsInState(field, written, state);
  });
}

/** For each list and type of row: the added rows by the ids that could be their owner's, as of a count of writes. */
const indexesOf = once((_epoch: object) => new Map<string, { count: number; byId: Map<string, AddedRow[]> }>());

/** The added rows that name an owner in any way. Without the index, a count for each of many owners would be quadratic. */
function addedUnder({ scope, key }: MockObject, list: Field, typeName: string): AddedRow[] {
  const { epoch, count } = scope.graph.writes;
  const [indexes, name] = [indexesOf(epoch), `${list.coordinate} ${typeName}`];
  if (indexes.get(name)?.count !== count) {
    const byId = new Map<string, AddedRow[]>();
    for (const row of scope.graph.writes.addedRowsOf(typeName).values()) {
      const parent = writtenParentOf(scope, identityOf(typeName, row.key), backPointerOf(list));
      for (const id of new Set([parent ?? [], row.otherIds.map(([, each]) => each)].flat()))
        cached(byId, id, () => []).push(row);
    }
    indexes.set(name, { count, byId });
  }
  return indexes.get(name)!.byId.get(String(key)) ?? [];
}

/** The rows that mutations have brought to a list, oldest first. */
export function rowsAddedTo({ object: owner, field }: Read, hasReferences: boolean, isMocked: boolean): Fields[] {
  const { scope } = owner;
  if (scope.graph.writes.isEmpty) return [];
  const { state } = listOf(field);
  const pointer = backPointerOf(field);
  const shape = rowShapeOf(field);
  if (shape.kind === 'leaf') return [];
  const members = shape.kind === 'object' ? [shape.type] : scope.graph.schema.getPossibleTypes(shape.type);

  return members.flatMap((member) => {
    const type = objectTypeOf(scope.graph.schema, member);
    const belongs = ({ key, isNew, otherIds }: AddedRow): boolean => {
      if (isMocked && state && !isInState(scope, type, key, state)) return false;
      if (owner.type.isRoot) return isNew || hasReferences;
      const parent = writtenParentOf(scope, identityOf(member.name, key), pointer);
      if (parent !== undefined) return parent === String(owner.key);
      if (!isNew || !(isMainList(field) || shape.kind === 'abstract')) return false;
      const namesOwner = otherIds.filter(
        ([argument, id]) => mayNameOwner(argument, owner.type) || typeNameInId(id) === owner.type.name,
      );
      return namesOwner.length > 0 ? namesOwner.some(([, id]) => id === String(owner.key)) : isSingleton(owner);
    };
    const near =
      owner.type.isRoot || isSingleton(owner)
        ? scope.graph.writes.addedRowsOf(member.name).values()
        : addedUnder(owner, field, member.name);
    return [...near].filter(belongs).map(({ key }) => pointerTo({ type, key }));
  });
}
