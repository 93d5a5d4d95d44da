import { AmarilloError, isAmarilloError, isError, messageOf } from '../support/AmarilloError';
import { type CallSite, pointAt } from '../support/callSite';
import { attempt, type Eventually, then } from '../support/eventually';
import { didYouMean } from '../support/nearest';
import { isList } from '../support/values';
import { type Call, describeCall } from './Call';
import { explainFieldName, indent, nearestOf } from './describe';
import type { CallTest } from './matchers';
import { checkReply, type Replies, type Reply, type ReplyFunction } from './Reply';

export interface Stub {
  readonly test: CallTest;
  readonly replies: Replies;
  /** How many more requests it answers. */
  remaining: number;
  readonly site?: CallSite;
  /** The position in an array of replies. */
  turn?: number;
  wasUsed?: boolean;
  /** Its reply function has returned nothing, and so left a call to others. */
  hasDeclined?: boolean;
  /** The last call that had arrived when it was added. */
  readonly addedAfter?: Call;
  /** For an entry of a `mocks` array. */
  readonly entry?: Entry;
}

interface Entry {
  /** Such as `mocks[2]`. */
  name: string;
  /** Its delay, where that is known before a request. */
  delay: number | undefined;
  /** The keys of its `@client` fields, which no schema has. */
  localKeys(): ReadonlySet<string>;
}

/** A reply, and the line that asked for it. */
export interface Chosen {
  reply: Reply;
  site?: CallSite;
  /** The stub that gave it. */
  stub?: Stub;
  /** It came from a real server, so it is checked against the graph but not filled in. */
  recorded?: {
    /** What to do if it no longer fits the schema. */
    advice: string;
    /** Tells the values that stand in for secrets. */
    isPlaceholder(this: void, value: unknown): boolean;
  };
}

export function nameOfChosen({ recorded, stub }: Chosen): string {
  return recorded ? 'a recording' : stub ? `the stub for ${stub.test.description}` : 'the reply given to emit()';
}

/** A throw in the user's function, as a problem that keeps the function's stack. */
export function thrownBy(what: string, call: Call, thrown: unknown): AmarilloError {
  if (isAmarilloError(thrown)) return thrown;
  const problem = new AmarilloError(`The ${what} function threw on ${describeCall(call)}: ${messageOf(thrown)}`, {
    cause: thrown,
  });
  return isError(thrown) ? pointAt(problem, thrown) : problem;
}

export function matchesOrThrows(test: CallTest, call: Call): boolean {
  try {
    return test.matches(call);
  } catch (thrown) {
    throw thrownBy('matcher', call, thrown);
  }
}

export function replyTo(
  call: Call,
  source: Reply | ReplyFunction,
  site: CallSite | undefined,
): Eventually<Reply | undefined> {
  if (typeof source !== 'function') return source;
  const made = attempt(
    () => source(call),
    (thrown) => {
      throw thrownBy('reply', call, thrown);
    },
  );
  return then(made, (reply) => {
    try {
      return reply === undefined ? undefined : checkReply(`The reply function for ${describeCall(call)}`, reply);
    } catch (problem) {
      throw pointAt(problem as Error, site);
    }
  });
}

export class Stubs {
  /** Newest first. Never changed in place, since a search may be waiting on an async reply. */
  private stubs: readonly Stub[] = [];

  get all(): readonly Stub[] {
    return this.stubs;
  }

  add(stub: Stub): () => void {
    this.stubs = [stub, ...this.stubs];
    return () => {
      stub.remaining = 0;
      this.stubs = this.stubs.filter((other) => other !== stub);
    };
  }

  replaceAll(stubs: readonly Stub[]): void {
    this.stubs = stubs;
  }

  choose(call: Call, stubs: readonly Stub[] = this.stubs): Eventually<Chosen | undefined> {
    const index = stubs.findIndex((stub) => stub.remaining > 0 && matchesOrThrows(stub.test, call));
    const stub = stubs[index];
    if (!stub) return undefined;
    const { replies, site } = stub;
    // Spent before the reply is known, so that two requests cannot both take the last turn.
    stub.remaining--;
    const source = isList(replies) ? replies[(stub.turn = (stub.turn ?? -1) + 1)]! : replies;
    return then(replyTo(call, source, site), (reply) => {
      stub.wasUsed ||= reply !== undefined;
      if (reply) return { reply, site, stub };
      stub.hasDeclined = true;
      if (!isList(replies)) stub.remaining++;
      return this.choose(call, stubs.slice(index + 1));
    });
  }

  /** The longest delay that an entry for this operation may ask for. */
  longestDelayOf({ operationName }: Call): number {
    const stubs = this.stubs.filter(({ test, remaining }) => remaining > 0 && test.operationName === operationName);
    return Math.max(0, ...stubs.map(({ entry }) => entry?.delay ?? 0).filter(Number.isFinite));
  }

  get unused(): Stub[] {
    return this.stubs.filter(({ wasUsed }) => !wasUsed);
  }

  /** Why no stub answered a call. Starts on a new line, unless there is nothing to say. */
  explainMiss(call: Call): string {
    const spent = this.stubs.find(({ test, remaining }) => remaining === 0 && test.matches(call));
    if (spent) return `\nThe stub for ${spent.test.description} is used up. Raise its times or maxUsageCount.`;
    const nearest = nearestOf(this.stubs, ({ test }) => test.differences(call));
    if (nearest)
      return `\nThe nearest stub, for ${nearest.candidate.test.description}, differs:\n${indent(nearest.differences)}`;
    if (this.stubs.length === 0) return '';
    const names = this.stubs.flatMap(({ test }) => test.operationName ?? []);
    const described = [...new Set(this.stubs.map(({ test }) => test.description))].slice(0, 12);
    const suggestion =
      this.stubs.map(({ test }) => explainFieldName(test, [call])).find(Boolean) ??
      didYouMean(
        call.operationName ?? '',
        names.filter((name) => name !== call.operationName),
      );
    return `\nThere are stubs for: ${described.join(', ')}.${suggestion}`;
  }
}
