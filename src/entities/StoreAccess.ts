import type { GraphQLSchema } from 'graphql';
import { isKey, type Key } from '../model/Key';
import { type Field, type ObjectType, objectTypeNamed } from '../schema/ObjectType';
import type { AmarilloError } from '../support/AmarilloError';
import { type Eventually, unlessPending } from '../support/eventually';
import { didYouMean } from '../support/nearest';
import { show } from '../support/show';
import { type Fields, isRecord } from '../support/values';
import { isRef, type Ref, ROOT_KEY } from './refs';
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
  /** The one field that is the key of a type with no id. */
  ownKeyOf(type: ObjectType): Field | undefined;
  mistake(message: string): AmarilloError;
}

/** One call of the entity store, as far as it only reads. */
export class StoreAccess {
  constructor(
    protected readonly reader: EntityReader,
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

  /** graphql-tools also takes arguments as their JSON text. */
  protected argumentsIn(args: FieldArgs): Fields | undefined {
    if (typeof args !== 'string') return args;
    try {
      return JSON.parse(args) as Fields;
    } catch {
      throw this.misuse(`the field's arguments are ${show(args)}. Pass them as an object.`);
    }
  }

  protected typeNamed(typeName: string): ObjectType {
    const { schema } = this.reader;
    const type = objectTypeNamed(schema, typeName);
    if (type) return type;
    throw this.misuse(
      `${show(typeName)} is no object type of the schema.${schema.getType(typeName) ? '' : didYouMean(String(typeName), Object.keys(schema.getTypeMap()))}`,
    );
  }

  protected fieldOf(type: ObjectType, name: string): Field {
    const field = type.field(name);
    if (field) return field;
    throw this.misuse(type.noField(name));
  }

  protected misuse(message: string): AmarilloError {
    return this.reader.mistake(`store.${this.method}(): ${message}`);
  }
}
