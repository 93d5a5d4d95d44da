import type { Field, ObjectType } from '../schema/ObjectType';
import { cached } from '../support/BoundedCache';
import { once } from '../support/once';
import type { Fields } from '../support/values';
import type { Argument } from './Argument';
import { isToMany, rowShapeOf } from './PageType';
import { part, uncachedPart } from './part';
import { statedFor } from './stated';

/** What a field that holds many rows means. */
export interface List {
  type: ObjectType | undefined;
  /** The values that the rows have, whatever the arguments. */
  where: Readonly<Fields>;
  isPaged: boolean;
  /** The state that the list's name asks of a row, such as "archived", if a new row would not be in that state. */
  state: string | undefined;
}

export const listOf = part<Field, List>();

/**
 * The field by which rows that are kept by position point back at their list's owner: a relation, or a foreign key. A
 * table's rows have a relation instead. This is apart from `listOf`, since finding it builds the types around the rows.
 */
export const backPointerOf = part<Field, Field | undefined>();

/** The name that all views of one list share, as `posts`, `allPosts` and `postsConnection` do. */
export const listNameOf = part<Field, string>();

/** Whether a list has all of its owner's rows of that type, as `posts` does and `likedPosts` beside it does not. */
export const isMainList = part<Field, boolean>();

/** The list at the query root through which all rows of a type can be had. */
export const rootListOf = part<ObjectType, Field | undefined>();

/** Another view of the same list, as a plain array, which a mock may have given. */
export const plainViewOf = part<Field, Field | undefined>();

/** The list whose rows a field such as `postsCount` counts. */
export const countedListOf = part<Field, Field | undefined>();

/** The field that holds the number, where a count is an object. Undefined if the object has no one number. */
export function numberInCount({ target }: Field): Field | undefined {
  if (target?.fieldNames.length === 1) return target.fields[0];
  const numbers = target?.fieldsWhere((_name, typeName) => typeName === 'Int' || typeName === 'Float');
  return numbers?.length === 1 ? numbers[0] : undefined;
}

/** Whether a value of a row's field, such as `archived: true` or `status: ARCHIVED`, puts the row in the `state` of a list. */
export const putsInState = uncachedPart<[field: Field, value: unknown, state: string], boolean>();

/** Whether a query's fragments under a field of this name are taken to be on the rows of the list around that field. */
export const leadsToRows = uncachedPart<[fieldName: string], boolean>();

/** The fields of a type that hold many of another. */
export function listsOf(owner: ObjectType, rowType: ObjectType): Field[] {
  return cached(listsByRowType(owner), rowType, () =>
    owner.fields.filter((field) => isToMany(field) && rowShapeOf(field).type === rowType.definition),
  );
}

const listsByRowType = once((_owner: ObjectType) => new Map<ObjectType, Field[]>());

/** The leaves that a list's required arguments name, as `attachments(url:)` does. The list's rows belong to the values passed. */
export const ownerFieldsOf = part<Field, Field[]>();

/** The arguments, such as `postId`, that name a row of a table which a field's rows may belong to. */
export const ownerArgumentsOf = part<Field, { argument: Argument; table: ObjectType }[]>();

/** The list of the same type that a list is stated to be the same as, or else the list itself. */
export function originalOf(list: Field): Field {
  return list.owner.field(statedFor(list, 'sameAs') ?? '') ?? list;
}
