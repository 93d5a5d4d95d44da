import type { Field } from '../schema/ObjectType';
import { rowShapeOf } from './PageType';

/** Whether one field can be the same as another. With `isOfEach`, `field` may be a list that holds `other` of several rows. */
export function canRepeat(field: Field, other: Field, isOfEach: boolean): boolean {
  const [own, others] = [rowShapeOf(field), rowShapeOf(other)];
  if (own.kind !== 'leaf') return own.type === others.type || (own.kind === 'abstract' && others.kind !== 'leaf');
  if (others.kind !== 'leaf' || (!isOfEach && field.shape.kind !== other.shape.kind)) return false;
  return own.type.name === 'String' || (own.type.name === 'Boolean') === (others.type.name === 'Boolean');
}
