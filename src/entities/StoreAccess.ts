import type { GraphQLSchema } from 'graphql';
import { isMockList } from '../graph/isMockList';
import { idFieldOf, isKey, type Key } from '../model/Key';
import { connectionOf, fieldsOfWholeList } from '../model/Page';
import { type Field, type ObjectType, objectTypeNamed, objectTypeOf, type Shape } from '../schema/ObjectType';
import { type AmarilloError, isError } from '../support/AmarilloError';
import { type Eventually, unlessPending } from '../support/eventually';
import { didYouMean } from '../support/nearest';
import { show } from '../support/show';
import { type Fields, isList, isRecord } from '../support/values';
import { identityOf, isRef, type Ref, ROOT_KEY, statedKey, statedTypeName } from './refs';
import type { Writes } from './Writes';

export type FieldArgs = Fields | string | undefined;

/** How the store sees what a query would, beneath the resolvers. */
export interface EntityReader {
  readonly schema: GraphQLSchema;
  readonly writes: Writes;
  readonly seed: number;
  /** A field's value, with refs for its objects. `now` is given whatever may be async, with its name. */
  read(ref: Ref, field: Field, args: Fields, now: <Value>(value: Eventually<Value>, name: string) => Value): unknown;
  /** Whether anything but generation speaks of this entity. */
  has(type: ObjectType, key: Key): Eventually<boolean>;
  /** True if a table has taken the write for itself. */
  writeToTable?(type: ObjectType, key: Key, field?: Field, value?: unknown): boolean;
  /** The one field that is the key of a type with no id. */
  ownKeyOf(type: ObjectType): Field | undefined;
  mistake(message: string): AmarilloError;
}

/** One call of the entity store. */
export class StoreAccess {
  /** The objects being written, so that a cyclic fixture ends. */
  private readonly inserted = new Map<object, Ref>();

  constructor(
    private readonly reader: EntityReader,
    private readonly method: string,
  ) {}

  options<Options>(value: unknown): Options {
    if (isRecord(value)) return value as Options;
    throw this.misuse(`the first argument is ${show(value)}. Pass a type name, a ref or an object of options.`);
  }

  refOf(typeName: string, key: unknown): Ref {
    this.typeNamed(typeName);
    if (isKey(key)) return { $ref: { key, typeName } };
    throw this.misuse(`the key of ${typeName} is ${show(key)}. Pass its id, or "${ROOT_KEY}" for a root type.`);
  }

  private now<Value>(value: Eventually<Value>, place: string): Value {
    return unlessPending(value, () => {
      throw this.misuse(`the mock for ${place} is async, and the store is not. Make that mock synchronous.`);
    });
  }

  read(ref: unknown, fieldName: string, args: FieldArgs): unknown {
    if (!isRef(ref)) throw this.misuse(`cannot read ${show(fieldName)} of ${show(ref)}, which is not one object.`);
    const type = this.typeNamed(ref.$ref.typeName);
    if (fieldName === '__typename') return type.name;
    const field = this.fieldOf(type, fieldName);
    const allArgs = { ...field.defaultArguments, ...this.argumentsIn(args) };
    return this.reader.read(ref, field, allArgs, (value, name) => this.now(value, name));
  }

  has(typeName: string, key: Key): boolean {
    this.refOf(typeName, key);
    return this.now(this.reader.has(this.typeNamed(typeName), key), typeName);
  }

  writeAll(ref: Ref, values: unknown, keepEarlier = false): void {
    if (!isRecord(values))
      throw this.misuse(
        `expected a field name or an object of fields for ${ref.$ref.typeName}, but got ${show(values)}.`,
      );
    const type = this.typeNamed(ref.$ref.typeName);
    const entries = Object.entries(values).filter(([name]) => name !== '$ref' && name !== '__typename');
    // Checked first, so that a misspelt field leaves nothing half written.
    for (const [name] of entries) if (name !== 'nodes' || !connectionOf(type)) this.fieldOf(type, name);
    this.reader.writes.add(identityOf(type.name, ref.$ref.key));
    this.reader.writeToTable?.(type, ref.$ref.key);
    for (const [name, value] of entries) this.write(ref, name, undefined, value, keepEarlier);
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
    if (this.reader.writeToTable?.(type, key, field, value)) return;
    writes.write(
      identity,
      field,
      args,
      this.normalize(field, field.shape, value, () => this.read(ref, fieldName, args)),
    );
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

  /** An object with no id updates the one that its field holds now. */
  private refFor(type: ObjectType, values: Fields, current?: () => unknown): Ref {
    if (isRef(values)) return { $ref: values.$ref };
    const ownKey = values[this.reader.ownKeyOf(type)?.name ?? ''];
    const stated = type.isRoot ? ROOT_KEY : idFieldOf(type) ? statedKey(values) : isKey(ownKey) ? ownKey : undefined;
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

  /** graphql-tools also takes arguments as their JSON text. */
  private argumentsIn(args: FieldArgs): Fields | undefined {
    if (typeof args !== 'string') return args;
    try {
      return JSON.parse(args) as Fields;
    } catch {
      throw this.misuse(`the field's arguments are ${show(args)}. Pass them as an object.`);
    }
  }

  private typeNamed(typeName: string): ObjectType {
    const { schema } = this.reader;
    const type = objectTypeNamed(schema, typeName);
    if (type) return type;
    throw this.misuse(
      `${show(typeName)} is no object type of the schema.${schema.getType(typeName) ? '' : didYouMean(String(typeName), Object.keys(schema.getTypeMap()))}`,
    );
  }

  private fieldOf(type: ObjectType, name: string): Field {
    const field = type.field(name);
    if (field) return field;
    throw this.misuse(type.noField(name));
  }

  private misuse(message: string): AmarilloError {
    return this.reader.mistake(`store.${this.method}(): ${message}`);
  }
}
