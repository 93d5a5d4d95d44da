import { getNamedType, type GraphQLLeafType, isEnumType, isInterfaceType, isLeafType } from 'graphql';
import { toWire } from '../schema/leafValues';
import type { Field, ObjectType } from '../schema/ObjectType';
import { innermost, objectTypeOf } from '../schema/ObjectType';
import { isList, spaced } from '../support/values';
import { filteredFieldOf } from './filteredFields';
import { isIdScalar } from './fromInputs';
import { fieldsOf, type Input, itemsOf } from './inputs';
import { idFieldOf } from './keys';
import { bare, fieldLike, tableOf } from './names';
import { FILTER_NAMES, type Operator, operatorNamed } from './operators';
import { rowShapeOf, rowTypeOf } from './pages';

/** What a row must satisfy. */
export type Condition =
  | { kind: 'all' | 'any'; of: Condition[] }
  | { kind: 'not'; of: Condition }
  | { kind: 'leaf'; field: Field; operator: Operator; operand: unknown; inAnyCase?: boolean }
  /** One of the objects in a field satisfies `of`. */
  | { kind: 'related'; field: Field; of: Condition }
  | { kind: 'search'; text: string };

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

const TRUE: Condition = { kind: 'all', of: [] };

const not = (of: Condition | undefined): Condition | undefined => of && { kind: 'not', of };

function allOf(conditions: (Condition | undefined)[]): Condition | undefined {
  const known = conditions.filter((condition) => condition !== undefined);
  return known.length > 1 ? { kind: 'all', of: known } : known[0];
}

/** A branch that is not understood might hold, and then so does the whole. */
function anyOf(conditions: (Condition | undefined)[]): Condition | undefined {
  const known = conditions.filter((condition) => condition !== undefined);
  return known.length > 0 && known.length === conditions.length ? { kind: 'any', of: known } : undefined;
}

/** The filter in a list's inputs. Those at the paths in `taken` page or sort. */
export function filterOf(type: ObjectType, inputs: readonly Input[], taken: ReadonlySet<string> = new Set()): Filter {
  const reader = new FilterReader(taken);
  return { condition: reader.ofRow(type, inputs), ignored: reader.ignored };
}

class FilterReader {
  readonly ignored: string[] = [];

  constructor(private readonly taken: ReadonlySet<string>) {}

  ofRow(type: ObjectType, inputs: readonly Input[], isAny = false): Condition | undefined {
    const joiner = inputs.find(({ name }) => keywordNamed(name) === 'joiner');
    // Apps send null, "" or [] for a filter that is not set.
    const isSet = (input: Input): boolean =>
      input !== joiner &&
      input.value !== null &&
      input.value !== '' &&
      itemsOf(input)?.length !== 0 &&
      !this.taken.has(input.path);
    const conditions = inputs
      .filter(isSet)
      .map((input) => this.ofInput(type, input, /^or$/i.test(String(joiner?.value))));
    return isAny ? anyOf(conditions) : allOf(conditions);
  }

  private ofInput(type: ObjectType, input: Input, isAny: boolean): Condition | undefined {
    const keyword = fieldLike(type, input.name) ? undefined : keywordNamed(input.name);
    const logical = this.logical(keyword, input, (each) => this.ofRow(type, fieldsOf(each) ?? []));
    if (logical) return logical.condition;
    if (keyword === 'search' && typeof input.value === 'string') return { kind: 'search', text: input.value };

    const inner = fieldsOf(input);
    const named = inner && FILTER_NAMES.has(bare(input.name)) ? undefined : filteredFieldOf(type, input);
    if (!named) return inner ? this.ofRow(type, inner, isAny) : this.ignore(input);
    const { field, operator, isNegated } = named;
    const condition =
      rowShapeOf(field).kind === 'leaf' ? this.ofLeaf(field, input, operator) : this.ofRelation(field, input, operator);
    return isNegated ? not(condition) : condition;
  }

  /** Undefined unless the keyword is `and`, `or` or `not`. */
  private logical(
    keyword: ReturnType<typeof keywordNamed>,
    input: Input,
    read: (input: Input) => Condition | undefined,
  ): { condition: Condition | undefined } | undefined {
    const parts = (): (Condition | undefined)[] => (itemsOf(input) ?? [input]).map(read);
    if (keyword === 'not') return { condition: allOf(parts().map(not)) };
    return keyword === 'all' || keyword === 'any'
      ? { condition: (keyword === 'all' ? allOf : anyOf)(parts()) }
      : undefined;
  }

