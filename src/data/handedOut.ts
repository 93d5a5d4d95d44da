import type { Ref } from '../entities/refs';
import { pageTypeOf } from '../model/PageType';
import { attempt, isPromise } from '../support/eventually';
import { objectsIn } from './pointers';
import type { MockObject, Scope } from './types';

/** Guards against an object whose way back leads through itself. */
const retracing = new Set<MockObject>();

export function refTo(object: MockObject): Ref {
  const { handedOut } = object.scope.graph;
  const { madeId, nested, abstractMocks, nodePlace, aliases } = object;
  const ref = { $ref: { key: object.ownKey ?? object.key, typeName: object.type.name } };
  // Any other object can be found again from its type and key.
  const needsItsWay =
    nested.length > 0 ||
    abstractMocks.length > 0 ||
    nodePlace !== undefined ||
    aliases !== undefined ||
    (object.scope.backEnd !== undefined && pageTypeOf(object.type, object.reachedBy?.field) !== undefined);
  if (object.reachedBy && needsItsWay) handedOut.add(ref, object);
  if (madeId) handedOut.keepId(madeId.place, madeId.maker, object.id);
  return ref;
}

/**
 * The object behind a ref, as its parent's mock describes it now. The store keeps the way to an
 * object and never its values, so that a delta shows after a read.
 */
export function objectBehind(scope: Scope, ref: Ref): MockObject | undefined {
  const earlier = scope.plainOnly ? undefined : scope.graph.handedOut.behind(ref);
  return earlier && retrace(scope, earlier);
}

function retrace(scope: Scope, earlier: MockObject): MockObject | undefined {
  const { reachedBy } = earlier;
  if (earlier.scope === scope) return earlier;
  if (!reachedBy || retracing.has(earlier)) return undefined;
  retracing.add(earlier);
  try {
    const parent = retrace(scope, reachedBy.object) ?? scope.objectWithKey(reachedBy.object.type, reachedBy.object.key);
    if (!parent || isPromise(parent)) return undefined;
    // A write to the parent's field would only lead back to this ref.
    const value = attempt(
      () => scope.readField({ ...reachedBy, object: parent, skip: 'resolvers and writes' }),
      () => null,
    );
    return objectsIn(value).find(({ identity }) => identity === earlier.identity);
  } finally {
    retracing.delete(earlier);
  }
}
