import { getNamedType, getNullableType, type GraphQLLeafType, isEnumType } from 'graphql';
import {
  type Argument,
  argumentsOf,
  fieldRoleOf,
  hasRolesInside,
  hasStatedId,
  inputFieldsOf,
  isInputObject,
  isLogicRole,
  isOperatorAlone,
  itemOf,
  leafTypeOf,
} from '../model/Argument';
import { type Condition, isNull, lacking, not, type Operator, related } from '../model/Condition';
import {
  areComparable,
  type Filter,
  type FilterMember,
  filterMemberOf,
  type FilterSubject,
  type Quantifier,
  rowFilterOf,
  type Test,
} from '../model/Filter';
import { keyFieldOf } from '../model/Key';
import { filteredTypeOf, isToMany, rowShapeOf } from '../model/PageType';
import { conventionsOf } from '../model/stated';
import { type Field, fieldsAlong, innermost, type ObjectType } from '../schema/ObjectType';
import { bare, fieldLike } from '../schema/spellings';
import { cached } from '../support/BoundedCache';
import { once } from '../support/once';
import { own, spaced, wordsOf } from '../support/values';
import { type FilteredField, filteredFieldOf } from './filteredFields';
import { IGNORED, isExactFilter, isLooseName, searchTest, testOfBareValue } from './filterValues';
import { dictionaryOf } from './naming';
import { isFilterObject, NEGATIVE_OPERATORS, operatorNamed, wordOf } from './operators';
import { isIdScalar } from './rowKeys';
import { ruleOf } from './ruleOf';

const keywordNamed = dictionaryOf({
  all: 'and',
  any: 'or',
  not: 'not isNot',
  is: 'is',
  some: 'some',
  every: 'every',
  none: 'none',
  search: 'search searchTerm searchText searchQuery searchString query q term text keyword keywords filter',
  // Prisma's `mode: insensitive`, and Vendure's `filterOperator: OR`.
  mode: 'mode',
  joiner: 'filterOperator',
});

type Keyword = ReturnType<typeof keywordNamed>;

function keywordOf(argument: Argument): Keyword {
  const word = wordOf(argument);
  if (fieldRoleOf(argument)) return undefined;
  if (argument.role === 'search') return 'search';
  return word === 'joiner' && (argument.role ?? word !== argument.name) ? word : keywordNamed(word);
}

/** The field of a row that an argument is named for. A stated operator or word of logic is named for none. */
function fieldCalledBy(type: ObjectType, { name, role }: Argument): Field | undefined {
  return isLogicRole(role) || isOperatorAlone(role) ? undefined : fieldLike(type, name);
}

/** The operators for which a null is a test: true if it asks for null, and false if for any other value. */
const NULL_TESTS: Record<string, boolean> = { equals: true, is: true, not: false, isnot: false };

/** In these, `articles: {}` asks for the rows that have an article. In others, it is no filter. */
const HASURA_FILTERS = /bool_?exp$/i;

rowFilterOf.inferWith((field, type) => ({ subject: { kind: 'row', type }, members: argumentsOf(field) }));

filterMemberOf.inferWith(({ subject }, argument) => {
  if (subject.kind === 'row') return memberOfRow(subject.type, argument);
  const { role } = argument;
  const { field: path, search } = fieldRoleOf(argument) ?? {};
  const isOfRelatedRow = subject.kind === 'relation' && path && subject.type.field(path.split('.')[0]!);
  if (isOfRelatedRow) return { test: { kind: 'of related row' }, ifNull: 'not set' };
  // A stated role holds inside a comparison too, as in `pages: { biggerThan }`.
  if (path ?? search ?? role === 'search') return memberOfRow(subject.field.owner, argument);
  return subject.kind === 'leaf'
    ? memberOfLeaf(subject.field, argument)
    : memberOfRelation(subject.field, subject.type, argument);
});

const filtersAbout = once((_subject: ObjectType | Field) => new Map<string, Filter>());

/** An input object as a filter. Its type has one for each subject, except where a statement bears on its members. */
function filterIn(object: Argument, subject: FilterSubject): Filter {
  const make = (): Filter => ({ subject, members: inputFieldsOf(object) ?? [] });
  if (hasRolesInside(object) || hasStatedId(object.field)) return make();
  const filters = filtersAbout(subject.kind === 'row' ? subject.type : subject.field);
  return cached(filters, `${String(getNullableType(object.type))} ${isExactFilter(object)}`, make);
}

function isLogic(keyword: Keyword): keyword is 'all' | 'any' | 'not' {
  return keyword === 'all' || keyword === 'any' || keyword === 'not';
}

function isQuantifier(word: string | undefined): word is Quantifier {
  return word === 'some' || word === 'every' || word === 'none';
}

