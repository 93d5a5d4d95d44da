import { oneOf, type Rule, rule } from '../support/checkOptions';
import { type Fields, isRecord } from '../support/values';

export const PAGING_ROLES = ['limit', 'last', 'offset', 'page', 'after', 'before'] as const;
export const SORT_ROLES = ['sort', 'direction', 'reverse', 'forward', 'priority'] as const;

/** The words of a filter that join its tests, or that say which related rows must pass them. */
export const LOGIC_ROLES = ['and', 'or', 'not', 'is', 'isNot', 'some', 'every', 'none', 'mode', 'joiner'] as const;

/** The operators by which a mutation changes a value, as opposed to those that compare one. */
export const WRITE_OPERATORS = ['set', 'connect', 'create', 'disconnect', 'increment', 'decrement'] as const;

export type RoleName =
  | (typeof PAGING_ROLES | typeof SORT_ROLES | typeof LOGIC_ROLES)[number]
  | ('search' | 'filter' | 'id' | 'fallbackId' | 'values' | 'constraint' | 'group' | 'change' | 'ignore');

/** What an argument has to do with the rows' fields. */
export interface FieldRole {
  /** The field that the argument stands for, or a path to a field of a related row, such as `patient.role`. */
  field?: string;
  /** Such as `gte`, or `increment` in a mutation. With no `field`, it is about the field that the outer argument names. */
  operator?: string;
  /** Inside a related row's values: the argument is that row's id, as well as a value for `field`. */
  id?: boolean;
  /** The values that ask for every row, such as `ALL`. */
  everything?: readonly unknown[];
  /** A text that no row has is looked for inside the rows' texts. */
  loose?: boolean;
  /** The argument holds words to look for in these fields. */
  search?: readonly string[];
  /** The argument holds the id of the row of this type that the rows belong to. */
  owner?: string;
}

/** What an argument does. */
export type ArgumentRole = RoleName | FieldRole;

export const EFFECTS = ['insert', 'update', 'upsert', 'delete', 'link', 'unlink'] as const;

export type Effect = (typeof EFFECTS)[number];

/** In `set`, the moment of the mutation. */
export const NOW = 'now';

/** What a mutation means. Its effect is a key, whose value is a type or, for a link, `Type.field`. */
export interface MutationConventions extends Partial<Record<Effect, string>> {
  /** Values that it writes, whatever its arguments. For a moment, `"now"` is the time of the mutation. */
  set?: Readonly<Fields>;
  /** The flag that it turns round. */
  toggle?: string;
  /** It takes every row that its filter picks, or a row for each item of a list. With `false`, it takes one row. */
  many?: boolean;
  /** Where no argument picks rows, it takes every row. */
  all?: boolean;
  /** Where no argument picks a row, it is about whoever is signed in. With `false`, it never is. */
  mine?: boolean;
}

/** What a field that holds many rows means. */
export interface ListConventions {
  /** The values that its rows have. */
  where?: Readonly<Fields>;
  /** The order of its rows where no argument gives one, such as `-createdAt`. */
  sort?: string;
  /** The number of its first page. */
  firstPage?: 0 | 1;
  /** What a negative limit asks for. */
  negativeLimit?: 'last' | 'all';
  /** It has all of its owner's rows of that type. */
  main?: boolean;
  /** It has only the rows of whoever is signed in. */
  mine?: boolean;
  /** With `[1, 3]`, it has the second of every three rows of its table. */
  share?: readonly [index: number, of: number];
}

/** What a field that leads to other rows means. */
export interface RelationConventions {
  /** The field by which those rows point back, or `false` for none. */
  inverse?: string | false;
  /** The join type that a list runs through, or that type's field for the list's owner, as in `Follow.follower`. */
  through?: string;
  /** The type whose row a leaf holds the id of. */
  references?: string;
  /** A row cannot stand without the row that this field points at, and is deleted with it. */
  required?: boolean;
  /** The field says whose the row is. */
  owner?: boolean;
  /** The list whose first row this field is, until it is set. */
  firstOf?: string;
  /** The list has the rows that this reference leads up to, one after another. */
  ancestors?: string;
  /** The list has the rows from which this reference leads up to the list's owner. */
  descendants?: string;
}

export type Computation = 'count' | 'distinctCount' | 'sum' | 'average' | 'least' | 'greatest' | 'group' | 'keys';

/** What a field of a payload, a row or an event is for. */
export type Holding =
  | ('subject' | 'count' | 'ids' | 'errors' | 'success' | 'failure' | 'token')
  | ('created' | 'updated' | 'context' | 'change');

