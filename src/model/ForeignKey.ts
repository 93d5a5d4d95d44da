import type { Field, ObjectType } from '../schema/ObjectType';
import { part } from './part';

/** A leaf such as `writerId` or `tag_ids`, and the field that holds what it points at. */
export interface ForeignKey {
  key: Field;
  relation: Field;
  /** The field of the related object that the key repeats. */
  repeats: string;
  /** The key's type cannot hold a generated id, so the object takes its id from the key. */
  leads: boolean;
}

/** The foreign key that a field is either half of. */
export const foreignKeyOf = part<Field, ForeignKey | undefined>();

/** Whether a leaf holds the id of another row, with or without a field for that row. */
export const isReference = part<Field, boolean>();

/** The type whose row a relation holds, or a leaf such as `authorId` names, among rows that are kept by position. */
export const typeReferredToBy = part<Field, ObjectType | undefined>();
