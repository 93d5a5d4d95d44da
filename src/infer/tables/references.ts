import { type Field, innermost, type ObjectType } from '../../schema/ObjectType';
import { once } from '../../support/once';
import { spaced, wordsOf } from '../../support/values';
import { CHILD_LISTS, listNameOf, nounOfList, PARENT_FIELDS } from '../collections';
import { foreignKeyOf } from '../foreignKeys';
import { idFieldOf, isUnique } from '../keys';
import { bare, endsIn, mentions, namesOf } from '../names';
import { isToMany } from '../pages';
import { isExempt, statedOf } from '../stated';
import { readListName } from './listNames';
import { stateNamed } from './states';
import { listsOfTable, rootListsOf, tableNamed, tableNounOf, tableOfField, tableOfType, userTableOf } from './tables';

/** Fields that name a user by what they are to the row. */
const USER_ROLES = namesOf('owner author creator assignee reporter sender recipient createdBy updatedBy reviewer');

const BUILT_IN_OR_PAGE = /^(String|Int|Float|Boolean|ID)$|Connection$/;

/** How a row points at one row of a table: by an object, by a foreign key, or by both. */
export interface Reference {
  target: ObjectType;
  object: Field | undefined;
  key: Field | undefined;
}

/** The table that a field holds one row of. For a union or an interface, that of the users if they are in it. */
function targetOfObject(field: Field): ObjectType | undefined {
  const { shape, owner } = field;
  if (shape.kind === 'leaf' || isToMany(field) || field.needsArguments || isExempt(field)) return undefined;
  if (shape.kind !== 'abstract') return tableOfField(field);
  const users = userTableOf(owner.schema);
  return users && shape.type.name !== 'Node' && owner.schema.isSubType(shape.type, users.definition)
    ? users
    : undefined;
}

/** The table that `projectId` or `tagIds` names, where no field holds the object. */
export function targetOfKey(field: Field): ObjectType | undefined {
  const { owner, name, shape } = field;
  const words = wordsOf(name.replace(/IDs$/, 'Ids'));
  const { kind, type } = innermost(shape);
  if (kind !== 'leaf' || words.pop() !== (shape.kind === 'list' ? 'ids' : 'id') || isExempt(field)) return undefined;
  if (words.length === 0 || isUnique(field) || foreignKeyOf(field)) return undefined;
  const isParent = words.join() === 'parent';
  const named = isParent ? tableOfType(owner) : tableNamed(owner.schema, words);
  const target = named ?? (USER_ROLES.has(words.join('')) ? userTableOf(owner.schema) : undefined);
  // `taskId` on a task is its own id.
  const idField = target && (isParent || target !== tableOfType(owner)) ? idFieldOf(target) : undefined;
  return idField && ['ID', 'String', innermost(idField.shape).type.name].includes(type.name) ? target : undefined;
}

export const referencesOf = once((type: ObjectType): Reference[] => {
  const references = type
    .fieldsWhere((_name, typeName) => !BUILT_IN_OR_PAGE.test(typeName))
    .flatMap((object): Reference[] => {
      const target = targetOfObject(object);
      const foreignKey = target && foreignKeyOf(object);
      const key = foreignKey && foreignKey.repeats === idFieldOf(target)?.name ? foreignKey.key : undefined;
      return target ? [{ target, object, key }] : [];
    });
  for (const key of type.fieldsWhere((name) => /.id$/i.test(name))) {
    const target = targetOfKey(key);
    // Hasura names the object of `author_id` for its table.
    const [only, another] = references.filter((each) => each.target === target && !each.key);
    if (only && !another && mentions(only.object!.name, tableNounOf(target!))) only.key = key;
    else if (target) references.push({ target, object: undefined, key });
  }
  return references;
});

export function nameOfReference({ object, key }: Reference): string {
  return object?.name ?? key!.name.replace(/_?id$/i, '');
}

export function isRequiredReference({ object, key }: Reference): boolean {
  return [object, key].some((field) => field?.isNullable === false);
}

/** Whether a reference says whose the row is, as `author` does and `assignee` does not. */
export function namesOwner(reference: Reference): boolean {
  return /^(owner|author|creator|user|created by( user)?|sender|reporter)$/.test(spaced(nameOfReference(reference)));
}

/** The type that a type is named as a part of, as `BasketLine` is of `Basket`, though it has no field for it. */
export const wholeOf = once((type: ObjectType): ObjectType | undefined => {
  const words = wordsOf(type.name);
  for (let cut = words.length - 1; cut > 0; cut--) {
    const whole = tableNamed(type.schema, words.slice(0, cut));
    if (!whole || whole === type || listsOfTable(whole, type).length === 0) continue;
    const isKnown = rootListsOf(type).length > 0 || referencesOf(type).some(({ target }) => target === whole);
    return isKnown || listsOfTable(type, whole).length > 0 ? undefined : whole;
  }
  return undefined;
});

/** The reference by which the rows of a list point back at its owner. */
export const referenceBehind = once((list: Field): Reference | undefined => {
  const [owner, type] = [tableOfType(list.owner), tableOfField(list)];
  if (!owner || !type) return undefined;
  const references = referencesOf(type).filter(({ target }) => target === owner);
  if (references.length === 0) return undefined;
  const having = (name: string | undefined): Reference | undefined =>
    references.find(({ object, key }) => name !== undefined && (object?.name === name || key?.name === name));
  const { inverse } = statedOf(list) ?? {};
  if (inverse !== undefined) return having(inverse);
  if (owner === type) {
    const parent = references.find((each) => PARENT_FIELDS.test(nameOfReference(each)));
    const manager = references.find((each) => /^(manager|supervisor|reports_?to)/i.test(nameOfReference(each)));
    return CHILD_LISTS.test(list.name) ? parent : /reports$/i.test(list.name) ? manager : undefined;
  }
  // `assignedIssues` goes with `assignee`, and `tasksByAssigneeId` with `assigneeId`.
  const words = wordsOf(list.name);
  const byName = references.find((each) => {
    const name = bare(nameOfReference(each).replace(/^.+By(?=\w+Id$)/, ''));
    return (
      !endsIn(wordsOf(owner.name), name) && words.some((word) => word.length > 3 && word.startsWith(name.slice(0, 5)))
    );
  });
  if (byName) return byName;
  // Beside a list at the other end, a single row is only a favourite among them, as `defaultTeam` is beside `teams`.
  const isNamedForOwner = (each: Reference): boolean => endsIn(wordsOf(tableNounOf(owner)), nameOfReference(each));
  const plain = references.filter((each) => !PICKS.test(spaced(nameOfReference(each))));
  if (!isPlainList(list)) return undefined;
  const sure = plain.find(isNamedForOwner) ?? plain.find(namesOwner);
  return sure ?? (listsOfTable(type, owner).some(isPlainList) ? undefined : plain[0]);
});

/** Words that pick one of several rows. */
export const PICKS = /^(default|primary|main|latest|last|first|current|active|featured|preferred|selected|pinned)\b/;

/** Whether a list is all of its owner's rows of that type, or those of them that are in a state. */
export const isPlainList = once((list: Field): boolean => {
  const type = tableOfField(list)!;
  const { qualifier, namesType } = readListName(list);
  if (namesType) return qualifier.length === 0 || stateNamed(type, qualifier) !== undefined;
  const isSame = (other: Field): boolean => listNameOf(other) === listNameOf(list);
  return listsOfTable(list.owner, type).every(isSame) && !/(ed|ers|ing|ites)$/.test(nounOfList(list)[0] ?? '');
});
