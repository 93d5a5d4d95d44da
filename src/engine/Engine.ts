import type { Call } from '../control/Call';
import { CallLog } from '../control/CallLog';
import type { CallTest } from '../control/matchers';
import { Problems } from '../control/Problems';
import { Stubs } from '../control/Stubs';
import { currentProject } from '../graph/currentProject';
import { fakeClock, startTimer } from '../support/clock';
import { Exchange, type ExchangeOwner } from './Exchange';
import { ignoredBy } from './FieldsAsked';
import { Graphs } from './Graphs';
import type { Ignored } from './ignoredIn';
import type { EngineRequest, Receiver } from './messages';
import type { EngineOptions, EngineSetup } from './options';
import { travel } from './road';
import { refreshLiveQueries, tellSubscription } from './tellSubscription';
import { Traces } from './Traces';

/** One instance: its graphs, stubs, holds, calls and problems. It knows no client, framework, protocol or runner. */
export class Engine implements ExchangeOwner {
  readonly graphs: Graphs;
  readonly stubs = new Stubs();
  readonly holds = new Set<CallTest>();
  readonly log: CallLog;
  readonly problems: Problems;
  readonly traces: Traces | undefined;
  /** The requests that have not ended, in order of arrival. */
  readonly exchanges = new Set<Exchange>();
  readonly listeners = new Set<() => void>();
  /** How often anything has changed. */
  changes = 0;

  constructor(
    readonly options: EngineOptions,
    readonly setup: EngineSetup = {},
  ) {
    this.graphs = new Graphs(options, setup.projectNow ?? currentProject, (session, changes) => {
      for (const exchange of [...this.exchanges]) if (exchange.session === session) tellSubscription(exchange, changes);
      refreshLiveQueries(this);
      this.changed();
    });
    this.log = new CallLog(setup.logLimit ?? 10_000);
    this.traces = setup.logLimit === 0 ? undefined : new Traces();
    this.problems = new Problems(options.onProblem);
    this.stubs.replaceAll(setup.initialStubs?.() ?? []);
  }

  /** Starts a request, and returns the function that cancels it. */
  request(request: EngineRequest, receiver: Receiver): () => void {
    const exchange = new Exchange(this, request, receiver);
    this.exchanges.add(exchange);
    this.log.add(exchange.call);
    this.changed();
    // A test may run all its timers before the request has found its entry. This one makes the clock move that far.
    const delay = this.setup.initialStubs && fakeClock() ? this.stubs.longestDelayOf(exchange.call) : 0;
    const stopStandIn = delay > 0 ? startTimer(() => {}, delay) : undefined;
    // A promise, because fake timers also fake `queueMicrotask`.
    void Promise.resolve().then(() => {
      stopStandIn?.();
      travel(exchange);
    });
    return () => exchange.cancel();
  }

  /** What a call asked for and did not get. */
  ignoredBy(call: Call): readonly Ignored[] {
    return ignoredBy(call);
  }

  report(problem: Error): void {
    this.problems.report(problem);
    this.changed();
  }

  changed(): void {
    this.changes++;
    for (const listener of this.listeners) listener();
  }

  /** Delivers whatever no hold keeps back any longer. */
  flush(): void {
    for (const exchange of [...this.exchanges]) exchange.flush();
  }

  reset(): void {
    this.graphs.reset();
    this.stubs.replaceAll(this.setup.initialStubs?.() ?? []);
    this.log.clear();
    this.traces?.clear();
    this.problems.take();
    this.holds.clear();
    this.flush();
    this.changed();
  }

  /** Cancels every request, and with them every timer and iterator. Their clients hear nothing more. */
  abandonRequests(): void {
    for (const exchange of [...this.exchanges]) exchange.cancel();
  }
}
