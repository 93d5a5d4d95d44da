import type { Field, ObjectType } from '../schema/ObjectType';
import { part } from './part';
import { statedFor } from './stated';

/** What a field holds in a row that nothing is wrong with. */
export type Healthy =
  | { value: unknown }
  /** An enum's values to choose from. */
  | { among: string[] }
  | { made: 'image' | 'json' }
  /** The year in which a moment lies. */
  | { year: number };

export interface RangeEnd {
  isHigh: boolean;
  isStrict: boolean;
  other: Field;
}

export const healthOf = part<Field, Healthy | undefined>();

/** The other end of the range that a field is one end of. */
export const rangeEndOf = part<Field, RangeEnd | undefined>();

/** The moments that a back end sets itself, when it inserts a row and when it updates one. */
export const stampsOf = part<ObjectType, { onInsert: Field[]; onUpdate: Field[] }>();

/** Whether a leaf holds a date or a time, so that `"now"` in a statement is no text for it. */
export const holdsMoment = part<Field, boolean>();

/** Whether a field, such as `locale`, says how to show the rows and not which. The rows take the value that was asked for. */
export const isContext = part<Field, boolean>();

/** The text fields that a search looks in: those that name a row, and then all. */
export const searchedFieldsOf = part<ObjectType, { names: Field[]; all: Field[] }>();

/** What kind of text a field holds, if it is one that people write. */
export const freeTextIn = part<Field, 'name' | 'prose' | undefined>();

/** The values that the project has stated a field to have, the usual one first. */
export function choicesOf(field: Field): readonly unknown[] | undefined {
  return statedFor(field, 'values');
}
