import { parseOperation } from '../schema/Operation';
import { didYouMean } from '../support/nearest';
import { show } from '../support/show';
import { type Call, describeCall, nameOfCall } from './Call';
import type { CallTest } from './matchers';

const MAX_CALLS_SHOWN = 12;

export function indent(lines: readonly string[]): string {
  return lines.map((line) => `  ${line}`).join('\n');
}

/** The latest calls, a line each. */
export function listLatest(calls: readonly Call[], limit: number, lineOf: (call: Call) => string): string {
  const lines = calls.slice(-limit).map(lineOf);
  return indent(calls.length > lines.length ? [`… ${calls.length - lines.length} earlier`, ...lines] : lines);
}

/** Calls with their states. `note` adds to a call's state. */
export function listCalls(calls: readonly Call[], note: (call: Call) => string = () => ''): string {
  return listLatest(calls, MAX_CALLS_SHOWN, (call) => `${describeCall(call)} (${call.state}${note(call)})`);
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
  if (operationName === undefined || arrived.includes(operationName)) return '';
  const suggestion = explainFieldName(test, calls) || didYouMean(operationName, arrived);
  return suggestion && `\n${suggestion.trim()}`;
}

/** A sentence to append where a matcher has the name of a field in place of its operation's, or nothing. */
export function explainFieldName({ operationName: name }: CallTest, calls: readonly Call[]): string {
  const call = calls.find(({ query, operationName }) =>
    parseOperation(query, operationName).rootFields.some((field) =>
      [field.name.value, field.alias?.value].includes(name ?? ''),
    ),
  );
  if (!call || call.operationName === name) return '';
  const cure = call.operationName === undefined ? 'its document' : show(call.operationName);
  return ` ${show(name)} is a field of ${nameOfCall(call)}, but a matcher names the operation. Pass ${cure}.`;
}

/** What has arrived in place of a call that a matcher was to find. */
export function describeCallsSoFar(test: CallTest, calls: readonly Call[], note?: (call: Call) => string): string {
  return calls.length === 0
    ? 'No call has arrived.'
    : `The calls that arrived:\n${listCalls(calls, note)}${explainNearestCall(test, calls)}`;
}
