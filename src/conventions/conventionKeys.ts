import { isKnownScalar, USUAL_SCALARS } from '../generate/scalars';
import {
  type Conventions,
  EFFECTS,
  type FieldRole,
  type ListConventions,
  LOGIC_ROLES,
  type MutationConventions,
  PAGE_FACTS,
  PAGING_ROLES,
  type RelationConventions,
  SORT_ROLES,
  type SubscriptionConventions,
  type TypeConventions,
  type ValueConventions,
} from '../graph/Conventions';
import { aBoolean, aName, anObject, names, oneOf, type Rule, rule, type Rules } from '../support/checkOptions';
import { isList, isRecord } from '../support/values';

// The keys of `conventions`, and the form of each one's value. `conventions.schema.json` says the same for editors.

function eachOf<Name extends string>(keys: readonly Name[], value: Rule): Record<Name, Rule> {
  return Object.fromEntries(keys.map((key) => [key, value])) as Record<Name, Rule>;
}

const aFirstPage = rule('0 or 1', (value) => value === 0 || value === 1);
const aNameOrFalse = rule("a field's name, or false", (value) => value === false || aName.accepts(value));
const someValues = rule('an array of at least one value', (value) => isList(value) && value.length > 0);
const someNames = rule(
  'a name, or an array of names',
  (value) => aName.accepts(value) || (someValues.accepts(value) && names.accepts(value)),
);
const namesByName = (example: string): Rule =>
  rule(`an object such as ${example}`, (value) => isRecord(value) && names.accepts(Object.values(value)));

export const aKnownScalar: Rule = {
  expected: `a scalar that Amarillo knows, such as ${USUAL_SCALARS.join(', ')}`,
  accepts: (value) => typeof value === 'string' && isKnownScalar(value),
  choices: USUAL_SCALARS,
};

export const TOP_KEYS: Rules<Conventions> = {
  scalars: anObject,
  firstPage: aFirstPage,
  snakeCase: aBoolean,
  typenameInInputs: aBoolean,
  ids: oneOf('numbers', 'text'),
  me: someNames,
  operators: namesByName('{ "no_less": "gte" }'),
  nullFilters: aBoolean,
  emptyOr: oneOf('all', 'none'),
  sameTable: rule(
    'groups of type names, such as [["TasksSelectItem", "TasksItem"]]',
    (value) => isList(value) && value.every((group) => names.accepts(group) && (group as string[]).length > 1),
  ),
  types: anObject,
  inputs: anObject,
  fields: anObject,
  $schema: aName,
};

export const TYPE_KEYS: Rules<TypeConventions> = {
  key: aName,
  table: aBoolean,
  unique: names,
  constraints: rule(
    'an object such as { "users_email_key": ["email"] }',
    (value) => isRecord(value) && Object.values(value).every(names.accepts),
  ),
  search: names,
  searchNext: names,
  sorts: namesByName('{ "NEWEST": "-createdAt" }'),
  joins: rule(
    'the names of two fields, such as ["user", "team"]',
    (value) => names.accepts(value) && new Set(value as string[]).size === 2 && (value as string[]).length === 2,
  ),
  tenant: aBoolean,
  rows: aNameOrFalse,
  ...eachOf(PAGE_FACTS, someNames),
};

const LIST_KEYS: Rules<ListConventions> = {
  where: anObject,
  sort: aName,
  firstPage: aFirstPage,
  negativeLimit: oneOf('last', 'all'),
  main: aBoolean,
  mine: aBoolean,
  share: rule('an index and a larger count, such as [0, 2]', (value) => {
    const [index, of, ...rest] = isList(value) ? (value as number[]) : [];
    return Number.isInteger(index) && Number.isInteger(of) && index! >= 0 && index! < of! && rest.length === 0;
  }),
};

const RELATION_KEYS: Rules<RelationConventions> = {
  inverse: aNameOrFalse,
  through: aName,
  references: aName,
  required: aBoolean,
  owner: aBoolean,
  firstOf: aName,
  ancestors: aName,
  descendants: aName,
};

const VALUE_KEYS: Rules<ValueConventions> = {
  sameAs: aName,
  values: someValues,
  like: aKnownScalar,
  count: aName,
  aggregate: aName,
  compute: oneOf('count', 'distinctCount', 'sum', 'average', 'least', 'greatest', 'group', 'keys'),
  of: aName,
  holds: oneOf(
    ...['subject', 'count', 'ids', 'errors', 'success', 'failure', 'token'],
    ...['created', 'updated', 'context', 'change'],
  ),
};

const CHANGE_KEYS: Rules<MutationConventions> = {
  ...eachOf(EFFECTS, aName),
  set: anObject,
  toggle: aName,
  many: aBoolean,
  all: aBoolean,
  mine: aBoolean,
};

const aChange = oneOf('insert', 'update', 'delete');

const EVENT_KEYS: Rules<SubscriptionConventions> = {
  type: aName,
  on: rule(
    'an array of "insert", "update" or "delete"',
    (value) => someValues.accepts(value) && (value as unknown[]).every(aChange.accepts),
  ),
  live: aBoolean,
};

const { values, like, holds } = VALUE_KEYS;
const OTHER_KEYS = { arguments: anObject, ...LIST_KEYS, ...RELATION_KEYS, ...VALUE_KEYS };

export type FieldKind = 'mutation' | 'subscription' | 'other';

export const FIELD_KEYS: Record<FieldKind | 'any', Record<string, Rule>> = {
  mutation: { ...CHANGE_KEYS, arguments: anObject, values, like, holds },
  subscription: { ...EVENT_KEYS, set: anObject, ...OTHER_KEYS },
  other: OTHER_KEYS,
  any: { ...CHANGE_KEYS, ...EVENT_KEYS, ...OTHER_KEYS },
};

const LIST_ROLES = [...PAGING_ROLES, ...SORT_ROLES, 'search', 'filter', 'id', 'group', ...LOGIC_ROLES, 'ignore'];

export const ROLES: Record<FieldKind | 'any', Rule> = {
  mutation: oneOf('id', 'fallbackId', 'filter', 'values', 'search', 'constraint', ...LOGIC_ROLES, 'ignore'),
  subscription: oneOf('change', ...LIST_ROLES),
  other: oneOf(...LIST_ROLES),
  any: oneOf('fallbackId', 'values', 'constraint', 'change', ...LIST_ROLES),
};

export const ROLE_KEYS: Rules<FieldRole> = {
  field: aName,
  operator: aName,
  everything: someValues,
  loose: aBoolean,
  id: aBoolean,
  search: rule('an array of at least one name', (value) => someValues.accepts(value) && names.accepts(value)),
  owner: aName,
};