function memberOfRow(type: ObjectType, argument: Argument): FilterMember {
  const test = testOfRow(type, argument);
  const relation = relationLackedByNull(type, argument);
  const { nullFilters } = conventionsOf(type.schema);
  const nullTest = nullTestFor(test);
  const condition = (nullFilters ? nullTest : undefined) ?? (relation && lacking(relation));
  const isUnclear = nullFilters === undefined && nullTest !== undefined && isOfNullableField(nullTest);
  return { test, ifNull: condition ?? (isUnclear ? 'unclear' : 'not set') };
}

function isOfNullableField(nullTest: Condition): boolean {
  return nullTest.kind === 'not' ? isOfNullableField(nullTest.of) : 'field' in nullTest && nullTest.field.isNullable;
}

/** Under `nullFilters`: what a null asks for in place of a field's filter, a test of equality, or its opposite. */
function nullTestFor(test: Test): Condition | undefined {
  switch (test.kind) {
    case 'comparison':
      if (test.operator === 'differs') return isNull(test.field, false);
      return !test.operator || test.operator === 'equals' ? isNull(test.field, true) : undefined;
    case 'operators':
      return test.filter.subject.kind === 'leaf' ? isNull(test.filter.subject.field, true) : undefined;
    case 'relation':
      return isToMany(test.field) ? undefined : lacking(test.field);
    case 'related': {
      const inner = nullTestFor(test.of);
      const isOfKey = inner?.kind === 'leaf' && inner.field === keyFieldOf(inner.field.owner);
      return isOfKey ? lacking(test.field, inner.operand === true) : related(test.field, inner);
    }
    case 'opposite':
      return not(nullTestFor(test.of));
    default:
      return 'otherwise' in test && test.kind !== 'search' ? nullTestFor(test.otherwise) : undefined;
  }
}

/** In Prisma's and Keystone's filters, `assignee: null` asks for the rows that have none. In others, null is no filter. */
const relationLackedByNull = ruleOf('database', (type: ObjectType, argument: Argument): Field | undefined => {
  const field = /(WhereInput|RelationFilter)$/.test(getNamedType(argument.type).name)
    ? type.field(argument.name)
    : undefined;
  return field?.target && field.isNullable && !isToMany(field) ? field : undefined;
});

function testOfRow(type: ObjectType, argument: Argument): Test {
  if (keywordOf(argument) === 'joiner') return { kind: 'joiner' };
  const paths = fieldRoleOf(argument)?.search?.flatMap((path) => [fieldsAlong(type, path, filteredTypeOf) ?? []]);
  if (paths) return { kind: 'search', paths: paths.filter(({ length }) => length > 0), otherwise: IGNORED };
  const keyword = fieldCalledBy(type, argument) ? undefined : keywordOf(argument);
  if (isLogic(keyword))
    return {
      kind: keyword,
      each: { kind: 'group', filter: filterIn(itemOf(argument) ?? argument, { kind: 'row', type }) },
      isUnsetIfEmpty: keyword === 'any' && isEmptyOrUnset(argument),
    };
  const test = isInputObject(argument) ? testOfObject(type, argument) : testOfValue(type, argument);
  return keyword === 'search' ? searchTest(argument, test) : test;
}

/** PostGraphile and pg_graphql pass over `or: []`. Prisma's `OR: []` and Hasura's `_or: []` give no row. */
function isEmptyOrUnset({ field, key }: Argument): boolean {
  const { emptyOr } = conventionsOf(field.owner.schema);
  return emptyOr ? emptyOr === 'all' : isLowerCaseOr(field, key) === true;
}

const isLowerCaseOr = ruleOf('database', (_field: Field, key: string) => key === 'or');

function testOfObject(type: ObjectType, object: Argument): Test {
  const { field: name = '', operator: word } = fieldRoleOf(object) ?? {};
  const relation = type.field(name);
  if (isQuantifier(word))
    return relation && filteredTypeOf(relation) ? quantifierTest(relation, word, object) : IGNORED;
  const quantified = quantifierInName(type, object);
  if (quantified) return quantified;
  const filtered = isFilterObject(object) ? undefined : filteredFieldOf(type, object);
  return filtered ? testOfField(filtered, object) : { kind: 'group', filter: filterIn(object, { kind: 'row', type }) };
}

function testOfValue(type: ObjectType, argument: Argument): Test {
  const filtered = filteredFieldOf(type, argument);
  return filtered ? testOfBareValue(argument, filtered, testOfField(filtered, argument)) : IGNORED;
}

function testOfField({ field, operator, isNegated, via = [] }: FilteredField, argument: Argument): Test {
  const isLeaf = rowShapeOf(field).kind === 'leaf';
  const test = isLeaf ? testOfLeaf(field, argument, operator) : testOfRelation(field, argument, operator);
  const whole = via.reduceRight(
    (of, relation): Test => (of === IGNORED ? of : { kind: 'related', field: relation, of }),
    test,
  );
  return isNegated ? { kind: 'opposite', of: whole } : whole;
}

