import { type GraphQLEnumType, type GraphQLLeafType, type GraphQLNamedType, isEnumType } from 'graphql';
import type { Field, ObjectType } from '../schema/ObjectType';
import { type Argument, isAtOrUnder } from './Argument';
import type { Condition, Operator } from './Condition';
import { pairPart } from './part';

/** Some arguments that filter: those of a field, or the fields of an input type wherever that type is used. */
export interface Filter {
  subject: FilterSubject;
  members: readonly Argument[];
}

/** What a filter's members are about: a row, as in `where`, a leaf, as in `price: { gt }`, or a relation, as in `tags: { some }`. */
export type FilterSubject =
  | { kind: 'row'; type: ObjectType }
  | { kind: 'leaf'; field: Field }
  | { kind: 'relation'; field: Field; type: ObjectType };

/** What one member of a filter does. */
export interface FilterMember {
  test: Test;
  /**
   * What a null asks for: a condition, or nothing because the member is not set, or something that is not understood.
   * Where it is `unclear`, some servers test for null and others do not. A list takes it as not set, and a write is not made.
   */
  ifNull: Condition | 'not set' | 'unclear' | 'ignored';
}

export type Quantifier = 'some' | 'every' | 'none';

/** What a value asks of a row. A kind with `otherwise` depends on the value, and hands the other values on. */
export type Test =
  | { kind: 'ignored' }
  /** `status: DONE` or `price: { gt: 5 }`. With no operator, a list means "one of", and any other value "equal to". */
  | { kind: 'comparison'; field: Field; operator: Operator | undefined; from: GraphQLNamedType; isLoose: boolean }
  /** An input object of tests of the same row. */
  | { kind: 'group'; filter: Filter }
  /** An input object of comparisons with one leaf. */
  | { kind: 'operators'; filter: Filter }
  /** `and`, `or` and `not`, of one value or of a list. With `isUnsetIfEmpty`, `or: []` is no filter, and else no row passes it. */
  | { kind: 'all' | 'any' | 'not'; each: Test; isUnsetIfEmpty?: boolean; ignoresAllButFirst?: boolean }
  /** `status_not`, which is the opposite of its whole value. */
  | { kind: 'opposite'; of: Test }
  /** Vendure's `filterOperator: OR`, which joins the tests in the groups beside it. */
  | { kind: 'joiner' }
  /** Prisma's `mode: insensitive`, for the comparisons beside it. */
  | { kind: 'case mode' }
  /** Text is words to look for. With no `paths`, they are looked for in the fields that the type is searched by. */
  | { kind: 'search'; paths?: Field[][]; otherwise: Test }
  /** A value such as `ALL` asks for every row, unless it is one of the few values that the rows' own field can hold. */
  | {
      kind: 'choice';
      from: GraphQLLeafType;
      everything: RegExp | readonly unknown[];
      unlessHeldBy?: Field;
      otherwise: Test;
    }
  /** A bound such as `minPrice` is ignored unless its value is of the sort that it `needs`. */
  | { kind: 'bound'; from: GraphQLLeafType; needs: BoundValue; ignoresZero: boolean; otherwise: Test }
  /** `is: NULL` and `is: NOT_NULL`. */
  | { kind: 'null enum'; field: Field; from: GraphQLEnumType; otherwise: Test }
  /** `hasAuthor: true` or `author: { isNull: true }`. */
  | { kind: 'has related'; field: Field; operator: 'isNull' | 'isNotNull' }
  /** A test of one field of a related row, as `authorId: 7` is of the author's id. */
  | { kind: 'related'; field: Field; of: Test }
  /** An input object about a relation. Its members of the kind `of related row` make up `ofRow`. With `needsRow`, even `{}` asks for a related row. */
  | { kind: 'relation'; field: Field; filter: Filter; ofRow: Filter; idField: Field | undefined; needsRow: boolean }
  | { kind: 'of related row' }
  /** `tags: { some: … }` or `tags_some: …`. */
  | { kind: 'quantifier'; field: Field; quantifier: Quantifier; filter: Filter };

export type BoundValue = 'a quantity' | 'a moment' | 'no quantity';

/** A field's own arguments, as a filter on the rows of a type. */
export const rowFilterOf = pairPart<Field, ObjectType, Filter>();

/** Each member is read when a call first passes it, since a filter can lead to most of a large schema. */
export const filterMemberOf = pairPart<Filter, Argument, FilterMember>();

/** Whether a leaf can be compared with any value of an argument's type. `price: true` is about something else. */
export function areComparable(leaf: GraphQLLeafType, argument: GraphQLLeafType): boolean {
  if ((leaf.name === 'Boolean') !== (argument.name === 'Boolean')) return false;
  return !isEnumType(argument) || isEnumType(leaf) || leaf.name === 'String';
}

/** A test, and those that it hands some of its work to. */
export function testsWithin(test: Test): Test[] {
  if ('otherwise' in test) return [test, ...testsWithin(test.otherwise)];
  if ('each' in test) return [test, ...testsWithin(test.each)];
  if ('of' in test) return [test, ...testsWithin(test.of)];
  return [test];
}

/** The filter that reads a member of an input object, where `test` is that of the object. */
export function filterOfMember(test: Test, key: string): Filter | undefined {
  const holder = testsWithin(test).find((each) => 'filter' in each);
  if (holder?.kind !== 'relation') return holder?.filter;
  const member = holder.filter.members.find((each) => each.key === key);
  return member && filterMemberOf(holder.filter, member).test.kind === 'of related row' ? holder.ofRow : holder.filter;
}

/** Whether a filter makes a test of the argument at a path. Undefined if the path is not that of one of its members, nor inside one. */
export function isTestedAt(filter: Filter, path: string): boolean | undefined {
  const outermost = filter.members.find((member) => isAtOrUnder(path, member.path));
  if (!outermost) return undefined;
  let { test } = filterMemberOf(filter, outermost);
  for (const key of path.split('.').slice(outermost.path.split('.').length)) {
    const inner = filterOfMember(test, key);
    const member = inner?.members.find((each) => each.key === key);
    if (!member) return false;
    ({ test } = filterMemberOf(inner!, member));
  }
  const tests = testsWithin(test);
  return tests.some(({ kind }) => kind === 'search') || tests.at(-1)!.kind !== 'ignored';
}
