import type { GraphQLLeafType } from 'graphql';
import type { Links, RowChange } from '../conventions/changes';
import { isReference } from '../conventions/filteredFields';
import { foreignKeyOf } from '../conventions/foreignKeys';
import { stampsOf } from '../conventions/health';
import { idFieldOf, type Key, keyAs } from '../conventions/keys';
import type { Mutation } from '../conventions/mutations';
import { asRowsOf, rowTypeOf } from '../conventions/pages';
import { entityReaderOf } from '../data/entityReader';
import { refTo } from '../data/handedOut';
import { rowsIn } from '../data/lists/pagedField';
import type { MockObject, Scope } from '../data/model';
import { objectsIn } from '../data/pointers';
import { identityOf, isRef, statedKey } from '../entities/refs';
import { StoreAccess } from '../entities/StoreAccess';
import { generateLeaf } from '../generate/generateLeaf';
import { momentLike } from '../generate/moments';
import { type Field, innermost, type ObjectType } from '../schema/ObjectType';
import { all, type Eventually, then } from '../support/eventually';
import { once } from '../support/once';
import { type Fields, isList, isRecord } from '../support/values';
import { entityWithKey } from './lookUps';
import { valueAt } from './matching';
import type { AddedRow, Rows } from './Rows';

/** Generated moments end with 2024. Each mutation is a minute after the one before it. */
const FIRST_MUTATION_AT = Date.UTC(2025, 0, 1);
const MINUTE = 60_000;

/** How many rows mutations have changed, which stands in for the clock. It starts afresh with the writes. */
const clockOf = once((_epoch: object) => ({ minutes: 0 }));

export function writeRow(
  rows: Rows,
  scope: Scope,
  { effect, type, otherTypes }: Mutation,
  row: RowChange & AddedRow,
): unknown {
  const { key, isNew, values, otherIds } = row;
  const { writes, kept } = scope.graph;
  const at = FIRST_MUTATION_AT + clockOf(writes.epoch).minutes++ * MINUTE;
  if (effect === 'delete') return [type, ...otherTypes].forEach(({ name }) => writes.delete(name, key));

  const isMoved = Object.keys(values).some((name) => type.field(name)!.target ?? isReference(type.field(name)!));
  if (isNew && writes.isDeleted(type.name, key)) for (const each of [writes, kept]) each.forget(type.name, key);
  if (isNew || isMoved) rows.add(scope, type, { key, isNew, otherIds });
  for (const field of stampsOf(type, isNew)) {
    const stamp = momentLike(generateLeaf(field, innermost(field.shape).type as GraphQLLeafType, 0, 0), at);
    if (stamp !== undefined) kept.write(identityOf(type.name, key), field, undefined, stamp);
  }

  const from = { skip: 'resolvers' } as const;
  const basedOnNow = (field: Field, next: (value: unknown) => unknown): Eventually<[string, unknown]> =>
    then(entityWithKey(scope, type, key), (object) =>
      then(then(object && valueAt(object, [field], from), next), (value): [string, unknown] => [field.name, value]),
    );
  const derived = [
    ...row.increments.map(([field, by]) => basedOnNow(field, (value) => Number(value) + by)),
    ...row.links.map((links) =>
      basedOnNow(links.field, (value) => then(rowsIn(value, from), (held) => relinked(objectsIn(held), links))),
    ),
  ];
  return then(all(derived), (entries) => {
    const store = new StoreAccess(entityReaderOf(scope), 'set');
    store.writeAll(
      { $ref: { typeName: type.name, key } },
      storable(type, { ...values, ...Object.fromEntries(entries) }),
    );
  });
}

function relinked(held: MockObject[], { field, added, removed }: Links): unknown {
  const isAmong = (rows: readonly unknown[], key: Key | undefined): boolean =>
    key !== undefined && rows.some((row) => String(statedKey(row)) === String(key));
  const staying = held.filter(({ key }) => !isAmong(removed, key)).map(refTo);
  return asRowsOf(field, [...staying, ...added.filter((row) => !isAmong(staying, statedKey(row)))]);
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
