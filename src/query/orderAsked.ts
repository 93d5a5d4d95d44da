import { type Argument, inputFieldsOf, isInputObject, itemOf } from '../model/Argument';
import { directionIn, nullsFirstIn, type Sort, sortingOf, sortInText, sortMemberOf } from '../model/Sort';
import type { Field, ObjectType } from '../schema/ObjectType';
import type { Passed } from './Passed';

export interface Order {
  sorts: Sort[];
  /** Turns the whole list round. */
  isReversed: boolean;
  /** The paths of the arguments that ask for this order. */
  taken: string[];
  /** The paths of the keys and options in them that are not understood. */
  dropped: string[];
}

/** The order that a call asks of a list. */
export function orderAsked(field: Field, type: ObjectType, passed: Passed): Order {
  const sorting = sortingOf(field, type);
  const order: Order = { sorts: [], isReversed: false, taken: [], dropped: [] };
  for (const { argument, role } of sorting.arguments) {
    const value = passed.get(argument);
    if (value === undefined || value === null) continue;
    const direction = directionIn(passed.wireValue(argument));
    const sorts = role === 'key' && !direction ? sortsIn(argument, type, passed, order.dropped) : [];
    const isFlag = (role === 'reverse' || role === 'forward') && typeof value === 'boolean';
    const turnsRound = isFlag && value === (role === 'reverse');

    order.sorts.push(...sorts);
    if (direction?.isDescending || turnsRound) order.isReversed = !order.isReversed;
    if (sorts.length > 0 || direction || isFlag) order.taken.push(argument.path);
  }
  if (sorting.byDefault && order.sorts.length === 0) order.sorts.push(sorting.byDefault);
  return order;
}

/** The keys in a sort text, a sort object, or a list of either. */
function sortsIn(argument: Argument, type: ObjectType, passed: Passed, dropped: string[]): Sort[] {
  const item = itemOf(argument);
  if (item) return passed.each(argument).flatMap((each) => sortsIn(item, type, each, dropped));
  if (isInputObject(argument)) return sortsInObject(argument, type, passed, dropped);
  const text = passed.wireValue(argument);
  const sorts = typeof text === 'string' ? text.split(',').map((key) => sortInText(type, key.trim())) : [undefined];
  if (sorts.includes(undefined) && text !== '' && passed.get(argument) !== null) dropped.push(argument.path);
  return sorts.filter((sort) => sort !== undefined);
}

/** Reads `{ field: NAME, direction: DESC }`, `{ name: desc }`, `{ name: { order: DESC } }` and `{ author: { name: asc } }`. */
function sortsInObject(object: Argument, type: ObjectType, passed: Passed, dropped: string[]): Sort[] {
  const isSet = (member: Argument): boolean => (passed.get(member) ?? null) !== null;
  const isDirection = (member: Argument): boolean =>
    passed.has(member) && directionIn(passed.wireValue(member)) !== undefined;
  /** The direction and the place of nulls among some members. Any other member but `used` is dropped. */
  const directionAmong = (some: readonly Argument[], used?: Argument): Partial<Sort> => {
    const found = some.find(isDirection);
    const nulls = some.find(
      (each) => each !== used && isSet(each) && nullsFirstIn(passed.wireValue(each)) !== undefined,
    );
    dropped.push(...some.filter((each) => isSet(each) && ![found, nulls, used].includes(each)).map(({ path }) => path));
    return {
      ...(found && directionIn(passed.wireValue(found))),
      ...(nulls && { nullsFirst: nullsFirstIn(passed.wireValue(nulls)) }),
    };
  };
  const members = inputFieldsOf(object)!.filter(isSet);

  const key = members.find((member) => sortMemberOf(member, type).holdsKey && !isDirection(member));
  if (key) {
    const direction = directionAmong(members, key);
    return sortsIn(key, type, passed, dropped).map((sort) => ({ ...sort, ...direction }));
  }

  const priorityOf = (member: Argument): number => {
    const { priority } = sortMemberOf(member, type);
    return (priority && Number(passed.get(priority))) || 0;
  };
  members.sort((a, b) => priorityOf(b) - priorityOf(a));
  return members.flatMap((member): Sort[] => {
    const { field, priority } = sortMemberOf(member, type);
    if (field?.target)
      return sortsIn(member, field.target, passed, dropped).map((sort) => ({ ...sort, path: [field, ...sort.path] }));
    if (field?.shape.kind === 'leaf')
      return [{ path: [field], isDescending: false, ...directionAmong(inputFieldsOf(member) ?? [member], priority) }];
    dropped.push(member.path);
    return [];
  });
}
