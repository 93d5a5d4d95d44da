import type { GraphQLLeafType } from 'graphql';
import { internalId } from '../leaves';
import type { Key, Slot } from '../model';
import { type FieldPlan, innermost } from '../plans';
import { generateLeaf, isOpaqueScalar } from './generateLeaf';
import { hashText, mix } from './hash';

/** Leaves room to count up from, below the largest `Int`. */
const INT_ID_RANGE = 2_000_000_000;

const HALF_KEY_RANGE = 36 ** 5;

/** Ten characters, from two independent hashes, since one of 32 bits would repeat in a large response. */
export function generateKey({ position, index }: Slot, seed: number): string {
  const half = (salt: number): string =>
    (mix(hashText(position, seed + salt), index) % HALF_KEY_RANGE).toString(36).padStart(5, '0');
  return half(0) + half(0x51ed270b);
}

export function generateId(keyField: FieldPlan, slot: Slot, seed: number): unknown {
  const type = innermost(keyField.shape).type as GraphQLLeafType;
  if (type.name === 'ID' || type.name === 'String') return `${keyField.owner.name}-${generateKey(slot, seed)}`;
  const ofList = hashText(slot.position, seed);
  // Counting up keeps the items of one list apart for certain.
  const counted = 1 + (ofList % INT_ID_RANGE) + slot.index;
  if (type.name === 'Int' || type.name === 'Float') return counted;
  if (isOpaqueScalar(type)) return internalId(type, `${keyField.owner.name}-${generateKey(slot, seed)}`);
  const generated = generateLeaf(keyField, type, ofList, slot.index);
  return internalId(type, typeof generated === 'number' ? counted : generated);
}

/** A generated id names its type, so that `node(id:)` finds the same entity with no memory of it. */
export function typeNameInId(id: Key): string | undefined {
  return /^(\w+)-[0-9a-z]{10}$/.exec(String(id))?.[1];
}
