import { type Call, nameOfCall } from '../control/Call';
import type { CallLog } from '../control/CallLog';
import type { CallTest } from '../control/matchers';
import { matchesOrThrows, type Stubs } from '../control/Stubs';
import type { Cursor } from '../cursor/Cursor';
import { BASE } from '../cursor/rules';
import { type Operation, parseOperation } from '../schema/Operation';
import { AmarilloError, isAmarilloError, messageOf } from '../support/AmarilloError';
import { now, startTimer } from '../support/clock';
import { attempt, type Eventually, then } from '../support/eventually';
import type { Fields } from '../support/values';
import { MissingEntry, problemAnswer } from './answers';
import { ignoredBy } from './FieldsAsked';
import type { Graphs } from './Graphs';
import type { GraphSession } from './GraphSession';
import type { Answer, EngineRequest, Receiver } from './messages';
import { isTooDeep, tooDeep } from './nesting';
import type { EngineOptions, EngineSetup } from './options';
import type { Traces } from './Traces';

type CallRecord = { -readonly [Key in keyof Call]: Call[Key] };

const IGNORED: PropertyDescriptor = {
  get(this: Call): string[] {
    return ignoredBy(this).map(({ name }) => name);
  },
};

/** An answer on its way out. With no answer, it only ends the exchange. */
export interface Part {
  answer?: Answer;
  /** Makes the answer once its turn has come, and is told whether `releaseNext()` let it through. */
  instead?: (isStepped: boolean) => Eventually<unknown>;
  isLast: boolean;
  delay?: number;
  /** It carries nothing that a test could want to see held. */
  passesHolds?: boolean;
  /** The holds that have let it through. */
  released?: Set<CallTest>;
}

/** What a request needs of the engine that it arrived at. */
export interface ExchangeOwner {
  readonly options: EngineOptions;
  readonly graphs: Graphs;
  readonly stubs: Stubs;
  readonly holds: Set<CallTest>;
  readonly exchanges: Set<Exchange>;
  readonly setup: EngineSetup;
  readonly log: CallLog;
  /** Undefined where no calls are kept. */
  readonly traces: Traces | undefined;
  report(problem: Error): void;
  changed(): void;
}

/** One request from its arrival to its end: the queue of its answers, and the delay and holds that they wait for. */
export class Exchange {
  readonly call: CallRecord;
  /** These two are as the graph's server reads them, and the call's as they were sent. */
  operation: Operation;
  variables: Fields;
  session: GraphSession | undefined;
  /** A subscription that takes events. */
  isOpen = false;
  /** Runs when it ends, however it ends. */
  onEnd: (() => void) | undefined;
  /** The hold that keeps its next answer back. */
  heldBy: CallTest | undefined;

  private readonly queue: Part[] = [];
  private readonly arrivedAt = now();
  private jobs = 1;
  private hasQueued = false;
  private stopTimer: (() => void) | undefined;
  private resultText: string | undefined;
  private lastSent: Answer | undefined;

  constructor(
    readonly engine: ExchangeOwner,
    readonly request: EngineRequest,
    private readonly receiver: Receiver,
  ) {
    const { query, operationName, variables, headers } = request;
    this.variables = variables;
    this.operation = parseOperation(query, operationName);
    let parsed: { text: string | undefined; result: Call['result'] } = { text: undefined, result: undefined };
    // Parsed on demand, and apart from the client's copy, which the client may change.
    const result = (): Call['result'] => {
      const text = this.resultText;
      if (text !== parsed.text) parsed = { text, result: JSON.parse(text!) as Call['result'] };
      return parsed.result;
    };
    this.call = {
      operationName: operationName ?? this.operation.definition?.name?.value,
      type: this.operation.type,
      graph: engine.graphs.nameIn(headers) ?? engine.graphs.mainName,
      query,
      variables,
      headers,
      step: BASE,
      status: undefined,
      get result() {
        return result();
      },
      error: undefined,
      state: 'pending',
      duration: undefined,
    } as CallRecord;
    // Not enumerable, so that a snapshot or a copy of a call does not work it out.
    Object.defineProperty(this.call, 'ignored', IGNORED);
  }

  /** Its graph's cursor, in the request's own store if it has one. */
  get cursor(): Cursor | undefined {
    const { session, request } = this;
    return request.store ? session?.cursorIn(request.store) : session?.cursor;
  }

  get hasEnded(): boolean {
    return this.call.state === 'done' || this.call.state === 'cancelled';
  }

  get isDelayed(): boolean {
    return this.stopTimer !== undefined;
  }

  /** Its first answer is still being made. */
  get isPreparing(): boolean {
    return this.jobs > 0 && !this.hasQueued;
  }

  /** It waits for the test: held, or never to be answered. */
  get isParked(): boolean {
    return this.heldBy !== undefined || this.queue[0]?.delay === Infinity;
  }

