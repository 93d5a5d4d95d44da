import type { DocumentNode, IntrospectionQuery } from 'graphql';
import { hasMethod, isList, isRecord } from '../support/values';

export type SdlPart = string | DocumentNode;

export function isDocument(value: unknown): value is DocumentNode {
  return isRecord(value) && value.kind === 'Document' && isList(value.definitions);
}

export function isSdlPart(value: unknown): value is SdlPart {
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