/** Where a field's value comes from. */
export interface ValueConventions {
  /** The field that it repeats, or a path such as `show.name`. */
  sameAs?: string;
  /** The values that it can have. The first is the usual one. */
  values?: readonly unknown[];
  /** The built-in or well-known scalar to generate it like. */
  like?: string;
  /** The list, as `Type.field`, whose rows it counts. */
  count?: string;
  /** The type whose rows it holds numbers about. */
  aggregate?: string;
  /** Inside an aggregate: what it computes. */
  compute?: Computation;
  /** Inside an aggregate: the field of the rows that it is about. */
  of?: string;
  /** What it is for. */
  holds?: Holding;
}

/** A field has at most one of these keys. */
export const SOURCES_OF_VALUE = ['sameAs', 'values', 'like', 'count', 'aggregate', 'compute'] as const;

/** What a subscription tells of. */
export interface SubscriptionConventions {
  /** The type of the rows. */
  type?: string;
  /** The changes that it tells of. */
  on?: readonly ('insert' | 'update' | 'delete')[];
  /** It is a query, which is answered again after each change. */
  live?: boolean;
}

/** What one field means. */
export interface FieldConventions
  extends MutationConventions, ListConventions, RelationConventions, ValueConventions, SubscriptionConventions {
  /** By an argument's name, or by a path into it such as `input.size`. */
  arguments?: Readonly<Record<string, ArgumentRole>>;
}

/** What a page may say of itself. */
export const PAGE_FACTS = [
  'total',
  'length',
  'pageCount',
  'page',
  'pageSize',
  'offset',
  'hasNext',
  'hasPrevious',
  'nextPage',
  'previousPage',
  'nextToken',
  'startCursor',
  'endCursor',
] as const;

/** What one type means. For a page, each fact such as `total` has the path to its field, or several paths. */
export interface TypeConventions extends Partial<Record<(typeof PAGE_FACTS)[number], string | readonly string[]>> {
  /** The field that tells its rows apart. The type then has a table. */
  key?: string;
  /** Whether it has a table. */
  table?: boolean;
  /** The other fields in which no two rows have the same value. */
  unique?: readonly string[];
  /** For each constraint that an insert may name, the fields by which it then finds the row to update. */
  constraints?: Readonly<Record<string, readonly string[]>>;
  /** The fields that a search looks in. */
  search?: readonly string[];
  /** The fields that a search also looks in, if those of `search` find no row. */
  searchNext?: readonly string[];
  /** For each value of an argument that sorts or groups, the field that it names, such as `{ NEWEST: "-createdAt" }`. */
  sorts?: Readonly<Record<string, string>>;
  /** The two fields that point at the rows which this type only joins. */
  joins?: readonly [string, string];
  /** The app has one row of it, to which new rows belong. */
  tenant?: boolean;
  /** The path to the list of a page's rows, or `false` if the type is no page. */
  rows?: string | false;
}

/** What a schema cannot say of itself. */
export interface Conventions {
  /** For editors, in a JSON file. */
  $schema?: string;
  /** For each custom scalar, the built-in or well-known scalar to generate it like. */
  scalars?: Readonly<Record<string, string>>;
  /** The number of a list's first page. */
  firstPage?: 0 | 1;
  /** The server takes `berth_id` and `BerthId` for `berthId`, in fields, arguments and inputs. */
  snakeCase?: boolean;
  /** The server passes over `__typename` in an input. */
  typenameInInputs?: boolean;
  /** With `"numbers"`, generated ids are digits, also as `ID` or `String`. */
  ids?: 'numbers' | 'text';
  /** The field that gives whoever is signed in, such as `Query.user`, or several such fields. */
  me?: string | readonly string[];
  /** For each word that the schema's filters use, the operator that it is. */
  operators?: Readonly<Record<string, string>>;
  /** A null in a filter asks for the rows in which that field is null. With `false`, it is no filter. */
  nullFilters?: boolean;
  /** Which rows pass an `or` with no conditions in it. */
  emptyOr?: 'all' | 'none';
  /** Groups of types that show the same rows. The first of a group names the table. */
  sameTable?: readonly (readonly string[])[];
  /** By a type's name, or by a pattern with `*`. */
  types?: Readonly<Record<string, TypeConventions>>;
  /** By `Input.field`, or by a pattern with `*`. The role holds wherever that input is used. */
  inputs?: Readonly<Record<string, ArgumentRole>>;
  /** By `Type.field`, or by a pattern with `*`. With `false`, no convention applies to the field. */
  fields?: Readonly<Record<string, FieldConventions | false>>;
}

export const someConventions: Rule = rule('an object such as { scalars: { Time: "DateTime" } }', isRecord);

/** What to do when a mutation, a required argument or free text is ignored. */
export type OnIgnored = 'off' | 'warn' | 'fail';

export const anOnIgnored: Rule = oneOf('off', 'warn', 'fail');
