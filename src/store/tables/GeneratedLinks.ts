import { healthOf } from '../../model/FieldTraits';
import { isSameKey, type Key } from '../../model/Key';
import {
  alternativesOf,
  isChild,
  joinedSidesOf,
  listBetween,
  listPickedFrom,
  pointingSidesOf,
  referenceSidesOf,
  type RelationSide,
} from '../../model/Relation';
import { isTenant, userTableOf } from '../../model/Singleton';
import { rootListsOf } from '../../model/TableType';
import type { ObjectType } from '../../schema/ObjectType';
import { cached } from '../../support/BoundedCache';
import { isList, isRecord, toList } from '../../support/values';
import { dealRows, type DealtRows } from './dealRows';
import { keyAtPlace, keyIn } from './keyForms';
import type { Layer } from './Layer';
import { isOfTable } from './LayerReader';
import { refuseHugeTable } from './refuseHugeTable';
import type { ShownLists } from './ShownLists';
import type { Sizes } from './Sizes';
import { childrenAt, type Pairs, parentAt, range, runAt, type Spread, treeAt } from './spread';
import type { LaterRow, TableKeys } from './TableKeys';

/** What generated links need to know of the tables. */
interface TablesSoFar {
  readonly layers: readonly Layer[];
  readonly sizes: Sizes;
  readonly shown: ShownLists;
  typeMocks(type: ObjectType): readonly unknown[];
  start(type: ObjectType): TableKeys;
  table(type: ObjectType): TableKeys;
}

/** The rows that generated references can point at. */
interface Pool extends Pick<TableKeys, 'size' | 'keyAt' | 'indexOf'> {
  /** A type's mock names the one row that all point at. */
  isMocked?: boolean;
}

/** A row that was added later has children, and they have theirs, down to this depth. */
const MAX_GENERATIONS = 3;

/** An object that is in no table, such as one that a resolver gave, points where the first row does. */
const UNKNOWN_ROW: LaterRow = { key: '', like: 0, isLookedUp: false, age: 0, time: 0 };

/** The links that rows have where nothing says otherwise. */
export class GeneratedLinks {
  private readonly pools = new Map<RelationSide, Pool>();
  /** The children that were made for later rows, by the side and the key of their parent. */
  private readonly children = new Map<string, Key[]>();
  private readonly dealt = new Map<RelationSide, DealtRows>();
  private readonly generations = new Map<LaterRow, number>();

  constructor(private readonly tables: TablesSoFar) {}

  of(side: RelationSide, key: Key): Key[] {
    if (side.isMany && side.other.isMany) return this.across(side, key);
    return isChild(side) ? toList(this.parentOf(side, key) ?? []).slice() : this.childrenOf(side.other, key);
  }

  /** The rows of a generated join type are the pairs of a many-to-many. */
  pairsOfJoin(type: ObjectType): Pairs | undefined {
    const sides = joinedSidesOf(type);
    if (
      !sides ||
      sides.some(({ other }) => joinedSidesOf(other.type)) ||
      this.tables.layers.some((layer) => layer.tables.has(type.name))
    )
      return undefined;
    const [first, second] = sides;
    const { sizes } = this.tables;
    return sizes.pairsOf(
      type.name,
      [this.poolOf(first).size, this.poolOf(second).size],
      [sizes.ofFirst(first.other), sizes.ofFirst(second.other)],
    );
  }

  /** Gives each later row of a table's parents children of its own. */
  addChildren(table: TableKeys): void {
    for (const side of referenceSidesOf(table.type).flatMap(alternativesOf)) {
      if (!isChild(side) || side.other.type === table.type || side.other.fields.length === 0) continue;
      const { later } = this.tables.table(side.other.type);
      for (const parent of later.slice(table.progress.get(side))) this.addChildrenOf(parent, side, table);
      table.progress.set(side, later.length);
    }
  }

  /** Whether a later row has no generated parent because that one's list had been shown. */
  isKeptFromParent(side: RelationSide, key: Key): boolean {
    const row = this.tables.table(side.type).laterRow(key);
    return row !== undefined && this.wouldChangeParent(side, row);
  }

