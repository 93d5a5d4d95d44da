import { type Rule, rule } from '../support/checkOptions';
import { type Fields, isRecord } from '../support/values';

export const PAGING_ROLES = ['limit', 'last', 'offset', 'page', 'after', 'before'] as const;
export const LIST_ROLES = [...PAGING_ROLES, 'sort', 'direction', 'reverse', 'search', 'filter', 'ignore'] as const;
export const MUTATION_ROLES = ['id', 'filter', 'values', 'ignore'] as const;

/** What an argument does. It may also stand for a field of the rows, with an operator such as `gte` if it filters. */
export type ArgumentRole = (typeof LIST_ROLES | typeof MUTATION_ROLES)[number] | { field: string; operator?: string };

export const EFFECTS = ['insert', 'update', 'upsert', 'delete', 'link', 'unlink'] as const;

export type Effect = (typeof EFFECTS)[number];

/** In `set`, the moment of the mutation. */
export const NOW = 'now';

/** What one list or mutation means. A mutation's effect is a key, and its value a type or, for a link, `Type.field`. */
export interface FieldConventions extends Partial<Record<Effect, string>> {
  /** By an argument's name, or by a path into it such as `input.size`. */
  arguments?: Readonly<Record<string, ArgumentRole>>;
  /** For a list: the values that its rows have. */
  where?: Readonly<Fields>;
  /** For a list: the field by which its rows point back at its owner. */
  inverse?: string;
  /** For a mutation: values that it writes, whatever its arguments. For a moment, `"now"` is the time of the mutation. */
  set?: Readonly<Fields>;
  /** For a mutation: the flag that it turns round. */
  toggle?: string;
}

/** What a schema cannot say of itself. */
export interface Conventions {
  /** For each custom scalar, the built-in or well-known scalar to generate it like. */
  scalars?: Readonly<Record<string, string>>;
  /** The number of a list's first page. */
  firstPage?: 0 | 1;
  /** The server takes `berth_id` for `berthId`, in fields, arguments and inputs. */
  snakeCase?: boolean;
  /** Groups of types that show the same rows. The first of a group names the table. */
  sameTable?: readonly (readonly string[])[];
  /** By `Type.field`. With `false`, no convention applies to the field. */
  fields?: Readonly<Record<string, FieldConventions | false>>;
}

export const someConventions: Rule = rule('an object such as { scalars: { Time: "DateTime" } }', isRecord);
