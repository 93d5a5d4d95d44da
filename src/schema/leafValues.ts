import { type GraphQLEnumType, type GraphQLLeafType, type GraphQLScalarType, isEnumType } from 'graphql';
import { didYouMean } from '../support/nearest';
import { showNames } from '../support/show';
import { millisecondsOf } from '../support/magnitude';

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

export const BUILT_IN_NAMES: readonly string[] = [...BUILT_IN_SCALARS.keys()];

export function isBuiltInScalar({ name }: GraphQLLeafType): boolean {
  return BUILT_IN_SCALARS.has(name);
}

/** What is wrong with a value that a server is said to have sent, or undefined if it fits. */
export function leafMisfit(type: GraphQLLeafType, value: unknown): string | undefined {
  const builtIn = BUILT_IN_SCALARS.get(type.name);
  const fits = builtIn && !isDate(value) ? builtIn.accepts(value) : toInternal(type, value, false) !== undefined;
  return fits ? undefined : expectationOf(type, value);
}

export function expectationOf(type: GraphQLLeafType, value: unknown): string {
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
export function toInternal(type: GraphQLLeafType, value: unknown, isFromWire: boolean): unknown {
  const builtIn = BUILT_IN_SCALARS.get(type.name);
  if (builtIn?.accepts(value)) return value;
  if (type.name === 'String' && isDate(value)) return value.toJSON();
  if ('getValues' in type) return enumValue(type, value, isFromWire);
  const asGiven = (): unknown => value;
  const parsed = (): unknown => type.parseValue(value);
  const asDate = (): unknown =>
    typeof value === 'string' || typeof value === 'number' ? new Date(millisecondsOf(value)) : undefined;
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

/** A value as a client sees it, or as it stands if the type cannot serialize it. */
export function toWire(type: GraphQLLeafType, value: unknown): unknown {
  const internal = value === null || value === undefined ? undefined : toInternal(type, value, false);
  return internal === undefined ? value : type.serialize(internal);
}

/** The values of an enum that are not deprecated. By name, so that the order of the schema's source does not matter. */
export function currentValuesOf(type: GraphQLEnumType): string[] {
  const current = type.getValues().filter(({ deprecationReason }) => !deprecationReason);
  return (current.length > 0 ? current : type.getValues()).map(({ name }) => name).sort();
}
