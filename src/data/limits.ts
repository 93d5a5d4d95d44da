import { responsePathAsArray } from 'graphql';
import type { Read } from './model';

/** Throws once a response has more than `maxObjects` objects. */
export function countObjects({ object: { scope }, field, info, isAside }: Read, count: number): void {
  const { maxObjects } = scope.settings;
  if (isAside && count <= maxObjects) return;
  scope.objectCount += count;
  if (scope.objectCount <= maxObjects || scope.plainOnly) return;
  const path = responsePathAsArray(info?.path).filter((key) => typeof key === 'string');
  throw (scope.overflow ??= scope.mistake(
    `the response grew past ${maxObjects} objects at ${path.join('.') || field.name} (${field.coordinate}). Ask for less, lower listLength or connectionSize, or raise maxObjects.`,
  ));
}

/** Throws before a list that alone is past `maxObjects` is made. */
export function refuseHugeList(read: Read, length: number): void {
  if (length > read.object.scope.settings.maxObjects) countObjects(read, length);
}
