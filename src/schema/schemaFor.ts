import { buildClientSchema, extendSchema, GraphQLSchema, type IntrospectionQuery, Kind } from 'graphql';
import { AmarilloError, messageOf } from '../support/AmarilloError';
import { BoundedCache, cached } from '../support/BoundedCache';
import { isList, isRecord } from '../support/values';
import { buildFromParts, type SchemaOfParts } from './buildFromParts';
import { definitionsOfIntrospection } from './introspectionDefinitions';
import { LazySchema } from './LazySchema';
import { Outline } from './Outline';
import { detachResolvers, type ResolverTable } from './resolvers';
import { INCREMENTAL_DIRECTIVES } from './supplied';
import { isSdlPart, looksLikeSchema, partsOf } from './typeDefs';

/** A schema with no resolvers on it, so that one serves every instance, delta and request. */
export interface BuiltSchema extends SchemaOfParts {
  /** The resolvers that a `GraphQLSchema` came with. */
  resolvers?: ResolverTable;
}

const byText = new BoundedCache<BuiltSchema>(64);
const byObject = new WeakMap<object, BuiltSchema>();

// An array is often written inline, so it is known by its parts.
const objectIds = new WeakMap<object, number>();
let nextObjectId = 0;

/** Introspection results with more types than this are built as far as they are used. */
const MANY_TYPES = 150;

/** Builds the schema once for each `typeDefs`. */
export function schemaFor(where: string, typeDefs: unknown): BuiltSchema {
  const make = (): BuiltSchema => {
    const built = build(where, typeDefs);
    if (built.schema.getQueryType()) return built;
    const advice =
      built.advice?.() ||
      ' Add "type Query { … }". If the server generates its queries, give the schema that it serves.';
    throw new AmarilloError(`${where}: typeDefs has no query root.${advice}`);
  };
  if (typeof typeDefs === 'string') return cached(byText, typeDefs, make);
  if (isRecord(typeDefs) || typeof typeDefs === 'function') return cached(byObject, typeDefs, make);
  if (!isList(typeDefs) || !typeDefs.every(isSdlPart))
    return isList(typeDefs) ? cached(byObject, typeDefs, make) : make();
  return cached(byObject, typeDefs, () => {
    const keys = typeDefs.map((part) =>
      typeof part === 'string' ? part : cached(objectIds, part, () => nextObjectId++),
    );
    return cached(byText, `\0${keys.join('\0')}`, make);
  });
}

function build(where: string, typeDefs: unknown): BuiltSchema {
  if (looksLikeSchema(typeDefs)) return adopt(where, typeDefs);
  const parts = partsOf(where, typeDefs);
  const [first] = parts;
  if (parts.length > 1 || !first || !('introspection' in first)) return buildFromParts(where, parts);

  const { introspection } = first;
  const buildWhole = (): GraphQLSchema => copyOf(buildFromIntrospection(where, introspection));
  const { types } = introspection.__schema;
  if (!isList(types) || types.length <= MANY_TYPES) return { schema: buildWhole() };
  const outline = (): Outline => new Outline(definitionsOfIntrospection(introspection));
  return { schema: new LazySchema(outline, { findFault: buildWhole, hasOwnDirectives: true }) };
}

function buildFromIntrospection(where: string, introspection: IntrospectionQuery): GraphQLSchema {
  try {
    return buildClientSchema(introspection, { assumeValid: true });
  } catch (cause) {
    throw new AmarilloError(
      `${where}: the introspection result is incomplete (${messageOf(cause)}). Download it again with getIntrospectionQuery().`,
      { cause },
    );
  }
}

function adopt(where: string, given: unknown): BuiltSchema {
  if (!(given instanceof GraphQLSchema)) {
    throw new AmarilloError(
      `${where}: typeDefs is a GraphQLSchema from a second copy of "graphql". Pass printSchema(schema) instead, or load one copy: ` +
        `check "npm ls graphql" and, in Vitest, alias /^graphql$/ to createRequire(import.meta.url).resolve('graphql').`,
    );
  }
  const schema = copyOf(given);
  return { schema, resolvers: detachResolvers(schema) };
}

/** A copy with types of its own, which also knows `@defer` and `@stream`. */
export function copyOf(schema: GraphQLSchema): GraphQLSchema {
  const directives = INCREMENTAL_DIRECTIVES.filter(({ name }) => !schema.getDirective(name)).map((directive) =>
    directive.node(),
  );
  // Given nothing to add, `extendSchema` would return the original.
  const definitions = [...directives, { kind: Kind.SCHEMA_EXTENSION } as const];
  return extendSchema(schema, { kind: Kind.DOCUMENT, definitions }, { assumeValid: true });
}
