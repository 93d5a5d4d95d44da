import { type Call, describeCall } from '../control/Call';
import { listLatest } from '../control/describe';
import { BASE } from '../cursor/rules';
import type { Engine } from '../engine/Engine';
import type { Internals } from '../instance/internals';
import { hintsOn } from './hints';

const MAX_CALLS_SHOWN = 30;

/** For the report of a test that failed: its calls, and what may have gone wrong. Empty if there is nothing to say. */
export function reportCalls(internals: Internals, calls: readonly Call[]): string {
  const hints = hintsOn(internals, calls).map((hint) => `\n${hint}`);
  if (calls.length === 0 && hints.length === 0) return '';
  return `\n\n[amarillo] ${listOf(internals.engine, calls)}${hints.join('')}`;
}

function listOf(engine: Engine, calls: readonly Call[]): string {
  if (calls.length === 0) return 'No call of this test reached this instance.';
  const lines = listLatest(calls, MAX_CALLS_SHOWN, (call) => {
    const answerer = engine.log.answerers.get(call);
    const facts = [
      call.graph !== undefined && stepOf(engine, call),
      answerer ? `answered by ${answerer}` : 'not answered',
      call.state !== 'done' ? call.state : call.error && 'failed',
    ];
    return `${describeCall(call)}: ${facts.filter(Boolean).join(', ')}`;
  });
  return `The calls of this test:\n${lines}`;
}

function stepOf({ graphs }: Engine, { graph, step }: Call): string {
  const name = graphs.usedAs(graph)?.graph.deltaNames[step];
  return step === BASE ? 'the base' : `step ${step}${name ? ` (${name})` : ''}`;
}
