import { healthOf } from '../../model/FieldTraits';
import type { Key } from '../../model/Key';
import { listPickedFrom, type RelationSide } from '../../model/Relation';
import type { ObjectType } from '../../schema/ObjectType';
import { isList, isRecord } from '../../support/values';
import { keyIn } from './keyForms';
import type { Layer } from './Layer';
import { isOfTable } from './LayerReader';
import type { ShownLists } from './ShownLists';
import type { Sizes } from './Sizes';
import type { TableKeys } from './TableKeys';

/** What generated links need to know of the tables. */
export interface TablesSoFar {
  readonly layers: readonly Layer[];
  readonly sizes: Sizes;
  readonly shown: ShownLists;
  typeMocks(type: ObjectType): readonly unknown[];
  start(type: ObjectType): TableKeys;
  table(type: ObjectType): TableKeys;
}

/** The rows that generated references can point at. */
export interface Pool extends Pick<TableKeys, 'size' | 'keyAt' | 'indexOf'> {
  /** A type's mock names the one row that all point at. */
  isMocked?: boolean;
}

/** The rows that the generated links of a side point at. */
export function poolOf(tables: TablesSoFar, side: RelationSide): Pool {
  const mocked = tables
    .typeMocks(side.type)
    .flatMap((mock) => side.fields.map(({ name }) => (isRecord(mock) ? mock[name] : undefined)));
  const given = mocked.find((value) => value !== undefined);
  const key = keyIn(side.other.type, given);
  if (given === null || !isOfTable(side.other.type, given)) return poolWith([]);
  if (key !== undefined) return { ...poolWith([key]), isMocked: true };
  // A healthy row has no `deletedBy`, and a chain of links to its own type would never end.
  const health = side.fields[0] && !isTree(side) ? healthOf(side.fields[0]) : undefined;
  const isMocked = side.other.type !== side.type && tables.typeMocks(side.other.type).length > 0;
  const isUnset = (health && 'value' in health) || (side.other.type === side.type && !isTree(side));
  if ((isUnset && !isMocked) || (side.reference && listPickedFrom(side.reference))) return poolWith([]);

  // A stated parent whose children are stated too has no others.
  const table = tables.start(side.other.type);
  const layer = tables.layers.find((each) => each.tables.has(table.type.name));
  const keys = layer?.tables.get(table.type.name);
  return isList(keys) &&
    !isTree(side) &&
    layer!.speaksOf(side.other) &&
    keys.some((each) => layer!.hides(side.other, each))
    ? poolWith(keys.filter((each) => !layer!.hides(side.other, each)))
    : table;
}

export function isTree({ type, other, isRequired }: RelationSide): boolean {
  return type === other.type && !isRequired && other.fields.length > 0;
}

function poolWith(keys: readonly Key[]): Pool {
  const indexes = new Map(keys.map((key, index) => [String(key), index]));
  return { size: keys.length, keyAt: (index) => keys[index]!, indexOf: (key) => indexes.get(String(key)) };
}