function testOfLeaf(field: Field, argument: Argument, operator?: Operator): Test {
  if (isInputObject(argument)) {
    const mayHoldOperators = !operator || operator === 'between' || operator === 'equals';
    return mayHoldOperators ? { kind: 'operators', filter: filterIn(argument, { kind: 'leaf', field }) } : IGNORED;
  }
  const from = leafTypeOf(argument);
  const isNullTest = operator === 'isNull' || operator === 'isNotNull';
  if (from && !isNullTest && !areComparable(innermost(field.shape).type as GraphQLLeafType, from)) return IGNORED;
  return {
    kind: 'comparison',
    field,
    operator,
    from: getNamedType(argument.type),
    isLoose: isLooseName(field, argument),
  };
}

function memberOfLeaf(field: Field, argument: Argument): FilterMember {
  const test = testOfOperator(field, argument);
  const asksForNull = own(NULL_TESTS, bare(wordOf(argument)));
  const stated = conventionsOf(field.owner.schema).nullFilters ? nullTestFor(test) : undefined;
  return {
    test: orNullEnum(field, argument, test),
    ifNull: asksForNull === undefined ? (stated ?? 'ignored') : isNull(field, asksForNull),
  };
}

function testOfOperator(field: Field, argument: Argument): Test {
  const operator = operatorNamed(wordOf(argument));
  if (operator) return testOfLeaf(field, argument, operator);
  const keyword = keywordOf(argument);
  if (!isLogic(keyword)) return keyword === 'mode' ? { kind: 'case mode' } : IGNORED;

  const item = itemOf(argument) ?? argument;
  // Suites hold the answers in which `price: { or: [a, b] }` is ignored, and reading `b` would take rows from them.
  const ignoresAllButFirst = keyword !== 'not' && isInputObject(item) && !argument.role;
  return { kind: keyword, each: testOfLeaf(field, item), ignoresAllButFirst };
}

function orNullEnum(field: Field, argument: Argument, otherwise: Test): Test {
  const from = leafTypeOf(argument);
  return bare(wordOf(argument)) === 'is' && isEnumType(from)
    ? { kind: 'null enum', field, from, otherwise }
    : otherwise;
}

function testOfRelation(field: Field, argument: Argument, operator?: Operator): Test {
  const type = filteredTypeOf(field);
  if (!type) return IGNORED;
  if (operator === 'isNull' || operator === 'isNotNull') return { kind: 'has related', field, operator };
  if (operator && isToMany(field) && NEGATIVE_OPERATORS.test(operator)) return IGNORED;

  const idField = keyFieldOf(type);
  if (isInputObject(argument)) {
    const filter = filterIn(argument, { kind: 'relation', field, type });
    const needsRow = HASURA_FILTERS.test(getNamedType(argument.type).name);
    return { kind: 'relation', field, filter, ofRow: filterIn(argument, { kind: 'row', type }), idField, needsRow };
  }
  const isById = argument.role || isIdScalar(getNamedType(argument.type)) || /\bids?\b/.test(spaced(argument.name));
  return idField && isById ? { kind: 'related', field, of: testOfLeaf(idField, argument, operator) } : IGNORED;
}

function memberOfRelation(field: Field, type: ObjectType, argument: Argument): FilterMember {
  if (fieldCalledBy(type, argument)) return { test: { kind: 'of related row' }, ifNull: 'not set' };
  const operator = operatorNamed(wordOf(argument));
  const test = testInRelation(field, argument, operator);
  const asksForNone = own(NULL_TESTS, bare(wordOf(argument)));
  const stated = conventionsOf(type.schema).nullFilters ? nullTestFor(test) : undefined;
  const ifOtherNull = stated ?? (operator ? 'ignored' : 'not set');
  return {
    test: orNullEnum(field, argument, test),
    ifNull: asksForNone === undefined ? ifOtherNull : lacking(field, asksForNone)!,
  };
}

function testInRelation(field: Field, argument: Argument, operator: Operator | undefined): Test {
  const quantifier = own({ is: 'some', isnot: 'none' }, bare(wordOf(argument))) ?? keywordOf(argument);
  if (isQuantifier(quantifier)) return quantifierTest(field, quantifier, argument);
  return operator && !isInputObject(argument) ? testOfRelation(field, argument, operator) : { kind: 'of related row' };
}

/** `tags_some` */
const quantifierInName = ruleOf('database', (type: ObjectType, object: Argument): Test | undefined => {
  const words = wordsOf(object.name);
  const quantifier = words.pop();
  if (!isQuantifier(quantifier)) return undefined;
  const field = fieldLike(type, words.join(''));
  return field && filteredTypeOf(field) && quantifierTest(field, quantifier, object);
});

function quantifierTest(field: Field, quantifier: Quantifier, object: Argument): Test {
  return {
    kind: 'quantifier',
    field,
    quantifier,
    filter: filterIn(object, { kind: 'row', type: filteredTypeOf(field)! }),
  };
}
