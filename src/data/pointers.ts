import { type Key, withId } from '../model/Key';
import { isError } from '../support/AmarilloError';
import { isPromise } from '../support/eventually';
import { type Fields, isList } from '../support/values';
import type { MockObject } from './types';

/** The objects in the value of a field that holds objects, however deep its lists. */
export function objectsIn(value: unknown): MockObject[] {
  return (isList(value) ? value.flat(Infinity) : [value]).filter(
    (item) => item && !isError(item) && !isPromise(item),
  ) as MockObject[];
}

/** On a value: the key of the object that it stands for, which may be a stand-in that no user has seen. */
export const KEY = Symbol('key');

export function keyOfPointer(pointer: Fields): Key {
  return (pointer as { [KEY]: Key })[KEY];
}

export function pointerTo({ type, key }: Pick<MockObject, 'type' | 'key'>): Fields {
  const pointer: Fields & { [KEY]?: Key } = withId(type, key) ?? {};
  pointer.__typename = type.name;
  pointer[KEY] = key;
  return pointer;
}
