import type { CursorStore } from '../cursor/CursorStore';
import type { Budget } from '../data/budget';
import type { Fields } from '../support/values';

/** A request as a server would get it. */
export interface EngineRequest {
  query: string;
  operationName: string | undefined;
  /** Plain JSON values. */
  variables: Fields;
  /** With lower-case names. */
  headers: Record<string, string>;
  /** The form in which the client takes `@defer` and `@stream`. Without it, the answer comes in one piece. */
  incremental?: PartsFormat;
  /** Over HTTP, parts come only when a hold or the option asks for them. */
  isOverHttp?: boolean;
  /** The store for this request alone, such as its cookies. */
  store?: CursorStore;
  /** The budget that it shares with the rest of its batch, and how often it comes in that from here on. */
  batch?: { budget: Budget; repeats: number };
}

export interface Response {
  /**
   * A `result` is GraphQL's JSON. So is a `refusal`, the answer to an invalid operation, whose status
   * and content type a server negotiates. A `raw` body may be anything.
   */
  kind: 'result' | 'refusal' | 'raw';
  status: number;
  headers: Record<string, string>;
  body: string;
  /** More parts follow this one. */
  hasNext?: boolean;
  /** For a client in this process: the result, where it need not cross as JSON. */
  given?: Fields;
  /** For a client in this process: the message of its error, in place of the status. */
  errorMessage?: string;
}

/** An answer, or one part or event of it. */
export type Answer = Response | { kind: 'networkError'; error: Error };

/** Where an adapter gets the answers to one request. It is never called synchronously, nor after a cancel. */
export interface Receiver {
  /** A subscription has begun to take events. */
  open?(): void;
  answer(answer: Answer): void;
  end(): void;
}

/** The forms in which clients take `@defer` and `@stream`: each patch names its place by an id, or by a path. */
export type PartsFormat = 'id' | 'path';

export function partsFormatIn(accept = ''): PartsFormat | undefined {
  return accept.includes('incrementalSpec=v0.2') ? 'id' : accept.includes('deferSpec=20220824') ? 'path' : undefined;
}
