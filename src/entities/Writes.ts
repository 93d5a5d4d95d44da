import { newKey } from '../generate/ids';
import type { Argument } from '../model/Argument';
import type { Key } from '../model/Key';
import { argumentsKey } from '../query/argumentsKey';
import type { Field, ObjectType } from '../schema/ObjectType';
import { cached } from '../support/BoundedCache';
import type { Fields } from '../support/values';
import { identityOf, keysAmong } from './refs';

/** A row that a mutation has inserted, or has given another parent. */
export interface AddedRow {
  key: Key;
  isNew: boolean;
  /** The ids that its mutation took of other rows, one of which may be its owner. */
  otherIds: readonly (readonly [argument: Argument, id: string])[];
}

const NO_ROWS: ReadonlyMap<string, AddedRow> = new Map();

/** What was written to one instance's entities, for one graph. */
export class Writes {
  private entities = new Map<string, Map<string, unknown>>();
  /** When each field was first written, as a `count`. */
  private readonly firstWrites = new WeakMap<object, Map<Field, number>>();
  /** The keys that mutations have deleted, by type name. */
  readonly deleted = new Map<string, Set<string>>();
  private readonly added = new Map<string, Map<string, AddedRow>>();
  private insertions = 0;
  /** How many writes and deletes there have been. */
  count = 0;
  /** A new object each time that the writes are cleared, for state that is to end with them. */
  epoch: object = {};

  /** Past `limit` entities, the oldest is forgotten. */
  constructor(private readonly limit = Infinity) {}

  get isEmpty(): boolean {
    return this.entities.size === 0;
  }

  has(identity: string): boolean {
    return this.entities.has(identity);
  }

  hasValues(identity: string): boolean {
    return this.entities.size > 0 && Boolean(this.entities.get(identity)?.size);
  }

  /** A write with no arguments applies whatever the arguments. */
  written(identity: string, field: Field, args: Fields): unknown {
    const fields = this.entities.size > 0 ? this.entities.get(identity) : undefined;
    if (!fields?.size) return undefined;
    const forArguments = fields.get(field.name + argumentsKey(field, args));
    return forArguments === undefined ? fields.get(field.name) : forArguments;
  }

  add(identity: string): Map<string, unknown> {
    if (this.entities.size >= this.limit && !this.has(identity))
      this.entities.delete(this.entities.keys().next().value!);
    return cached(this.entities, identity, () => new Map<string, unknown>());
  }

  write(identity: string, field: Field, args: Fields | undefined, value: unknown): void {
    const fields = this.add(identity);
    cached(
      cached(this.firstWrites, fields, () => new Map<Field, number>()),
      field,
      () => this.count,
    );
    this.count++;
    fields.set(field.name + (args ? argumentsKey(field, { ...field.defaultArguments, ...args }) : ''), value);
  }

  /** Whether a field was among the first `count` writes. */
  wasWrittenBy(count: number, identity: string, field: Field): boolean {
    return (this.firstWrites.get(this.entities.get(identity) ?? this)?.get(field) ?? Infinity) < count;
  }

  /** The keys of the entities of a type that were written to. */
  keysOf(typeName: string): string[] {
    return keysAmong(this.entities.keys(), typeName);
  }

  /** The rows of a type that may have joined a list, by key and oldest first. */
  addedRowsOf(typeName: string): ReadonlyMap<string, AddedRow> {
    return this.added.get(typeName) ?? NO_ROWS;
  }

  /** A row that only moves keeps what was noted when it was first added. */
  addRow(typeName: string, row: AddedRow): void {
    const rows = cached(this.added, typeName, () => new Map<string, AddedRow>());
    if (row.isNew || !rows.has(String(row.key))) rows.set(String(row.key), row);
  }

  delete(typeName: string, key: Key): void {
    cached(this.deleted, typeName, () => new Set<string>()).add(String(key));
    this.count++;
  }

  /** So that a new entity of this key inherits nothing. */
  forget(typeName: string, key: Key): void {
    this.deleted.get(typeName)?.delete(String(key));
    this.entities.delete(identityOf(typeName, key));
  }

  isDeleted(typeName: string, key: Key): boolean {
    return this.deleted.get(typeName)?.has(String(key)) === true;
  }

  /** The key of a new entity that was given none. */
  nextKey(type: ObjectType, seed: number): Key {
    return newKey(type, { position: `new ${type.name}`, index: this.insertions++ }, seed);
  }

  clear(): void {
    this.entities = new Map();
    this.deleted.clear();
    this.added.clear();
    this.insertions = 0;
    this.epoch = {};
  }
}