  private addChildrenOf(parent: LaterRow, side: RelationSide, table: TableKeys): void {
    const { type } = table;
    const generation = this.generations.get(parent) ?? 0;
    const hasPartner = !side.other.isMany && this.tables.layers.some((layer) => layer.at(side.other, parent.key));
    if (parent.like === undefined || generation >= MAX_GENERATIONS || hasPartner) return;

    const wanted = parent.isLookedUp ? this.tables.sizes.ofFirst(side.other) : 1;
    const distinct = joinedSidesOf(type)?.find((each) => each !== side);
    const required = referenceSidesOf(type).filter(({ isRequired }) => isRequired);
    const rows = range(0, distinct ? Math.min(wanted, this.poolOf(distinct).size) : wanted)
      .map((index): LaterRow => ({
        key: keyAtPlace(type, { position: `${side.name} of ${parent.key}`, index }),
        like: index,
        isLookedUp: false,
        age: 0,
        time: parent.time,
        parent: { side, key: parent.key },
      }))
      .filter((row) => !required.some((each) => this.wouldChangeParent(each, row)));
    for (const row of rows) {
      this.generations.set(row, generation + 1);
      table.add(row);
    }
    this.children.set(
      `${side.name} ${parent.key}`,
      rows.map(({ key }) => key),
    );
  }

  /** The index of the parent that a later row copies from the row that it is like. */
  private copiedParentOf(side: RelationSide, { like, parent }: LaterRow): number | undefined {
    const sides = alternativesOf(side);
    const hasOwnParent = parent !== undefined && sides.includes(parent.side);
    if (like === undefined || hasOwnParent || side !== sides[0] || !side.other.isMany || isTree(side)) return undefined;
    const { size } = this.poolOf(side);
    return size > 0 ? like % size : undefined;
  }

  private wouldChangeParent(side: RelationSide, row: LaterRow): boolean {
    const index = this.copiedParentOf(side, row);
    const pool = this.poolOf(side);
    return (
      index !== undefined && !pool.isMocked && this.tables.shown.wasShownBefore(row.time, side.other, pool.keyAt(index))
    );
  }

  private parentOf(side: RelationSide, key: Key): Key | undefined {
    const table = this.tables.table(side.type);
    const later = table.laterRow(key);
    if (later?.parent?.side === side) return later.parent.key;
    const pool = this.poolOf(side);
    if (pool.size === 0) return undefined;
    const index = table.indexOf(key);
    const row = later ?? UNKNOWN_ROW;
    const at =
      index !== undefined
        ? this.parentIndexAt(side, index)
        : this.wouldChangeParent(side, row)
          ? undefined
          : this.copiedParentOf(side, row);
    return at !== undefined && at < pool.size ? pool.keyAt(at) : undefined;
  }

  private parentIndexAt(side: RelationSide, index: number): number | undefined {
    const dealt = this.dealtRowsOf(side)?.get(index);
    if (dealt) return dealt.side === side ? dealt.parent : undefined;
    if (side.isOfMember) return undefined;

    const { healthy } = this.tables.start(side.type);
    const pairs = this.pairsOfJoin(side.type);
    const half = pairs ? joinedSidesOf(side.type)!.indexOf(side) : -1;
    if (half >= 0) return pairs!.at(index)[half];
    if (isTree(side))
      return index < healthy ? treeAt(Math.min(healthy, this.poolOf(side).size), index, false)[0] : undefined;
    return side.other.isMany ? parentAt(this.spreadOf(side), index) : index;
  }

  /** `side` is the children's. */
  private childrenOf(side: RelationSide, key: Key): Key[] {
    const table = this.tables.table(side.type);
    const index = this.poolOf(side).indexOf(key);
    const own = this.children.get(`${side.name} ${key}`) ?? [];
    if (index === undefined) return own;
    const indexes = this.childIndexesAt(side, index).filter((each) => each < table.size);
    const later = table.later.filter(
      (row) => this.copiedParentOf(side, row) === index && !this.wouldChangeParent(side, row),
    );
    return [...own, ...indexes.map((each) => table.keyAt(each)), ...later.map((row) => row.key)];
  }

  private childIndexesAt(side: RelationSide, parent: number): number[] {
    const dealt = this.dealtRowsOf(side);
    if (side.isOfMember)
      return [...dealt!].flatMap(([index, each]) => (each.side === side && each.parent === parent ? index : []));

    const { size, healthy } = this.tables.start(side.type);
    const parents = this.poolOf(side).size;
    if (isTree(side)) return treeAt(Math.min(healthy, parents), parent, true);
    if (!side.other.isMany) return [parent];
    refuseHugeTable(side.type, size / parents);
    const pairs = this.pairsOfJoin(side.type);
    const half = pairs ? joinedSidesOf(side.type)!.indexOf(side) : -1;
    const indexes = half >= 0 ? pairs!.of(half as 0 | 1, parent) : childrenAt(this.spreadOf(side), parent);
    return dealt ? indexes.filter((index) => !dealt.has(index)) : indexes;
  }

