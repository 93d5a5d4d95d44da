import type { Field } from '../schema/ObjectType';
import { once } from '../support/once';
import { generateLeaf } from './generateLeaf';
import { momentLike } from './moments';

/** A moment in the form that a field has them in. Undefined if it holds none. */
export function momentIn(field: Field, milliseconds: number): unknown {
  return momentLike(sampleOf(field), milliseconds);
}

/** A generated value of a leaf, which shows the form that its values have. */
export const sampleOf = once((field: Field): unknown =>
  field.shape.kind === 'leaf' ? generateLeaf(field, field.shape.type, 0, 0) : undefined,
);
