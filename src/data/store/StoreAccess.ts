import type { AmarilloError } from '../../support/AmarilloError';
import { isError } from '../../support/AmarilloError';
import { type Eventually, isPromise } from '../../support/eventually';
import { didYouMean } from '../../support/nearest';
import { show } from '../../support/show';
import { type Fields, isList, isRecord } from '../../support/values';
import { layerOfWholeList } from '../connections';
import { objectWithKey } from '../createObject';
import { generateId, generateKey } from '../generate/ids';
import { isMockList } from '../MockList';
import { identityOf, type MockObject, ROOT_KEY } from '../model';
import { type FieldPlan, innermost, planNamed, planOf, type Shape, type TypePlan } from '../plans';
import { readField } from '../readField';
import { isKey, isRef, type Ref, statedKey, statedTypeName } from '../refs';
import type { Scope } from '../Scope';

export type FieldArgs = Fields | string | undefined;

/** One call of the entity store. */
export class StoreAccess {
  /** The objects being written, so that a cyclic fixture ends. */
  private readonly inserted = new Map<object, Ref>();

  constructor(
    readonly scope: Scope,
    private readonly method: string,
  ) {}

  options<Options>(value: unknown): Options {
    if (isRecord(value)) return value as Options;
    throw this.misuse(`the first argument is ${show(value)}. Pass a type name, a ref or an object of options.`);
  }

  refOf(typeName: string, key: unknown): Ref {
    this.planNamed(typeName);
    if (isKey(key)) return { $ref: { key, typeName } };
    throw this.misuse(`the key of ${typeName} is ${show(key)}. Pass its id, or "${ROOT_KEY}" for a root type.`);
  }

  now<Value>(value: Eventually<Value>, place: string): Value {
    if (!isPromise(value)) return value;
    value.then(undefined, () => {});
    throw this.misuse(`the mock for ${place} is async, and the store is not. Make that mock synchronous.`);
  }

  read(ref: unknown, fieldName: string, args: FieldArgs): unknown {
    if (!isRef(ref)) throw this.misuse(`cannot read ${show(fieldName)} of ${show(ref)}, which is not one object.`);
    const plan = this.planNamed(ref.$ref.typeName);
    if (fieldName === '__typename') return plan.name;
    const field = this.fieldOf(plan, fieldName);
    const made = objectWithKey(this.scope, plan, ref.$ref.key, { offers: [{ tier: 'mock', value: ref }] });
    const object = this.now(made, plan.name);
    if (!object) return null;
    const allArgs = { ...field.defaultArguments, ...this.argumentsIn(args) };
    return this.present(
      field,
      readField({ object, field, args: allArgs, responseKey: fieldName, info: undefined, skip: 'resolvers' }),
    );
  }

  writeAll(ref: Ref, values: unknown, keepEarlier = false): void {
    if (!isRecord(values))
      throw this.misuse(
        `expected a field name or an object of fields for ${ref.$ref.typeName}, but got ${show(values)}.`,
      );
    const plan = this.planNamed(ref.$ref.typeName);
    const entries = Object.entries(values).filter(([name]) => name !== '$ref' && name !== '__typename');
    // Checked first, so that a misspelt field leaves nothing half written.
    for (const [name] of entries) if (name !== 'nodes' || !plan.connection) this.fieldOf(plan, name);
    this.scope.source.entities.add(identityOf(plan.name, ref.$ref.key));
    for (const [name, value] of entries) this.write(ref, name, undefined, value, keepEarlier);
  }

  write(ref: Ref, fieldName: string, fieldArgs: FieldArgs, value: unknown, keepEarlier = false): void {
    const { typeName, key } = ref.$ref;
    const plan = this.planNamed(typeName);
    // A connection has one list, so its nodes are kept as edges.
    if (fieldName === 'nodes' && plan.connection?.edges && isList(value)) {
      return this.write(
        ref,
        'edges',
        fieldArgs,
        value.map((node) => ({ node })),
        keepEarlier,
      );
    }
    const field = this.fieldOf(plan, fieldName);
    const { entities } = this.scope.source;
    const identity = identityOf(typeName, key);
    const args = this.argumentsIn(fieldArgs);
    if (field === field.owner.keyField && String(value) !== String(key)) {
      throw this.misuse(
        `${field.coordinate} is the key of ${identity}, so it cannot become ${show(value)}. Set a new entity instead.`,
      );
    }
    if (value === null && !field.isNullable) {
      throw this.misuse(`${field.coordinate} is of type ${String(field.definition.type)}, so it cannot be null.`);
    }
    if (keepEarlier && entities.written(identity, field, { ...field.defaultArguments, ...args }) !== undefined) return;
    entities.write(
      identity,
      field,
      args,
      this.normalize(field, field.shape, value, () => this.read(ref, fieldName, args)),
    );
  }