  private ofLeaf(field: Field, input: Input, operator?: Operator, inAnyCase = false): Condition | undefined {
    const inner = fieldsOf(input);
    if (!inner) return this.comparison(field, input, operator ?? (isList(input.value) ? 'isIn' : 'equals'), inAnyCase);
    const mode = inner.find(({ name }) => keywordNamed(name) === 'mode');
    const isInsensitive = inAnyCase || /insensitive/i.test(String(mode?.value));
    const read = (each: Input, named?: Operator): Condition | undefined =>
      this.ofLeaf(field, each, named, isInsensitive);
    return allOf(
      inner.map((each) => {
        if (each === mode) return undefined;
        if (each.value === null)
          return each.name === 'equals' || each.name === 'not' ? isNull(field, each.name === 'equals') : undefined;
        const named = operatorNamed(each.name);
        return named
          ? read(each, named)
          : (this.logical(keywordNamed(each.name), each, read) ?? { condition: this.ignore(each) }).condition;
      }),
    );
  }

  private comparison(field: Field, input: Input, operator: Operator, inAnyCase: boolean): Condition | undefined {
    const { value } = input;
    if (operator === 'isNull' || operator === 'isNotNull')
      return typeof value === 'boolean' ? isNull(field, value === (operator === 'isNull')) : this.ignore(input);
    const [to, from] = [innermost(field.shape).type as GraphQLLeafType, getNamedType(input.type)];
    if (!isLeafType(from) || !areComparable(to, from)) return this.ignore(input);
    const operand = isList(value) ? value.map((item) => toWire(from, item)) : toWire(from, value);
    return { kind: 'leaf', field, operator, operand, inAnyCase };
  }

  private ofRelation(field: Field, input: Input, operator?: Operator): Condition | undefined {
    const type = filteredTypeOf(field);
    const idField = type && idFieldOf(type);
    const related = (of: Condition | undefined): Condition | undefined => of && { kind: 'related', field, of };
    const inner = fieldsOf(input);
    if (!type) return this.ignore(input);
    if (operator === 'isNull' || operator === 'isNotNull')
      return input.value === (operator === 'isNull') ? not(related(TRUE)) : related(TRUE);
    if (!inner) {
      const isById = isIdScalar(getNamedType(input.type)) || /\bids?\b/.test(spaced(input.name));
      return idField && isById ? related(this.ofLeaf(idField, input, operator)) : this.ignore(input);
    }

    const own: Input[] = [];
    const quantified = inner.map((each) => {
      const isField = fieldLike(type, each.name) !== undefined;
      const [keyword, named] = isField ? [] : [keywordNamed(each.name), operatorNamed(each.name)];
      const nested = (): Condition | undefined => this.ofRow(type, fieldsOf(each) ?? []);
      if (each.value === null) return undefined;
      if (keyword === 'some' || keyword === 'is') return related(nested() ?? TRUE);
      if (keyword === 'none' || bare(each.name) === 'isnot') return not(related(nested() ?? TRUE));
      if (keyword === 'every') return not(related(not(nested())));
      if (named && !fieldsOf(each)) return this.ofRelation(field, each, named);
      return void own.push(each);
    });
    return allOf([...quantified, related(this.ofRow(type, own))]);
  }

  private ignore({ path }: Input): undefined {
    if (!this.ignored.includes(path)) this.ignored.push(path);
    return undefined;
  }
}

function isNull(field: Field, operand: boolean): Condition {
  return { kind: 'leaf', field, operator: 'isNull', operand };
}

/** `price: true` or `status: SOME_OTHER_ENUM` is about something other than the field's value. */
function areComparable(field: GraphQLLeafType, input: GraphQLLeafType): boolean {
  if ((field.name === 'Boolean') !== (input.name === 'Boolean')) return false;
  if (!isEnumType(input) || field.name === 'String') return true;
  return isEnumType(field) && input.getValues().some(({ name }) => field.getValue(name));
}

/** The type whose fields a list's filters name. For an interface, one of its members stands for all. */
export function filteredTypeOf(field: Field): ObjectType | undefined {
  const { type } = rowShapeOf(field);
  const { schema } = field.owner;
  const member = isInterfaceType(type) ? schema.getPossibleTypes(type)[0] : undefined;
  return member ? objectTypeOf(schema, member) : rowTypeOf(field);
}
