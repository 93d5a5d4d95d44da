import type { Origin } from '../../data/origins';
import { isView } from '../../data/parent';
import { describesObject } from '../../data/sources';
import { isRef, statedKey, statedTypeName } from '../../entities/refs';
import { type Place, typeNameInId } from '../../generate/ids';
import { isMockList } from '../../graph/isMockList';
import { type Key, keyFieldOf } from '../../model/Key';
import { isToMany, pageGivenBy, rowShapeOf } from '../../model/PageType';
import { abstractFieldOfKey, alternativesOf, type Join, joinOf, type RelationSide, sideOf } from '../../model/Relation';
import { tableOfType, whereOf } from '../../model/TableType';
import { type Field, innermost, type ObjectType, objectTypeNamed } from '../../schema/ObjectType';
import { isPromise } from '../../support/eventually';
import { type Fields, isList, isPlainObject, isRecord } from '../../support/values';
import { keyAtIndex, keyAtPlace, keyFormOf, keyIn, numberIn } from './keyForms';
import type { Layer, RowFacts } from './Layer';
import { refuseHugeTable } from './refuseHugeTable';
import { range } from './spread';

/** The rows of a list as a user gives them: as an array, or in its page. Undefined unless they are plain data. */
export function plainRowsOf(field: Field, value: unknown): readonly unknown[] | undefined {
  const page = pageGivenBy(field);
  const holder = (page?.holders ?? []).reduce((outer, { name }) => (isRecord(outer) ? outer[name] : undefined), value);
  const held = page && isRecord(holder) ? (holder.nodes ?? holder[page.rows.name]) : holder;
  if (!isList(held)) return undefined;
  const rows = page?.connection ? held.map((row) => (isRecord(row) && 'node' in row ? row.node : row)) : held;
  return rows.every(isPlainRow) ? rows : undefined;
}

export function isPlainRow(value: unknown): boolean {
  return describesObject(value) && !isPromise(value);
}

/** False for a value that says it is of another type, as a member of a union may. */
export function isOfTable(type: ObjectType, value: unknown): boolean {
  const shown = objectTypeNamed(type.schema, statedTypeName(value) ?? type.name);
  return shown !== undefined && tableOfType(shown) === type;
}

/** Whether a value only says which row is meant. */
export function isBareReference(type: ObjectType, value: unknown): boolean {
  const keyNames = ['__typename', '$ref', keyFieldOf(type)?.name];
  return !isRecord(value) || isView(value) || Object.keys(value).every((name) => keyNames.includes(name));
}

/** Reads rows as users write them, with others nested in them, into a layer. */
export class LayerReader {
  private readonly seen = new Map<object, Key>();

  constructor(
    private readonly layer: Layer,
    /** Undefined if the values are known from elsewhere, and only the links are to be read. */
    private readonly origin: Origin | undefined,
  ) {}

  /** States a table, and gives what is left to do once every table has been stated. */
  table(type: ObjectType, rows: readonly unknown[]): () => void {
    const stated = rows.map((row) => keyIn(type, row));
    const taken = new Set(stated.map(String));
    const isCounted = keyFormOf(type) === 'number';
    let next = isCounted ? stated.reduce((most: number, key) => Math.max(most, numberIn(key ?? 0)), 0) : 0;
    const freeKey = (): Key => {
      while (taken.has(String(keyAtIndex(type, next)))) next++;
      return keyAtIndex(type, next++);
    };
    const keys = stated.map((key) => key ?? freeKey());
    this.layer.state(type, [...new Map(keys.map((key) => [String(key), key])).values()]);
    rows.forEach((row, index) => {
      this.layer.addRow(type, keys[index]!, 'listed');
      if (isRecord(row) && !this.seen.has(row)) this.seen.set(row, keys[index]!);
    });
    return () => rows.forEach((row, index) => this.values(type, keys[index]!, row));
  }

  /** Notes a row, and gives its key. One with no id is a row of its own if it has a place, and else is passed over. */
  row(type: ObjectType, value: unknown, place?: Place, kind: RowFacts['kind'] = 'named'): Key | undefined {
    if (isRecord(value) && this.seen.has(value)) return this.seen.get(value);
    if (!isPlainRow(value) || !isOfTable(type, value)) return undefined;
    const key = keyIn(type, value) ?? (place && this.origin && keyAtPlace(type, place));
    if (key === undefined) return undefined;
    if (isRecord(value)) this.seen.set(value, key);
    this.layer.addRow(type, key, kind);
    this.values(type, key, value);
    return key;
  }

