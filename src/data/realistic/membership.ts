import { backPointerOf, isMainList } from '../../conventions/collections';
import { idFieldOf, type Key, keyAs, withId } from '../../conventions/keys';
import { mentions } from '../../conventions/names';
import { asRowsOf, isToMany, pageTypeOf, rowShapeOf, rowTypeOf } from '../../conventions/pages';
import { identityOf, statedKey } from '../../entities/refs';
import type { Arrival } from '../../entities/RowChanges';
import { typeNameInId } from '../../generate/ids';
import type { Field, ObjectType } from '../../schema/ObjectType';
import { objectTypeOf } from '../../schema/ObjectType';
import type { Fields } from '../../support/values';
import { type MockObject, pointerTo, type Read, type Scope } from '../model';
import { memoryOf } from './memory';

/** What a row must be given so that a field of it points at an entity. */
export function pointingAt(field: Field, key: Key, type: ObjectType | undefined = rowTypeOf(field)): Fields {
  const held =
    rowShapeOf(field).kind === 'leaf'
      ? keyAs(field, key)
      : type && !idFieldOf(type)
        ? pointerTo({ type, key })
        : { ...withId(type, key), ...(type && { __typename: type.name }) };
  return { [field.name]: isToMany(field) ? asRowsOf(field, [held]) : held };
}

/** The key of the parent that a mutation gave a row, if it gave it one. */
function writtenParentOf({ graph }: Scope, identity: string, pointer: Field | undefined): string | null | undefined {
  const written = pointer && graph.writes.written(identity, pointer, {});
  return written === undefined || written === null ? written : String(statedKey(written));
}

/** An object such as `me` or `shop`, of which the app has only one. */
function isSingleton({ type, reachedBy }: MockObject): boolean {
  if (!reachedBy) return type.definition === type.schema.getQueryType();
  const isPicked = Object.entries(reachedBy.args).some(
    ([name, value]) => value !== reachedBy.field.defaultArguments[name],
  );
  return (
    reachedBy.field.shape.kind !== 'list' &&
    !isPicked &&
    !pageTypeOf(reachedBy.object.type) &&
    (!reachedBy.object.idField || !idFieldOf(type)) &&
    isSingleton(reachedBy.object)
  );
}

/** Whether a mutation has moved a row away from the owner of this list. */
export function hasLeft({ object: owner, field }: Read, row: MockObject): boolean {
  const parent = writtenParentOf(owner.scope, row.identity, backPointerOf(field));
  return parent !== undefined && parent !== String(owner.key);
}

/** The rows that mutations have brought to a list, oldest first. */
export function arrivalsIn({ object: owner, field }: Read, hasReferences: boolean): Fields[] {
  const { scope } = owner;
  const { rows } = memoryOf(scope);
  if (rows.count === 0) return [];
  const shape = rowShapeOf(field);
  const members =
    shape.kind === 'leaf'
      ? []
      : shape.kind === 'object'
        ? [shape.type]
        : scope.graph.schema.getPossibleTypes(shape.type);

  return members.flatMap((member) => {
    const belongs = ({ key, isNew, under }: Arrival): boolean => {
      if (owner.type.isRoot) return isNew || hasReferences;
      const parent = writtenParentOf(scope, identityOf(member.name, key), backPointerOf(field));
      if (parent !== undefined) return parent === String(owner.key);
      if (!isNew || !(isMainList(field) || shape.kind === 'abstract')) return false;
      const namesOwner = under.filter(
        ([name, id]) =>
          mentions(name, owner.type.name) ||
          /^(subject|parent|owner)/i.test(name) ||
          typeNameInId(id) === owner.type.name,
      );
      return namesOwner.length > 0 ? namesOwner.some(([, id]) => id === String(owner.key)) : isSingleton(owner);
    };
    const arrivals = rows.arrivalsOf(member.name).filter(belongs);
    return arrivals.map(({ key }) => pointerTo({ type: objectTypeOf(scope.graph.schema, member), key }));
  });
}
