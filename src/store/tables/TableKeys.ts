import type { Key } from '../../model/Key';
import type { RelationSide } from '../../model/Relation';
import type { ObjectType } from '../../schema/ObjectType';
import { isList } from '../../support/values';
import { countedIndexOf, hasOwnRange, keyAtIndex, keyFormOf, numberIn } from './keyForms';
import { refuseHugeTable } from './refuseHugeTable';
import { range } from './spread';

/** A row that is not one of those that its table started with. */
export interface LaterRow {
  key: Key;
  /** The index of the first row whose generated links this row copies. Undefined if the row has only the links that it was given. */
  like: number | undefined;
  /** A row that a look-up made gets enough children to page. */
  isLookedUp: boolean;
  /** A row that was made as another's parent gets no other children. */
  isOnlyRequired?: boolean;
  age: number;
  /** When the row came, by the clock of `ShownLists`. */
  time: number;
  /** The row that this one was made for, as its child. */
  parent?: { side: RelationSide; key: Key };
}

/** The keys of one type's rows. Whether a row is still there is for the `TableSet` to say. */
export class TableKeys {
  readonly isStated: boolean;
  /** How many rows the table started with, and how many of those come before the ones in other states. */
  readonly size: number;
  readonly healthy: number;
  /** The rows that the table did not start with, in the order in which they came. */
  readonly later: LaterRow[] = [];
  /** How far the rows of each layer and parent table have been taken in. */
  readonly progress = new Map<object, number>();
  private readonly laterByKey = new Map<string, LaterRow>();
  private readonly keys: Key[];
  private indexes: Map<string, number> | undefined;
  private highest: Key = 0;

  constructor(
    readonly type: ObjectType,
    stated: number | Key[] | undefined,
    generated: () => { healthy: number; size: number },
  ) {
    const count = isList(stated) ? stated.length : stated;
    const { size, healthy } = count === undefined ? generated() : { size: count, healthy: count };
    [this.isStated, this.size, this.healthy] = [stated !== undefined, size, healthy];
    this.keys = isList(stated) ? stated : [];
    if (isList(stated)) this.indexes = new Map(stated.map((key, index) => [String(key), index]));
    for (const key of isList(stated) ? stated : [size]) this.note(key, isList(stated));
  }

  keyAt(index: number): Key {
    return this.keys[index] ?? keyAtIndex(this.type, index);
  }

  indexOf(key: Key): number | undefined {
    if (!this.indexes && keyFormOf(this.type) !== 'other') {
      const index = countedIndexOf(this.type, key);
      return index >= 0 && index < this.size ? index : undefined;
    }
    if (!this.indexes) refuseHugeTable(this.type, this.size);
    this.indexes ??= new Map(
      range(0, this.size).map((index) => [String((this.keys[index] = this.keyAt(index))), index]),
    );
    return this.indexes.get(String(key));
  }

  /** Every key in the order in which it came, those of gone rows too. */
  all(): Key[] {
    refuseHugeTable(this.type, this.size);
    return [...range(0, this.size).map((index) => this.keyAt(index)), ...this.later.map(({ key }) => key)];
  }

  /** The keys of the first rows that the table started with. */
  first(count: number): Key[] {
    refuseHugeTable(this.type, Math.min(count, this.size));
    return range(0, Math.min(count, this.size)).map((index) => this.keyAt(index));
  }

  laterRow(key: Key): LaterRow | undefined {
    return this.laterByKey.get(String(key));
  }

  knows(key: Key): boolean {
    return this.laterByKey.has(String(key)) || this.indexOf(key) !== undefined;
  }

  add(row: LaterRow): void {
    if (this.knows(row.key)) return;
    this.later.push(row);
    this.laterByKey.set(String(row.key), row);
    if (!row.parent) this.note(row.key, this.isStated);
  }

  /** One past the highest, in the form of the others. `used` is the highest number that has been handed out. */
  nextKey(used: number): { key: Key; number: number } {
    const isNumeral = typeof this.highest === 'string' && /^\d+$/.test(this.highest) && keyFormOf(this.type) === 'text';
    for (let number = Math.max(used, this.size, numberIn(this.highest)) + 1; ; number++) {
      const key = isNumeral ? String(number) : keyAtIndex(this.type, number - 1);
      if (!this.knows(key)) return { key, number };
    }
  }

  private note(key: Key, setsForm: boolean): void {
    const number = hasOwnRange(this.type) ? 0 : numberIn(key);
    if (number > numberIn(this.highest) && number < MAX_COUNTED)
      this.highest = setsForm && /^\d+$/.test(String(key)) ? String(key) : number;
  }
}

/** Leaves room to count up from, below the largest `Int`. */
const MAX_COUNTED = 2_100_000_000;
