import { healthOf } from '../../model/FieldTraits';
import { isSameKey, type Key } from '../../model/Key';
import { isChild, joinedSidesOf, listPickedFrom, pointingSidesOf, type RelationSide } from '../../model/Relation';
import { isTenant } from '../../model/Singleton';
import type { ObjectType } from '../../schema/ObjectType';
import { cached } from '../../support/BoundedCache';
import { isList, isRecord, toList } from '../../support/values';
import { keyAtPlace, keyIn } from './keyForms';
import type { Layer } from './Layer';
import { refuseHugeTable } from './refuseHugeTable';
import type { Sizes } from './Sizes';
import { childrenAt, type Pairs, parentAt, range, runAt, type Spread, treeAt } from './spread';
import type { LaterRow, TableKeys } from './TableKeys';

/** What generated links need to know of the tables. */
interface TablesSoFar {
  readonly layers: readonly Layer[];
  readonly sizes: Sizes;
  typeMocks(type: ObjectType): readonly unknown[];
  start(type: ObjectType): TableKeys;
  table(type: ObjectType): TableKeys;
}

/** The rows that generated references can point at. */
type Pool = Pick<TableKeys, 'size' | 'keyAt' | 'indexOf'>;

/** A row that was added later has children, and they have theirs, down to this depth. */
const MAX_GENERATIONS = 3;

/** The links that rows have where nothing says otherwise. */
export class GeneratedLinks {
  private readonly pools = new Map<RelationSide, Pool>();
  /** The children that were made for later rows, by the side and the key of their parent. */
  private readonly children = new Map<string, Key[]>();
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
    const { type } = table;
    for (const side of pointingSidesOf(type)) {
      if (!isChild(side) || side.other.type === type || side.other.fields.length === 0) continue;
      const { later } = this.tables.table(side.other.type);
      for (const parent of later.slice(table.progress.get(side))) {
        const generation = this.generations.get(parent) ?? 0;
        if (parent.like === undefined || generation >= MAX_GENERATIONS) continue;
        const count = parent.isLookedUp ? this.tables.sizes.ofFirst(side.other) : 1;
        const distinct = joinedSidesOf(type)?.find((each) => each !== side);
        const keys = range(0, distinct ? Math.min(count, this.poolOf(distinct).size) : count).map((index) => {
          const key = keyAtPlace(type, { position: `${side.name} of ${parent.key}`, index });
          const row = { key, like: index, isLookedUp: false, age: 0, parent: { side, key: parent.key } };
          this.generations.set(row, generation + 1);
          table.add(row);
          return key;
        });
        this.children.set(`${side.name} ${parent.key}`, keys);
      }
      table.progress.set(side, later.length);
    }
  }

  private parentOf(side: RelationSide, key: Key): Key | undefined {
    const table = this.tables.table(side.type);
    const [index, later, pool] = [table.indexOf(key), table.laterRow(key), this.poolOf(side)];
    if (later?.parent?.side === side) return later.parent.key;
    if (pool.size === 0 || (later && later.like === undefined)) return undefined;
    if (index === undefined)
      return side.other.isMany && !isTree(side) ? pool.keyAt((later?.like ?? 0) % pool.size) : undefined;
    const pairs = this.pairsOfJoin(side.type);
    const half = pairs ? joinedSidesOf(side.type)!.indexOf(side) : -1;
    const [at] =
      half >= 0
        ? [pairs!.at(index)[half]]
        : isTree(side)
          ? treeAt(Math.min(table.healthy, pool.size), index, false)
          : side.other.isMany
            ? [parentAt(this.spreadOf(side), index)]
            : [index];
    return at !== undefined && at < pool.size && !(isTree(side) && index >= table.healthy) ? pool.keyAt(at) : undefined;
  }

  /** `side` is the children's. */
  private childrenOf(side: RelationSide, key: Key): Key[] {
    const [table, pool] = [this.tables.table(side.type), this.poolOf(side)];
    const index = pool.indexOf(key);
    const own = this.children.get(`${side.name} ${key}`) ?? [];
    if (index === undefined) return own;
    refuseHugeTable(side.type, side.other.isMany && !isTree(side) ? table.size / pool.size : 0);
    const pairs = this.pairsOfJoin(side.type);
    const half = pairs ? joinedSidesOf(side.type)!.indexOf(side) : -1;
    const indexes =
      half >= 0
        ? pairs!.of(half as 0 | 1, index)
        : isTree(side)
          ? treeAt(Math.min(table.healthy, pool.size), index, true)
          : side.other.isMany
            ? childrenAt(this.spreadOf(side), index)
            : [index];
    const isOwn = ({ like, parent }: LaterRow): boolean =>
      like !== undefined && like % pool.size === index && parent?.side !== side;
    const later = side.other.isMany && !isTree(side) ? table.later.filter(isOwn).map((row) => row.key) : [];
    return [...own, ...indexes.filter((each) => each < table.size).map((each) => table.keyAt(each)), ...later];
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
      if (key !== undefined || given === null) return poolWith(toList(key ?? []));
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
    return [...indexes.map((each) => other.keyAt(each)), ...alike.map((row) => row.key)];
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
