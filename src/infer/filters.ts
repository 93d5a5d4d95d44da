import { getNamedType, type GraphQLLeafType, isLeafType } from 'graphql';
import { type Field, innermost, type ObjectType } from '../schema/ObjectType';
import { isList, isRecord, spaced, toList } from '../support/values';
import { allOf, type Condition, isNull, lacking, not, related, testsForNull, TRUE } from './conditions';
import { filteredFieldOf } from './filteredFields';
import { isIdScalar } from './fromInputs';
import { fieldsOf, type Input, itemsOf, statedRoleOf } from './inputs';
import { keyFieldOf } from './keys';
import { bare, fieldLike, tableOf } from './names';
import { isEverything, isText, meaningOf, nullTestIn, operandFor } from './operands';
import { FILTER_NAMES, NEGATIVE_OPERATORS, type Operator, operatorNamed } from './operators';
import { isToMany, rowShapeOf } from './pages';
import { filteredTypeOf, isQuantifier, type Quantifier, quantifierIn, relationAskedToLack } from './relationFilters';
import { hasTables } from './stated';

export interface Filter {
  condition: Condition | undefined;
  /** The paths of the inputs that no convention knows. */
  ignored: string[];
}

const keywordNamed = tableOf({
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

/**
 * The filter in a field's inputs. Those at the paths in `taken` page or sort. Apps send "" or [] for a list's filter
 * that is not set. With `isStrict`, as for a mutation, those are values, and so pick no row rather than all.
 */
export function filterOf(
  type: ObjectType,
  inputs: readonly Input[],
  taken: ReadonlySet<string> = new Set(),
  isStrict = false,
): Filter {
  const reader = new FilterReader(taken, isStrict);
  const condition = reader.ofRow(type, inputs);
  return { condition, ignored: [...new Set([...reader.ignored, ...(isStrict && !condition ? reader.unset : [])])] };
}

class FilterReader {
  readonly ignored: string[] = [];
  readonly unset: string[] = [];

  constructor(
    private readonly taken: ReadonlySet<string>,
    private readonly isStrict: boolean,
  ) {}

  ofRow(type: ObjectType, inputs: readonly Input[], isAny = false): Condition | undefined {
    const joiner = inputs.find(({ name }) => keywordNamed(name) === 'joiner');
    const lacked = new Map(inputs.map((input) => [input, relationAskedToLack(type, input)]));
    const isSet = (input: Input): boolean => {
      if (lacked.get(input)) return true;
      if (input.value === null) this.unset.push(input.path);
      const isEmpty = input.value === '' || (itemsOf(input)?.length === 0 && keywordNamed(input.name) !== 'any');
      return input.value !== null && (this.isStrict || !isEmpty);
    };
    const set = inputs.filter((input) => input !== joiner && !this.taken.has(input.path) && isSet(input));
    const read = (input: Input): Condition | undefined => {
      const field = lacked.get(input);
      return field ? lacking(field) : this.ofInput(type, input, /^or$/i.test(String(joiner?.value)));
    };
    return isAny && set.length > 0 ? this.anyOf(set, read) : allOf(set.map(read));
  }

  /** A branch that is not understood might hold, and then so does the whole. */
  private anyOf(branches: readonly Input[], read: (input: Input) => Condition | undefined): Condition | undefined {
    const before = this.ignored.length;
    const of = branches.map(read);
    if (!of.includes(undefined)) return { kind: 'any', of: of as Condition[] };
    if (this.ignored.length > before) branches.forEach((branch) => this.ignore(branch));
    return undefined;
  }

  /** The opposite of part of a condition would hide rows that the whole lets through. */
  private opposite(input: Input, read: () => Condition | undefined): Condition | undefined {
    const before = this.ignored.length;
    const condition = read();
    return this.ignored.length > before ? this.ignore(input) : not(condition);
  }

  private ofInput(type: ObjectType, input: Input, isAny: boolean): Condition | undefined {
    const keyword =
      fieldLike(type, input.name) && statedRoleOf(input) !== 'search' ? undefined : keywordNamed(input.name);
    const logical = this.logical(keyword, input, (each) => this.ofRow(type, fieldsOf(each) ?? []));
    if (logical) return logical.condition;
    if (keyword === 'search' && isText(input))
      return isEverything(input) && bare(input.name) === 'filter'
        ? undefined
        : { kind: 'search', text: input.value as string };
    if (keyword === 'search' && isEverything(input)) return undefined;

    const inner = fieldsOf(input);
    const ofList = inner && quantifierIn(type, input.name);
    if (ofList) return this.ofRelatedRows(ofList.field, ofList.quantifier, input);
    const named = inner && FILTER_NAMES.has(bare(input.name)) ? undefined : filteredFieldOf(type, input);
    if (!named) return inner ? this.ofRow(type, inner, isAny) : this.ignore(input);
    const { field, operator, isNegated } = named;
    const meaning = inner ? 'test' : meaningOf(input, named);
    if (meaning !== 'test') return meaning === 'everything' ? undefined : this.ignore(input);
    const read = (): Condition | undefined =>
      rowShapeOf(field).kind === 'leaf' ? this.ofLeaf(field, input, operator) : this.ofRelation(field, input, operator);
    return isNegated ? this.opposite(input, read) : read();
  }

  /** Undefined unless the keyword is `and`, `or` or `not`. */
  private logical(
    keyword: ReturnType<typeof keywordNamed>,
    input: Input,
    read: (input: Input) => Condition | undefined,
  ): { condition: Condition | undefined } | undefined {
    const parts = itemsOf(input) ?? [input];
    if (keyword === 'not') return { condition: allOf(parts.map((part) => this.opposite(part, () => read(part)))) };
    if (keyword === 'all') return { condition: allOf(parts.map(read)) };
    return keyword === 'any' ? { condition: this.anyOf(parts, read) } : undefined;
  }

  private ofLeaf(field: Field, input: Input, operator?: Operator, inAnyCase = false): Condition | undefined {
    const inner = fieldsOf(input);
    if (!inner) return this.comparison(field, input, operator ?? (isList(input.value) ? 'isIn' : 'equals'), inAnyCase);
    if (operator && operator !== 'between' && operator !== 'equals') return this.ignore(input);
    const mode = inner.find(
      ({ name, value }) => keywordNamed(name) === 'mode' && /sensitive|default|^null$/i.test(String(value)),
    );
    const isInsensitive = inAnyCase || /insensitive/i.test(String(mode?.value));
    const read = (each: Input, named?: Operator): Condition | undefined =>
      this.ofLeaf(field, each, named, isInsensitive);
    return allOf(
      inner.map((each) => {
        if (each === mode) return undefined;
        const isNullAsked = nullTestIn(each);
        if (isNullAsked !== undefined) return isNull(field, isNullAsked);
        if (each.value === null) return this.ignore(each);
        const named = operatorNamed(each.name);
        if (named) return read(each, named);
        const keyword = keywordNamed(each.name);
        const { condition } = this.logical(keyword, each, read) ?? { condition: this.ignore(each) };
        // In a table, as in SQL, null passes neither a comparison nor its opposite.
        const isOfValues = keyword === 'not' && condition && hasTables(field.owner.schema) && !testsForNull(condition);
        return isOfValues ? allOf([isNull(field, false), condition]) : condition;
      }),
    );
  }

  private comparison(field: Field, input: Input, operator: Operator, inAnyCase: boolean): Condition | undefined {
    const { value } = input;
    if (operator === 'isNull' || operator === 'isNotNull')
      return typeof value === 'boolean' ? isNull(field, value === (operator === 'isNull')) : this.ignore(input);
    const [to, from] = [innermost(field.shape).type as GraphQLLeafType, getNamedType(input.type)];
    const operands = toList(value).map((item) => (isLeafType(from) ? operandFor(to, from, item) : undefined));
    // Inside JSON, "contains" and "like" have meanings of their own.
    if (operands.includes(undefined) || (operands.some(isRecord) && operator !== 'equals')) return this.ignore(input);
    return {
      kind: 'leaf',
      field,
      operator,
      operand: isList(value) ? operands : operands[0],
      inAnyCase,
      path: input.path,
    };
  }

  private ofRelation(field: Field, input: Input, operator?: Operator): Condition | undefined {
    const type = filteredTypeOf(field);
    const idField = type && keyFieldOf(type);
    const inner = fieldsOf(input);
    if (!type) return this.ignore(input);
    if (operator === 'isNull' || operator === 'isNotNull')
      return typeof input.value === 'boolean'
        ? lacking(field, input.value === (operator === 'isNull'))
        : this.ignore(input);
    if (operator && isToMany(field) && NEGATIVE_OPERATORS.test(operator)) return this.ignore(input);
    if (!inner) {
      const isById = isIdScalar(getNamedType(input.type)) || /\bids?\b/.test(spaced(input.name));
      return idField && isById ? related(field, this.ofLeaf(idField, input, operator)) : this.ignore(input);
    }

    const own: Input[] = [];
    const quantified = inner.map((each) => {
      const isField = fieldLike(type, each.name) !== undefined;
      const [keyword, named] = isField ? [] : [keywordNamed(each.name), operatorNamed(each.name)];
      const isNullAsked = isField ? undefined : nullTestIn(each);
      if (isNullAsked !== undefined) return lacking(field, isNullAsked);
      if (each.value === null) return named && this.ignore(each);
      const quantifier = keyword === 'is' ? 'some' : bare(each.name) === 'isnot' ? 'none' : keyword;
      if (isQuantifier(quantifier)) return this.ofRelatedRows(field, quantifier, each);
      if (named && !fieldsOf(each)) return this.ofRelation(field, each, named);
      return void own.push(each);
    });
    const ofOwn = this.ofRow(type, own);
    // No row has a null id, so in a table that asks for the rows that have none to point at.
    const isForNone =
      ofOwn?.kind === 'leaf' && ofOwn.field === idField && ofOwn.operator === 'isNull' && ofOwn.operand === true;
    return allOf([...quantified, isForNone && hasTables(type.schema) ? lacking(field) : related(field, ofOwn)]);
  }

  private ofRelatedRows(field: Field, quantifier: Quantifier, input: Input): Condition | undefined {
    const nested = (): Condition | undefined => this.ofRow(filteredTypeOf(field)!, fieldsOf(input) ?? []);
    if (quantifier === 'every') return not(related(field, not(nested())));
    const some = (): Condition | undefined => related(field, nested() ?? TRUE);
    return quantifier === 'some' ? some() : this.opposite(input, some);
  }

  private ignore({ path }: Input): undefined {
    this.ignored.push(path);
    return undefined;
  }
}
