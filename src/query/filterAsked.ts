import { type Argument, isListArgument } from '../model/Argument';
import {
  allOf,
  type Condition,
  isNull,
  isQualifier,
  lacking,
  not,
  related,
  TRUE,
  withoutWildcards,
} from '../model/Condition';
import { type Filter, filterMemberOf, type Test } from '../model/Filter';
import type { Semantics } from '../model/Mode';
import { isToMany, rowShapeOf } from '../model/PageType';
import { semanticsOf } from '../model/stated';
import { toWire } from '../schema/leafValues';
import type { Field } from '../schema/ObjectType';
import { isList, isRecord, own } from '../support/values';
import { asksForEverything, comparison, fitsBound, searchIn } from './comparisons';
import type { Passed } from './Passed';

/** What a call asks of a row. */
export interface FilterAsked {
  condition: Condition | undefined;
  /** The paths of the passed arguments that are not understood. */
  ignored: string[];
  /** The paths of the searches and sorts of which only some part is understood. */
  partlyIgnored?: string[];
}

export interface FilterOptions {
  /** The paths of the arguments that do something else, such as page or sort. */
  taken?: ReadonlySet<string>;
  /** Apps send "" or [] for a list's filter that is not set. To a mutation those are values, which pick no row and not all. */
  isStrict?: boolean;
}

export function filterAsked(filter: Filter, passed: Passed, options: FilterOptions = {}): FilterAsked {
  const { taken = new Set(), isStrict = false } = options;
  const { schema } = filter.subject.kind === 'row' ? filter.subject.type : filter.subject.field.owner;
  const builder = new ConditionBuilder(taken, isStrict, semanticsOf(schema));
  const members = filter.members.flatMap((argument) => {
    const value = passed.get(argument);
    return value === undefined ? [] : [{ argument, value, path: argument.path }];
  });
  const condition = builder.ofRow(filter, members);
  const { ignored, partlyIgnored, unset } = builder;
  if (!isStrict) return { condition, ignored: [...new Set(ignored)], partlyIgnored };
  return {
    condition,
    ignored: [...new Set([...ignored, ...partlyIgnored, ...(condition || ignored.length > 0 ? [] : unset)])],
  };
}

/** A passed value. One filter serves each place where its input type is used, so the path travels with the value. */
interface Value {
  value: unknown;
  path: string;
}

interface MemberValue extends Value {
  argument: Argument;
}

/** What the members beside a test say of how to read it. */
interface Siblings {
  joinsByOr?: boolean;
  inAnyCase?: boolean;
}

function membersIn({ members }: Filter, { value, path }: Value): MemberValue[] {
  if (!isRecord(value)) return [];
  return members
    .filter(({ key }) => value[key] !== undefined)
    .map((argument) => ({ argument, value: value[argument.key], path: `${path}.${argument.key}` }));
}

function partsOf(whole: Value): Value[] {
  return isList(whole.value) ? whole.value.map((value) => ({ value, path: whole.path })) : [whole];
}

class ConditionBuilder {
  readonly ignored: string[] = [];
  readonly partlyIgnored: string[] = [];
  /** The paths that were passed and ask for nothing: a null, a search with no words, or a field's empty filter. */
  readonly unset: string[] = [];

  constructor(
    private readonly taken: ReadonlySet<string>,
    private readonly isStrict: boolean,
    private readonly semantics: Semantics,
  ) {}

  ofRow(filter: Filter, passed: readonly MemberValue[], isAny = false): Condition | undefined {
    const members = passed.filter(({ path }) => !this.taken.has(path));
    const joiner = members.find(({ argument }) => filterMemberOf(filter, argument).test.kind === 'joiner');
    const siblings = { joinsByOr: /^or$/i.test(String(joiner?.value)) };
    const set = members.filter((member) => member !== joiner && this.isSet(filter, member));
    const read = (member: MemberValue): Condition | undefined => this.ofMember(filter, member, siblings);
    return isAny && set.length > 0 ? this.anyOf(set, read) : allOf(set.map(read));
  }

  private isSet(filter: Filter, { argument, value, path }: MemberValue): boolean {
    const { test, ifNull } = filterMemberOf(filter, argument);
    if (value === null) {
      const isUnset = ifNull === 'not set' || (ifNull === 'unclear' && !this.isStrict);
      if (isUnset) this.unset.push(path);
      return !isUnset;
    }
    const needsBranch = test.kind === 'any' && !test.isUnsetIfEmpty;
    const isEmptyList = isList(value) && value.length === 0 && isListArgument(argument) && !needsBranch;
    return this.isStrict || (value !== '' && !isEmptyList);
  }

  private ofMember(filter: Filter, member: MemberValue, siblings: Siblings = {}): Condition | undefined {
    const { test, ifNull } = filterMemberOf(filter, member.argument);
    if (member.value !== null) {
      const condition = this.ofTest(test, member, siblings);
      if (!condition && (test.kind === 'operators' || test.kind === 'relation')) this.unset.push(member.path);
      return condition;
    }
    if (ifNull === 'ignored' || (ifNull === 'unclear' && this.isStrict)) return this.ignore(member);
    return typeof ifNull === 'object' ? ifNull : undefined;
  }

