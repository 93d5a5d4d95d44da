import { explainNearestCall, listCalls, nearestOf } from '../control/describe';
import {
  type CallTest,
  compileMatcher,
  type Matcher,
  type MatcherOptions,
  testOfDifferences,
  type VariablesPattern,
} from '../control/matchers';
import { variableDifferences } from '../control/variables';
import type { Amarillo } from '../instance/Amarillo';
import { internalsOf } from '../instance/internals';
import { anObject, checkOptions, wholeNumber } from '../support/checkOptions';
import type { NotInferred } from '../support/NotInferred';
import { show } from '../support/show';
import { type Fields, isRecord } from '../support/values';

interface ReceivedOptions<Variables = Fields> {
  /** A deep subset of what was sent. */
  variables?: VariablesPattern<Variables>;
  /** The exact number of matching calls. Default: one or more. */
  times?: number;
}

export interface AmarilloMatchers<Result> {
  /** Checks that an Amarillo instance got a matching call, or exactly `times` of them. */
  toHaveReceived<Data = Fields, Variables = Fields>(
    matcher: Matcher<Data, Variables>,
    options?: ReceivedOptions<NotInferred<Variables>>,
  ): Result;
}

/** What Jest and Vitest both give a matcher. */
interface MatcherContext {
  isNot?: boolean;
  utils: { diff(expected: unknown, received: unknown): string | null | undefined };
}

const WHERE = 'toHaveReceived()';

export function toHaveReceived(
  this: MatcherContext,
  amarillo: Amarillo,
  matcher: unknown,
  options: ReceivedOptions = {},
): { pass: boolean; message: () => string } {
  const { calls } = internalsOf(WHERE, amarillo).engine.log;
  checkOptions(WHERE, options, { variables: anObject, times: wholeNumber(0) });
  const { variables, times } = options;
  const test = withVariables(compileMatcher(WHERE, matcher), variables);
  const count = calls.filter((call) => test.matches(call)).length;

  const message = (): string => {
    const wanted = `${this.isNot ? 'not ' : ''}to have received ${test.description}${times === undefined ? '' : ` ${timesText(times)}`}`;
    const opening = `Expected the instance ${wanted}, and it did so ${timesText(count)}.`;
    if (calls.length === 0) return `${opening} No call has arrived.`;
    const arrived = `${opening} The calls that arrived:\n${listCalls(calls)}`;
    if (this.isNot || count > (times ?? 0)) return arrived;
    const nearest = nearestOf(calls, (call) => test.differences(call))?.candidate;
    const expected = variables ?? (isRecord(matcher) ? (matcher as MatcherOptions).variables : undefined);
    const diff = nearest && expected ? this.utils.diff(expected, namedIn(expected, nearest.variables)) : undefined;
    return `${arrived}${explainNearestCall(test, calls)}${diff ? `\n\n${diff}` : ''}`;
  };
  return { pass: times === undefined ? count > 0 : count === times, message };
}

function timesText(count: number): string {
  return count === 1 ? 'once' : `${count} times`;
}

function withVariables(test: CallTest, variables: unknown): CallTest {
  if (variables === undefined) return test;
  const differences: CallTest['differences'] = (call) =>
    test.differences(call)?.concat(variableDifferences(variables, call.variables));
  return testOfDifferences({ ...test, description: `${test.description} with ${show(variables)}`, differences });
}

/** Only the variables that were asked about, so that the diff shows no others as wrong. */
function namedIn(expected: unknown, sent: unknown): unknown {
  if (!isRecord(expected) || !isRecord(sent) || 'asymmetricMatch' in expected) return sent;
  return Object.fromEntries(
    Object.keys(expected).flatMap((name) => (name in sent ? [[name, namedIn(expected[name], sent[name])]] : [])),
  );
}
