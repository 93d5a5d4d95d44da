import { rowsIn } from '../data/lists/pagedField';
import type { Origin } from '../data/origins';
import { readOf } from '../data/selection';
import { isBeingAsked } from '../data/shared';
import type { Read, Scope, ValueSwap } from '../data/types';
import { ROOT_KEY } from '../entities/refs';
import { countedListOf, numberInCount } from '../model/List';
import { withoutPaging } from '../query/pageAsked';
import type { Field } from '../schema/ObjectType';
import { unlessTooManyRows } from '../store/TooManyRows';
import { cached } from '../support/BoundedCache';
import { attempt, then } from '../support/eventually';
import { once } from '../support/once';
import { canonicalJson } from '../support/values';

const COUNTED: Origin = { tier: 'generated', name: 'the rows of the list that it counts' };

/** A field such as `postsCount` is the number of its list's rows. */
export const listCounts: ValueSwap = {
  generated(read) {
    const list = countedListOf(read.field);
    if (!list) return undefined;
    const { object } = read;
    const near = [object, object.reachedBy?.object].find((each) => each?.type === list.owner);
    const owner = near ?? (list.owner.isRoot ? object.scope.objectWithKey(list.owner, ROOT_KEY) : undefined);
    const count = then(owner, (settled) => (settled ? countOf(read, list, settled) : undefined));
    return then(count, (value) => (value === undefined ? undefined : { origin: COUNTED, value }));
  },
};

const countsIn = once((_scope: Scope) => new Map<string, unknown>());

/** The number of rows in one of an object's lists, under the arguments of the field that counts them. */
export function countOf(read: Read, list: Field, owner = read.object): unknown {
  const args = withoutPaging(list, { ...list.defaultArguments, ...read.args });
  const listRead = readOf(owner, list, { args, skip: read.skip ?? 'resolvers', isInternal: true });
  if (isBeingAsked(listRead)) return undefined;
  const { scope, identity, nested } = owner;
  const countNow = (): unknown =>
    attempt(
      () => then(scope.readField(listRead), (value) => then(rowsIn(value, listRead), (rows) => rows.length)),
      unlessTooManyRows(undefined),
    );
  // One entity may stand in a response many times. Its list is the same, unless a parent states it or a write comes between.
  const isOwn = nested.some(({ values }) => values[list.name] !== undefined);
  const key = [identity, list.name, canonicalJson(args), listRead.skip, scope.graph.writes.count].join(' ');
  const count = isOwn ? countNow() : cached(countsIn(scope), key, countNow);
  const inner = numberInCount(read.field);
  return then(count, (length) => (length !== undefined && inner ? { [inner.name]: length } : length));
}
