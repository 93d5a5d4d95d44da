import { objectsIn } from '../../data/pointers';
import type { MockObject, Scope } from '../../data/types';
import type { Key } from '../../model/Key';
import { referencesOf } from '../../model/Relation';
import { type Field, innermost, objectTypeNamed } from '../../schema/ObjectType';
import { valueAt } from '../../store/matching';
import { objectsOf } from '../../store/tables/findInTables';
import { stateOf, tablesOf } from '../../store/tables/state';
import { all, type Eventually, then } from '../../support/eventually';

/** Some rows of a table, for a person to look at. */
export interface TablePreview {
  name: string;
  columns: string[];
  rows: { cells: unknown[]; isChanged: boolean }[];
}

/** How many rows each table has that a request has read or written. */
export function touchedTables(scope: Scope): { name: string; count: number }[] {
  const count = (name: string): number => tablesOf(scope).countOf(objectTypeNamed(scope.graph.schema, name)!);
  return [...stateOf(scope).touched].sort().map((name) => ({ name, count: count(name) }));
}

/** A table's leaves, and its references as ids. The rows that were inserted come first, so that they are in sight. */
export function previewOf(scope: Scope, name: string, limit: number): Eventually<TablePreview> {
  const type = objectTypeNamed(scope.graph.schema, name)!;
  const { written } = stateOf(scope);
  const references = referencesOf(type).flatMap(({ object, key }) => (!key && object) || []);
  const fields = type.fields.filter(
    (field) => references.includes(field) || (innermost(field.shape).kind === 'leaf' && !field.needsArguments),
  );
  const live = tablesOf(scope).someKeysOf(type);
  const isNew = (key: Key): boolean => written.row(type, key)?.kind === 'inserted';
  const keys = [...live.filter(isNew).reverse(), ...live.filter((key) => !isNew(key))].slice(0, limit);
  const cellOf = (row: MockObject, field: Field): unknown =>
    then(valueAt(row, [field], { skip: 'resolvers' }), (value) =>
      references.includes(field) ? (objectsIn(value)[0]?.key ?? null) : value,
    );
  const rowOf = (row: MockObject): Eventually<TablePreview['rows'][number]> =>
    then(all(fields.map((field) => cellOf(row, field))), (cells) => ({
      cells,
      isChanged: scope.graph.writes.has(row.identity),
    }));
  return then(objectsOf(scope, type, keys), (objects) =>
    then(all(objects.map(rowOf)), (rows) => ({ name, columns: fields.map((field) => field.name), rows })),
  );
}
