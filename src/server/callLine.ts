import { type Call, nameOfCall } from '../control/Call';
import { ignoredBy } from '../engine/FieldsAsked';
import { show } from '../support/show';

/** Such as `query Products  200  3 ms`. Variables are left out, since they may hold a password. */
export function callLine(call: Call, mainGraph: string): string {
  const { operationName, graph, state, status, duration, type, error } = call;
  const isName = operationName === undefined || /^\w{1,200}$/.test(operationName);
  const outcome =
    type === 'subscription' && (status ?? 200) === 200
      ? [state === 'open' ? 'opened' : 'closed']
      : [state === 'cancelled' ? state : (status ?? 'failed'), `${Math.round(duration ?? 0)} ms`];
  const firstError = error ? undefined : call.result?.errors?.[0]?.message;
  return [
    isName ? nameOfCall(call) : `${type} ${show(operationName)}`,
    ...(graph === undefined || graph === mainGraph ? [] : [`graph ${show(graph)}`]),
    ...outcome,
    ...(firstError === undefined ? [] : [`error ${show(firstError)}`]),
  ].join('  ');
}

/** What a call did not get, with the line to write. Each thing is told once, and `told` has those that have been. */
export function linesOnIgnored(call: Call, told: Set<string>): string[] {
  return ignoredBy(call)
    .filter(({ name }) => !told.has(name) && told.add(name))
    .map(({ advice }) => `  ${advice}`);
}
