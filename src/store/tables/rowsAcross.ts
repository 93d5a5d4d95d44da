import { isSameKey, type Key } from '../../model/Key';
import { listBetween, type RelationSide } from '../../model/Relation';
import { isTenant, userTableOf } from '../../model/Singleton';
import { rootListsOf } from '../../model/TableType';
import type { TablesSoFar } from './pools';
import { refuseHugeTable } from './refuseHugeTable';
import { runAt } from './spread';
import type { LaterRow, TableKeys } from './TableKeys';

/** The generated links of a row in a many-to-many, or in a list that has no other side. */
export function rowsAcross(tables: TablesSoFar, side: RelationSide, key: Key): Key[] {
  const [own, other] = [tables.table(side.type), tables.table(side.other.type)];
  const { sizes } = tables;
  const later = own.laterRow(key);
  if (own.size === 0 && !later) return [];
  const indexIn = (table: TableKeys, row: LaterRow | undefined): number | undefined =>
    row?.like === undefined ? undefined : row.like % Math.max(1, table.size);
  const index = later ? indexIn(own, later) : own.indexOf(key);
  if (index === undefined) return [];
  if (side.fields.length === 0) return allWith(tables, side.other, key);
  if (side.other.fields.length === 0) {
    if (other.isStated && !later && index === 0 && isOnlyWayToRows(side)) return other.first(other.size);
    const run = runAt(
      other.healthy,
      index,
      sizes.ofFirst(side),
      Math.min(2, sizes.ofFirst(side), Math.max(1, other.size - 1)),
    );
    // A row is not among its own friends.
    return run.map((each) => other.keyAt(each)).filter((each) => own !== other || !isSameKey(each, key));
  }
  refuseHugeTable(other.type, other.size / Math.max(1, own.size));
  const half = side.name < side.other.name ? 0 : 1;
  const inOrder = <Item>(mine: Item, theirs: Item): [Item, Item] => (half === 0 ? [mine, theirs] : [theirs, mine]);
  const pairs = sizes.pairsOf(
    inOrder(side, side.other)[0].name,
    inOrder(own.size, other.size),
    inOrder(sizes.ofFirst(side), sizes.ofFirst(side.other)),
  );
  // In a relation of a table with itself, the other side is one row on.
  const shift = own === other ? (half === 0 ? 1 : -1) : 0;
  const from = half === 1 ? (index + shift + own.size) % own.size : index;
  const indexes = pairs
    .of(half, from)
    .map((each) => (pairs.at(each)[1 - half]! + Math.max(0, shift)) % other.size)
    .filter((each) => own !== other || each !== index)
    .sort((a, b) => a - b);
  const alike = other.later.filter((row) => indexes.includes(indexIn(other, row)!));
  const { shown } = tables;
  const changesNoList = (row: Pick<LaterRow, 'key' | 'time'>): boolean =>
    !shown.wasShownBefore(row.time, side, key) && !shown.wasShownBefore(later?.time ?? 0, side.other, row.key);
  const rows = [...indexes.map((each) => ({ key: other.keyAt(each), time: 0 })), ...alike];
  return rows.filter(changesNoList).map((row) => row.key);
}

/** The rows whose list, which has no other side in the schema, holds a row. */
function allWith(tables: TablesSoFar, side: RelationSide, key: Key): Key[] {
  const keys = tables.table(side.type).all();
  return keys.filter((owner) => rowsAcross(tables, side, owner).some((each) => isSameKey(each, key)));
}

/** A list such as `shop { products }` or `viewer { todos }` is its table's main list, where the root has none. */
function isOnlyWayToRows({ type, other, fields }: RelationSide): boolean {
  const isMain = type !== other.type && fields.includes(listBetween(type, other.type)!);
  return isMain && (isTenant(type) || (type === userTableOf(type.schema) && rootListsOf(other.type).length === 0));
}