  /** Writes an object as an entity of its own, under the id that it states or a new one. */
  insert(typeName: string, values: Fields, current?: () => unknown): Ref {
    const plan = this.planNamed(typeName);
    const ref = this.inserted.get(values) ?? this.refFor(plan, values, current);
    if (!this.inserted.has(values)) {
      this.inserted.set(values, ref);
      if (!isRef(values) || Object.keys(values).some((name) => name !== '$ref')) this.writeAll(ref, values);
    }
    return ref;
  }

  /** An object with no id updates the one that its field holds now. */
  private refFor(plan: TypePlan, values: Fields, current?: () => unknown): Ref {
    if (isRef(values)) return { $ref: values.$ref };
    const stated = plan.isRoot ? ROOT_KEY : plan.keyField && statedKey(values);
    if (stated !== undefined) return this.refOf(plan.name, stated);
    const held = current?.();
    if (isRef(held) && held.$ref.typeName === plan.name) return held;
    const { entities, settings } = this.scope.source;
    const slot = { position: `new ${plan.name}`, index: entities.nextInsertion() };
    const key = plan.keyField ? generateId(plan.keyField, slot, settings.seed) : generateKey(slot, settings.seed);
    return this.refOf(plan.name, isKey(key) ? key : String(key));
  }

  /** Objects are stored as refs, so that a later write to one shows wherever it appears. */
  private normalize(field: FieldPlan, shape: Shape, value: unknown, current?: () => unknown): unknown {
    if (value === undefined || value === null || isError(value) || isMockList(value) || shape.kind === 'leaf')
      return value;
    const misfit = (expected: string): Error => this.misuse(field.misfit(value, expected));
    if (shape.kind === 'list') {
      if (!isList(value)) throw misfit('an array');
      return value.map((item) => this.normalize(field, shape.item, item));
    }
    const connection = shape.kind === 'object' ? planOf(this.scope.source.schema, shape.type).connection : undefined;
    if (connection && isList(value))
      return this.normalize(field, shape, layerOfWholeList(connection, 'mock', value).values, current);
    if (isKey(value)) return value;
    if (!isRecord(value)) throw misfit('an object, a ref or an id');
    const typeName = shape.kind === 'object' ? shape.type.name : statedTypeName(value);
    if (typeName === undefined) throw misfit('a ref, or an object with a __typename');
    if (isRef(value) && value.$ref.typeName !== typeName) throw misfit(`a ref to a ${typeName}`);
    return this.insert(typeName, value, current);
  }

  private present(field: FieldPlan, pending: unknown): unknown {
    const value = this.now(pending, field.coordinate);
    if (isError(value)) throw value;
    if (isList(value) && field.shape.kind === 'list') return value.map((item) => this.present(field, item));
    return value === null || innermost(field.shape).kind === 'leaf'
      ? value
      : this.scope.source.entities.refTo(value as MockObject);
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

  private planNamed(typeName: string): TypePlan {
    const { schema } = this.scope.source;
    const plan = planNamed(schema, typeName);
    if (plan) return plan;
    throw this.misuse(
      `${show(typeName)} is no object type of the schema.${schema.getType(typeName) ? '' : didYouMean(String(typeName), Object.keys(schema.getTypeMap()))}`,
    );
  }

  private fieldOf(plan: TypePlan, name: string): FieldPlan {
    const field = plan.field(name);
    if (field) return field;
    throw this.misuse(`${plan.name} has no field ${show(name)}.${didYouMean(name, plan.fieldNames)}`);
  }

  private misuse(message: string): AmarilloError {
    return this.scope.mistake(`store.${this.method}(): ${message}`);
  }
}
