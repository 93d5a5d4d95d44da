import { completeField } from '../../data/field';
import type { Origin } from '../../data/origins';
import { pointerTo } from '../../data/pointers';
import { askSources, fits } from '../../data/sources';
import type { Read, SubscriptionEvent, TableChange } from '../../data/types';
import { NOW } from '../../graph/Conventions';
import { isKey, isSameKey, keyAs } from '../../model/Key';
import { asRowsOf, isToMany, rowShapeOf, rowTypeOf } from '../../model/PageType';
import { isLiveQuery, type Subscription, subscriptionOf } from '../../model/Subscription';
import { tableOfField } from '../../model/TableType';
import { eventsAsked } from '../../query/eventsAsked';
import { ownerNamedIn } from '../../query/listRequest';
import { type Field, innermost } from '../../schema/ObjectType';
import { entityWithKey } from '../../store/findRows';
import { satisfies } from '../../store/matching';
import { rowsOfOwner } from '../../store/tables/rowsBeforeFilter';
import { type Eventually, then } from '../../support/eventually';
import { isRecord } from '../../support/values';

const CHANGE: Origin = { tier: 'generated', name: 'the change that it tells of' };

/** Reads a subscription's field for a change. `usual` reads it as for any other event. */
export function readEvent(read: Read, event: SubscriptionEvent, usual: () => unknown): unknown {
  const { field } = read;
  if (isLiveQuery(field)) {
    event.verdict = 'live query';
    return usual();
  }
  const [{ change }, subscription] = [event, subscriptionOf(field)];
  if (!change || subscription?.type !== change.type || !subscription.kinds.includes(change.kind)) return null;
  const [state] = Object.entries(subscription.state ?? {});
  if (
    state &&
    !Object.entries(subscription.state!).some(([name, value]) =>
      value === NOW ? change.values[name] : change.values[name] === value,
    )
  )
    return null;
  return then(isAskedFor(read, subscription, change), (isAsked) => {
    if (!isAsked) return null;
    event.verdict = 'event';
    const value = eventOf(field, subscription, change);
    return then(askSources(read), (values) =>
      completeField(read, [
        ...values.filter((each) => isRecord(each.value) && fits([each], value)),
        { origin: CHANGE, value },
      ]),
    );
  });
}

function isAskedFor(
  { object: { scope }, field, args }: Read,
  subscription: Subscription,
  { kind, type, key }: TableChange,
): Eventually<boolean> {
  const { id, kinds, condition, ignored } = eventsAsked(field, subscription, args);
  if (!kinds.includes(kind) || (isKey(id) && !isSameKey(id, key))) return false;
  const owner = ownerNamedIn(field, args, ignored);
  const owned = owner && rowsOfOwner(scope, owner.type, owner.key, type);
  if (owned && !owned.some((row) => isSameKey(row.key, key))) return false;
  return (
    !condition ||
    then(entityWithKey(scope, type, key), (row) => row !== null && satisfies(row, condition, { skip: 'resolvers' }))
  );
}

function eventOf(field: Field, { holders, kindField }: Subscription, { kind, type, key }: TableChange): unknown {
  const rowIn = (each: Field): unknown => {
    const row = rowShapeOf(each).kind === 'leaf' ? keyAs(each, key) : pointerTo({ type: rowTypeOf(each) ?? type, key });
    return isToMany(each) ? asRowsOf(each, [row]) : row;
  };
  if (!field.target || tableOfField(field)) return innermost(field.shape).type.name === 'Boolean' ? true : rowIn(field);
  const payload = Object.fromEntries(holders.map((each) => [each.name, rowIn(each)]));
  return kindField ? { ...payload, [kindField.field.name]: kindField.values[kind] } : payload;
}
