import { getNamedType } from 'graphql';
import { type Argument, argumentsOf, hasRolesInside, inputFieldsOf, notNull, skipping } from '../model/Argument';
import { isToMany, singleTypeOf } from '../model/PageType';
import {
  directionIn,
  nullsFirstIn,
  type Sort,
  sortingOf,
  sortInText,
  sortMemberOf,
  type SortRole,
} from '../model/Sort';
import { conventionsOf, statedFor, statedOfType } from '../model/stated';
import { type Field, fieldsAlong, type ObjectType } from '../schema/ObjectType';
import { bare, fieldLike } from '../schema/spellings';
import { own } from '../support/values';
import { dictionaryOf, fieldNamedBy, namesOf } from './naming';
import { isFilterObject } from './operators';
import { ruleOf } from './ruleOf';

const sortRoleNamed = dictionaryOf<SortRole>({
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

directionIn.inferWith((value) => {
  const [, key, direction, nulls] = DIRECTION.exec(String(value)) ?? [];
  if (key !== '') return undefined;
  return {
    isDescending: direction!.toLowerCase() === 'desc',
    nullsFirst: nulls ? nulls.toLowerCase() === 'first' : undefined,
  };
});

nullsFirstIn.inferWith((value) => own({ first: true, last: false }, bare(String(value)).replace(/^nulls/, '')));

function sortableField(type: ObjectType, name: string): Field | undefined {
  const field = fieldNamedBy(type, name) ?? fieldLike(type, `${name}At`);
  return field && !isToMany(field) && !field.needsArguments ? field : undefined;
}

/** Reads a statement such as `-createdAt` or `author.name`. */
function statedSort(type: ObjectType, text: string | undefined): Sort | undefined {
  const path = text === undefined ? undefined : fieldsAlong(type, text.replace(/^-/, ''), singleTypeOf);
  return path && { path, isDescending: text!.startsWith('-') };
}

/** The value may be stated whole, or less the direction that stands before or after it. */
function statedSortIn(type: ObjectType, text: string): Sort | undefined {
  const { sorts = {} } = statedOfType(type);
  const whole = statedSort(type, own(sorts, text));
  if (whole) return whole;
  const [, key = text.replace(/^[-+]/, ''), direction = ''] = DIRECTION.exec(text) ?? [];
  const sort = statedSort(type, own(sorts, key));
  return sort && { ...sort, isDescending: sort.isDescending !== (/^desc/i.test(direction) || text.startsWith('-')) };
}

sortInText.inferWith((type, text) => {
  const stated = statedSortIn(type, text);
  if (stated) return stated;
  const isField = sortableField(type, text) !== undefined;
  const [, key = text.replace(/^[-+]/, ''), direction = ''] = (!isField && DIRECTION.exec(text)) || [];
  const meant = sortableField(type, key) ? key : own(NAMED_KEYS, bare(key));
  const field = meant === undefined ? undefined : sortableField(type, meant.replace('-', ''));
  if (field?.shape.kind !== 'leaf') return undefined;
  return { path: [field], isDescending: /^desc/i.test(direction) || text.startsWith('-') || meant!.startsWith('-') };
});

function sortRoleOf({ role, name }: Argument): SortRole | undefined {
  if (role === 'sort') return 'key';
  if (role === 'direction' || role === 'reverse' || role === 'forward') return role;
  return role ? undefined : sortRoleNamed(name);
}

sortingOf.inferWith((list, type) => {
  const outermost = argumentsOf(list);
  const isOptions = (argument: Argument): boolean => !sortRoleOf(argument) && !fieldLike(type, argument.name);
  const membersOf = (objects: Argument[]): Argument[] => objects.flatMap((object) => inputFieldsOf(object) ?? []);
  const options = membersOf(outermost.filter(isOptions));
  // AppSync sorts an index by the field that it takes a key condition on.
  const indexKey = list.definition.args.find((argument) =>
    getNamedType(argument.type).name.endsWith('KeyConditionInput'),
  );
  return {
    arguments: [...outermost, ...options, ...statedSortsInside(options.filter(isOptions), type)].flatMap((argument) => {
      const role = sortRoleOf(argument);
      return role ? [{ argument, role, isAlsoField: fieldLike(type, argument.name) !== undefined }] : [];
    }),
    neverFilters: [...outermost, ...membersOf(outermost)]
      .filter((argument) => sortRoleOf(argument) === 'key' && !fieldLike(type, argument.name))
      .map((argument) => skipping('empty list', notNull(argument))),
    byDefault: statedSort(type, statedFor(list, 'sort')) ?? (indexKey && sortInText(type, indexKey.name)),
  };
});

/** An input type may hold itself, so a role that is stated for an input is sought only this far down. */
const MAX_DEPTH = 3;

/** The arguments that are stated to sort, deeper inside some objects than any guess looks. */
function statedSortsInside(objects: readonly Argument[], type: ObjectType, depth = 2): Argument[] {
  const hasInputs = depth <= MAX_DEPTH && conventionsOf(type.schema).statements?.usesKey('inputs');
  const members = objects
    .filter((object) => hasRolesInside(object) || (hasInputs && !object.role && !isFilterObject(object)))
    .flatMap((object) => inputFieldsOf(object) ?? []);
  if (members.length === 0) return [];
  const others = members.filter((member) => !sortRoleOf(member) && !fieldLike(type, member.name));
  return [
    ...members.filter((member) => member.role && sortRoleOf(member)),
    ...statedSortsInside(others, type, depth + 1),
  ];
}

/** An input object has no order of its own, so drizzle gives each key a priority. */
const priorityIn = ruleOf('database', (_type: ObjectType, member: Argument) =>
  inputFieldsOf(member)?.find(({ name }) => name === 'priority'),
);

sortMemberOf.inferWith((member, type) => ({
  holdsKey: member.role === 'sort' || FIELD_NAMES.has(bare(member.name)),
  field: sortableField(type, member.name),
  priority: inputFieldsOf(member)?.find(({ role }) => role === 'priority') ?? priorityIn(type, member),
}));
