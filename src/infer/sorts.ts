import { getNamedType } from 'graphql';
import { toWire } from '../schema/leafValues';
import type { Field, ObjectType } from '../schema/ObjectType';
import { own, toList } from '../support/values';
import { fieldNamedBy } from './fromInputs';
import { fieldsOf, type Input, itemsOf, leafTypeOf, statedRoleOf } from './inputs';
import { bare, fieldLike, namesOf, tableOf } from './names';
import { isToMany } from './pages';
import { hasTables } from './stated';

/** One key of an order. */
export interface Sort {
  /** From the row down to a leaf. */
  path: Field[];
  isDescending: boolean;
  nullsFirst?: boolean;
}

export interface Order {
  sorts: Sort[];
  /** Turns the whole list round. */
  isReversed: boolean;
  /** The paths of the inputs that it was read from. */
  taken: string[];
}

export const sortRoleOf = tableOf({
  key: 'orderBy order ordering sort sorts sortBy sorting sortKey sortField orderField sortColumn',
  direction: 'direction dir sortDirection sortDir sortOrder orderDirection',
  reverse: 'reverse desc descending sortDesc',
  forward: 'asc ascending',
});

/** Where a sort object names its field, as in `{ field: NAME, direction: ASC }`. */
const FIELD_NAMES = namesOf('field key column by property attribute sortBy');

/** Sort keys that are no field's name, and the fields that they may stand for. A minus sorts downwards. */
const NAMED_KEYS: Record<string, string> = {
  primarykey: 'id',
  newest: '-createdAt',
  latest: '-createdAt',
  recent: '-createdAt',
  oldest: 'createdAt',
  date: 'createdAt',
  creationdate: 'createdAt',
  createdat: 'created',
  lastmodified: 'updatedAt',
  lastmodifiedat: 'updatedAt',
  alphabetical: 'name',
};

const DIRECTION = /^(.*?)[ _:.]*(asc|desc)(?:ending)?(?:[ _]*nulls[ _]*(first|last))?$/i;

function directionIn(value: unknown): Omit<Sort, 'path'> | undefined {
  const [, key, direction, nulls] = DIRECTION.exec(String(value)) ?? [];
  if (key !== '') return undefined;
  return {
    isDescending: direction!.toLowerCase() === 'desc',
    nullsFirst: nulls ? nulls.toLowerCase() === 'first' : undefined,
  };
}

function wordOf(input: Input): unknown {
  const type = leafTypeOf(input);
  return type && toWire(type, input.value);
}

function sortableField(type: ObjectType, name: string): Field | undefined {
  const field = fieldNamedBy(type, name) ?? fieldLike(type, `${name}At`);
  return field && !isToMany(field) && !field.needsArguments ? field : undefined;
}

/** Reads `NAME`, `NAME_DESC`, `-name`, `name:desc` and `NEWEST`. */
function sortInText(type: ObjectType, text: string): Sort | undefined {
  const isField = sortableField(type, text) !== undefined;
  const [, key = text.replace(/^[-+]/, ''), direction = ''] = (!isField && DIRECTION.exec(text)) || [];
  const meant = sortableField(type, key) ? key : own(NAMED_KEYS, bare(key));
  const field = meant === undefined ? undefined : sortableField(type, meant.replace('-', ''));
  if (field?.shape.kind !== 'leaf') return undefined;
  return { path: [field], isDescending: /^desc/i.test(direction) || text.startsWith('-') || meant!.startsWith('-') };
}

/** Reads `{ field: NAME, direction: DESC }`, `{ name: desc }`, `{ name: { order: DESC } }` and `{ author: { name: asc } }`. */
function sortsInInput(type: ObjectType, input: Input): Sort[] {
  const inner = fieldsOf(input)?.filter(({ value }) => value !== null);
  if (!inner) {
    const word = wordOf(input);
    const parts = typeof word === 'string' ? word.split(',') : [];
    return (
      itemsOf(input)?.flatMap((item) => sortsInInput(type, item)) ??
      parts.flatMap((part) => sortInText(type, part.trim()) ?? [])
    );
  }
  const directionAmong = (inputs: Input[]): ReturnType<typeof directionIn> =>
    inputs.map((each) => directionIn(wordOf(each))).find(Boolean);
  const key = inner.find((each) => FIELD_NAMES.has(bare(each.name)) && !directionIn(wordOf(each)));
  if (key) return sortsInInput(type, key).map((sort) => ({ ...sort, ...directionAmong(inner) }));
  // An input object has no order of its own, so drizzle gives each key a priority.
  const priorityOf = (each: Input): number =>
    hasTables(type.schema) ? Number(fieldsOf(each)?.find(({ name }) => name === 'priority')?.value ?? 0) || 0 : 0;
  inner.sort((a, b) => priorityOf(b) - priorityOf(a));
  return inner.flatMap((each) => {
    const field = sortableField(type, each.name);
    if (field?.target)
      return sortsInInput(field.target, each).map((sort) => ({ ...sort, path: [field, ...sort.path] }));
    return field?.shape.kind === 'leaf'
      ? { path: [field], isDescending: false, ...directionAmong(fieldsOf(each) ?? [each]) }
      : [];
  });
}

/** The order that a list's inputs ask for. */
export function orderOf(type: ObjectType, field: Field, inputs: readonly Input[]): Order {
  const order: Order = { sorts: [], isReversed: false, taken: [] };
  const pending = inputs.filter(({ value }) => value !== null);
  for (const input of pending) {
    const role = isFilterByRole(input) ? undefined : sortRoleOf(input.name);
    const direction = role && directionIn(wordOf(input));
    const sorts = role === 'key' && !direction ? sortsInInput(type, input) : [];
    const isFlag = (role === 'reverse' || role === 'forward') && typeof input.value === 'boolean';
    order.sorts.push(...sorts);
    if (direction?.isDescending || (isFlag && input.value === (role === 'reverse')))
      order.isReversed = !order.isReversed;
    if (sorts.length > 0 || direction || isFlag) order.taken.push(input.path);
    else if (!role && !input.path.includes('.') && !fieldLike(type, input.name))
      pending.push(...(fieldsOf(input) ?? []));
  }
  // AppSync sorts an index by the field that it takes a key condition on.
  const indexKey = field.definition.args.find(({ type: given }) =>
    getNamedType(given).name.endsWith('KeyConditionInput'),
  );
  if (indexKey && order.sorts.length === 0) order.sorts.push(...toList(sortInText(type, indexKey.name) ?? []));
  return order;
}

/** An input that is meant to sort, whether or not its value is understood. */
export function isSortInput(input: Input): boolean {
  return sortRoleOf(input.name) === 'key' && !isFilterByRole(input);
}

function isFilterByRole(input: Input): boolean {
  const role = statedRoleOf(input);
  return role === 'filter' || typeof role === 'object';
}
