import type { Engine } from '../engine/Engine';
import type { Answer, EngineRequest } from '../engine/messages';
import { abortError } from '../support/abortError';

const networkErrors = new WeakSet<object>();

/** Whether an error stands for a lost connection, rather than for a fault of the server. */
export function isStubbedNetworkError(thrown: unknown): boolean {
  return networkErrors.has(thrown as object);
}

/** The answers to one operation, to be read at a client's pace. */
export class Answers {
  /** The first answer. Undefined for a subscription that opens, or ends, with none. Rejects if it is aborted before. */
  readonly first: Promise<Answer | undefined>;
  private readonly unread: Answer[] = [];
  private end: { failure?: Error } | undefined;
  private wake: (() => void) | undefined;
  private cancel: ((failure?: Error) => void) | undefined;

  constructor(engine: Engine, request: EngineRequest, signal?: AbortSignal) {
    this.first = new Promise((resolve, reject) => {
      if (signal?.aborted) return reject(abortError(signal));
      const abort = (): void => this.cancel!(abortError(signal!));
      const end = (failure?: Error): void => {
        signal?.removeEventListener('abort', abort);
        this.end ??= { failure };
        if (failure) reject(failure);
        else resolve(undefined);
        this.wake?.();
      };
      const cancelRequest = engine.request(request, {
        // A stub's answer comes straight after, and is then the first.
        open: () => void Promise.resolve(undefined).then(resolve),
        answer: (answer) => {
          if (answer.kind === 'networkError') networkErrors.add(answer.error);
          this.unread.push(answer);
          resolve(answer);
          this.wake?.();
        },
        end,
      });
      this.cancel = (failure) => {
        cancelRequest();
        this.unread.length = 0;
        end(failure);
      };
      signal?.addEventListener('abort', abort, { once: true });
    });
  }

  /**
   * Gives each answer in a client's shape, between `opening` and `closing`. It is no generator, whose `return` would
   * wait for the next answer before it cancelled the operation.
   */
  read<Item>(shape: (answer: Answer) => Item, opening: Item[] = [], closing: Item[] = []): AsyncIterableIterator<Item> {
    const next = async (): Promise<IteratorResult<Item>> => {
      if (opening.length > 0) return { value: opening.shift()! };
      while (this.unread.length === 0 && !this.end) await new Promise<void>((resolve) => (this.wake = resolve));
      if (this.unread.length > 0) return { value: shape(this.unread.shift()!) };
      if (this.end!.failure) throw this.end!.failure;
      return closing.length > 0 ? { value: closing.shift()! } : { done: true, value: undefined };
    };
    const stop = (): Promise<IteratorResult<Item>> => {
      this.cancel?.();
      return Promise.resolve({ done: true, value: undefined });
    };
    const iterator: AsyncIterableIterator<Item> = {
      [Symbol.asyncIterator]: () => iterator,
      next,
      return: stop,
    };
    return iterator;
  }
}
