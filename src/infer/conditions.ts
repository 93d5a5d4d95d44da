import type { Field } from '../schema/ObjectType';
import { toList } from '../support/values';
import type { Operator } from './operators';

/** What a row must satisfy. */
export type Condition =
  | { kind: 'all' | 'any'; of: Condition[] }
  | { kind: 'not'; of: Condition }
  /** `path` is that of the input that it was read from. */
  | { kind: 'leaf'; field: Field; operator: Operator; operand: unknown; inAnyCase?: boolean; path?: string }
  /** One of the objects in a field satisfies `of`. */
  | { kind: 'related'; field: Field; of: Condition }
  | { kind: 'search'; text: string };

export const TRUE: Condition = { kind: 'all', of: [] };

export const not = (of: Condition | undefined): Condition | undefined => of && { kind: 'not', of };

export function allOf(conditions: (Condition | undefined)[]): Condition | undefined {
  const known = conditions.filter((condition) => condition !== undefined);
  return known.length > 1 ? { kind: 'all', of: known } : known[0];
}

export function isNull(field: Field, operand: boolean): Condition {
  return { kind: 'leaf', field, operator: 'isNull', operand };
}

export function related(field: Field, of: Condition | undefined): Condition | undefined {
  return of && { kind: 'related', field, of };
}

/** The field holds no object or, unless `isLacking`, some. */
export function lacking(field: Field, isLacking = true): Condition | undefined {
  return isLacking ? not(related(field, TRUE)) : related(field, TRUE);
}

export function testsForNull(condition: Condition): boolean {
  if (condition.kind === 'leaf') return condition.operator === 'isNull';
  return 'of' in condition && toList(condition.of).some(testsForNull);
}
