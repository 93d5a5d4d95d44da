import { identityOf } from '../../entities/refs';
import { hashText } from '../../generate/hash';
import type { Key } from '../../model/Key';
import { alternativesOf, joinOf, referenceSidesOf, type RelationSide, sideOf } from '../../model/Relation';
import { isTenant } from '../../model/Singleton';
import { otherStatesOf } from '../../model/TableValue';
import type { Field, ObjectType } from '../../schema/ObjectType';
import { cached } from '../../support/BoundedCache';
import { GeneratedLinks } from './GeneratedLinks';
import { type Layer, type RowFacts, WRITTEN } from './Layer';
import { MAX_ROWS_AT_ONCE, refuseHugeTable } from './refuseHugeTable';
import type { ShownLists } from './ShownLists';
import type { Sizes } from './Sizes';
import { TableKeys } from './TableKeys';

/** A row at the other side of a relation. */
export interface Linked {
  key: Key;
  /** The age of the layer that brought the row to the list. */
  age: number;
}

const FEW_ROWS = 1_000;

/** An instance's tables at one step: what its layers say, over what is generated. */
export class TableSet {
  private readonly tables = new Map<ObjectType, TableKeys>();
  private readonly synced = new Map<TableKeys, number>();
  readonly generated: GeneratedLinks = new GeneratedLinks(this);
  private presence = { changes: -1, known: new Map<string, boolean>() };
  /** Weakest first. */
  private readonly upwards: readonly Layer[];

  constructor(
    /** Strongest first. */
    readonly layers: readonly Layer[],
    readonly sizes: Sizes,
    readonly shown: ShownLists,
    /** What a type's own mocks give. */
    readonly typeMocks: (type: ObjectType) => readonly unknown[],
  ) {
    this.upwards = layers.toReversed();
  }

  get changes(): number {
    return this.layers.reduce((sum, layer) => sum + layer.changes, 0);
  }

  /** Whether any row can have gone. */
  get hasLosses(): boolean {
    return this.layers.some((layer) => layer.hasLosses);
  }

  /** A table as it started, with none of the work that its later rows take. */
  start(type: ObjectType): TableKeys {
    return cached(this.tables, type, () => {
      const stated = this.layers.find((layer) => layer.tables.has(type.name))?.tables.get(type.name);
      return new TableKeys(type, stated, () => {
        const size = isTenant(type) ? 1 : this.generated.pairsOfJoin(type)?.size;
        if (size !== undefined) return { size, healthy: size };
        const healthy = this.sizes.healthy(type);
        return { healthy, size: healthy + otherStatesOf(type).length };
      });
    });
  }

  table(type: ObjectType): TableKeys {
    const [table, { changes }] = [this.start(type), this];
    if (this.synced.get(table) === changes) return table;
    this.synced.set(table, changes);
    for (const layer of this.upwards) {
      const rows = layer.rowsOf(type);
      for (const { key, kind, time } of rows.slice(table.progress.get(layer))) {
        if (kind === 'listed' || (kind === 'removed' && layer.age < WRITTEN)) continue;
        const like = kind === 'inserted' ? undefined : kind === 'looked up' ? 0 : hashText(String(key), 0) % 1000;
        const isOnlyRequired = kind === 'required';
        table.add({
          key,
          like,
          isLookedUp: kind === 'looked up',
          isOnlyRequired,
          age: isOnlyRequired ? 0 : layer.age,
          time,
        });
      }
      table.progress.set(layer, rows.length);
    }
    if (!table.isStated && changes > 0) this.generated.addChildren(table);
    return table;
  }

  /** What the strongest layer that knows a row says of it. */
  factsOf(type: ObjectType, key: Key): RowFacts | undefined {
    for (const layer of this.layers) {
      const facts = layer.row(type, key);
      if (facts) return facts;
    }
    return undefined;
  }

  has(type: ObjectType, key: Key): boolean {
    return this.table(type).knows(key) && !this.isGone(type, key);
  }

