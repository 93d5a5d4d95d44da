import type { Field } from '../schema/ObjectType';
import { toList } from '../support/values';
import { isKey, type Key } from './Key';

export type Operator =
  | 'equals'
  | 'differs'
  | 'equalsInAnyCase'
  | 'differsInAnyCase'
  | 'isIn'
  | 'isNotIn'
  | 'above'
  | 'atLeast'
  | 'below'
  | 'atMost'
  | 'between'
  | 'contains'
  | 'lacks'
  | 'containsInAnyCase'
  | 'lacksInAnyCase'
  | 'startsWith'
  | 'startsOtherwise'
  | 'startsInAnyCase'
  | 'endsWith'
  | 'endsOtherwise'
  | 'endsInAnyCase'
  | 'isLike'
  | 'isUnlike'
  | 'isLikeInAnyCase'
  | 'isUnlikeInAnyCase'
  | 'isNull'
  | 'isNotNull';

/** What a row must satisfy. */
export type Condition =
  | { kind: 'all' | 'any'; of: Condition[] }
  /** With `excludesNull`, a row passes neither the condition nor its opposite where a comparison meets a null, as in SQL. */
  | { kind: 'not'; of: Condition; excludesNull?: boolean }
  /** With `isLoose`, a name that no row of a table has is looked for inside their names. */
  | { kind: 'leaf'; field: Field; operator: Operator; operand: unknown; inAnyCase?: boolean; isLoose?: boolean }
  /** One of the objects in a field satisfies `of`. With `isComparison`, as for `authorId: 7`, no object counts as a null. */
  | { kind: 'related'; field: Field; of: Condition; isComparison?: boolean }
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

export function conjunctsOf(condition: Condition | undefined): Condition[] {
  return condition?.kind === 'all' ? condition.of.flatMap(conjunctsOf) : toList(condition ?? []).slice();
}

/** The keys that a condition allows in one leaf, if it is no more than that. */
export function keysAllowedBy(condition: Condition | undefined, isMeant: (field: Field) => boolean): Key[] | undefined {
  if (condition?.kind !== 'leaf' || !isMeant(condition.field)) return undefined;
  return condition.operator === 'equals' || condition.operator === 'isIn'
    ? toList(condition.operand).filter(isKey)
    : undefined;
}

/** A word of a search such as `is:open`, which belongs to a query language that is not known here. */
export function isQualifier(word: string): boolean {
  return /^-?[a-z_]\w*:(?!\/\/)./i.test(word);
}

export function withoutWildcards(word: string): string {
  return word.replace(/^["*%]+|["*%]+$/g, '');
}
