import type { IMockStore } from '@graphql-tools/mock';
import type { GraphQLSchema } from 'graphql';
import type { Key } from '../model/Key';
import { type Fields, isList, isRecord } from '../support/values';
import type { EntityWriter } from './EntityWriter';
import { isRef, type Ref } from './refs';
import type { FieldArgs } from './StoreAccess';

interface Target {
  typeName: string;
  key?: Key;
  fieldName?: string;
  fieldArgs?: FieldArgs;
}

/**
 * graphql-tools' `IMockStore`, in all its call forms. Its own `MockStore` would not do: that keeps
 * every value it serves, so a delta would not show, and it invents random keys.
 */
export class EntityStore implements IMockStore {
  constructor(
    private readonly graph: { readonly schema: GraphQLSchema; clear(): void },
    /** Runs the work of one of its methods, at the step that the caller is at. */
    private readonly access: <Result>(method: string, work: (access: EntityWriter) => Result) => Result,
  ) {}

  get schema(): GraphQLSchema {
    return this.graph.schema;
  }

  get(first: unknown, ...rest: unknown[]): unknown {
    return this.access('get', (access) => {
      if (isRef(first)) return getFrom(access, first, rest[0], rest[1] as FieldArgs);
      if (typeof first === 'string') {
        const [key, field, args] = rest;
        return key === undefined || isRecord(key)
          ? access.insert(first, key ?? {})
          : getFrom(access, access.refOf(first, key), field, args as FieldArgs);
      }
      const { typeName, key, fieldName, fieldArgs, defaultValue } = access.options<Target & { defaultValue?: unknown }>(
        first,
      );
      if (key === undefined && fieldName === undefined)
        return access.insert(typeName, (defaultValue as Fields | undefined) ?? {});
      const ref = access.refOf(typeName, key);
      if (fieldName === undefined) return getFrom(access, ref, defaultValue, undefined);
      if (defaultValue !== undefined) access.write(ref, fieldName, fieldArgs, defaultValue, true);
      return access.read(ref, fieldName, fieldArgs);
    });
  }

  set(first: unknown, ...rest: unknown[]): void {
    this.access('set', (access) => {
      if (isRef(first)) return setOn(access, first, rest[0], rest[1]);
      if (typeof first === 'string') return setOn(access, access.refOf(first, rest[0]), rest[1], rest[2]);
      const { typeName, key, fieldName, fieldArgs, value, noOverride } = access.options<
        Target & { value?: unknown; noOverride?: boolean }
      >(first);
      const ref = access.refOf(typeName, key);
      return fieldName === undefined
        ? access.writeAll(ref, value, noOverride)
        : access.write(ref, fieldName, fieldArgs, value, noOverride);
    });
  }

  has(typeName: string, key: Key): boolean {
    return this.access('has', (access) => access.has(typeName, key));
  }

  reset(): void {
    this.graph.clear();
  }
}

/** `field` is a name, a path of names, or default values for the entity. */
function getFrom(access: EntityWriter, ref: Ref, field: unknown, args: FieldArgs): unknown {
  if (typeof field === 'string') return access.read(ref, field, args);
  if (isList(field)) {
    return field.reduce<unknown>(
      (value, name, index) =>
        value === null ? null : access.read(value, String(name), index === 0 ? args : undefined),
      ref,
    );
  }
  if (field !== undefined) access.writeAll(ref, field, true);
  return ref;
}

function setOn(access: EntityWriter, ref: Ref, field: unknown, value: unknown): void {
  if (typeof field === 'string') access.write(ref, field, undefined, value);
  else access.writeAll(ref, field);
}
