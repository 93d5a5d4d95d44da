import { getNamedType, isEnumType } from 'graphql';
import type { ArgumentRole, FieldRole } from '../../graph/Conventions';
import { isFilterObject, usualSpellingOf } from '../../infer/operators';
import { type Argument, leafTypeOf, membersInside } from '../../model/Argument';
import type { Operator } from '../../model/Condition';
import { searchedFieldsOf } from '../../model/FieldTraits';
import { type Filter, filterMemberOf, filterOfMember, type FilterSubject, type Test } from '../../model/Filter';
import { keyFieldOf } from '../../model/Key';
import { isToMany } from '../../model/PageType';
import { asksForEverything } from '../../query/comparisons';
import type { Field } from '../../schema/ObjectType';
import { isList, own } from '../../support/values';
import { type Draft, withoutEmpty } from './Draft';

/** Writes out the roles of a filter's members, at every depth. `taken` has the paths of arguments that do something else. */
export function describeFilter(draft: Draft, field: Field, filter: Filter, taken: readonly string[]): void {
  const describe = (inner: Filter, member: Argument, path: string, isOutermost: boolean): void => {
    if (taken.includes(path)) return;
    const { test, ifNull } = filterMemberOf(inner, member);
    const role = roleOfTest(test, inner.subject, member, typeof ifNull === 'object');
    if (role && isOutermost) draft.sayOfPath(field, path, role);
    else if (role) draft.sayOfMember(field, path, member, role);
    if (test.kind === 'any' && test.isUnsetIfEmpty) draft.emptyOr = 'all';
    // A list's required `id` is named as the rows' own, and is no filter on it.
    if (!role && isOutermost && member.name === 'id' && isToMany(field)) draft.sayOfPath(field, path, 'ignore');
    if (role === 'search') describeSearch(draft, inner.subject);

    for (const { key } of membersInside(member)) {
      const deeper = filterOfMember(test, key);
      const next = deeper?.members.find((each) => each.key === key);
      if (!deeper || !next) continue;
      const { subject } = deeper;
      const about = subject.kind === 'row' ? subject.type.name : subject.field.coordinate;
      const isNew = draft.isFirstVisit(subject.kind, about, getNamedType(member.type).name, key);
      if (isNew) describe(deeper, next, `${path}.${key}`, false);
    }
  };
  for (const member of filter.members) describe(filter, member, member.path, true);
}

function describeSearch(draft: Draft, subject: FilterSubject): void {
  const type = subject.kind === 'row' ? subject.type : subject.field.owner;
  const { names, all } = searchedFieldsOf(type);
  const namesOf = (fields: readonly Field[]): string[] => fields.map(({ name }) => name);
  draft.sayOfType(type, { search: namesOf(names), searchNext: namesOf(all.filter((field) => !names.includes(field))) });
}

/** Undefined for a member that is not understood, or that needs no role. */
function roleOfTest(
  test: Test,
  subject: FilterSubject,
  member: Argument,
  testsNull: boolean,
): ArgumentRole | undefined {
  const next = (inner: Test): ArgumentRole | undefined => roleOfTest(inner, subject, member, testsNull);
  /** Inside a leaf's or a relation's own input, the field goes without saying. */
  const about = (field: Field, operator: string | undefined): FieldRole =>
    subject.kind === 'row' || subject.field !== field
      ? withoutEmpty({ field: field.name, operator })
      : { operator: operator ?? 'eq' };
  const spelled = (operator: Operator | undefined): string | undefined =>
    operator === 'equals' && testsNull && subject.kind !== 'row' ? 'equals' : operator && usualSpellingOf(operator);

  switch (test.kind) {
    case 'comparison':
      return withoutEmpty({
        ...about(test.field, spelled(test.operator)),
        loose: (test.isLoose && subject.kind === 'row') || undefined,
      });
    case 'operators':
    case 'relation':
      if (test.filter.subject.kind === 'row') return undefined;
      return about(test.filter.subject.field, subject.kind === 'row' ? undefined : 'eq');
    case 'has related':
      return about(test.field, usualSpellingOf(test.operator));
    case 'related':
      if (test.of.kind !== 'comparison') return member.role;
      return test.of.field === keyFieldOf(test.of.field.owner)
        ? about(test.field, spelled(test.of.operator))
        : member.role;
    case 'quantifier':
      if (subject.kind === 'row') return about(test.field, test.quantifier);
      if (!testsNull) return test.quantifier;
      return test.quantifier === 'some' ? 'is' : 'isNot';
    case 'opposite': {
      const role = next(test.of);
      return typeof role === 'object' ? { field: role.field, operator: 'not' } : undefined;
    }
    case 'choice':
    case 'bound':
      return withEverything(test, next(test.otherwise));
    case 'search':
      return test.paths || leafTypeOf(member) ? (member.role ?? 'search') : undefined;
    case 'group':
      return isFilterObject(member) ? 'filter' : undefined;
    default:
      return own(ROLES_OF_TESTS, test.kind);
  }
}

const ROLES_OF_TESTS: Record<string, ArgumentRole> = {
  all: 'and',
  any: 'or',
  not: 'not',
  joiner: 'joiner',
  'case mode': 'mode',
  'null enum': 'is',
};

/** What a text may say for "every row". The guess knows more ways than a list could. */
const WORDS_FOR_EVERYTHING = ['all', 'ALL', 'any', 'ANY'];

/** The role, with the values that ask for every row. Undefined for a bound that no value of its type can satisfy. */
function withEverything(
  test: Extract<Test, { kind: 'choice' | 'bound' }>,
  role: ArgumentRole | undefined,
): ArgumentRole | undefined {
  if (typeof role !== 'object' || role.field === undefined) return role;
  if (test.kind === 'bound' && isNeverApplied(test)) return undefined;
  const everything = valuesForEverything(test);
  return everything.length > 0 ? { ...role, everything } : role;
}

function isNeverApplied({ needs, from }: Extract<Test, { kind: 'bound' }>): boolean {
  return needs === 'no quantity' && !isEnumType(from) && !['String', 'Boolean'].includes(from.name);
}

function valuesForEverything(test: Extract<Test, { kind: 'choice' | 'bound' }>): readonly unknown[] {
  const { from } = test;
  if (test.kind === 'bound') return test.ignoresZero && ['Int', 'Float'].includes(from.name) ? [0] : [];
  if (isList(test.everything)) return test.everything;
  const isEverything = (value: string): boolean => asksForEverything(test, value);
  if (isEnumType(from))
    return from
      .getValues()
      .map(({ name }) => name)
      .filter(isEverything);
  return from.name === 'String' ? WORDS_FOR_EVERYTHING.filter(isEverything) : [];
}
