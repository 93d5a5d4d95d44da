import { isError } from '../../support/AmarilloError';
import { attempt, isPromise } from '../../support/eventually';
import { objectWithKey } from '../createObject';
import type { MockObject } from '../model';
import { readField } from '../readField';
import type { Ref } from '../refs';
import type { Scope } from '../Scope';

/** Guards against an object whose way back leads through itself. */
const recalling = new Set<MockObject>();

/**
 * The object behind a ref, as its parent's mock describes it now. The store keeps the way to an
 * object and never its values, so that a delta shows after a read.
 */
export function recall(scope: Scope, ref: Ref): MockObject | undefined {
  const earlier = scope.plainOnly ? undefined : scope.source.entities.objectBehind(ref);
  return earlier && retrace(scope, earlier);
}

function retrace(scope: Scope, earlier: MockObject): MockObject | undefined {
  const { origin } = earlier;
  if (earlier.scope === scope) return earlier;
  if (!origin || recalling.has(earlier)) return undefined;
  recalling.add(earlier);
  try {
    const parent = retrace(scope, origin.object) ?? objectWithKey(scope, origin.object.plan, origin.object.key);
    if (!parent || isPromise(parent)) return undefined;
    // A write to the parent's field would only lead back to this ref.
    const value = attempt(
      () => readField({ ...origin, object: parent, skip: 'resolvers and writes' }),
      () => null,
    );
    const candidates = [value].flat(Infinity).filter((item) => item !== null && !isError(item)) as MockObject[];
    return candidates.find(({ identity }) => identity === earlier.identity);
  } finally {
    recalling.delete(earlier);
  }
}
