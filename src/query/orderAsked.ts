import { type Argument, inputFieldsOf, isInputObject, itemOf } from '../model/Argument';
import { directionIn, type Sort, sortingOf, sortInText, sortMemberOf } from '../model/Sort';
import type { Field, ObjectType } from '../schema/ObjectType';
import type { Passed } from './Passed';

export interface Order {
  sorts: Sort[];
  /** Turns the whole list round. */
  isReversed: boolean;
  /** The paths of the arguments that ask for this order. */
  taken: string[];
}

/** The order that a call asks of a list. */
export function orderAsked(field: Field, type: ObjectType, passed: Passed): Order {
  const sorting = sortingOf(field, type);
  const order: Order = { sorts: [], isReversed: false, taken: [] };
  for (const { argument, role } of sorting.arguments) {
    const value = passed.get(argument);
    if (value === undefined || value === null) continue;
    const direction = directionIn(passed.wireValue(argument));
    const sorts = role === 'key' && !direction ? sortsIn(argument, type, passed) : [];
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
function sortsIn(argument: Argument, type: ObjectType, passed: Passed): Sort[] {
  const item = itemOf(argument);
  if (item) return passed.each(argument).flatMap((each) => sortsIn(item, type, each));
  if (isInputObject(argument)) return sortsInObject(argument, type, passed);
  const text = passed.wireValue(argument);
  return typeof text === 'string' ? text.split(',').flatMap((key) => sortInText(type, key.trim()) ?? []) : [];
}

/** Reads `{ field: NAME, direction: DESC }`, `{ name: desc }`, `{ name: { order: DESC } }` and `{ author: { name: asc } }`. */
function sortsInObject(object: Argument, type: ObjectType, passed: Passed): Sort[] {
  const directionAmong = (some: readonly Argument[]): Omit<Sort, 'path'> | undefined =>
    some.map((each) => passed.has(each) && directionIn(passed.wireValue(each))).find(Boolean) || undefined;
  const members = inputFieldsOf(object)!.filter((member) => (passed.get(member) ?? null) !== null);

  const key = members.find((member) => sortMemberOf(member, type).holdsKey && !directionAmong([member]));
  if (key) return sortsIn(key, type, passed).map((sort) => ({ ...sort, ...directionAmong(members) }));

  const priorityOf = (member: Argument): number => {
    const { priority } = sortMemberOf(member, type);
    return (priority && Number(passed.get(priority))) || 0;
  };
  members.sort((a, b) => priorityOf(b) - priorityOf(a));
  return members.flatMap((member): Sort[] => {
    const { field } = sortMemberOf(member, type);
    if (field?.target)
      return sortsIn(member, field.target, passed).map((sort) => ({ ...sort, path: [field, ...sort.path] }));
    if (field?.shape.kind !== 'leaf') return [];
    return [{ path: [field], isDescending: false, ...directionAmong(inputFieldsOf(member) ?? [member]) }];
  });
}
