import { type Call, describeCall, nameOfCall } from '../control/Call';
import { indent } from '../control/describe';
import { BASE } from '../cursor/rules';
import type { Engine } from '../engine/Engine';
import { show } from '../support/show';

const MAX_CALLS_SHOWN = 30;

/** The calls of a test that failed, for its report. Empty if there were none. */
export function reportCalls(engine: Engine, calls: readonly Call[]): string {
  if (calls.length === 0) return '';
  const lines = calls.slice(-MAX_CALLS_SHOWN).map((call) => {
    const answerer = engine.log.answerers.get(call);
    const facts = [
      call.graph !== undefined && stepOf(engine, call),
      answerer ? `answered by ${answerer}` : 'not answered',
      call.state !== 'done' ? call.state : call.error && 'failed',
    ];
    return `${describeCall(call)}: ${facts.filter(Boolean).join(', ')}`;
  });
  if (calls.length > lines.length) lines.unshift(`… ${calls.length - lines.length} earlier`);
  return `\n\n[amarillo] The calls of this test:\n${indent(lines)}${stepHint(engine, calls)}`;
}

function stepOf({ graphs }: Engine, { graph, step }: Call): string {
  const name = graphs.used.find((session) => session.name === graph)?.graph.deltaNames[step];
  return step === BASE ? 'the base' : `step ${step}${name ? ` (${name})` : ''}`;
}

/** Two queries of one screen are told by their order: one follows the other, and neither was sent before. */
function stepHint({ graphs, options }: Engine, calls: readonly Call[]): string {
  const isFirstOfItsKind = (call: Call): boolean => calls.find(({ query }) => query === call.query) === call;
  for (const [index, second] of calls.entries()) {
    const first = calls[index - 1];
    if (first?.type !== 'query' || second.type !== 'query' || first.graph !== second.graph) continue;
    const advance = options.advance ?? graphs.used.find(({ name }) => name === first.graph)?.graph.advance ?? 'request';
    if (advance === 'request' && first.step !== second.step && isFirstOfItsKind(second))
      return `\n${nameOfCall(first)} and ${nameOfCall(second)} took different steps of graph ${show(first.graph)}, since each request moves the cursor. To keep a screen on one step, pass advance: 'manual'.`;
  }
  return '';
}