  /** Undefined unless a side is one of several that a union or an interface has. */
  private dealtRowsOf(side: RelationSide): DealtRows | undefined {
    const sides = alternativesOf(side);
    if (sides.length === 1 && !side.isOfMember) return undefined;
    return cached(this.dealt, sides[0]!, () => {
      const { size } = this.tables.start(side.type);
      refuseHugeTable(side.type, size);
      const users = sides.find((each) => !each.isOfMember && this.poolOf(each).size > 0);
      const members = sides
        .filter(({ isOfMember }) => isOfMember)
        .map((each) => ({
          side: each,
          parents: this.poolOf(each).size,
          ofFirst: this.tables.sizes.ofFirst(each.other),
        }));
      return dealRows(size, members, users && this.spreadOf(users));
    });
  }

  private spreadOf(side: RelationSide): Spread {
    const { size, healthy } = this.tables.start(side.type);
    const ofFirst = this.tables.sizes.ofFirst(side.other);
    const alike = pointingSidesOf(side.type).filter(({ other }) =>
      ofFirst > 0 ? other.fields.length > 0 && !isTenant(other.type) : other.type === side.other.type,
    );
    return {
      children: size,
      healthy,
      parents: this.poolOf(side).size,
      ofFirst,
      turn: Math.max(0, alike.indexOf(side)),
    };
  }

  private poolOf(side: RelationSide): Pool {
    return cached(this.pools, side, (): Pool => {
      const mocked = this.tables
        .typeMocks(side.type)
        .flatMap((mock) => side.fields.map(({ name }) => (isRecord(mock) ? mock[name] : undefined)));
      const given = mocked.find((value) => value !== undefined);
      const key = keyIn(side.other.type, given);
      if (given === null || !isOfTable(side.other.type, given)) return poolWith([]);
      if (key !== undefined) return { ...poolWith([key]), isMocked: true };
      // A healthy row has no `deletedBy`, and a chain of links to its own type would never end.
      const health = side.fields[0] && !isTree(side) ? healthOf(side.fields[0]) : undefined;
      const isMocked = side.other.type !== side.type && this.tables.typeMocks(side.other.type).length > 0;
      const isUnset = (health && 'value' in health) || (side.other.type === side.type && !isTree(side));
      if ((isUnset && !isMocked) || (side.reference && listPickedFrom(side.reference))) return poolWith([]);

      // A stated parent whose children are stated too has no others.
      const table = this.tables.start(side.other.type);
      const layer = this.tables.layers.find(({ tables }) => tables.has(table.type.name));
      const keys = layer?.tables.get(table.type.name);
      return isList(keys) &&
        !isTree(side) &&
        layer!.speaksOf(side.other) &&
        keys.some((each) => layer!.hides(side.other, each))
        ? poolWith(keys.filter((each) => !layer!.hides(side.other, each)))
        : table;
    });
  }

  private across(side: RelationSide, key: Key): Key[] {
    const [own, other] = [this.tables.table(side.type), this.tables.table(side.other.type)];
    const { sizes } = this.tables;
    const later = own.laterRow(key);
    if (own.size === 0 && !later) return [];
    const indexIn = (table: TableKeys, row: LaterRow | undefined): number | undefined =>
      row?.like === undefined ? undefined : row.like % Math.max(1, table.size);
    const index = later ? indexIn(own, later) : own.indexOf(key);
    if (index === undefined) return [];
    if (side.fields.length === 0) return this.allWith(side.other, key);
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
    const { shown } = this.tables;
    const changesNoList = (row: Pick<LaterRow, 'key' | 'time'>): boolean =>
      !shown.wasShownBefore(row.time, side, key) && !shown.wasShownBefore(later?.time ?? 0, side.other, row.key);
    const rows = [...indexes.map((each) => ({ key: other.keyAt(each), time: 0 })), ...alike];
    return rows.filter(changesNoList).map((row) => row.key);
  }

  /** The rows whose list, which has no other side in the schema, holds a row. */
  private allWith(side: RelationSide, key: Key): Key[] {
    const keys = this.tables.table(side.type).all();
    return keys.filter((owner) => this.across(side, owner).some((each) => isSameKey(each, key)));
  }
}

function isTree({ type, other, isRequired }: RelationSide): boolean {
  return type === other.type && !isRequired && other.fields.length > 0;
}

function poolWith(keys: readonly Key[]): Pool {
  const indexes = new Map(keys.map((key, index) => [String(key), index]));
  return { size: keys.length, keyAt: (index) => keys[index]!, indexOf: (key) => indexes.get(String(key)) };
}

/** A list such as `shop { products }` or `viewer { todos }` is its table's main list, where the root has none. */
function isOnlyWayToRows({ type, other, fields }: RelationSide): boolean {
  const isMain = type !== other.type && fields.includes(listBetween(type, other.type)!);
  return isMain && (isTenant(type) || (type === userTableOf(type.schema) && rootListsOf(other.type).length === 0));
}
