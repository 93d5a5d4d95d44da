import { type GraphQLEnumType, type GraphQLLeafType, type GraphQLScalarType, isEnumType } from 'graphql';
import type { UserFunction } from '../graph/resolvers';
import { isError } from '../support/AmarilloError';
import { type Eventually, then } from '../support/eventually';
import { didYouMean } from '../support/nearest';
import { show, showNames } from '../support/show';
import { callAsResolver } from './callMock';
import { generateLeaf } from './generate/generateLeaf';
import type { Offer, Read, Slot } from './model';
import { innermost, type TypePlan } from './plans';
import { wrongShape } from './readField';
import { seedOf } from './slots';

const BUILT_IN_SCALARS = new Map<string, { expected: string; accepts(value: unknown): boolean }>([
  ['String', { expected: 'a string', accepts: (value) => typeof value === 'string' }],
  [
    'ID',
    {
      expected: 'a string or a whole number',
      accepts: (value) => typeof value === 'string' || Number.isInteger(value),
    },
  ],
  [
    'Int',
    {
      expected: 'a whole number that fits 32 bits',
      accepts: (value) => typeof value === 'number' && (value | 0) === value,
    },
  ],
  ['Float', { expected: 'a finite number', accepts: Number.isFinite }],
  ['Boolean', { expected: 'true or false', accepts: (value) => typeof value === 'boolean' }],
]);

/** A scalar or enum value, in the form that the type's `serialize` takes. */
export function leafValue(
  read: Read,
  type: GraphQLLeafType,
  offer: Offer | undefined,
  slot: Slot | undefined,
): unknown {
  if (offer?.tier === 'resolved') return offer.value;
  if (offer) return fromAuthor(read, type, offer.value);
  const { scope } = read.object;
  const generate = (): unknown => {
    const generated = generateLeaf(read.field, type, seedOf(read, slot), slot?.index ?? 0);
    const internal = BUILT_IN_SCALARS.has(type.name) ? generated : toInternal(type, generated, true);
    if (internal !== undefined) return internal;
    throw scope.mistake(
      `the scalar ${type.name} refuses the value generated for ${read.field.coordinate}, ${show(generated)}. Add a mock for it: mocks: { ${type.name}: () => … }.`,
    );
  };
  const mocks = scope.maps.length > 0 ? scope.mocksNamed(type.name) : undefined;
  if (!mocks) return generate();
  return then(firstMocked(read, mocks), (value) => {
    if (isError(value)) throw value;
    return value === undefined ? generate() : value === null ? null : fromAuthor(read, type, value);
  });
}

function firstMocked(read: Read, [mock, ...weaker]: unknown[]): unknown {
  const value = typeof mock === 'function' ? callAsResolver(mock as UserFunction, read) : mock;
  return then(value, (settled) => (settled === undefined && weaker.length > 0 ? firstMocked(read, weaker) : settled));
}

/** A mock of `String` or `Int` is not meant for ids, and would make every row the same entity. */
export function idFromScalarMock(read: Read, { keyField }: TypePlan): Eventually<unknown> {
  const typeName = keyField && innermost(keyField.shape).type.name;
  const mocks =
    typeName && typeName !== 'String' && typeName !== 'Int' ? read.object.scope.mocksNamed(typeName) : undefined;
  return mocks && firstMocked(read, mocks);
}

function fromAuthor(read: Read, type: GraphQLLeafType, value: unknown): unknown {
  const internal = toInternal(type, value, false);
  if (internal !== undefined) return internal;
  throw wrongShape(read, expectationOf(type, value), value);
}

/** What is wrong with a value that a server is said to have sent, or undefined if it fits. */
export function leafMisfit(type: GraphQLLeafType, value: unknown): string | undefined {
  const builtIn = BUILT_IN_SCALARS.get(type.name);
  const fits = builtIn && !isDate(value) ? builtIn.accepts(value) : toInternal(type, value, false) !== undefined;
  return fits ? undefined : expectationOf(type, value);
}

function expectationOf(type: GraphQLLeafType, value: unknown): string {
  if (!isEnumType(type))
    return BUILT_IN_SCALARS.get(type.name)?.expected ?? `a value that the scalar ${type.name} can serialize`;
  const names = type.getValues().map(({ name }) => name);
  const suggestion = typeof value === 'string' ? didYouMean(value, names) : '';
  return `one of ${showNames(names)}${suggestion && ` (${suggestion.trim()})`}`;
}

function isDate(value: unknown): value is Date {
  return Object.prototype.toString.call(value) === '[object Date]';
}

/**
 * Authors write a value as resolvers hold it or as clients see it, and generated values are the
 * latter. Finds the reading that the type can serialize, or gives undefined.
 */
function toInternal(type: GraphQLLeafType, value: unknown, isFromWire: boolean): unknown {
  const builtIn = BUILT_IN_SCALARS.get(type.name);
  if (builtIn?.accepts(value)) return value;
  if (type.name === 'String' && isDate(value)) return value.toJSON();
  if ('getValues' in type) return enumValue(type, value, isFromWire);
  const asGiven = (): unknown => value;
  const parsed = (): unknown => type.parseValue(value);
  const asDate = (): unknown => (typeof value === 'string' || typeof value === 'number' ? new Date(value) : undefined);
  const readings = builtIn ? [asGiven] : isFromWire ? [parsed, asGiven, asDate] : [asGiven, parsed, asDate];
  for (const reading of readings) {
    const internal = serializable(type, reading);
    if (internal !== undefined) return internal;
  }
  return undefined;
}

function serializable(type: GraphQLScalarType, reading: () => unknown): unknown {
  try {
    const value = reading();
    if (value === undefined || value === null || (isDate(value) && Number.isNaN(value.getTime()))) return undefined;
    return (type.serialize(value) ?? undefined) === undefined ? undefined : value;
  } catch {
    return undefined;
  }
}

function enumValue(type: GraphQLEnumType, value: unknown, isName: boolean): unknown {
  if (!isName && type.getValues().some((member) => member.value === value)) return value;
  return typeof value === 'string' ? type.getValue(value)?.value : undefined;
}

/** A generated id in the form that its scalar serializes. */
export function internalId(type: GraphQLLeafType, generated: unknown): unknown {
  return toInternal(type, generated, true) ?? generated;
}
