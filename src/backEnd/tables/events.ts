import type { GraphQLEnumType } from 'graphql';
import { completeField } from '../../data/field';
import type { Read, SubscriptionEvent, TableChange } from '../../data/model';
import type { Origin } from '../../data/origins';
import { pointerTo } from '../../data/pointers';
import { askSources, fits } from '../../data/sources';
import { NOW } from '../../graph/Conventions';
import { filterOf } from '../../infer/filters';
import { idInput } from '../../infer/fromInputs';
import { inputsOf } from '../../infer/inputs';
import { isKey, isSameKey, keyAs } from '../../infer/keys';
import { bare } from '../../infer/names';
import { asRowsOf, isToMany, rowShapeOf, rowTypeOf } from '../../infer/pages';
import { isChangedId } from '../../infer/payloads';
import { changeNamed, isLiveQuery, type Subscription, subscriptionOf } from '../../infer/tables/subscriptions';
import { tableOfField } from '../../infer/tables/tables';
import { currentValuesOf } from '../../schema/leafValues';
import { type Field, innermost } from '../../schema/ObjectType';
import { entityWithKey } from '../../store/findRows';
import { satisfies } from '../../store/matching';
import { ownerNamedIn, rowsOfOwner } from '../../store/tables/listsOfTables';
import { type Eventually, then } from '../../support/eventually';
import { isRecord, toList } from '../../support/values';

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
  return then(isAskedFor(read, change), (isAsked) => {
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

function isAskedFor({ object: { scope }, field, args }: Read, { type, key }: TableChange): Eventually<boolean> {
  const inputs = inputsOf(field, args);
  const id = idInput(type.name, inputs);
  if (id && isKey(id.value) && !isSameKey(id.value, key)) return false;
  const { condition, ignored } = filterOf(
    type,
    inputs.filter((input) => input !== id),
  );
  const owner = ownerNamedIn(field, args, ignored);
  const owned = owner && rowsOfOwner(scope, owner.type, owner.key, type);
  if (owned && !owned.some((row) => isSameKey(row.key, key))) return false;
  return (
    !condition ||
    then(entityWithKey(scope, type, key), (row) => row !== null && satisfies(row, condition, { skip: 'resolvers' }))
  );
}

function eventOf(field: Field, { holder, kindField }: Subscription, { kind, type, key }: TableChange): unknown {
  const rowIn = (each: Field): unknown => {
    const row = rowShapeOf(each).kind === 'leaf' ? keyAs(each, key) : pointerTo({ type: rowTypeOf(each) ?? type, key });
    return isToMany(each) ? asRowsOf(each, [row]) : row;
  };
  const { target } = field;
  if (!target || tableOfField(field)) return innermost(field.shape).type.name === 'Boolean' ? true : rowIn(field);
  const ids = target.fields.filter(
    (each) =>
      each.shape.kind === 'leaf' &&
      (each.name === 'id' || isChangedId(each) || bare(each.name) === bare(`${type.name}Id`)),
  );
  const kinds = kindField ? currentValuesOf(innermost(kindField.shape).type as GraphQLEnumType) : [];
  return {
    ...Object.fromEntries([...ids, ...toList(holder ?? [])].map((each) => [each.name, rowIn(each)])),
    ...(kindField && { [kindField.name]: kinds.find((name) => changeNamed(name) === kind) }),
  };
}