  private ofTest(test: Test, given: Value, siblings: Siblings): Condition | undefined {
    const { value } = given;
    const next = (inner: Test): Condition | undefined => this.ofTest(inner, given, siblings);
    switch (test.kind) {
      case 'comparison':
        return comparison(test, value, siblings.inAnyCase ?? false) ?? this.ignore(given);
      case 'group':
        return this.ofRow(test.filter, membersIn(test.filter, given), siblings.joinsByOr);
      case 'operators':
        return isRecord(value) ? this.ofOperators(test.filter, given, siblings) : this.ignore(given);
      case 'all':
      case 'any':
      case 'not':
        return this.ofLogic(test, given, siblings);
      case 'opposite':
        return this.opposite(given, () => next(test.of));
      case 'search':
        return typeof value === 'string' ? this.ofSearch(test.paths, value, given.path) : next(test.otherwise);
      case 'choice':
        return asksForEverything(test, value) ? undefined : next(test.otherwise);
      case 'bound':
        return fitsBound(test, value) ? next(test.otherwise) : this.ignore(given);
      case 'null enum': {
        const asksForNull = own({ NULL: true, NOT_NULL: false }, String(toWire(test.from, value)));
        if (asksForNull === undefined) return next(test.otherwise);
        const isLeaf = rowShapeOf(test.field).kind === 'leaf';
        return isLeaf ? isNull(test.field, asksForNull) : lacking(test.field, asksForNull);
      }
      case 'has related':
        return typeof value === 'boolean'
          ? lacking(test.field, value === (test.operator === 'isNull'))
          : this.ignore(given);
      case 'related': {
        const of = next(test.of);
        return of && { kind: 'related', field: test.field, of, isComparison: !isToMany(test.field) };
      }
      case 'relation':
        return this.ofRelation(test, given);
      case 'quantifier':
        return this.ofRelatedRows(test, given);
      case 'ignored':
      case 'joiner':
      case 'case mode':
      case 'of related row':
        return this.ignore(given);
    }
  }

  private ofSearch(paths: readonly Field[][] | undefined, text: string, path: string): Condition | undefined {
    const words = text.split(/\s+/);
    if (this.isStrict && !words.some(withoutWildcards)) return void this.unset.push(path);
    if (paths) return searchIn(paths, text);
    if (words.some(isQualifier)) this.partlyIgnored.push(path);
    return { kind: 'search', text };
  }

  private ofOperators(filter: Filter, given: Value, outer: Siblings): Condition | undefined {
    const members = membersIn(filter, given);
    const mode = members.find(
      ({ argument, value }) =>
        filterMemberOf(filter, argument).test.kind === 'case mode' && /sensitive|default|^null$/i.test(String(value)),
    );
    const inAnyCase = outer.inAnyCase || /insensitive/i.test(String(mode?.value));
    return allOf(
      members.filter((member) => member !== mode).map((member) => this.ofMember(filter, member, { inAnyCase })),
    );
  }

  private ofLogic(
    { kind, each, ignoresAllButFirst }: Extract<Test, { each: Test }>,
    given: Value,
    { inAnyCase }: Siblings,
  ): Condition | undefined {
    const parts = partsOf(given);
    const read = (part: Value): Condition | undefined =>
      ignoresAllButFirst && part !== parts[0] ? this.ignore(part) : this.ofTest(each, part, { inAnyCase });
    if (kind === 'all') return allOf(parts.map(read));
    if (kind === 'any') return this.anyOf(parts, read);
    return allOf(parts.map((part) => this.opposite(part, () => read(part))));
  }

  private ofRelation(
    { field, filter, ofRow, idField, needsRow }: Extract<Test, { kind: 'relation' }>,
    given: Value,
  ): Condition | undefined {
    const ignoredBefore = this.ignored.length;
    const members = membersIn(filter, given);
    const isOfRow = ({ argument, value }: MemberValue): boolean =>
      value !== null && filterMemberOf(filter, argument).test.kind === 'of related row';
    const ofRelation = members.filter((member) => !isOfRow(member)).map((member) => this.ofMember(filter, member));

    const keys = members.filter(isOfRow).map(({ argument }) => argument.key);
    const row = this.ofRow(
      ofRow,
      membersIn(ofRow, given).filter(({ argument }) => keys.includes(argument.key)),
    );
    const asksForNullId =
      row?.kind === 'leaf' && row.field === idField && row.operator === 'isNull' && row.operand === true;
    const asksForNoRow = asksForNullId && this.semantics.nullIdMeansNoRow;
    const condition = allOf([...ofRelation, asksForNoRow ? lacking(field) : related(field, row)]);
    const isEmpty = !condition && this.ignored.length === ignoredBefore;
    return isEmpty && needsRow ? related(field, TRUE) : condition;
  }

  private ofRelatedRows(
    { field, quantifier, filter }: Extract<Test, { kind: 'quantifier' }>,
    given: Value,
  ): Condition | undefined {
    const ofEach = (): Condition | undefined => this.ofRow(filter, membersIn(filter, given));
    if (quantifier === 'every') return not(related(field, not(ofEach())));
    const some = (): Condition | undefined => related(field, ofEach() ?? TRUE);
    return quantifier === 'some' ? some() : this.opposite(given, some);
  }

  /** A branch that is not understood might hold, and then so does the whole. */
  private anyOf<Branch extends Value>(
    branches: readonly Branch[],
    read: (branch: Branch) => Condition | undefined,
  ): Condition | undefined {
    const before = this.ignored.length;
    const of = branches.map(read);
    if (!of.includes(undefined)) return { kind: 'any', of: of as Condition[] };
    if (this.isStrict || this.ignored.length > before) branches.forEach((branch) => this.ignore(branch));
    return undefined;
  }

  /** The opposite of part of a condition would hide rows that the whole lets through. */
  private opposite(given: Value, read: () => Condition | undefined): Condition | undefined {
    const before = this.ignored.length;
    const condition = read();
    // To a write, the opposite of nothing must not come to mean every row.
    if (this.ignored.length > before || (this.isStrict && !condition)) return this.ignore(given);
    return condition && { kind: 'not', of: condition, excludesNull: this.semantics.oppositeExcludesNull };
  }

  private ignore({ path }: Value): undefined {
    this.ignored.push(path);
    return undefined;
  }
}
