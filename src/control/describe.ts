import { didYouMean } from '../support/nearest';
import { type Call, describeCall } from './Call';
import type { CallTest } from './matchers';

const MAX_CALLS_SHOWN = 12;

export function indent(lines: readonly string[]): string {
  return lines.map((line) => `  ${line}`).join('\n');
}

/** The latest calls, a line each. `note` adds to a call's state. */
export function listCalls(calls: readonly Call[], note: (call: Call) => string = () => ''): string {
  const lines = calls.slice(-MAX_CALLS_SHOWN).map((call) => `${describeCall(call)} (${call.state}${note(call)})`);
  return indent(calls.length > lines.length ? [`… ${calls.length - lines.length} earlier`, ...lines] : lines);
}

/** Of the candidates for the right operation, the one with the fewest differences. */
export function nearestOf<Candidate>(
  candidates: readonly Candidate[],
  differencesOf: (candidate: Candidate) => string[] | undefined,
): { candidate: Candidate; differences: string[] } | undefined {
  return candidates
    .map((candidate) => ({ candidate, differences: differencesOf(candidate) ?? [] }))
    .filter(({ differences }) => differences.length > 0)
    .sort((a, b) => a.differences.length - b.differences.length)[0];
}

/** How the nearest call differs from a matcher, or the name that was probably meant. Starts on a new line. */
export function explainNearestCall(test: CallTest, calls: readonly Call[]): string {
  const nearest = nearestOf(calls, (call) => test.differences(call));
  if (nearest) return `\nThe nearest, ${describeCall(nearest.candidate)}, differs:\n${indent(nearest.differences)}`;
  const arrived = calls.flatMap((call) => call.operationName ?? []);
  const { operationName } = test;
  const suggestion =
    operationName === undefined || arrived.includes(operationName) ? '' : didYouMean(operationName, arrived);
  return suggestion && `\n${suggestion.trim()}`;
}

/** What has arrived in place of a call that a matcher was to find. */
export function describeCallsSoFar(test: CallTest, calls: readonly Call[], note?: (call: Call) => string): string {
  return calls.length === 0
    ? 'No call has arrived.'
    : `The calls that arrived:\n${listCalls(calls, note)}${explainNearestCall(test, calls)}`;
}
