import type { GraphQLLeafType } from 'graphql';
import { idFieldOf, isKey, type Key } from '../model/Key';
import { statedFor } from '../model/stated';
import { toInternal } from '../schema/leafValues';
import { type Field, innermost, type ObjectType } from '../schema/ObjectType';
import { generateLeaf, hasDigitsForIds, isOpaqueScalar } from './generateLeaf';
import { hashText, mix } from './hash';
import { scalarNameOf } from './scalars';

/** A place in the graph, from which a generated object or value takes its identity. */
export interface Place {
  /** The object, field and arguments. */
  position: string;
  /** The index in a list. */
  index: number;
}

/** Leaves room to count up from, below the largest `Int`. */
const INT_ID_RANGE = 2_000_000_000;

const HALF_KEY_RANGE = 36 ** 5;

/** Ten characters, from two independent hashes, since one of 32 bits would repeat in a large response. */
export function generateKey({ position, index }: Place, seed: number): string {
  const half = (salt: number): string =>
    (mix(hashText(position, seed + salt), index) % HALF_KEY_RANGE).toString(36).padStart(5, '0');
  return half(0) + half(0x51ed270b);
}

export function generateId(idField: Field, place: Place, seed: number): unknown {
  const type = innermost(idField.shape).type as GraphQLLeafType;
  const { schema } = idField.owner;
  const isText = type.name === 'ID' || type.name === 'String';
  const hasForm = statedFor(idField, 'like') !== undefined;
  const isDigits = !hasForm && hasDigitsForIds(schema) && (isText || isOpaqueScalar(schema, type));
  if (isText && !hasForm && !isDigits) return `${idField.owner.name}-${generateKey(place, seed)}`;
  const ofList = hashText(place.position, seed);
  // Counting up keeps the items of one list apart for certain.
  const counted = 1 + (ofList % INT_ID_RANGE) + place.index;
  if (isDigits) return internalId(type, String(counted));
  if (type.name === 'Int' || type.name === 'Float') return counted;
  if (['Int', 'Float'].includes(scalarNameOf(schema, type))) return internalId(type, counted);
  if (!hasForm && isOpaqueScalar(schema, type))
    return internalId(type, `${idField.owner.name}-${generateKey(place, seed)}`);
  const generated = generateLeaf(idField, type, ofList, place.index);
  if (hasForm && isText && /^\d+$/.test(String(generated))) return String(counted);
  return internalId(type, typeof generated === 'number' ? counted : generated);
}

/** A generated id names its type, so that `node(id:)` finds the same entity with no memory of it. */
export function typeNameInId(id: string | number): string | undefined {
  return /^(\w+)-[0-9a-z]{10}$/.exec(String(id))?.[1];
}

/** A generated id in the form that its scalar serializes. */
function internalId(type: GraphQLLeafType, generated: unknown): unknown {
  return toInternal(type, generated, true) ?? generated;
}

/** The key of a new entity: its id, or a stand-in if its type has none. */
export function newKey(type: ObjectType, place: Place, seed: number): Key {
  const idField = idFieldOf(type);
  const key = idField ? generateId(idField, place, seed) : generateKey(place, seed);
  return isKey(key) ? key : String(key);
}
