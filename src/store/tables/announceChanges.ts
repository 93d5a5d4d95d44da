import type { Scope, TableChange } from '../../data/types';
import { once } from '../../support/once';

/** The changes that a request has made, and how many of them the subscriptions have been told. */
const recordOf = once((_scope: Scope) => ({ changes: [] as TableChange[], told: 0 }));

export const changesIn = (scope: Scope): TableChange[] => recordOf(scope).changes;

export function announceChanges(scope: Scope): void {
  const record = recordOf(scope);
  const untold = record.changes.slice(record.told);
  record.told = record.changes.length;
  if (untold.length > 0) scope.graph.announce(untold);
}
