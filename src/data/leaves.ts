import type { GraphQLLeafType } from 'graphql';
import { generateLeaf } from '../generate/generateLeaf';
import type { Place } from '../generate/ids';
import { expectationOf, isBuiltInScalar, toInternal } from '../schema/leafValues';
import { type Field, innermost } from '../schema/ObjectType';
import type { UserFunction } from '../schema/resolvers';
import { isError } from '../support/AmarilloError';
import { then } from '../support/eventually';
import { show } from '../support/show';
import { unlessThrown } from '../support/unlessThrown';
import { callAsResolver } from './callMock';
import type { SourceValue } from './origins';
import { seedOf } from './places';
import { mistake, mocksNamed, wrongShape } from './scope';
import type { Read, Scope } from './types';

/** A scalar or enum value, in the form that the type's `serialize` takes. */
export function leafValue(
  read: Read,
  type: GraphQLLeafType,
  given: SourceValue | undefined,
  place: Place | undefined,
): unknown {
  if (given?.origin.tier === 'resolver') return sendable(read, type, given.value);
  if (given) return fromAuthor(read, type, given.value);
  const { scope } = read.object;
  const mocks = scope.maps.length > 0 ? mocksNamed(scope, type.name) : undefined;
  if (!mocks) return swappedLeaf(read, type, place);
  return then(firstMocked(read, mocks), (value) => {
    if (isError(value)) throw value;
    if (value === undefined) return swappedLeaf(read, type, place);
    return value === null ? null : fromAuthor(read, type, value);
  });
}

/** A generated leaf, after each swap from the weakest up. */
function swappedLeaf(read: Read, type: GraphQLLeafType, place: Place | undefined): unknown {
  const { swaps } = read.object.scope;
  if (swaps.length === 0) return generatedLeaf(read, type, place);
  const [seed, index] = [seedOf(read, place), place?.index ?? 0];
  const ordinary = generateLeaf(read.field, type, seed, index);
  const swapped = swaps.reduceRight(
    (value, swap) => (swap.leaf ? then(value, (settled) => swap.leaf!(read, type, settled, seed + index)) : value),
    ordinary,
  );
  // The user's own scalar may refuse it.
  return then(
    swapped,
    (value) => (value === ordinary ? undefined : toInternal(type, value, true)) ?? generatedLeaf(read, type, place),
  );
}

export function generatedLeaf(read: Read, type: GraphQLLeafType, place: Place | undefined): unknown {
  const generated = generateLeaf(read.field, type, seedOf(read, place), place?.index ?? 0);
  const internal = isBuiltInScalar(type) ? generated : toInternal(type, generated, true);
  if (internal !== undefined) return internal;
  throw mistake(
    read.object.scope,
    `the scalar ${type.name} refuses the value generated for ${read.field.coordinate}, ${show(generated)}. Add a mock for it: mocks: { ${type.name}: () => … }.`,
  );
}

export function firstMocked(read: Read, [mock, ...weaker]: SourceValue[]): unknown {
  const value = typeof mock!.value === 'function' ? callAsResolver(mock!.value as UserFunction, read) : mock!.value;
  return then(value, (settled) => (settled === undefined && weaker.length > 0 ? firstMocked(read, weaker) : settled));
}

/** A mock of `String` or `Int` is not meant for ids, and would make every row the same entity. */
export function scalarMocksForId(scope: Scope, idField: Field): SourceValue[] | undefined {
  const typeName = innermost(idField.shape).type.name;
  return typeName === 'String' || typeName === 'Int' ? undefined : mocksNamed(scope, typeName);
}

function fromAuthor(read: Read, type: GraphQLLeafType, value: unknown): unknown {
  const internal = toInternal(type, sendable(read, type, value), false);
  if (internal !== undefined) return internal;
  throw wrongShape(read, expectationOf(type, value), value);
}

/** JSON has no bigint. Unless the scalar serializes it itself, it takes the form of the scalar's other values, if it fits. */
function sendable(read: Read, type: GraphQLLeafType, value: unknown): unknown {
  if (typeof value !== 'bigint' || typeof (unlessThrown(() => type.serialize(value)) ?? value) !== 'bigint')
    return value;
  const isNumber = typeof generateLeaf(read.field, type, 0, 0) === 'number' && Number.isSafeInteger(Number(value));
  return isNumber ? Number(value) : String(value);
}
