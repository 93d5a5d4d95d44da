import type { Field } from '../schema/ObjectType';
import { generateLeaf } from './generateLeaf';
import { momentLike } from './moments';

/** A moment in the form that a field has them in. Undefined if it holds none. */
export function momentIn(field: Field, milliseconds: number): unknown {
  const { shape } = field;
  return shape.kind === 'leaf' ? momentLike(generateLeaf(field, shape.type, 0, 0), milliseconds) : undefined;
}
