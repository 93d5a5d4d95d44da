import { isEnumType } from 'graphql';
import { type Field, innermost, type ObjectType } from '../schema/ObjectType';
import type { Fields } from '../support/values';
import { part } from './part';

/** The value of an id. */
export type Key = string | number;

/** The names of an id, in order of preference. */
export const ID_FIELDS = ['id', '_id'];

export function isKey(value: unknown): value is Key {
  return typeof value === 'string' || typeof value === 'number';
}

/** The id `1` and the id `"1"` name the same row. */
export function isSameKey(a: Key | undefined, b: Key | undefined): boolean {
  return String(a) === String(b);
}

/** The fields of a key, in the form of Apollo's `keyFields`: an array after a name selects from that field. */
export type KeyFields = readonly (string | KeyFields)[];

/** The field that holds a type's id, if it has one. */
export const idFieldOf = part<ObjectType, Field | undefined>();

/** The field whose value is a row's key: its id or, in a table, a key of one field. */
export const keyFieldOf = part<ObjectType, Field | undefined>();

/** A type's keys other than its id. */
export const declaredKeysOf = part<ObjectType, KeyFields[]>();

/** The object in which a type with no id of its own keeps one, as in `sys { id }`. */
export const idHolderOf = part<ObjectType, Field | undefined>();

/** Whether no two rows have the same value in a field. */
export const isUnique = part<Field, boolean>();

/** Whether a type has a field such as `slug`, by which a look-up may find one of its rows. */
export const hasNaturalKey = part<ObjectType, boolean>();

export function isOwnId(field: Field): boolean {
  return field === idFieldOf(field.owner);
}

export function isJustTheId(type: ObjectType, key: KeyFields): boolean {
  return key.length === 1 && key[0] === idFieldOf(type)?.name;
}

/** A key as a leaf field holds it, or undefined if it cannot. */
export function keyAs(field: Field, key: unknown): Key | undefined {
  if (!isKey(key)) return undefined;
  if (innermost(field.shape).type.name !== 'Int') return key;
  return /^-?\d{1,10}$/.test(String(key)) && (Number(key) | 0) === Number(key) ? Number(key) : undefined;
}

/** The fields that make an object the one with this id. With no type, whichever member is chosen takes it. */
export function withId(type: ObjectType | undefined, id: unknown): Fields | undefined {
  if (!isKey(id)) return undefined;
  if (!type) return Object.fromEntries(ID_FIELDS.map((name) => [name, id]));
  const idField = keyFieldOf(type);
  const held = idField && keyAs(idField, id);
  return held === undefined ? undefined : { [idField!.name]: held };
}

/** A flag or an enum has too few values to tell rows apart. */
export function canBeKey({ shape }: Field): boolean {
  return shape.kind === 'leaf' && shape.type.name !== 'Boolean' && !isEnumType(shape.type);
}
