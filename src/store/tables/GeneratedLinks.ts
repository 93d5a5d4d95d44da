import { type Key } from '../../model/Key';
import {
  alternativesOf,
  isChild,
  joinedSidesOf,
  pointingSidesOf,
  referenceSidesOf,
  type RelationSide,
} from '../../model/Relation';
import { isTenant } from '../../model/Singleton';
import type { ObjectType } from '../../schema/ObjectType';
import { cached } from '../../support/BoundedCache';
import { toList } from '../../support/values';
import { dealRows, type DealtRows } from './dealRows';
import { keyAtPlace } from './keyForms';
import { isTree, type Pool, poolOf, type TablesSoFar } from './pools';
import { refuseHugeTable } from './refuseHugeTable';
import { rowsAcross } from './rowsAcross';
import { childrenAt, type Pairs, parentAt, range, type Spread, treeAt } from './spread';
import type { LaterRow, TableKeys } from './TableKeys';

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
    if (side.isMany && side.other.isMany) return rowsAcross(this.tables, side, key);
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

  /** The generated parent that a later row does not get, because that one's list had been shown. */
  parentKeptFrom(side: RelationSide, key: Key): Key | undefined {
    const row = this.tables.table(side.type).laterRow(key);
    return row && this.wouldChangeParent(side, row)
      ? this.poolOf(side).keyAt(this.copiedParentOf(side, row)!)
      : undefined;
  }

  private addChildrenOf(parent: LaterRow, side: RelationSide, table: TableKeys): void {
    const { type } = table;
    const generation = this.generations.get(parent) ?? 0;
    const hasPartner = !side.other.isMany && this.tables.layers.some((layer) => layer.at(side.other, parent.key));
    const needsNone = parent.isOnlyRequired && side.other.isMany;
    if (parent.like === undefined || generation >= MAX_GENERATIONS || hasPartner || needsNone) return;

    const wanted = parent.isLookedUp ? this.tables.sizes.ofFirst(side.other) : 1;
    const distinct = joinedSidesOf(type)?.find((each) => each !== side);
    // Such a parent cannot be made anew: a stated table has only its own rows, and a join's pairs must differ.
    const isFixed = (each: RelationSide): boolean => each === distinct || this.tables.start(each.other.type).isStated;
    const required = referenceSidesOf(type).filter((each) => each.isRequired && isFixed(each));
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
    if (later && this.wouldChangeParent(side, later)) return undefined;
    const index = table.indexOf(key);
    const at = index === undefined ? this.copiedParentOf(side, later ?? UNKNOWN_ROW) : this.parentIndexAt(side, index);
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
    return cached(this.pools, side, () => poolOf(this.tables, side));
  }
}
