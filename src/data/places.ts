import { hashText, mix } from '../generate/hash';
import type { Place } from '../generate/ids';
import { argumentsKey } from '../query/argumentsKey';
import type { Read } from './types';

export function placeOf({ object, field, args }: Read): Place {
  if (object.nodePlace && field.name === 'node') return object.nodePlace;
  return { position: `${object.identity}.${field.name}${argumentsKey(field, args)}`, index: 0 };
}

/** The number behind what is generated at a position, whatever its index. */
export function seedOf(read: Read, place: Place | undefined): number {
  const { object, field, args } = read;
  const { seed } = object.scope.settings;
  if (place) return hashText(place.position, seed);
  // Most leaves come this way, which builds no text.
  const ofField = mix((object.hash ??= hashText(object.identity, seed)), (field.hash ??= hashText(field.name, 0)));
  return field.takesArguments ? hashText(argumentsKey(field, args), ofField) : ofField;
}
