import { isMockList } from '../graph/isMockList';
import { idFieldOf, isKey, type Key } from '../model/Key';
import { connectionOf, fieldsOfWholeList } from '../model/PageType';
import { type Field, type ObjectType, objectTypeOf, type Shape } from '../schema/ObjectType';
import { isError } from '../support/AmarilloError';
import { show } from '../support/show';
import { type Fields, isList, isRecord } from '../support/values';
import { identityOf, isRef, type Ref, ROOT_KEY, statedKey, statedTypeName } from './refs';
import { type FieldArgs, StoreAccess } from './StoreAccess';

/**
 * The one door for writes: the entity store, mutations and `table()` all come in here. A back end extends it, with
 * `RowWriter` for rows that are kept by position and `TableWriter` for rows in tables.
 */
export class EntityWriter extends StoreAccess {
  /** The objects being written, so that a cyclic fixture ends. */
  private readonly inserted = new Map<object, Ref>();

  writeAll(ref: Ref, values: unknown, keepEarlier = false): void {
    if (!isRecord(values))
      throw this.misuse(
        `expected a field name or an object of fields for ${ref.$ref.typeName}, but got ${show(values)}.`,
      );
    const type = this.typeNamed(ref.$ref.typeName);
    this.checkNames(type, values);
    this.addEntity(type, ref.$ref.key);
    for (const name of fieldNamesIn(values)) this.write(ref, name, undefined, values[name], keepEarlier);
  }

  write(ref: Ref, fieldName: string, fieldArgs: FieldArgs, value: unknown, keepEarlier = false): void {
    const { typeName, key } = ref.$ref;
    const type = this.typeNamed(typeName);
    // A connection has one list, so its nodes are kept as edges.
    if (fieldName === 'nodes' && connectionOf(type)?.edges && isList(value)) {
      return this.write(
        ref,
        'edges',
        fieldArgs,
        value.map((node) => ({ node })),
        keepEarlier,
      );
    }
    const field = this.fieldOf(type, fieldName);
    const { writes } = this.reader;
    const identity = identityOf(typeName, key);
    const args = this.argumentsIn(fieldArgs);
    if (field === idFieldOf(field.owner) && String(value) !== String(key)) {
      throw this.misuse(
        `${field.coordinate} is the key of ${identity}, so it cannot become ${show(value)}. Set a new entity instead.`,
      );
    }
    if (value === null && !field.isNullable) {
      throw this.misuse(`${field.coordinate} is of type ${String(field.definition.type)}, so it cannot be null.`);
    }
    if (keepEarlier && writes.written(identity, field, { ...field.defaultArguments, ...args }) !== undefined) return;
    this.storeValue(ref, field, args, value);
  }

  /** Called before anything is written, so that a misspelt field leaves nothing half written. */
  protected checkNames(type: ObjectType, values: Fields): void {
    for (const name of fieldNamesIn(values)) if (name !== 'nodes' || !connectionOf(type)) this.fieldOf(type, name);
  }

  /** Records that an entity exists, even if nothing is written to its fields. */
  protected addEntity(type: ObjectType, key: Key): void {
    this.reader.writes.add(identityOf(type.name, key));
  }

  /** Stores a value that has passed the checks. */
  protected storeValue(ref: Ref, field: Field, args: Fields | undefined, value: unknown): void {
    const stored = this.normalize(field, field.shape, value, () => this.read(ref, field.name, args));
    this.reader.writes.write(identityOf(ref.$ref.typeName, ref.$ref.key), field, args, stored);
  }

  /** Writes an object as an entity of its own, under the id that it states or a new one. */
  insert(typeName: string, values: Fields, current?: () => unknown): Ref {
    const type = this.typeNamed(typeName);
    const ref = this.inserted.get(values) ?? this.refFor(type, values, current);
    if (!this.inserted.has(values)) {
      this.inserted.set(values, ref);
      if (!isRef(values) || Object.keys(values).some((name) => name !== '$ref')) this.writeAll(ref, values);
    }
    return ref;
  }

  private keyStatedIn(type: ObjectType, values: Fields): Key | undefined {
    if (type.isRoot) return ROOT_KEY;
    if (idFieldOf(type)) return statedKey(values, type);
    const ownKey = values[this.reader.ownKeyOf(type)?.name ?? ''];
    return isKey(ownKey) ? ownKey : undefined;
  }

  /** An object with no id updates the one that its field holds now. */
  private refFor(type: ObjectType, values: Fields, current?: () => unknown): Ref {
    if (isRef(values)) return { $ref: values.$ref };
    const stated = this.keyStatedIn(type, values);
    if (stated !== undefined) return this.refOf(type.name, stated);
    const held = current?.();
    if (isRef(held) && held.$ref.typeName === type.name) return held;
    const { writes, seed } = this.reader;
    return this.refOf(type.name, writes.nextKey(type, seed));
  }

  /** Objects are stored as refs, so that a later write to one shows wherever it appears. */
  private normalize(field: Field, shape: Shape, value: unknown, current?: () => unknown): unknown {
    if (value === undefined || value === null || isError(value) || isMockList(value) || shape.kind === 'leaf')
      return value;
    const misfit = (expected: string): Error => this.misuse(field.misfit(value, expected));
    if (shape.kind === 'list') {
      if (!isList(value)) throw misfit('an array');
      return value.map((item) => this.normalize(field, shape.item, item));
    }
    const connection = shape.kind === 'object' && connectionOf(objectTypeOf(this.reader.schema, shape.type));
    if (connection && isList(value)) return this.normalize(field, shape, fieldsOfWholeList(connection, value), current);
    if (isKey(value)) return value;
    if (!isRecord(value)) throw misfit('an object, a ref or an id');
    const typeName = shape.kind === 'object' ? shape.type.name : statedTypeName(value);
    if (typeName === undefined) throw misfit('a ref, or an object with a __typename');
    if (isRef(value) && value.$ref.typeName !== typeName) throw misfit(`a ref to a ${typeName}`);
    return this.insert(typeName, value, current);
  }
}

function fieldNamesIn(values: Fields): string[] {
  return Object.keys(values).filter((name) => name !== '$ref' && name !== '__typename');
}
