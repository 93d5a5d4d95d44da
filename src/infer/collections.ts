import { type Field, type ObjectType, queryRootOf } from '../schema/ObjectType';
import { cached } from '../support/BoundedCache';
import { once } from '../support/once';
import { wordsOf } from '../support/values';
import { idFieldOf } from './keys';
import { bare, fieldLike, mentions, namesOf, singularsOf } from './names';
import { isToMany, rowShapeOf, rowTypeOf } from './pages';
import { needsMoreThanPaging } from './paging';
import { isExempt } from './stated';

/** Words that make another view of the same list: `posts_aggregate`, `postsConnection`, `allPosts`. */
const VIEW_WORDS = namesOf('aggregate connection list page paginated paged feed all get stream collection');

/** Words that make the number of a list's rows: `postsCount`, `totalPosts`, `_allPostsMeta`. */
export const COUNT_WORDS = namesOf('count total num number of meta');

/** Lists of an entity's own type whose rows have it as their parent, and the field that says so. */
export const CHILD_LISTS = /^(children|replies|sub|child)/i;
export const PARENT_FIELDS = /^(parent|reply_?to|in_?reply)/i;

/** Names under which a row points at what it belongs to, where several fields have that type. */
const OWNER_FIELDS = namesOf('owner author');

/** The name that all views of one list share. */
export const listNameOf = once(({ name }: Field): string => listNameIn(name));

function listNameIn(name: string): string {
  return nounOfList({ name }).join('') || bare(name);
}

export function nounOfList({ name }: Pick<Field, 'name'>): string[] {
  return wordsOf(name).filter((word) => !VIEW_WORDS.has(word));
}

/** The fields of a type that hold many of another. */
export function listsOf(owner: ObjectType, rowType: ObjectType): Field[] {
  return cached(listsByRowType(owner), rowType, () =>
    owner.fields.filter((field) => isToMany(field) && rowShapeOf(field).type === rowType.definition),
  );
}

const listsByRowType = once((_owner: ObjectType) => new Map<ObjectType, Field[]>());

/** Whether a list is its owner's rows of that type, as `posts` is and `likedPosts` beside it is not. */
export const isMainList = once((field: Field): boolean => {
  const type = rowTypeOf(field);
  if (!type) return false;
  const isPlainName = singularsOf(listNameOf(field)).some(
    (name) => bare(type.name).endsWith(name) || singularsOf(type.name).includes(name),
  );
  return isPlainName || listsOf(field.owner, type).every((other) => listNameOf(other) === listNameOf(field));
});

/** The list at the query root through which all rows of a type can be had. */
export const rootListOf = once((type: ObjectType): Field | undefined => {
  const lists = listsOf(queryRootOf(type.schema), type).filter((list) => !needsMoreThanPaging(list));
  return lists.find(isMainList) ?? lists[0];
});

/** The root field, such as `me`, that gives the one entity of a type that a request is about. */
export const singletonOf = once((type: ObjectType): Field | undefined =>
  queryRootOf(type.schema)
    .fieldsWhere((_name, typeName) => typeName === type.name)
    .find(
      (field) =>
        field.shape.kind === 'object' &&
        (!field.takesArguments || (/^(me|viewer|current|active)/.test(field.name) && !field.needsArguments)),
    ),
);

/** The field by which the rows of a list point back at its owner: a relation, or else a foreign key. */
export const backPointerOf = once((list: Field): Field | undefined => {
  const { owner } = list;
  const type = rowTypeOf(list);
  if (!type || owner.isRoot) return undefined;
  const pointers = type
    .fieldsWhere((_name, typeName) => owner.names.includes(typeName))
    .filter((field) => field.shape.kind !== 'list' && !field.needsArguments);
  if (type === owner)
    return CHILD_LISTS.test(list.name) ? pointers.find(({ name }) => PARENT_FIELDS.test(name)) : undefined;
  // `assignedIssues` goes with `assignee`, and PostGraphile's `postsByAuthorId` with `userByAuthorId`.
  const by = (name: string): string | undefined => /by(.+id)$/.exec(bare(name))?.[1];
  const byName = pointers.find(({ name }) =>
    by(name) ? by(name) === by(list.name) : name.length > 4 && bare(list.name).startsWith(bare(name).slice(0, 5)),
  );
  if (byName || !isMainList(list)) return byName;
  const key = fieldLike(type, `${owner.name}Id`);
  return (
    pointers.find(({ name }) => mentions(owner.name, name)) ??
    (pointers.length === 1 ? pointers[0] : pointers.find(({ name }) => OWNER_FIELDS.has(bare(name)))) ??
    (key?.shape.kind === 'leaf' && idFieldOf(owner) ? key : undefined)
  );
});

/** Another view of the same list, as a plain array, which a mock may have given. */
export const plainViewOf = once((list: Field): Field | undefined => {
  const type = rowTypeOf(list);
  const isView = (other: Field): boolean =>
    other !== list && other.shape.kind === 'list' && listNameOf(other) === listNameOf(list);
  const stem = nounOfList(list)[0] ?? '';
  return (
    type && list.owner.fieldsWhere((name, typeName) => typeName === type.name && bare(name).includes(stem)).find(isView)
  );
});

/** The list whose rows a field counts. */
export const countedListOf = once((field: Field): Field | undefined => {
  const words = wordsOf(field.name);
  const isNumber =
    field.shape.kind === 'leaf' ? field.shape.type.name === 'Int' : field.target?.fieldNames.join() === 'count';
  if (!isNumber || isExempt(field) || !words.some((word) => COUNT_WORDS.has(word))) return undefined;
  const stem = words.filter((word) => !COUNT_WORDS.has(word) && !VIEW_WORDS.has(word)).join('');
  const { owner } = field;
  return owner
    .fieldsWhere((name) => bare(name).includes(stem.slice(0, 3)) && singularsOf(listNameIn(name)).includes(stem))
    .find(isToMany);
});
