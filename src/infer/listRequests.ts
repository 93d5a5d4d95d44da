import { isRequiredArgument } from 'graphql';
import { NOW } from '../graph/Conventions';
import { toWire } from '../schema/leafValues';
import type { Field, ObjectType } from '../schema/ObjectType';
import { type Fields, isList, isRecord, spaced, toList } from '../support/values';
import { type Condition, isNull } from './conditions';
import { isContext, isReference, searchedFieldsOf } from './filteredFields';
import { type Filter, filterOf } from './filters';
import { fieldNamedBy } from './fromInputs';
import { fieldsOf, inputsOf, itemsOf } from './inputs';
import { idFieldOf, isKey, isUnique, type Key, withId } from './keys';
import { listOf } from './lists';
import { fieldLike } from './names';
import { rowShapeOf } from './pages';
import { pagingArgumentsOf } from './paging';
import { filteredTypeOf } from './relationFilters';
import { isSortInput, type Order, orderOf } from './sorts';

/** A filter on the id of another entity. */
export interface ReferenceFilter {
  /** The relation, or the leaf that holds the id. */
  field: Field;
  ids: Key[];
  condition: Condition;
}

/** All that a list's arguments ask for. */
export interface ListRequest extends Filter {
  order: Order;
  references: ReferenceFilter[];
  /** Values such as a locale, which every row takes. */
  context: Fields;
}

/** `passed` names the arguments that the request itself has, if that is known. */
export function listRequestOf(field: Field, args: Fields, passed?: readonly string[]): ListRequest {
  const type = filteredTypeOf(field);
  const inputs = inputsOf(field, args);
  const paging = pagingArgumentsOf(field).map(({ path }) => path.join('.'));
  if (!type) {
    const ignored = inputs.map(({ path }) => path).filter((path) => !paging.includes(path));
    return {
      condition: undefined,
      ignored,
      order: { sorts: [], isReversed: false, taken: [] },
      references: [],
      context: {},
    };
  }
  const order = orderOf(type, field, inputs);
  // The schema's default order is taken to be the one that the rows are in, or else every list would have to be read whole.
  if (passed && order.taken.length > 0 && !order.taken.some((path) => passed.includes(path.split('.')[0]!)))
    Object.assign(order, { sorts: [], isReversed: false });
  // A sort object that is not understood must not be read as a filter.
  const unknownSorts = [...inputs, ...inputs.flatMap((input) => fieldsOf(input) ?? [])]
    .filter((input) => isSortInput(input) && !order.taken.includes(input.path) && !fieldLike(type, input.name))
    .filter((input) => input.value !== null && itemsOf(input)?.length !== 0)
    .map(({ path }) => path);
  const { condition: asked, ignored } = filterOf(type, inputs, new Set([...paging, ...order.taken, ...unknownSorts]));
  const { where } = listOf(field);
  const fixed = conjunctsOf(conditionOfValues(type, where));
  const condition: Condition | undefined =
    fixed.length > 0 ? { kind: 'all', of: [...fixed, ...toList(asked ?? [])] } : asked;
  const context = conjunctsOf(condition).flatMap((each) =>
    each.kind === 'leaf' && each.operator === 'equals' && isContext(each.field) && each.field.shape.kind === 'leaf'
      ? [[each.field.name, each.operand] as const]
      : [],
  );
  return {
    condition,
    ignored: [...ignored, ...unknownSorts],
    order,
    references: referencesIn(condition, (each) => isRequiredOf(field, each)),
    context: { ...Object.fromEntries(context), ...where },
  };
}

/** That a row has these values. A related row is given by its id or its own values, and a list need only hold those given. */
export function conditionOfValues(type: ObjectType, values: Readonly<Fields>): Condition {
  const having = (field: Field, value: unknown): Condition => {
    const [shape, related] = [rowShapeOf(field), filteredTypeOf(field)];
    const isAny =
      value === NOW && shape.kind === 'leaf' && shape.type.name !== 'ID' && /\b(at|on|date)$/.test(spaced(field.name));
    if (value === null || isAny) return isNull(field, !isAny);
    if (shape.kind === 'leaf') {
      const operand = isList(value) ? value.map((item) => toWire(shape.type, item)) : toWire(shape.type, value);
      return { kind: 'leaf', field, operator: 'equals', operand };
    }
    const own = (row: unknown): Fields => (isRecord(row) ? row : (withId(related, row) ?? {}));
    return {
      kind: 'all',
      of: toList(value).map((row) => ({ kind: 'related', field, of: conditionOfValues(related ?? type, own(row)) })),
    };
  };
  const of = Object.entries(values).flatMap(([name, value]) =>
    type.field(name) && value !== undefined ? having(type.field(name)!, value) : [],
  );
  return { kind: 'all', of };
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

export function isOwnId(field: Field): boolean {
  return field === idFieldOf(field.owner);
}

/** `attachments(url: String!)` cannot be had without a value, so the value is what its rows belong to. */
function isRequiredOf(list: Field, field: Field): boolean {
  const isSearched = isUnique(field) || searchedFieldsOf(field.owner).names.includes(field);
  return (
    !isSearched &&
    list.definition.args.some(
      (argument) => isRequiredArgument(argument) && fieldNamedBy(field.owner, argument.name) === field,
    )
  );
}

export function referencesIn(
  whole: Condition | undefined,
  isOwner: (field: Field) => boolean = () => false,
): ReferenceFilter[] {
  return conjunctsOf(whole).flatMap((condition) => {
    if (condition.kind !== 'leaf' && condition.kind !== 'related') return [];
    const ids =
      condition.kind === 'leaf'
        ? keysAllowedBy(condition, (field) => isReference(field) || isOwner(field))
        : keysAllowedBy(condition.of, isOwnId);
    return ids?.length ? { field: condition.field, ids, condition } : [];
  });
}