  /** Notes what a value says of a row whose key is known. */
  values(type: ObjectType, key: Key, value: unknown, shown = type): void {
    if (!isRecord(value) || isRef(value)) return;
    if (this.origin) this.layer.addRow(type, key, 'named').sources.push({ origin: this.origin, values: value });
    for (const name of Object.keys(value)) {
      const field = shown.field(name) ?? type.field(name);
      if (field && value[name] !== undefined) this.relation(key, abstractFieldOfKey(field) ?? field, value[name]);
    }
  }

  /** For a union or an interface, the side of the member that a value names, or else of the one whose table has its id. */
  private sideFor(field: Field, value: unknown): RelationSide | undefined {
    const first = sideOf(field);
    const sides = first ? alternativesOf(first) : [];
    if (sides.length < 2) return first;
    const key = statedKey(value);
    const typeName = statedTypeName(value) ?? typeNameInId(key ?? '');
    const isMeant = ({ other }: RelationSide): boolean =>
      typeName ? other.type.name === typeName : key !== undefined && this.layer.row(other.type, key) !== undefined;
    return sides.find(isMeant) ?? first;
  }

  /** A `MockList` of children is that many rows of the parent's own, unless their table says which rows there are. */
  private blankChildren(side: RelationSide | undefined, value: unknown): Fields[] | undefined {
    if (!side || side.other.isMany || !this.origin || this.layer.tables.has(side.other.type.name)) return undefined;
    if (!isMockList(value) || value.wrappedFunction || !Number.isInteger(value.len)) return undefined;
    refuseHugeTable(side.other.type, value.len as number);
    return range(0, value.len as number).map(() => ({}));
  }

  private relation(key: Key, field: Field, value: unknown): void {
    const { layer } = this;
    const [side, join] = [this.sideFor(field, value), joinOf(field)];
    const type = side?.other.type ?? join?.toRow.other.type;
    if (!type) return this.within(field, value);
    const position = `${field.owner.name}:${key}.${field.name}`;
    if (!isToMany(field)) {
      const other = value === null ? undefined : this.row(type, value, { position, index: 0 });
      if (other !== undefined) layer.link(side!, key, other);
      else if (value === null || (isPlainRow(value) && !isOfTable(type, value))) layer.replace(side!, key);
      return;
    }
    const rows = plainRowsOf(field, value) ?? this.blankChildren(side, value);
    if (!rows) return;
    // An answer holds one page, and `openTasks` only some of the rows.
    const isWhole = this.origin && (innermost(field.shape).kind === 'leaf' || !whereOf(field));
    if (isWhole) layer.close(side ?? join!.toOwner.other, key);
    rows.forEach((row, index) => {
      const other = this.row(type, row, { position, index });
      if (other === undefined) return;
      if (side) layer.link(side, key, other);
      else if (this.origin) this.joined(join!, key, other);
    });
  }

  private joined({ toOwner, toRow }: Join, owner: Key, row: Key): void {
    // The same pair may be stated from both its sides.
    const pair = [`${toOwner.name} ${owner}`, `${toRow.name} ${row}`].sort().join();
    const key = keyAtPlace(toOwner.type, { position: pair, index: 0 });
    this.layer.addRow(toOwner.type, key, 'named');
    this.layer.link(toOwner, key, owner);
    this.layer.link(toRow, key, row);
  }

  /** Notes the rows with ids in a value that is no relation: a look-up, a union, or an object that only holds others. */
  within(field: Field, value: unknown, kind: RowFacts['kind'] = 'named'): void {
    const shape = innermost(field.shape);
    if (shape.kind === 'leaf') return;
    const rowShape = isList(value) ? rowShapeOf(field) : shape;
    for (const item of [value].flat(Infinity)) {
      const name = rowShape.kind === 'object' ? rowShape.type.name : statedTypeName(item);
      const type = name === undefined ? undefined : objectTypeNamed(field.owner.schema, name);
      const table = type && tableOfType(type);
      if (table) this.row(table, item, undefined, kind);
      else if (type && isPlainObject(item) && !this.seen.has(item)) {
        this.seen.set(item, '');
        for (const each of Object.keys(item)) if (type.field(each)) this.within(type.field(each)!, item[each]);
      }
    }
  }
}
