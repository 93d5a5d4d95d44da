import { AmarilloError } from '../support/AmarilloError';
import { pointAt } from '../support/callSite';
import { type Call, describeCall } from './Call';
import type { CallLog } from './CallLog';
import { explainNearestCall } from './describe';
import { matchesOrThrows, type Stub } from './Stubs';

export function describeUnused({ test, entry }: Stub): string {
  return `${entry ? 'The entry' : 'The stub'} for ${test.description} was never used.`;
}

/** Why a stub answered none of these calls. Starts on a new line, unless there is nothing to say. */
export function explainUnused(stub: Stub, log: CallLog, calls: readonly Call[] = log.calls): string {
  const { test, addedAfter, hasDeclined } = stub;
  const call = calls.findLast((each) => matchesOrThrows(test, each));
  if (!call) return explainNearestCall(test, calls);
  const opening = `\nA call matches it, ${describeCall(call)}, but`;
  if (log.calls.indexOf(call) <= log.calls.indexOf(addedAfter!))
    return `${opening} came before it. Add the stub before the render or the event that sends the call.`;
  const answerer = log.answerers.get(call);
  if (answerer === undefined) return `${opening} was not answered.`;
  const reason = hasDeclined ? 'Its reply function returned nothing.' : 'Remove one, or give that one { times }.';
  return `${opening} was answered by ${answerer}. ${reason}`;
}

export function problemOfUnused(stub: Stub, log: CallLog): Error {
  const message = `${describeUnused(stub)} Remove it, or make it match a call.${explainUnused(stub, log)}`;
  return pointAt(new AmarilloError(message), stub.site);
}
