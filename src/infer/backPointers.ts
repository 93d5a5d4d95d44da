import { idFieldOf } from '../model/Key';
import { backPointerOf, isMainList } from '../model/List';
import type { Mode } from '../model/Mode';
import { rowTypeOf } from '../model/PageType';
import { type Reference, referencesOf } from '../model/Relation';
import { statedFor, statedOf } from '../model/stated';
import { tableOfField, tableOfType } from '../model/TableType';
import type { Field, ObjectType } from '../schema/ObjectType';
import { bare, fieldLike } from '../schema/spellings';
import { once } from '../support/once';
import { spaced, wordsOf } from '../support/values';
import { isMainListOfTable } from './mainLists';
import { endsIn, mentions } from './naming';
import { OWNER_NAMES } from './owners';
import { listsOfTable, tableNounOf } from './tableNames';

/** Lists of a row's own type whose rows have that row as their parent, and the field that says so. */
export const CHILD_LISTS = /^(children|replies|sub|child)/i;
const PARENT_FIELDS = /^(parent|reply_?to|in_?reply)/i;

/** The same for the people who report to a manager. */
export const REPORT_LISTS = /reports$/i;
const MANAGER_FIELDS = /^(manager|supervisor|reports_?to)/i;

/** Words that pick one of several rows, as `defaultTeam` does beside `teams`. */
export const PICKS = /^(default|primary|main|latest|last|first|current|active|featured|preferred|selected|pinned)\b/;

/** A field or a reference by which a row could point back at the owner of its list. */
interface Pointer {
  name: string;
}

interface Search {
  list: Field;
  owner: ObjectType;
  /** The type of the list's rows. */
  type: ObjectType;
  pointers: readonly Pointer[];
}

/** A rule gives the pointer, or null if there is none, or undefined to leave the search to the next rule. */
type Rule = (search: Search) => Pointer | null | undefined;

/** Which pointer goes with a list. Neighbouring rows make the same guess, as each mode was released with it. */
const RULES: readonly (readonly [Mode | 'both', Rule])[] = [
  ['both', parentOfChildren],
  ['database', managerOfReports],
  ['both', ({ owner, type }) => (owner === type ? null : undefined)],

  ['realistic', namedAsListBegins],
  ['database', namedAsWordOfList],

  ['realistic', ({ list }) => (isMainList(list) ? undefined : null)],
  ['database', ({ list }) => (isMainListOfTable(list) ? undefined : null)],

  ['realistic', ({ owner, pointers }) => pointers.find(({ name }) => mentions(owner.name, name))],
  [
    'database',
    ({ owner, pointers }) => lessPicks(pointers).find(({ name }) => endsIn(wordsOf(tableNounOf(owner)), name)),
  ],

  ['realistic', ({ pointers }) => (pointers.length === 1 ? pointers[0] : undefined)],

  ['realistic', ({ pointers }) => pointers.find(({ name }) => OWNER_NAMES.realistic.test(bare(name)))],
  ['database', ({ pointers }) => lessPicks(pointers).find(({ name }) => OWNER_NAMES.database.test(spaced(name)))],

  ['realistic', foreignKeyOfOwner],
  ['database', firstUnlessManyToMany],
];

function find(mode: Mode, search: Search): Pointer | undefined {
  for (const [who, rule] of RULES) {
    const found = who === mode || who === 'both' ? rule(search) : undefined;
    if (found !== undefined) return found ?? undefined;
  }
  return undefined;
}

backPointerOf.inferWith((list) => {
  const { owner } = list;
  const type = rowTypeOf(list);
  const { inverse } = statedOf(list) ?? {};
  if (inverse !== undefined) return inverse ? type?.field(inverse) : undefined;
  if (!type || owner.isRoot) return undefined;
  const pointers = type
    .fieldsWhere((_name, typeName) => owner.names.includes(typeName))
    .filter((field) => field.shape.kind !== 'list' && !field.needsArguments);
  return find('realistic', { list, owner, type, pointers }) as Field | undefined;
});

/** The reference by which the rows of a table point back at their list's owner. */
export const backReferenceOf = once((list: Field): Reference | undefined => {
  const owner = tableOfType(list.owner);
  const type = tableOfField(list);
  if (!owner || !type || statedFor(list, 'through')) return undefined;
  const pointers = referencesOf(type).filter(({ target }) => target === owner);
  if (pointers.length === 0) return undefined;
  const { inverse } = statedOf(list) ?? {};
  if (inverse !== undefined)
    return pointers.find(({ object, key }) => object?.name === inverse || key?.name === inverse);
  return find('database', { list, owner, type, pointers }) as Reference | undefined;
});

function parentOfChildren({ list, owner, type, pointers }: Search): ReturnType<Rule> {
  if (owner !== type || !CHILD_LISTS.test(list.name)) return undefined;
  return pointers.find(({ name }) => PARENT_FIELDS.test(name)) ?? null;
}

function managerOfReports({ list, owner, type, pointers }: Search): ReturnType<Rule> {
  if (owner !== type || !REPORT_LISTS.test(list.name)) return undefined;
  return pointers.find(({ name }) => MANAGER_FIELDS.test(name));
}

/** `assignedIssues` goes with `assignee`, and PostGraphile's `postsByAuthorId` with `userByAuthorId`. */
function namedAsListBegins({ list, pointers }: Search): ReturnType<Rule> {
  const keyIn = (name: string): string | undefined => /by(.+id)$/.exec(bare(name))?.[1];
  return pointers.find(({ name }) => {
    if (keyIn(name)) return keyIn(name) === keyIn(list.name);
    return name.length > 4 && bare(list.name).startsWith(bare(name).slice(0, 5));
  });
}

/** `assignedIssues` goes with `assignee`, and `tasksByAssigneeId` with `assigneeId`. */
function namedAsWordOfList({ list, owner, pointers }: Search): ReturnType<Rule> {
  const words = wordsOf(list.name).filter((word) => word.length > 3);
  return pointers.find((pointer) => {
    const name = bare(pointer.name.replace(/^.+By(?=\w+Id$)/, ''));
    return !endsIn(wordsOf(owner.name), name) && words.some((word) => word.startsWith(name.slice(0, 5)));
  });
}

function foreignKeyOfOwner({ owner, type }: Search): ReturnType<Rule> {
  const key = fieldLike(type, `${owner.name}Id`);
  return key?.shape.kind === 'leaf' && idFieldOf(owner) ? key : undefined;
}

/** Beside a list of owners in the row, a single owner is only a favourite among them. */
function firstUnlessManyToMany({ owner, type, pointers }: Search): ReturnType<Rule> {
  return listsOfTable(type, owner).some(isMainListOfTable) ? undefined : lessPicks(pointers)[0];
}

function lessPicks(pointers: readonly Pointer[]): Pointer[] {
  return pointers.filter(({ name }) => !PICKS.test(spaced(name)));
}
