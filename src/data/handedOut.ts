import type { Ref } from '../entities/refs';
import { attempt, isPromise } from '../support/eventually';
import { type MockObject, objectsIn, type Scope } from './model';

/** Guards against an object whose way back leads through itself. */
const recalling = new Set<MockObject>();

export function refTo(object: MockObject): Ref {
  const ref = { $ref: { key: object.key, typeName: object.type.name } };
  // Only an object that its parent's mock describes cannot be found again from its type and key.
  if (object.reachedBy && (object.nested.length > 0 || object.nodePlace)) object.scope.graph.handedOut.add(ref, object);
  return ref;
}

/**
 * The object behind a ref, as its parent's mock describes it now. The store keeps the way to an
 * object and never its values, so that a delta shows after a read.
 */
export function recall(scope: Scope, ref: Ref): MockObject | undefined {
  const earlier = scope.plainOnly ? undefined : scope.graph.handedOut.behind(ref);
  return earlier && retrace(scope, earlier);
}

function retrace(scope: Scope, earlier: MockObject): MockObject | undefined {
  const { reachedBy } = earlier;
  if (earlier.scope === scope) return earlier;
  if (!reachedBy || recalling.has(earlier)) return undefined;
  recalling.add(earlier);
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
    recalling.delete(earlier);
  }
}
