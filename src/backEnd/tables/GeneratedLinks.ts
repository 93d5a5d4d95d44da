import { healthOf } from '../../conventions/health';
import { isSameKey, type Key } from '../../conventions/keys';
import { type End, isChild, joinedEndsOf, listPickedFrom, pointingEndsOf } from '../../conventions/tables/relations';
import { isTenant } from '../../conventions/tables/tables';
import type { ObjectType } from '../../schema/ObjectType';
import { cached } from '../../support/BoundedCache';
import { isList, isRecord, toList } from '../../support/values';
import { keyAtPlace, keyIn } from './keys';
import type { Layer } from './Layer';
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
  private readonly pools = new Map<End, Pool>();
  /** The children that were made for later rows, by the end and the key of their parent. */
  private readonly children = new Map<string, Key[]>();
  private readonly generations = new Map<LaterRow, number>();

  constructor(private readonly tables: TablesSoFar) {}

  of(end: End, key: Key): Key[] {
    if (end.isMany && end.other.isMany) return this.across(end, key);
    return isChild(end) ? toList(this.parentOf(end, key) ?? []).slice() : this.childrenOf(end.other, key);
  }

  /** The rows of a generated join type are the pairs of a many-to-many. */
  pairsOfJoin(type: ObjectType): Pairs | undefined {
    const ends = joinedEndsOf(type);
    if (
      !ends ||
      ends.some(({ other }) => joinedEndsOf(other.type)) ||
      this.tables.layers.some((layer) => layer.tables.has(type.name))
    )
      return undefined;
    const [first, second] = ends;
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
    for (const end of pointingEndsOf(type)) {
      if (!isChild(end) || end.other.type === type || end.other.fields.length === 0) continue;
      const { later } = this.tables.table(end.other.type);
      for (const parent of later.slice(table.progress.get(end))) {
        const generation = this.generations.get(parent) ?? 0;
        if (parent.like === undefined || generation >= MAX_GENERATIONS) continue;
        const count = parent.isLookedUp ? this.tables.sizes.ofFirst(end.other) : 1;
        const distinct = joinedEndsOf(type)?.find((each) => each !== end);
        const keys = range(0, distinct ? Math.min(count, this.poolOf(distinct).size) : count).map((index) => {
          const key = keyAtPlace(type, { position: `${end.name} of ${parent.key}`, index });
          const row = { key, like: index, isLookedUp: false, age: 0, parent: { end, key: parent.key } };
          this.generations.set(row, generation + 1);
          table.add(row);
          return key;
        });
        this.children.set(`${end.name} ${parent.key}`, keys);
      }
      table.progress.set(end, later.length);
    }
  }

  private parentOf(end: End, key: Key): Key | undefined {
    const table = this.tables.table(end.type);
    const [index, later, pool] = [table.indexOf(key), table.laterRow(key), this.poolOf(end)];
    if (later?.parent?.end === end) return later.parent.key;
    if (pool.size === 0 || (later && later.like === undefined)) return undefined;
    if (index === undefined)
      return end.other.isMany && !isTree(end) ? pool.keyAt((later?.like ?? 0) % pool.size) : undefined;
    const pairs = this.pairsOfJoin(end.type);
    const side = pairs ? joinedEndsOf(end.type)!.indexOf(end) : -1;
    const [at] =
      side >= 0
        ? [pairs!.at(index)[side]]
        : isTree(end)
          ? treeAt(Math.min(table.healthy, pool.size), index, false)
          : end.other.isMany
            ? [parentAt(this.spreadOf(end), index)]
            : [index];
    return at !== undefined && at < pool.size && !(isTree(end) && index >= table.healthy) ? pool.keyAt(at) : undefined;
  }

  /** `end` is the children's. */
  private childrenOf(end: End, key: Key): Key[] {
    const [table, pool] = [this.tables.table(end.type), this.poolOf(end)];
    const index = pool.indexOf(key);
    const own = this.children.get(`${end.name} ${key}`) ?? [];
    if (index === undefined) return own;
    const pairs = this.pairsOfJoin(end.type);
    const side = pairs ? joinedEndsOf(end.type)!.indexOf(end) : -1;
    const indexes =
      side >= 0
        ? pairs!.of(side as 0 | 1, index)
        : isTree(end)
          ? treeAt(Math.min(table.healthy, pool.size), index, true)
          : end.other.isMany
            ? childrenAt(this.spreadOf(end), index)
            : [index];
    const isOwn = ({ like, parent }: LaterRow): boolean =>
      like !== undefined && like % pool.size === index && parent?.end !== end;
    const later = end.other.isMany && !isTree(end) ? table.later.filter(isOwn).map((row) => row.key) : [];
    return [...own, ...indexes.filter((each) => each < table.size).map((each) => table.keyAt(each)), ...later];
  }

  private spreadOf(end: End): Spread {
    const { size, healthy } = this.tables.start(end.type);
    const ofFirst = this.tables.sizes.ofFirst(end.other);
    const alike = pointingEndsOf(end.type).filter(({ other }) =>
      ofFirst > 0 ? other.fields.length > 0 && !isTenant(other.type) : other.type === end.other.type,
    );
    return { children: size, healthy, parents: this.poolOf(end).size, ofFirst, turn: Math.max(0, alike.indexOf(end)) };
  }

  private poolOf(end: End): Pool {
    return cached(this.pools, end, (): Pool => {
      const mocked = this.tables
        .typeMocks(end.type)
        .flatMap((mock) => end.fields.map(({ name }) => (isRecord(mock) ? mock[name] : undefined)));
      const given = mocked.find((value) => value !== undefined);
      const key = keyIn(end.other.type, given);
      if (key !== undefined || given === null) return poolWith(toList(key ?? []));
      // A healthy row has no `deletedBy`, and a chain of links to its own type would never end.
      const health = end.fields[0] && !isTree(end) ? healthOf(end.fields[0]) : undefined;
      const isMocked = end.other.type !== end.type && this.tables.typeMocks(end.other.type).length > 0;
      const isUnset = (health && 'value' in health) || (end.other.type === end.type && !isTree(end));
      if ((isUnset && !isMocked) || (end.reference && listPickedFrom(end.reference))) return poolWith([]);

      // A stated parent whose children are stated too has no others.
      const table = this.tables.start(end.other.type);
      const layer = this.tables.layers.find(({ tables }) => tables.has(table.type.name));
      const keys = layer?.tables.get(table.type.name);
      return isList(keys) &&
        !isTree(end) &&
        layer!.speaksOf(end.other) &&
        keys.some((each) => layer!.hides(end.other, each))
        ? poolWith(keys.filter((each) => !layer!.hides(end.other, each)))
        : table;
    });
  }

  private across(end: End, key: Key): Key[] {
    const [own, other] = [this.tables.table(end.type), this.tables.table(end.other.type)];
    const { sizes } = this.tables;
    const later = own.laterRow(key);
    if (own.size === 0 && !later) return [];
    const indexIn = (table: TableKeys, row: LaterRow | undefined): number | undefined =>
      row?.like === undefined ? undefined : row.like % Math.max(1, table.size);
    const index = later ? indexIn(own, later) : own.indexOf(key);
    if (index === undefined) return [];
    if (end.fields.length === 0) return this.allWith(end.other, key);
    if (end.other.fields.length === 0) {
      const run = runAt(
        other.healthy,
        index,
        sizes.ofFirst(end),
        Math.min(2, sizes.ofFirst(end), Math.max(1, other.size - 1)),
      );
      // A row is not among its own friends.
      return run.map((each) => other.keyAt(each)).filter((each) => own !== other || !isSameKey(each, key));
    }
    const side = end.name < end.other.name ? 0 : 1;
    const inOrder = <Item>(mine: Item, theirs: Item): [Item, Item] => (side === 0 ? [mine, theirs] : [theirs, mine]);
    const pairs = sizes.pairsOf(
      inOrder(end, end.other)[0].name,
      inOrder(own.size, other.size),
      inOrder(sizes.ofFirst(end), sizes.ofFirst(end.other)),
    );
    // In a relation of a table with itself, the other side is one row on.
    const shift = own === other ? (side === 0 ? 1 : -1) : 0;
    const from = side === 1 ? (index + shift + own.size) % own.size : index;
    const indexes = pairs
      .of(side, from)
      .map((each) => (pairs.at(each)[1 - side]! + Math.max(0, shift)) % other.size)
      .filter((each) => own !== other || each !== index)
      .sort((a, b) => a - b);
    const alike = other.later.filter((row) => indexes.includes(indexIn(other, row)!));
    return [...indexes.map((each) => other.keyAt(each)), ...alike.map((row) => row.key)];
  }

  /** The rows whose list, which has no other end in the schema, holds a row. */
  private allWith(end: End, key: Key): Key[] {
    const keys = this.tables.table(end.type).all();
    return keys.filter((owner) => this.across(end, owner).some((each) => isSameKey(each, key)));
  }
}

function isTree({ type, other, isRequired }: End): boolean {
  return type === other.type && !isRequired && other.fields.length > 0;
}

function poolWith(keys: readonly Key[]): Pool {
  const indexes = new Map(keys.map((key, index) => [String(key), index]));
  return { size: keys.length, keyAt: (index) => keys[index]!, indexOf: (key) => indexes.get(String(key)) };
}
