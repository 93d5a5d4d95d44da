import { argumentsOf, isAtOrUnder } from '../model/Argument';
import { type Condition, conjunctsOf, keysAllowedBy } from '../model/Condition';
import { isContext } from '../model/FieldTraits';
import { rowFilterOf } from '../model/Filter';
import { isReference } from '../model/ForeignKey';
import { isKey, isOwnId, type Key } from '../model/Key';
import { listOf, ownerArgumentsOf, ownerFieldsOf } from '../model/List';
import { filteredTypeOf } from '../model/PageType';
import { pagingArgumentsOf } from '../model/PagingArgument';
import { sortingOf } from '../model/Sort';
import { semanticsOf } from '../model/stated';
import type { Field, ObjectType } from '../schema/ObjectType';
import { type Fields, toList } from '../support/values';
import { conditionOfValues } from './conditionOfValues';
import { type FilterAsked, filterAsked } from './filterAsked';
import { type Order, orderAsked } from './orderAsked';
import { Passed } from './Passed';

/** A filter on the id of another entity. */
export interface ReferenceFilter {
  /** The relation, or the leaf that holds the id. */
  field: Field;
  ids: Key[];
  condition: Condition;
}

/** All that a list's arguments ask for. */
export interface ListRequest extends FilterAsked {
  order: Order;
  references: ReferenceFilter[];
  /** Values such as a locale, which every row takes. */
  context: Fields;
}

/** `written` names the arguments that the request itself has, as opposed to those that the schema gives a default. */
export function listRequestOf(field: Field, args: Fields, written: readonly string[]): ListRequest {
  const type = filteredTypeOf(field);
  const passed = new Passed(args);
  const paging = pagingArgumentsOf(field).map(({ path }) => path.join('.'));
  if (!type) {
    const others = argumentsOf(field).filter((argument) => passed.has(argument) && !paging.includes(argument.path));
    const order = { sorts: [], isReversed: false, taken: [], dropped: [] };
    return { condition: undefined, ignored: others.map(({ path }) => path), order, references: [], context: {} };
  }

  const order = orderThatApplies(field, orderAsked(field, type, passed), written);
  const isTaken = (path: string): boolean => order.taken.some((each) => isAtOrUnder(path, each));
  const unknownSorts = sortingOf(field, type)
    .neverFilters.filter((argument) => passed.has(argument) && !isTaken(argument.path))
    .map(({ path }) => path);
  const asked = filterAsked(rowFilterOf(field, type), passed, {
    taken: new Set([...paging, ...order.taken, ...unknownSorts]),
  });

  const { where } = listOf(field);
  const fixed = conjunctsOf(conditionOfValues(type, where));
  const condition: Condition | undefined =
    fixed.length > 0 ? { kind: 'all', of: [...fixed, ...toList(asked.condition ?? [])] } : asked.condition;
  return {
    condition,
    ignored: [...asked.ignored, ...unknownSorts],
    partlyIgnored: [...(asked.partlyIgnored ?? []), ...order.dropped.filter(isTaken)],
    order,
    references: referencesIn(condition, (leaf) => ownerFieldsOf(field).includes(leaf)),
    context: { ...contextIn(condition), ...where },
  };
}

function orderThatApplies(field: Field, order: Order, written: readonly string[]): Order {
  const isOnlyDefault = order.taken.length > 0 && !order.taken.some((path) => written.includes(path.split('.')[0]!));
  const isDropped = isOnlyDefault && !semanticsOf(field.owner.schema).appliesDefaultSort;
  return isDropped ? { ...order, sorts: [], isReversed: false } : order;
}

function contextIn(condition: Condition | undefined): Fields {
  const context: Fields = {};
  for (const test of conjunctsOf(condition)) {
    if (test.kind !== 'leaf' || test.operator !== 'equals') continue;
    if (isContext(test.field) && test.field.shape.kind === 'leaf') context[test.field.name] = test.operand;
  }
  return context;
}

/** The row that an argument such as `postId` names, among the arguments that the filter ignored. */
export function ownerNamedIn(
  field: Field,
  args: Fields,
  ignored: readonly string[],
): { type: ObjectType; key: Key; path: string } | undefined {
  if (ignored.length === 0) return undefined;
  const passed = new Passed(args);
  for (const { argument, table } of ownerArgumentsOf(field)) {
    const key = passed.get(argument);
    if (isKey(key) && ignored.includes(argument.path)) return { type: table, key, path: argument.path };
  }
  return undefined;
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
