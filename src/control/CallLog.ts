import type { Call } from './Call';
import type { CallTest } from './matchers';

export class CallLog {
  /** What answered each call: a stub, a recording or the graph. */
  readonly answerers = new WeakMap<Call, string>();
  private log: Call[] = [];
  private readonly waitedFor = new WeakSet<Call>();

  /** Keeps the latest `limit` calls, so that a long-lived instance does not grow. */
  constructor(private readonly limit: number) {}

  get calls(): readonly Call[] {
    return this.log;
  }

  add(call: Call): void {
    if (this.log.push(call) > this.limit) this.log.shift();
  }

  wasWaitedFor(call: Call): boolean {
    return this.waitedFor.has(call);
  }

  /** For each test, a finished call of its own that nobody has waited for, where there is one. */
  candidates(tests: readonly CallTest[]): (Call | undefined)[] {
    const free = this.log.filter(
      (call) => !this.waitedFor.has(call) && (call.state === 'done' || call.state === 'open'),
    );
    const holders = new Map<Call, number>();
    // A loose matcher gives way if it took the only call that a narrower one can have.
    const seat = (index: number, tried: Set<Call>): boolean => {
      const matching = free.filter((call) => !tried.has(call) && tests[index]!.matches(call));
      const call =
        matching.find((each) => !holders.has(each)) ??
        matching.find((each) => seat(holders.get(each)!, tried.add(each)));
      if (call) holders.set(call, index);
      return call !== undefined;
    };
    tests.forEach((_test, index) => seat(index, new Set()));
    return tests.map((_test, index) => [...holders].find(([, holder]) => holder === index)?.[0]);
  }

  /** Takes a call for each test, or none at all. */
  claim(tests: readonly CallTest[]): Call[] | undefined {
    const calls = this.candidates(tests);
    if (!calls.every((call) => call !== undefined)) return undefined;
    for (const call of calls) this.waitedFor.add(call);
    return calls;
  }

  clear(): void {
    this.log = [];
  }
}
