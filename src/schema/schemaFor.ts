import { buildClientSchema, extendSchema, GraphQLSchema, type IntrospectionQuery, Kind } from 'graphql';
import { AmarilloError, messageOf } from '../support/AmarilloError';
import { BoundedCache, cached } from '../support/BoundedCache';
import { show } from '../support/show';
import { isList, isRecord, toList } from '../support/values';
import { buildFromSdl } from './buildFromSdl';
import type { BuiltSchema } from './BuiltSchema';
import { missingIncrementalDirectives } from './completeSdl';
import { detachResolvers } from './resolvers';
import { introspectionIn, isSdlPart, looksLikeSchema } from './typeDefs';

const byText = new BoundedCache<BuiltSchema>(64);
const byObject = new WeakMap<object, BuiltSchema>();

// An array is often written inline, so it is known by its parts.
const objectIds = new WeakMap<object, number>();
let nextObjectId = 0;

/** Builds the schema once for each `typeDefs`. */
export function schemaFor(where: string, typeDefs: unknown): BuiltSchema {
  const make = (): BuiltSchema => {
    const built = build(where, typeDefs);
    if (built.schema.getQueryType()) return built;
    throw new AmarilloError(`${where}: typeDefs has no query root. Add "type Query { … }".`);
  };
  if (typeof typeDefs === 'string') return cached(byText, typeDefs, make);
  if (isRecord(typeDefs)) return cached(byObject, typeDefs, make);
  if (!isList(typeDefs) || !typeDefs.every(isSdlPart)) return make();
  return cached(byObject, typeDefs, () => {
    const keys = typeDefs.map((part) =>
      typeof part === 'string' ? part : cached(objectIds, part, () => nextObjectId++),
    );
    return cached(byText, `\0${keys.join('\0')}`, make);
  });
}

function build(where: string, typeDefs: unknown): BuiltSchema {
  const parts = toList(typeDefs);
  if (parts.length > 0 && parts.every(isSdlPart)) return buildFromSdl(where, parts);
  if (looksLikeSchema(typeDefs)) return adopt(where, typeDefs);
  const introspection = introspectionIn(typeDefs);
  if (introspection) return { schema: copyOf(buildFromIntrospection(where, introspection)) };
  throw new AmarilloError(
    `${where}: typeDefs must be SDL text, a DocumentNode, an array of those, an introspection result or a GraphQLSchema, but is ${show(typeDefs)}.`,
  );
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
  const directives = missingIncrementalDirectives((name) => Boolean(schema.getDirective(name)));
  // Given nothing to add, `extendSchema` would return the original.
  const definitions = [...directives, { kind: Kind.SCHEMA_EXTENSION } as const];
  return extendSchema(schema, { kind: Kind.DOCUMENT, definitions }, { assumeValid: true });
}
