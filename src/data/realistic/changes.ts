import { isNonNullType } from 'graphql';
import { rootListOf, singletonOf } from '../../conventions/collections';
import { filterOf } from '../../conventions/filters';
import { relationNamedBy } from '../../conventions/foreignKeys';
import { fieldNamedBy, fieldsFromInputs, idInput } from '../../conventions/fromInputs';
import { fieldsOf, type Input, inputsOf, itemsOf } from '../../conventions/inputs';
import { idFieldOf, isKey, isUnique, type Key, keyAs } from '../../conventions/keys';
import { isOwnId, keysAllowedBy, referencesIn } from '../../conventions/listRequests';
import { criteriaIn, identifyingFields } from '../../conventions/lookUps';
import { type Change, changeIn, changesOfRows, inputsAbout } from '../../conventions/mutationInputs';
import { fieldsOfChange, idInputOf } from '../../conventions/mutationResults';
import type { Target } from '../../conventions/mutationTargets';
import { bare } from '../../conventions/names';
import type { Field, ObjectType } from '../../schema/ObjectType';
import { all, type Eventually, then } from '../../support/eventually';
import { type Fields, isList } from '../../support/values';
import type { Read, Scope } from '../model';
import { keyOfEntityWith, knownRows, listedRows, newKey, singletonRow } from './finding';
import { memoryOf } from './memory';
import { filterRows } from './selecting';

/** What a mutation does to one row. */
export interface RowChange {
  key: Key;
  isNew: boolean;
  values: Fields;
  change: Change;
}

/** The rows that a mutation is about, and their new values. Undefined if that cannot be told. */
export function rowChangesOf(
  { object: { scope }, field, args }: Read,
  target: Target,
): Eventually<RowChange[] | undefined> {
  const { type, isBulk } = target;
  const whole = changeIn(inputsOf(field, args), type.name);
  const isByFilter = whole.filters.length > 0 && target.kind !== 'create';
  const ids = target.kind === 'create' ? undefined : idInputOf(field, whole);
  const byIds = (): Change[] | undefined =>
    ids &&
    itemsOf(ids)?.map((id) => ({
      ...whole,
      values: [{ ...id, name: 'id' }, ...whole.values.filter(({ name }) => name !== ids.name && name !== 'id')],
    }));
  const changes = (isBulk && !isByFilter ? (changesOfRows(whole, type.name, type, true) ?? byIds()) : undefined) ?? [
    whole,
  ];
  const found = changes.map((change) =>
    then(keysOf(scope, field, target, change), (keys) => {
      const { [idFieldOf(type)?.name ?? '']: _id, ...values } = fieldsOfChange(field, type, { ...change, filters: [] });
      return keys?.map(({ key, isNew }) => ({ key, isNew, values: target.kind === 'delete' ? {} : values, change }));
    }),
  );
  return then(all(found), (rows) => (rows.includes(undefined) ? undefined : (rows.flat() as RowChange[])));
}

function keysOf(
  scope: Scope,
  mutation: Field,
  target: Target,
  change: Change,
): Eventually<{ key: Key; isNew: boolean }[] | undefined> {
  const { kind, type } = target;
  const id = idIn(mutation, target, change);
  const made = (): { key: Key; isNew: boolean }[] => [
    {
      key: id ?? newKey(scope, type, { position: `new ${type.name}`, index: scope.graph.writes.nextInsertion() }),
      isNew: true,
    },
  ];
  if (kind === 'create') return made();
  const found = id === undefined ? keysByOtherMeans(scope, target, change) : [id];
  return then(
    found,
    (keys) => keys?.map((key) => ({ key, isNew: false })) ?? (kind === 'upsert' && target.isWhole ? made() : undefined),
  );
}

function idIn(mutation: Field, { kind, type, isWhole, isBulk }: Target, change: Change): Key | undefined {
  const idField = idFieldOf(type);
  if (!idField) return undefined;
  const own =
    isBulk && kind !== 'create'
      ? { ...change, filters: change.filters.filter(({ name }) => bare(name) === 'pkcolumns') }
      : change;
  const inputs = inputsAbout(own, type);
  // Beside the input of a create, a bare `id` is the parent's.
  if (kind === 'create')
    return keyAs(
      idField,
      inputs.find(
        ({ name, path }) => name === idField.name && (path.includes('.') || inputs.every((each) => !fieldsOf(each))),
      )?.value,
    );
  const byNoun = isWhole ? idInputOf(mutation, own) : undefined;
  const isOfOther =
    byNoun && byNoun.name !== idField.name && (relationNamedBy(type, byNoun.name) ?? isList(byNoun.value));
  return keyAs(idField, ((isOfOther ? undefined : byNoun) ?? idInput(type.name, inputs))?.value);
}

/** By a filter, by another unique field, or as the one entity of its type that the app has. */
function keysByOtherMeans(scope: Scope, { kind, type, isBulk }: Target, change: Change): Eventually<Key[] | undefined> {
  if (isBulk && change.filters.some(({ path }) => !path.includes('.')) && change.filters.length > 0)
    return keysByFilter(scope, type, change.filters);
  const criteria = change.filters.length > 0 ? criteriaIn(change.filters, type) : change.values;
  const asked = fieldsFromInputs(type, criteria);
  const idField = idFieldOf(type);
  if (idField && isKey(asked[idField.name])) return [asked[idField.name] as Key];
  const leaves = identifyingFields(type, asked, true);
  // Among the new values of an update, only one that is required, or passed on its own, can be what picks the row.
  const picksRow = (field: Field): boolean =>
    criteria.some(
      ({ name, path, type: given }) =>
        fieldNamedBy(type, name) === field && (!path.includes('.') || isNonNullType(given)),
    );
  const isOnlyKeys = change.filters.length > 0 || kind === 'delete';
  const singleton = kind === 'update' && change.filters.length === 0 ? singletonOf(type) : undefined;
  const fields = isOnlyKeys ? leaves : singleton ? [] : leaves.filter((field) => isUnique(field) && picksRow(field));
  if (fields.length > 0)
    return then(keyOfEntityWith(scope, type, new Map(fields.map((field) => [field, asked[field.name]]))), (key) => [
      key,
    ]);
  if (isBulk && change.filters.length > 0) return keysByFilter(scope, type, change.filters);
  return singleton && then(singletonRow(scope, type), (row) => row && [row.key]);
}

function keysByFilter(scope: Scope, type: ObjectType, filters: Input[]): Eventually<Key[] | undefined> {
  const { condition, ignored } = filterOf(type, filters);
  // With part of the filter left out, it would hit rows that were not meant.
  if (ignored.length > 0) return undefined;
  const isLive = (key: Key): boolean => !memoryOf(scope).rows.isDeleted(type.name, key);
  const ids = keysAllowedBy(condition, isOwnId);
  if (ids) return ids.filter(isLive);
  const reachesFurther = referencesIn(condition).length > 0 || !rootListOf(type);
  return then(all([listedRows(scope, type), reachesFurther ? knownRows(scope, type) : []]), (lists) => {
    const rows = [...new Map(lists.flat().map((row) => [row.identity, row])).values()];
    const candidates = rows.map((object, row) => ({ row, object, isIn: isLive(object.key) }));
    return then(filterRows(candidates, condition, { skip: 'resolvers' }), (filtered) =>
      filtered.filter(({ isIn }) => isIn).map(({ object }) => object!.key),
    );
  });
}
