import { isRecord } from '../support/values';

interface MockListParts {
  len: number | [number, number];
  wrappedFunction?: unknown;
}

/** By its parts, since mock files may take theirs from any version of graphql-tools. */
export function isMockList(value: unknown): value is MockListParts {
  return (
    isRecord(value) && typeof value.mock === 'function' && (typeof value.len === 'number' || Array.isArray(value.len))
  );
}
