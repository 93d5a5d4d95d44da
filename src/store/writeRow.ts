import { entityReaderOf } from '../data/entityReader';
import type { Scope } from '../data/model';
import { identityOf, isRef, statedKey } from '../entities/refs';
import { StoreAccess } from '../entities/StoreAccess';
import { momentIn } from '../generate/momentIn';
import { DEFAULT_NOW, MINUTE } from '../generate/moments';
import { NOW } from '../graph/Conventions';
import { stampsOf } from '../model/FieldTraits';
import { foreignKeyOf } from '../model/ForeignKey';
import { idFieldOf, type Key, keyAs } from '../model/Key';
import type { Mutation } from '../model/Mutation';
import { rowTypeOf } from '../model/Page';
import { type Field, innermost, type ObjectType } from '../schema/ObjectType';
import { all, type Eventually, then } from '../support/eventually';
import { once } from '../support/once';
import { type Fields, isList, isRecord } from '../support/values';
import { entityWithKey } from './findRows';
import { valueAt } from './matching';
import type { ChangedRow } from './Rows';

/** Stands in for the clock: each changed row moves it on a minute. It starts afresh with the writes. */
const clockOf = once((_epoch: object) => ({ minutes: 0 }));

/** Writes a row's own values. Its links are for each kind of rows to write. */
export function writeRow(
  scope: Scope,
  { effect, type, otherTypes, set, toggle }: Pick<Mutation, 'effect' | 'type' | 'otherTypes'> & Partial<Mutation>,
  { key, isNew, values, increments }: Pick<ChangedRow, 'key' | 'isNew' | 'values' | 'increments'>,
): unknown {
  const { writes, kept } = scope.graph;
  const at = (scope.settings.now ?? DEFAULT_NOW) + clockOf(writes.epoch).minutes++ * MINUTE;
  if (effect === 'delete') return [type, ...otherTypes].forEach(({ name }) => writes.delete(name, key));

  if (isNew && writes.isDeleted(type.name, key)) for (const each of [writes, kept]) each.forget(type.name, key);
  for (const field of isNew ? stampsOf(type).onInsert : stampsOf(type).onUpdate) {
    const stamp = momentIn(field, at);
    if (stamp !== undefined) kept.write(identityOf(type.name, key), field, undefined, stamp);
  }

  const from = (field: Field, next: (value: unknown) => unknown): Eventually<[string, unknown]> =>
    then(valueNow(scope, type, key, field), (value): [string, unknown] => [field.name, next(value)]);
  const derived = [
    ...increments.map(([field, by]) => from(field, (value) => Number(value) + by)),
    ...(toggle && values[toggle.name] === undefined ? [from(toggle, (value) => !value)] : []),
    ...Object.keys(set ?? {})
      .filter((name) => set![name] === NOW && type.field(name))
      .map((name): [string, unknown] => [name, momentIn(type.field(name)!, at) ?? NOW]),
  ];
  return then(all(derived), (entries) => {
    const store = new StoreAccess(entityReaderOf(scope), 'set');
    store.writeAll(
      { $ref: { typeName: type.name, key } },
      storable(type, { ...values, ...Object.fromEntries(entries) }),
    );
  });
}

export function valueNow(scope: Scope, type: ObjectType, key: Key, field: Field): unknown {
  return then(entityWithKey(scope, type, key), (object) => object && valueAt(object, [field], { skip: 'resolvers' }));
}

/** The store takes a member of a union by its bare id. A foreign key is written with its object, so neither is left stale. */
function storable(type: ObjectType, values: Fields): Fields {
  const stored: Fields = {};
  for (const [name, value] of Object.entries(values)) {
    const field = type.field(name);
    stored[name] = field ? storableIn(field, value) : value;
    const { key, relation, repeats } = (field && foreignKeyOf(field)) ?? {};
    if (!key || relation !== field || repeats !== idFieldOf(field!.target ?? type)?.name) continue;
    const id = value === null && key.isNullable ? null : keyAs(key, statedKey(value));
    if (id !== undefined) stored[key.name] ??= id;
  }
  return stored;
}

function storableIn(field: Field, value: unknown, isRow = false): unknown {
  const inner = innermost(field.shape);
  if (isList(value)) return value.map((item) => storableIn(field, item, true));
  if (!isRecord(value) || isRef(value) || inner.kind === 'leaf') return value;
  const type = isRow ? rowTypeOf(field) : field.target;
  return type ? storable(type, value) : statedKey(value);
}
