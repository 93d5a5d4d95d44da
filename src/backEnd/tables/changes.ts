import type { Scope, TableChange } from '../../data/model';
import { once } from '../../support/once';

/** The changes that a request has made. */
export const changesIn = once((_scope: Scope): TableChange[] => []);

/** Tells the subscriptions of the changes that were made since they were last told. */
export function announceChanges(scope: Scope): void {
  const changes = changesIn(scope).slice(told.get(scope));
  told.set(scope, changesIn(scope).length);
  if (changes.length > 0) scope.graph.announce(changes);
}

const told = new WeakMap<Scope, number>();
