import type { Source } from '../../data/origins';
import type { Key } from '../../model/Key';
import { alternativesOf, type RelationSide } from '../../model/Relation';
import type { Field, ObjectType } from '../../schema/ObjectType';
import { cached } from '../../support/BoundedCache';
import { type Fields, isList } from '../../support/values';
import type { ShownLists } from './ShownLists';

/** What one layer says of a row. */
export interface RowFacts {
  key: Key;
  /** Strongest first. */
  sources: Source[];
  /**
   * How the row came to be in the layer. A `listed` row is one of a stated table's, a `required` one was made as
   * another's parent, and an `inserted` one has no links but those that it was given.
   */
  kind: 'listed' | 'named' | 'looked up' | 'required' | 'inserted' | 'removed';
  /** When the row came, by the clock of `ShownLists`. It is 0 for a mock's or a write's row, which may join any list. */
  time: number;
  /** For an inserted row: the mutation that made it, and the values that it was given. */
  madeBy?: Field;
  values?: Fields;
}

/** What one layer says of one row's side of a relation. */
export interface SideFacts {
  /** By the other row's key as text. Undefined for a row that was unlinked. */
  links: Map<string, Key | undefined>;
  /** `links` holds all of the row's links, whatever the layers beneath say. */
  isWhole: boolean;
}

/** The age of the layer of writes. */
export const WRITTEN = 2;

/** The rows and links from one kind of source. A link is written at both its sides at once, so that they cannot disagree. */
export class Layer {
  /** The stated tables by name: a number of rows, or their keys. */
  readonly tables = new Map<string, number | Key[]>();
  /** The root's lists whose mocks state them. */
  readonly statingLists = new Set<string>();
  /** Whether a row, or a link that a row requires, has been taken away. */
  hasLosses = false;
  /** How often the layer has changed. */
  changes = 0;
  private readonly rows = new Map<string, Map<string, RowFacts>>();
  private readonly order = new Map<string, RowFacts[]>();
  private readonly sides = new Map<string, Map<string, SideFacts>>();
  private readonly sidesOfTables = new Map<string, Set<RelationSide>>();

  /** `age` says how new its rows are to a list: 0 for a table's own, and more for those that came later. */
  constructor(
    readonly age: number,
    private readonly shown?: ShownLists,
  ) {}

  state(type: ObjectType, rows: number | Key[]): void {
    this.tables.set(type.name, rows);
    this.hasLosses ||= (isList(rows) ? rows.length : rows) === 0;
  }

  row(type: ObjectType, key: Key): RowFacts | undefined {
    return this.rows.get(type.name)?.get(String(key));
  }

  /** Oldest first. The list only grows, so a reader can go on from where it stopped. */
  rowsOf(type: ObjectType): readonly RowFacts[] {
    return this.order.get(type.name) ?? [];
  }

  /** Notes a row as being of this kind, unless it is known already. */
  addRow(type: ObjectType, key: Key, kind: RowFacts['kind']): RowFacts {
    const rows = cached(this.rows, type.name, () => new Map<string, RowFacts>());
    return cached(rows, String(key), () => {
      const row = { key, sources: [], kind, time: this.shown?.nextTime() ?? 0 };
      cached(this.order, type.name, () => []).push(row);
      this.changes++;
      return row;
    });
  }

  insert(type: ObjectType, key: Key, madeBy?: Field, values?: Fields): void {
    if (this.row(type, key)) for (const side of this.sidesOfTables.get(type.name) ?? []) this.dropLinks(side, key);
    Object.assign(this.addRow(type, key, 'inserted'), { kind: 'inserted', madeBy, values });
    this.changes++;
  }

  remove(type: ObjectType, key: Key): void {
    this.addRow(type, key, 'removed').kind = 'removed';
    this.hasLosses = true;
    this.changes++;
  }

  at(side: RelationSide, key: Key): SideFacts | undefined {
    return this.sides.get(side.name)?.get(String(key));
  }

  /** Whether what the layers beneath say of a row's side no longer holds. */
  hides(side: RelationSide, key: Key): boolean {
    return this.at(side, key)?.isWhole === true || this.row(side.type, key)?.kind === 'inserted';
  }

  speaksOf(side: RelationSide): boolean {
    return this.sides.has(side.name) || this.rows.has(side.type.name);
  }

  link(side: RelationSide, key: Key, other: Key): void {
    if (this.at(side, key)?.links.get(String(other)) !== undefined) return;
    if (!side.isMany) this.replace(side, key);
    if (!side.other.isMany) this.replace(side.other, other);
    this.addLink(side, key, other);
  }

  /** For a link that takes the place of none, so that no row can be lost by it. */
  addLink(side: RelationSide, key: Key, other: Key): void {
    this.factsOf(side, key).links.set(String(other), other);
    this.factsOf(side.other, other).links.set(String(key), key);
  }

  unlink(side: RelationSide, key: Key, other: Key): void {
    this.factsOf(side, key).links.set(String(other), undefined);
    this.factsOf(side.other, other).links.set(String(key), undefined);
    this.hasLosses ||= side.isRequired || side.other.isRequired;
  }

  /** Makes the links that follow a row's only ones. */
  replace(side: RelationSide, key: Key): void {
    for (const each of alternativesOf(side)) {
      this.dropLinks(each, key);
      this.close(each, key);
    }
  }

  /** Hides the links of the layers beneath, and keeps those that this layer has already. */
  close(side: RelationSide, key: Key): void {
    this.factsOf(side, key).isWhole = true;
    this.hasLosses ||= side.other.isRequired;
  }

  private dropLinks(side: RelationSide, key: Key): void {
    const links = this.at(side, key)?.links;
    for (const other of links?.keys() ?? []) this.at(side.other, other)?.links.delete(String(key));
    links?.clear();
  }

  private factsOf(side: RelationSide, key: Key): SideFacts {
    this.changes++;
    cached(this.sidesOfTables, side.type.name, () => new Set<RelationSide>()).add(side);
    const facts = cached(this.sides, side.name, () => new Map<string, SideFacts>());
    return cached(facts, String(key), () => ({ links: new Map<string, Key | undefined>(), isWhole: false }));
  }
}
