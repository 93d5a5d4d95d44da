import { addons } from 'storybook/preview-api';
import type { Call } from '../control/Call';
import { BASE } from '../cursor/rules';
import type { GraphSession } from '../engine/GraphSession';
import { loadTables } from '../engine/loadExtras';
import { showInAddress } from './choices';
import { type Command, COMMAND_EVENT, type Report, REPORT_EVENT, type ReportedCall } from './protocol';
import type { StorySession } from './StorySession';
import { idleSwitchesOf } from './switches';

const MAX_CALLS_REPORTED = 100;
const MAX_ROWS_REPORTED = 100;

/** Keeps the panel up to date and runs its commands, until the returned function is called. */
export function connectPanel(storyId: string, session: StorySession): () => void {
  const channel = addons.getChannel();
  const { engine } = session;
  let isQueued = false;
  let isConnected = true;

  function queueReport(): void {
    if (isQueued) return;
    isQueued = true;
    void Promise.resolve().then(async () => {
      isQueued = false;
      const tables = await tablesIn(session);
      if (!isConnected) return;
      showInAddress(session.choices);
      channel.emit(REPORT_EVENT, JSON.stringify({ ...reportOf(storyId, session), ...tables }));
    });
  }

  function onCommand(command: Command & { storyId: string }): void {
    if (command.storyId !== storyId) return;
    session.run(command).then(queueReport, (problem: Error) => engine.report(problem));
  }

  engine.listeners.add(queueReport);
  channel.on(COMMAND_EVENT, onCommand);
  queueReport();
  return () => {
    isConnected = false;
    showInAddress({});
    engine.listeners.delete(queueReport);
    channel.off(COMMAND_EVENT, onCommand);
  };
}

/** Shows why a story could not start, for as long as it is the one on show. */
export function reportFailure(storyId: string, problem: string, signal: AbortSignal): void {
  const channel = addons.getChannel();
  const report: Report = {
    storyId,
    hasFailed: true,
    graph: undefined,
    steps: [],
    currentStep: BASE,
    mode: 'normal',
    variation: {},
    choices: {},
    idle: [],
    calls: [],
    problems: [problem],
  };
  const send = (command: { storyId: string }): void => {
    if (command.storyId === storyId) channel.emit(REPORT_EVENT, JSON.stringify(report));
  };
  channel.on(COMMAND_EVENT, send);
  signal.addEventListener('abort', () => channel.off(COMMAND_EVENT, send));
  send(report);
}

function stepName({ graph }: GraphSession, step: number): string {
  return step === BASE ? 'base' : (graph.deltaNames[step] ?? `delta ${step}`);
}

/** A table's rows are only read while the panel shows them, since that calls the mocks' functions. */
async function tablesIn({ graph, table }: StorySession): Promise<Pick<Report, 'tables' | 'table'>> {
  if (graph?.mode !== 'database') return {};
  const { previewOf, touchedTables } = loadTables();
  const scope = graph.scopeAt(graph.cursor.shown(), {});
  const tables = touchedTables(scope);
  const open = tables.find(({ name }) => name === table);
  return { tables, table: open && (await previewOf(scope, open.name, MAX_ROWS_REPORTED)) };
}

function reportOf(
  storyId: string,
  { engine, graph: main, mode, variation, choices, explanation, cleared }: StorySession,
): Report {
  const { graphs, log, problems } = engine;
  const skipped = Math.max(cleared, log.calls.length - MAX_CALLS_REPORTED);
  const reported = (call: Call, index: number): ReportedCall => {
    const { operationName, type, query, variables, status, state, result, error } = call;
    const session = graphs.usedAs(call.graph);
    const step =
      session && (session !== main || main.graph.deltas.length > 0)
        ? `${session === main ? '' : `${session.name}: `}${stepName(session, call.step)}`
        : undefined;
    return {
      number: skipped + index + 1,
      operationName,
      type,
      query,
      variables,
      status,
      state,
      result,
      step,
      error: error?.message,
      ignored: engine.ignoredBy(call).map(({ advice }) => advice),
    };
  };
  return {
    storyId,
    graph: main?.name,
    steps: main?.graph.deltas.length ? [BASE, ...main.graph.deltas.keys()].map((step) => stepName(main, step)) : [],
    currentStep: main?.cursor.shown() ?? BASE,
    mode,
    variation,
    choices,
    idle: idleSwitchesOf(engine, variation),
    explanation,
    calls: log.calls.slice(skipped).map(reported),
    problems: problems.all.map(({ message }) => message),
  };
}
