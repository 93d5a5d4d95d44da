/** A value that is a promise only when a user's function made it one, which keeps most requests synchronous. */
export type Eventually<T> = T | PromiseLike<T>;

export function isPromise<T>(value: Eventually<T>): value is PromiseLike<T> {
  return typeof (value as PromiseLike<T> | null | undefined)?.then === 'function';
}

export function then<T, R>(value: Eventually<T>, next: (value: T) => Eventually<R>): Eventually<R> {
  return isPromise(value) ? value.then(next) : next(value);
}

export function all<T>(values: Eventually<T>[]): Eventually<T[]> {
  return values.some(isPromise) ? Promise.all(values) : (values as T[]);
}

/** `try` and `catch` for work that may or may not be asynchronous. */
export function attempt<T>(work: () => Eventually<T>, recover: (thrown: unknown) => Eventually<T>): Eventually<T> {
  try {
    const result = work();
    return isPromise(result) ? result.then(undefined, recover) : result;
  } catch (thrown) {
    return recover(thrown);
  }
}

/** A value for a caller that cannot wait. A promise is dropped, with its rejection, for what `instead` gives. */
export function unlessPending<T, R = undefined>(value: Eventually<T>, instead = (): R => undefined as R): T | R {
  if (!isPromise(value)) return value;
  value.then(undefined, () => {});
  return instead();
}
