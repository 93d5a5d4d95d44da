import { nameOfCall } from '../control/Call';
import type { Scope } from '../data/types';
import { AmarilloError } from '../support/AmarilloError';
import { show } from '../support/show';
import type { Exchange } from './Exchange';
import { FieldsAsked, ignoredBy } from './FieldsAsked';

/** Notes what an execution asked for, for `call.ignored`, and speaks of what it did not get if `onIgnored` says to. */
export function reportIgnored(exchange: Exchange, scope: Scope): void {
  const { call, engine, session } = exchange;
  const fields = FieldsAsked.note(exchange, scope);
  for (const fault of session!.newFaultsInFiles(fields)) engine.report(fault);

  const { onIgnored, spokenOf, name } = session!;
  if (onIgnored !== 'warn' && onIgnored !== 'fail') return;
  const unspoken = ignoredBy(call).filter(({ field, matters }) => matters && !spokenOf.has(field));
  for (const field of new Set(unspoken.map((each) => each.field))) {
    spokenOf.add(field);
    const advice = unspoken.filter((each) => each.field === field).map((each) => each.advice);
    const problem = new AmarilloError(`Graph ${show(name)}, ${nameOfCall(call)}: ${advice.join('\n')}`);
    if (onIgnored === 'fail') engine.report(problem);
    else console.warn(problem.message);
  }
}
