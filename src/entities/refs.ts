import { ID_FIELDS, isKey, isSameKey, type Key } from '../model/Key';
import { statedOfType } from '../model/stated';
import type { ObjectType } from '../schema/ObjectType';
import { type Fields, isRecord, toList } from '../support/values';

export const ROOT_KEY = 'ROOT';

/** The name of an entity, as in Apollo's cache. */
export function identityOf(typeName: string, key: Key): string {
  return `${typeName}:${key}`;
}

/** The keys in those of these names that are entities of a type. */
export function keysAmong(identities: Iterable<string>, typeName: string): string[] {
  const prefix = identityOf(typeName, '');
  return [...identities].filter((name) => name.startsWith(prefix)).map((name) => name.slice(prefix.length));
}

/** The entity store's pointer to an object, in the form that `@graphql-tools/mock` uses. */
export interface Ref {
  $ref: { key: Key; typeName: string };
}

export function isRef(value: unknown): value is Ref & Fields {
  return isRecord(value) && isRecord(value.$ref);
}

/** The id that a value states outright: a bare id, a ref's key, or a plain id field. */
export function statedKey(value: unknown, type?: ObjectType): Key | undefined {
  if (isRef(value)) return value.$ref.key;
  if (!isRecord(value)) return isKey(value) ? value : undefined;
  for (const name of toList((type && statedOfType(type).key) ?? ID_FIELDS)) {
    const key = value[name];
    if (isKey(key)) return key;
  }
  return undefined;
}

export function statedTypeName(value: unknown): string | undefined {
  if (isRef(value)) return value.$ref.typeName;
  return isRecord(value) && typeof value.__typename === 'string' ? value.__typename : undefined;
}

/** Whether `lower` describes the same object as the stronger `upper`, so that the two merge. */
export function sameObject(upper: unknown, lower: unknown): boolean {
  const [upperKey, lowerKey] = [statedKey(upper), statedKey(lower)];
  if (upperKey !== undefined) {
    // A ref or a bare id points at a whole entity, which takes nothing from an unnamed object.
    if (lowerKey === undefined ? isKey(upper) || isRef(upper) : !isSameKey(upperKey, lowerKey)) return false;
  }
  const [upperType, lowerType] = [statedTypeName(upper), statedTypeName(lower)];
  return upperType === undefined || lowerType === undefined || upperType === lowerType;
}
