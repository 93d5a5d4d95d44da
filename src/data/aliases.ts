import { identityOf } from '../entities/refs';
import { isKey, type Key, type KeyFields } from '../model/Key';
import { all, attempt, type Eventually, then } from '../support/eventually';
import { type Fields, isList } from '../support/values';
import { keysOf, ownKeyFieldOf } from './keys';
import { internalRead } from './selection';
import { readAhead } from './shared';
import type { MockObject, Read } from './types';

/** The names that an object's keys give it: Apollo's `Book:{"isbn":"9"}` and, for a type with no id, `Book:9`. */
export function namesByKeys(object: MockObject, read: Read): Eventually<{ aliases: string[]; ownKey?: Key }> {
  const { scope, type } = object;
  const keys = keysOf(scope.graph, type).map((key) =>
    attempt(
      () => valuesOfKey(object, key, read),
      () => undefined,
    ),
  );
  return then(all(keys), (settled) => {
    const found = settled.filter((values) => values !== undefined);
    const ownName = ownKeyFieldOf(scope.graph, type)?.name ?? '';
    const ownKey = found.map((values) => values[ownName]).find(isKey);
    const names = [...found.map((values) => JSON.stringify(values)), ...(ownKey === undefined ? [] : [ownKey])];
    return { aliases: [...new Set(names)].map((name) => identityOf(type.name, name)), ownKey };
  });
}

/** The values of a key's fields, as the client would see them. Throws if it names no field, or a field fails. */
function valuesOfKey(object: MockObject, key: KeyFields, read: Read): Eventually<Fields> {
  const entries = key.flatMap((name, index): Eventually<[string, unknown]>[] => {
    if (typeof name !== 'string') return [];
    const field = object.type.field(name)!;
    const [inner, shape] = [key[index + 1], field.shape];
    const value = then(readAhead(internalRead(object, field, read)), (held) => {
      if (shape.kind === 'leaf') return shape.type.serialize(held);
      return valuesOfKey(held as MockObject, isList(inner) ? inner : [(held as MockObject).idField!.name], read);
    });
    return [then(value, (settled) => [name, settled] as [string, unknown])];
  });
  return then(all(entries), (settled) => Object.fromEntries(settled));
}