  /** Something will come of it with no help from the test. */
  get isBusy(): boolean {
    return !this.isParked && (this.jobs > 0 || this.isDelayed);
  }

  /** Does work towards an answer. Whatever it throws is a problem, and fails the request. */
  work(job: () => Eventually<unknown>, isFirst = false): void {
    if (!isFirst) this.jobs++;
    const done = attempt(
      () => (this.hasEnded ? undefined : job()),
      (thrown) => this.fail(thrown),
    );
    void then(done, () => {
      this.jobs--;
      this.engine.changed();
    });
  }

  fail(thrown: unknown, answer?: Answer): void {
    const problem = isAmarilloError(thrown)
      ? thrown
      : isTooDeep(thrown, this.request)
        ? tooDeep(nameOfCall(this.call), this.request)
        : new AmarilloError(
            `Graph "${this.call.graph}" could not answer ${this.call.operationName ?? 'the operation'}.`,
            {
              detail: `Cause: ${messageOf(thrown)}`,
              cause: thrown,
            },
          );
    this.call.error = problem;
    this.engine.report(problem);
    const delay = problem instanceof MissingEntry ? undefined : 0;
    this.send({ answer: answer ?? problemAnswer(problem), isLast: true, delay, passesHolds: true });
  }

  /** Moves a subscription to the step on show. */
  catchUp(): void {
    this.call.step = this.cursor?.shown() ?? BASE;
  }

  open(): void {
    if (this.hasEnded) return;
    this.isOpen = true;
    this.call.status = 200;
    this.call.state = 'open';
    this.engine.setup.onCall?.(this.call);
    this.receiver.open?.();
  }

  send(part: Part): void {
    if (this.hasEnded) return;
    part.delay ??= this.engine.options.delay ?? 0;
    // Counted from arrival, so that a test may move fake timers straight after rendering.
    if (!this.hasQueued && !this.isOpen && part.delay > 0)
      part.delay = Math.max(0, part.delay - Math.max(0, now() - this.arrivedAt));
    if (part.isLast) this.isOpen = false;
    this.hasQueued = true;
    this.lastSent = part.answer;
    this.queue.push(part);
    this.flush();
  }

  /** Whether an answer says what the last one did. */
  repeats(answer: Answer): boolean {
    return answer.kind === 'result' && this.lastSent?.kind === 'result' && answer.body === this.lastSent.body;
  }

  /** Lets the next answer past the hold that has it. */
  releaseOne(): void {
    const [next] = this.queue;
    if (next && this.heldBy) (next.released ??= new Set()).add(this.heldBy);
    this.flush();
  }

  flush(): void {
    for (let part = this.queue[0]; part && !this.hasEnded && !this.isDelayed; part = this.queue[0]) {
      if (part.delay) return this.wait(part, part.delay);
      try {
        this.heldBy = part.passesHolds ? undefined : this.holdOn(part);
      } catch (thrown) {
        this.queue.length = 0;
        return this.fail(thrown);
      }
      this.call.state = this.heldBy ? 'held' : this.isOpen ? 'open' : 'pending';
      if (this.heldBy) return this.engine.changed();
      this.queue.shift();
      const { instead, released } = part;
      if (!instead) this.deliver(part);
      else {
        this.hasQueued = false;
        this.work(() => instead(released !== undefined));
      }
    }
  }

  cancel(): void {
    if (!this.hasEnded) this.end('cancelled');
  }

  private holdOn({ released }: Part): CallTest | undefined {
    for (const hold of this.engine.holds) if (!released?.has(hold) && matchesOrThrows(hold, this.call)) return hold;
    return undefined;
  }

  private wait(part: Part, delay: number): void {
    if (delay === Infinity) return;
    this.stopTimer = startTimer(() => {
      this.stopTimer = undefined;
      part.delay = 0;
      this.flush();
    }, delay);
  }

  private deliver({ answer, isLast }: Part): void {
    const { call } = this;
    if (answer?.kind === 'networkError') {
      call.error = answer.error;
    } else if (answer) {
      call.status = answer.status;
      if (answer.kind !== 'raw' && (call.type === 'subscription' || this.resultText === undefined))
        this.resultText = answer.body;
    }
    // Ended first, since the client may unsubscribe as it takes the answer, and that is no cancel.
    if (isLast) this.end('done');
    else this.engine.changed();
    if (answer) this.receiver.answer(answer);
    if (isLast) this.receiver.end();
  }

  private end(state: 'done' | 'cancelled'): void {
    this.stopTimer?.();
    this.stopTimer = this.heldBy = undefined;
    this.queue.length = 0;
    this.isOpen = false;
    this.call.state = state;
    this.call.duration = Math.max(0, now() - this.arrivedAt);
    this.engine.exchanges.delete(this);
    this.onEnd?.();
    this.engine.setup.onCall?.(this.call);
    this.engine.changed();
  }
}
