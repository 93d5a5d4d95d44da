import type { Read } from '../data/model';
import { isStated, RESOLVER } from '../data/origins';
import { pageGivenBy } from '../model/PageType';
import { isExempt } from '../model/stated';
import type { Treatment } from '../query/ignoredArguments';

/** What was done with the arguments of a read. Undefined where a user's function got them to act on. */
export function treatmentOf({ object, field, given }: Read): Treatment | undefined {
  if (given?.isForArguments || given?.origin === RESOLVER) return undefined;
  const isStubbed = given?.origin.tier === 'stub';
  return {
    hasRun: object.scope.backEnd !== undefined && !isStubbed && !isExempt(field),
    isGenerated: !isStated(given),
    isCut: !isStated(given) || (pageGivenBy(field)?.connection !== undefined && !isStubbed),
  };
}
