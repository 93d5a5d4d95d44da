import { type GraphQLSchema, isScalarType } from 'graphql';
import { sampleOfScalar } from '../generate/scalars';
import { isBuiltInScalar } from '../schema/leafValues';
import { spaced } from '../support/values';

/**
 * What to generate a scalar like, where the app's type for it shows that our values would not do. A row is matched
 * against that type, and against `kind of our value: the scalar's name as words`. The first that fits decides.
 */
const LIKENESSES: readonly (readonly [type: RegExp, generated: RegExp, like: string | undefined])[] = [
  [/^number$/, /^number:/, undefined],
  [/^number$/, /\b(time|timestamp|date|instant)\b/, 'UnixTime'],
  [/^number$/, /\b(decimal|money|numeric|float|double|amount|price|percent(age)?)\b/, 'Float'],
  [/^number$/, /./, 'Int'],
  [/^boolean$/, /./, 'Boolean'],
  [/^string$/, /^object:/, 'JSONString'],
  [/^string$/, /^number:.*\b(time|timestamp|date|instant|epoch)\b/, 'DateTime'],
  [/^string$/, /^number:.*\b(decimal|money|numeric|float\d*|double)\b/, 'Decimal'],
  [/^string$/, /^number:/, 'BigInt'],
  [/^string$/, /^undefined:/, 'String'],
  [/^Date$/, /^undefined:/, 'DateTime'],
  [/^(object$|Record<|\{)/, /^(?!object:)/, 'JSON'],
];

/** The `scalars` of `conventions`, from the TypeScript types that Code Generator gives them. */
export function scalarsLike(schema: GraphQLSchema, types: Record<string, string>): Record<string, string> {
  const entries = Object.entries(types).flatMap(([name, type]) => {
    const scalar = schema.getType(name);
    if (!isScalarType(scalar) || isBuiltInScalar(scalar)) return [];
    const generated = `${typeof sampleOfScalar(schema, scalar)}: ${spaced(name)}`;
    const like = LIKENESSES.find(
      ([ofType, ofGenerated]) => ofType.test(type.trim()) && ofGenerated.test(generated),
    )?.[2];
    return like === undefined ? [] : [[name, like] as const];
  });
  return Object.fromEntries(entries);
}
