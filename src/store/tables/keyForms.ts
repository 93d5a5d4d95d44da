import { type GraphQLSchema, isAbstractType } from 'graphql';
import { KEY, keyOfPointer } from '../../data/pointers';
import { isRef, statedKey } from '../../entities/refs';
import { generateLeaf, hasDigitsForIds } from '../../generate/generateLeaf';
import { hashText } from '../../generate/hash';
import { newKey, type Place, typeNameInId } from '../../generate/ids';
import { declaredKeysOf, idFieldOf, isKey, isSameKey, type Key, keyAs, keyFieldOf } from '../../model/Key';
import { conventionsOf } from '../../model/stated';
import { type ObjectType, objectTypesNamed } from '../../schema/ObjectType';
import { once } from '../../support/once';
import { isRecord } from '../../support/values';

/** As long as a generated id, so that `node(id:)` finds its type, and so that ids sort as they count. */
const DIGITS = 10;

/** The members of each interface or union that a mutation is stated to change. An id must say which of them it is of. */
const membersPickedById = once((schema: GraphQLSchema): ReadonlySet<ObjectType> => {
  const names = new Set(conventionsOf(schema).statements?.typesPickedFrom());
  const abstract = [...names].filter((name) => isAbstractType(schema.getType(name)));
  return new Set(abstract.flatMap((name) => objectTypesNamed(schema, name)));
});

/** Whether a table's numbers are kept apart from those of other tables, and so do not count from 1. */
export function hasOwnRange(type: ObjectType): boolean {
  return keyFormOf(type) === 'other' && membersPickedById(type.schema).has(type);
}

/** Whether a table's keys are numbers that count its rows, or end in one. */
export const keyFormOf = once((type: ObjectType): 'number' | 'digits' | 'text' | 'other' => {
  const field = keyFieldOf(type);
  if (!field) return 'text';
  if (field !== idFieldOf(type)) return 'other';
  const sample = newKey(type, { position: '', index: 0 }, 0);
  const isDigits = typeof sample === 'string' && hasDigitsForIds(type.schema) && /^\d+$/.test(sample);
  if (!isDigits && typeof sample !== 'number') return typeNameInId(sample) ? 'text' : 'other';
  if (membersPickedById(type.schema).has(type)) return 'other';
  return isDigits ? 'digits' : 'number';
});

/** Every test makes the keys of these rows again, and asks for their indexes for every value. */
const FIRST_ROWS = 1_000;
const firstKeysOf = once((_type: ObjectType) => ({ keys: [] as Key[], indexes: new Map<Key, number>() }));

/** The key of a table's row that was given none. */
export function keyAtIndex(type: ObjectType, index: number): Key {
  const { keys, indexes } = firstKeysOf(type);
  if (keys[index] !== undefined) return keys[index];
  const key = makeKey(type, index);
  if (index < FIRST_ROWS) indexes.set((keys[index] = key), index);
  return key;
}

/** The index of the row whose key this is, where keys count the rows. Negative if it is of another form. */
export function countedIndexOf(type: ObjectType, key: Key): number {
  const known = firstKeysOf(type).indexes.get(key);
  if (known !== undefined) return known;
  const index = numberIn(key) - 1;
  return index >= 0 && isSameKey(keyAtIndex(type, index), key) ? index : -1;
}

function makeKey(type: ObjectType, index: number): Key {
  const form = keyFormOf(type);
  if (form === 'other') return keyAtPlace(type, { position: `all ${type.name}`, index });
  if (form === 'digits') return String(index + 1);
  return form === 'number' ? index + 1 : `${type.name}-${String(index + 1).padStart(DIGITS, '0')}`;
}

export function keyAtPlace(type: ObjectType, place: Place): Key {
  const field = keyFieldOf(type);
  if (field?.shape.kind !== 'leaf' || field === idFieldOf(type)) return newKey(type, place, 0);
  const key = generateLeaf(field, field.shape.type, hashText(place.position, 0), place.index);
  return isKey(key) ? key : String(key);
}

/** The number that a key is or ends in, or else 0. */
export function numberIn(key: Key): number {
  return Number(/(?:^|-(?=0))(\d{1,10})$/.exec(String(key))?.[1] ?? 0);
}

/** The key that a value states for a row of a table. */
export function keyIn(type: ObjectType, value: unknown): Key | undefined {
  const field = keyFieldOf(type);
  if (isRecord(value) && KEY in value) return keyOfPointer(value);
  const held = isRecord(value) && !isRef(value) ? field && value[field.name] : statedKey(value);
  if (isKey(held)) return (field && keyAs(field, held)) ?? held;
  const [names] = declaredKeysOf(type);
  const isWhole = !field && isRecord(value) && names?.every((name) => typeof name === 'string' && isKey(value[name]));
  return isWhole ? JSON.stringify(value, names as string[]) : undefined;
}
