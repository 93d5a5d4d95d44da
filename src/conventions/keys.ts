import type { Field, ObjectType } from '../schema/ObjectType';
import { once } from '../support/once';

/** The value of an id. */
export type Key = string | number;

/** The names of an id, in order of preference. */
export const ID_FIELDS = ['id', '_id'];

export function isKey(value: unknown): value is Key {
  return typeof value === 'string' || typeof value === 'number';
}

export const idFieldOf = once((type: ObjectType): Field | undefined =>
  type.isRoot ? undefined : ID_FIELDS.map((name) => type.field(name)).find((field) => field?.shape.kind === 'leaf'),
);
