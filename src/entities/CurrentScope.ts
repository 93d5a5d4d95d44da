import type { AsyncContext } from '../host/Host';
import { host } from '../host/node';
import { type Eventually, isPromise } from '../support/eventually';

let asyncContext: AsyncContext<object> | undefined;

/** Tells which request is calling the entity store, since the store must read that request's step. */
export class CurrentScope<Scope extends object> {
  private running: Scope | undefined;
  private readonly awaiting: Scope[] = [];

  get(): Scope | undefined {
    if (this.running || this.awaiting.length < 2) return this.running ?? this.awaiting[0];
    const carried = asyncContext?.getStore() as Scope | undefined;
    return carried && this.awaiting.includes(carried) ? carried : this.awaiting[0];
  }

  /** For a synchronous call. */
  during<Result>(scope: Scope, work: () => Result): Result {
    const outer = this.running;
    this.running = scope;
    try {
      return work();
    } finally {
      this.running = outer;
    }
  }

  /** For a whole execution, whose resolvers may call the store after an `await`. */
  throughout<Result>(scope: Scope, work: () => Eventually<Result>): Eventually<Result> {
    // An async context slows every promise in the process, so it waits until two executions overlap.
    const context = this.awaiting.length > 0 ? (asyncContext ??= host.createAsyncContext()) : undefined;
    const result = context ? context.run(scope, work) : work();
    if (!isPromise(result)) return result;
    this.awaiting.push(scope);
    return Promise.resolve(result).finally(() => this.awaiting.splice(this.awaiting.indexOf(scope), 1));
  }
}