  /** Whether a row was taken out, or one that it requires was. */
  isGone(type: ObjectType, key: Key): boolean {
    if (!this.hasLosses) return false;
    if (this.presence.changes !== this.changes) this.presence = { changes: this.changes, known: new Map() };
    const [{ known }, name] = [this.presence, identityOf(type.name, key)];
    if (known.has(name)) return known.get(name)!;
    // Two rows may require each other.
    known.set(name, false);
    const isRemoved =
      this.layers
        .find((layer) => (layer.row(type, key)?.kind ?? 'named') !== 'named' || layer.row(type, key)?.sources.length)
        ?.row(type, key)?.kind === 'removed';
    const isGone = isRemoved || referenceSidesOf(type).some((side) => side.isRequired && this.hasLost(side, key));
    known.set(name, isGone);
    return isGone;
  }

  /** Whether a row no longer has the row that it points at. */
  private hasLost(side: RelationSide, key: Key): boolean {
    for (const each of alternativesOf(side)) {
      const [parent] = this.linked(each, key);
      if (parent) return !this.has(each.other.type, parent.key);
    }
    // The row may point at a member that has no table.
    if (side.reference?.object?.shape.kind === 'abstract') return false;
    const wasLinked = this.layers.some((layer) => layer.at(side, key)) || this.generated.of(side, key).length > 0;
    const isGenerated = !this.factsOf(side.type, key) && !this.start(side.type).isStated;
    return wasLinked || (isGenerated && this.start(side.other.type).isStated);
  }

  /** The rows at the other side of a row's relation, gone ones too. */
  linked(side: RelationSide, key: Key): Linked[] {
    if (side.isMany) this.shown.note(side, key);
    const top = this.layers.findIndex((layer) => layer.hides(side, key));
    const layers = top < 0 ? this.upwards : this.upwards.slice(this.layers.length - 1 - top);
    const generated = top < 0 ? this.generated.of(side, key).map((each) => ({ key: each, age: 0 })) : [];
    if (!layers.some((layer) => layer.speaksOf(side) || layer.speaksOf(side.other))) return generated;

    const found = new Map(generated.map((each) => [String(each.key), each]));
    for (const layer of layers) {
      const facts = layer.at(side, key);
      if (layer.speaksOf(side.other))
        for (const name of found.keys())
          if (layer.hides(side.other, name) && facts?.links.get(name) === undefined) found.delete(name);
      for (const [name, other] of facts?.links ?? []) {
        if (other === undefined) found.delete(name);
        else if (!found.has(name)) found.set(name, { key: other, age: facts!.isWhole ? 0 : layer.age });
      }
    }
    return [...found.values()];
  }

  /** The rows that a field of a row holds, through a join type if need be. */
  linkedBy(field: Field, key: Key): Linked[] {
    const join = joinOf(field);
    if (!join) return this.linked(sideOf(field)!, key);
    const joining = this.linked(join.toOwner.other, key).filter((row) => this.has(join.toOwner.type, row.key));
    const rows = joining.flatMap(({ key: own, age }) => this.linked(join.toRow, own).map((row) => ({ ...row, age })));
    return [...new Map(rows.map((row) => [String(row.key), row])).values()];
  }

  /** The keys of the rows at the other side that are still there. */
  related(side: RelationSide, key: Key): Key[] {
    return this.linked(side, key).flatMap((row) => (this.has(side.other.type, row.key) ? row.key : []));
  }

  liveKeysOf(type: ObjectType): Key[] {
    return this.table(type)
      .all()
      .filter((key) => !this.isGone(type, key));
  }

  /** How many rows a table has now. In a huge table, those that have gone are still counted. */
  countOf(type: ObjectType): number {
    const { size, later } = this.table(type);
    return size > MAX_ROWS_AT_ONCE ? size + later.length : this.liveKeysOf(type).length;
  }

  /** The keys of the first few rows that are still there, and of the later ones. Unlike `liveKeysOf`, it suits any table. */
  someKeysOf(type: ObjectType): Key[] {
    const table = this.table(type);
    const keys = [...table.first(FEW_ROWS), ...table.later.map(({ key }) => key)];
    return keys.filter((key) => !this.isGone(type, key));
  }

  /** The key of the first row that is still there, from an index on and round again. */
  keyFrom(type: ObjectType, from = 0): Key | undefined {
    const table = this.table(type);
    for (let step = 0; step < table.size; step++) {
      if (step === FEW_ROWS) refuseHugeTable(type, table.size);
      const key = table.keyAt((from + step) % table.size);
      if (!this.isGone(type, key)) return key;
    }
    return table.later.find(({ key }) => !this.isGone(type, key))?.key;
  }
}
