import { responsePathAsArray } from 'graphql';
import { type Call, nameOfCall } from '../control/Call';
import { describeUnused, explainUnused } from '../control/unusedStubs';
import { isStated, nameOfOrigin, type Source } from '../data/origins';
import type { Read } from '../data/types';
import type { Internals } from '../instance/internals';
import { show } from '../support/show';
import { unlessThrown } from '../support/unlessThrown';
import { own } from '../support/values';

/** Sentences on one kind of mistake that the calls of a failed test suggest. */
type Hints = (internals: Internals, calls: readonly Call[]) => string[];

const MAX_OF_A_KIND = 5;

const notAwaited: Hints = ({ waiter: { running } }) =>
  running ? [`${running} had not finished when the test ended. Put await before it.`] : [];

const unusedStubs: Hints = ({ engine: { stubs, log } }, calls) =>
  stubs.unused.flatMap((stub) => {
    // A matcher that throws is a problem of its own.
    const reason = unlessThrown(() => explainUnused(stub, log, calls)) ?? '';
    // An array that many tests share has entries for other screens.
    if (stub.entry && !reason) return [];
    const question = calls.length === 0 ? ' Is the component under a provider with this instance?' : '';
    return [`${describeUnused(stub)}${reason.replace('\n', ' ')}${question}`];
  });

/** Two queries of one screen are told by their order: one follows the other, and neither was sent before. */
const differentSteps: Hints = ({ engine: { graphs } }, calls) => {
  const isFirstOfItsKind = (call: Call): boolean => calls.find(({ query }) => query === call.query) === call;
  for (const [index, second] of calls.entries()) {
    const first = calls[index - 1];
    if (first?.type !== 'query' || second.type !== 'query' || first.graph !== second.graph) continue;
    const advance = graphs.usedAs(first.graph)?.cursor.advance;
    if (advance === 'request' && first.step !== second.step && isFirstOfItsKind(second))
      return [
        `${nameOfCall(first)} and ${nameOfCall(second)} took different steps of graph ${show(first.graph)}, since each request moves the cursor. To keep a screen on one step, pass advance: 'manual'.`,
      ];
  }
  return [];
};

const hiddenDeltas: Hints = ({ engine: { graphs, traces } }, calls) => {
  const byField = new Map<string, string>();
  for (const call of calls) {
    const deltas = new Set(graphs.usedAs(call.graph)?.graph.deltas.map(({ name }) => name));
    for (const read of deltas.size > 0 ? (traces?.readsOf(call) ?? []) : []) {
      const hidden = byField.has(read.field.coordinate) ? undefined : deltaHiddenAt(read, deltas);
      if (hidden) byField.set(read.field.coordinate, describeHidden(read, hidden, call));
    }
  }
  return [...byField.values()];
};

/** The delta that has a value for a field, where something else won. Objects merge, so only their fields can hide one. */
function deltaHiddenAt({ object, field, given }: Read, deltas: ReadonlySet<string>): Source | undefined {
  const merges = field.shape.kind !== 'leaf' && field.shape.kind !== 'list';
  if (merges || !isStated(given) || deltas.has(given.origin.name)) return undefined;
  return object.sources.find(
    (source): source is Source =>
      typeof source === 'object' &&
      deltas.has(source.origin.name) &&
      ![undefined, given.value].includes(own(source.values, field.name)),
  );
}

function describeHidden({ object, field, given, info }: Read, delta: Source, call: Call): string {
  const { origin } = given!;
  const place = `${responsePathAsArray(info!.path).join('.')} of ${nameOfCall(call)}`;
  const cure =
    origin.key === undefined
      ? 'Leave the field out there.'
      : `Leave the field out there, or give the delta's value under ${show(object.idField ? object.identity : origin.key)}.`;
  return `${field.coordinate} is set by ${delta.origin.name}, but ${place} comes from ${nameOfOrigin(origin)}, which is stronger. ${cure}`;
}

/** What a screen is most likely to depend on comes first. */
const ignoredRequests: Hints = ({ engine }, calls) => {
  const ignored = calls.flatMap((call) => engine.ignoredBy(call));
  return [...new Set([...ignored.filter(({ matters }) => matters), ...ignored].map(({ advice }) => advice))];
};

/** What may have gone wrong in a test that failed. */
export function hintsOn(internals: Internals, calls: readonly Call[]): string[] {
  return [notAwaited, unusedStubs, differentSteps, hiddenDeltas, ignoredRequests].flatMap((hints) =>
    hints(internals, calls).slice(0, MAX_OF_A_KIND),
  );
}
