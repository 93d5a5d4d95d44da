import { type ApolloLink, Observable } from '@apollo/client/core';

type Results = Observable<ApolloLink.Result>;

interface Watcher {
  result?(result: ApolloLink.Result): void;
  /** However it ends. */
  end?(): void;
}

/** The same results at the same times, shown first to a watcher that is made for each subscriber. */
export function watched(results: Results, startWatching: () => Watcher): Results {
  return new Observable((observer) => {
    const watcher = startWatching();
    const subscription = results.subscribe({
      next(result) {
        watcher.result?.(result);
        observer.next(result);
      },
      error: (error: unknown) => observer.error(error),
      complete: () => observer.complete(),
    });
    return () => {
      watcher.end?.();
      subscription.unsubscribe();
    };
  });
}
