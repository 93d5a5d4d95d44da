import {
  type DefinitionNode,
  type DocumentNode,
  type GraphQLSchema,
  introspectionFromSchema,
  type IntrospectionQuery,
} from 'graphql';
import { AmarilloError } from '../support/AmarilloError';
import { show } from '../support/show';
import { hasMethod, isList, isRecord } from '../support/values';

/** One piece of a schema, and what messages call it: a file's name, or its place in `typeDefs`. */
export type SchemaPart = {
  name: string;
  /** The paths in its `#import` lines that lead to no file, or to an empty one. */
  missingImports?: string[];
} & (
  { text: string } | { document: Pick<DocumentNode, 'definitions' | 'loc'> } | { introspection: IntrospectionQuery }
);

/** Stands for `typeDefs` where the schema was read from files. */
export interface SchemaFiles {
  kind: 'SchemaFiles';
  parts: SchemaPart[];
}

export function isDocument(value: unknown): value is DocumentNode {
  return isRecord(value) && value.kind === 'Document' && isList(value.definitions);
}

export function isSdlPart(value: unknown): value is string | DocumentNode {
  return typeof value === 'string' || isDocument(value);
}

/** True for a schema of any copy of `graphql`. */
export function looksLikeSchema(value: unknown): boolean {
  return hasMethod(value, 'getTypeMap');
}

export function introspectionIn(value: unknown): IntrospectionQuery | undefined {
  if (!isRecord(value)) return undefined;
  return isRecord(value.__schema) ? (value as unknown as IntrospectionQuery) : introspectionIn(value.data);
}

export function isTypeDefs(value: unknown): boolean {
  return isSdlPart(value) || looksLikeSchema(value) || introspectionIn(value) !== undefined;
}

/** One line with no brace or space between words, which SDL cannot be. */
const LOCATION =
  /^\s*(?:https?:\/\/\S+|[^\n"#]*\.(?:graphqls?|gql|json|sdl|\{[\w,]+\})|[\w.~@*-]*[\\/][^\s{}"#]*)\s*$/i;

/** Takes `typeDefs` apart. As in graphql-tools, arrays may be nested, and functions are called. */
export function partsOf(where: string, typeDefs: unknown): SchemaPart[] {
  const seen = new Set<unknown>();
  const collect = (value: unknown, name: string): SchemaPart[] => {
    if (typeof value === 'string') {
      if (value.length > 500 || !LOCATION.test(value)) return [{ name, text: value }];
      throw new AmarilloError(
        `${where}: ${name} is ${show(value)}, which is where a schema is, not a schema. ${adviceOnLocation(value.trim())}`,
      );
    }
    if (seen.has(value)) return [];
    seen.add(value);
    if (typeof value === 'function') return collect((value as () => unknown)(), name);
    if (isList(value) && (value.length > 0 || value !== typeDefs))
      return value.flatMap((item, index) => collect(item, `${name}[${index}]`));
    if (isDocument(value)) return [{ name, document: value }];
    if (isRecord(value) && value.kind === 'SchemaFiles') return (value as unknown as SchemaFiles).parts;
    if (isRecord(value) && /(Definition|Extension)$/.test(String(value.kind)))
      return [{ name, document: { definitions: [value as unknown as DefinitionNode] } }];
    if (isRecord(value) && typeof value.body === 'string') return [{ name, text: value.body }];
    const introspection = looksLikeSchema(value)
      ? introspectionFromSchema(value as GraphQLSchema)
      : introspectionIn(value);
    if (introspection) return [{ name, introspection }];
    throw new AmarilloError(
      `${where}: ${name} must be SDL text, a DocumentNode, an array of those, an introspection result or a GraphQLSchema, but is ${show(value)}.`,
    );
  };
  return collect(typeDefs, 'typeDefs');
}

export function adviceOnLocation(location: string): string {
  const isAddress = /^https?:/i.test(location);
  const setting = `"amarillo": { "schema": ${show(isAddress ? 'schema.graphql' : location)} }`;
  return `${isAddress ? 'Download it to a file. ' : ''}Leave typeDefs out, and write ${setting} in package.json, with the path from there.`;
}
