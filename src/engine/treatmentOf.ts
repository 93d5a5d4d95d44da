import { isPayloadOfMutation } from '../data/agreements/outcomes';
import { isStated, RESOLVER } from '../data/origins';
import type { Read } from '../data/types';
import { isListInConnection, pageGivenBy } from '../model/PageType';
import { isExempt } from '../model/stated';
import type { Treatment } from '../query/ignored/Treatment';

/** What was done with the arguments of a read. Undefined where a user's function got them to act on. */
export function treatmentOf({
  object,
  field,
  given,
  unknownCursors = [],
  hasMissedRow = false,
}: Read): Treatment | undefined {
  if (given?.isForArguments || given?.origin === RESOLVER) return undefined;
  const isStubbed = given?.origin.tier === 'stub';
  const isGenerated = !isStated(given);
  const isInConnection = isListInConnection(field);
  const isConnection = pageGivenBy(field)?.connection !== undefined;
  return {
    hasRun: object.scope.backEnd !== undefined && !isStubbed && !isExempt(field),
    isGenerated,
    isFiltered: !isInConnection && !isPayloadOfMutation(object),
    isCut: !isInConnection && (isGenerated || (isConnection && !isStubbed)),
    unknownCursors,
    hasMissedRow,
  };
}
