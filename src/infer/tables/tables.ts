import type { GraphQLSchema } from 'graphql';
import {
  type Field,
  innermost,
  membersOf,
  type ObjectType,
  objectTypeNamed,
  objectTypeOf,
  queryRootOf,
} from '../../schema/ObjectType';
import { once } from '../../support/once';
import { wordsOf } from '../../support/values';
import { nounOfList } from '../collections';
import { declaredKeysOf, idFieldOf } from '../keys';
import { nounOf } from '../mutationTargets';
import { bare, endsIn, namesOf, singularsOf, typeLike } from '../names';
import { isToMany, pageShapeOf, rowShapeOf, rowTypeOf } from '../pages';
import { conventionsOf } from '../stated';

/** Types that a generator makes for each place where a table's rows show, and the name of the one that it lists. */
const GENERATED_TYPES = /(Item|Relation|Row|Record)$/;

/** `CurrentUser` is a `User`, with more fields. */
const CURRENT_TYPES = /^Current(?=[A-Z])/;

/** Root fields that give whoever is signed in. */
const ME_FIELDS = namesOf(`
  me viewer currentUser loggedInUser authenticatedUser authenticatedItem activeCustomer activeAdministrator currentCustomer
  currentAccount currentMember currentPerson myProfile myAccount myself whoami self
`);

const USER_TYPES = ['User', 'users', 'user', 'Person', 'Member', 'Account'];

/** The type whose table holds the rows of this one: itself, unless it only shows another's. Undefined if it has no table. */
export const tableOfType = once((type: ObjectType): ObjectType | undefined => {
  if (type.isRoot) return undefined;
  const { sameTable = [], tables = [] } = conventionsOf(type.schema);
  const group = sameTable.find((names) => names.includes(type.name));
  if (group) return objectTypeNamed(type.schema, group[0]!);
  if (tables.includes(type.name)) return type;
  return shownBy(type) ?? (hasOwnTable(type) ? type : undefined);
});

function shownBy(type: ObjectType): ObjectType | undefined {
  const plain = CURRENT_TYPES.test(type.name) && objectTypeNamed(type.schema, type.name.replace(CURRENT_TYPES, ''));
  if (plain) return idFieldOf(type) && idFieldOf(plain) && rootListsOf(type).length === 0 ? plain : undefined;
  if (!GENERATED_TYPES.test(type.name)) return undefined;
  const listed = queryRootOf(type.schema)
    .fieldsWhere((_name, typeName) => GENERATED_TYPES.test(typeName))
    .flatMap((field) => (field.shape.kind === 'list' && rowTypeOf(field)) || []);
  if (listed.length === 0 || listed.includes(type)) return undefined;
  const alike = [...new Set(listed)].filter((other) => leafNamesOf(other) === leafNamesOf(type));
  const own = wordsOf(type.name.replace(GENERATED_TYPES, ''));
  const named = alike.find((other) => endsIn(own, tableNounOf(other)));
  // A relation is named for its field, which need not be the table's name.
  return named ?? (alike.length === 1 && type.name.endsWith('Relation') ? alike[0] : undefined);
}

const leafNamesOf = once((type: ObjectType): string =>
  type.fields
    .filter(({ shape }) => innermost(shape).kind === 'leaf')
    .map(({ name }) => name)
    .join(),
);

function hasOwnTable(type: ObjectType): boolean {
  if (idFieldOf(type)) return !/(Payload|Connection|Edge)$/.test(type.name);
  if (declaredKeysOf(type).length > 0) return true;
  if (pageShapeOf(type)?.isEvident || /(payload|edge|aggregate[sd]?|group_?by\w*)$/i.test(type.name)) return false;
  return rootListsOf(type).some((list) => endsIn(nounOfList(list), tableNounOf(type)));
}

/** A type's name as lists and mutations have it. */
export function tableNounOf(type: ObjectType): string {
  return nounOf(type).replace(/(?<=.)SelectItem$/, '');
}

/** Those of some words that are not of a table's name. */
export function otherWords(words: readonly string[], type: ObjectType): string[] {
  const own = wordsOf(tableNounOf(type)).flatMap(singularsOf);
  return words.filter((word) => !singularsOf(word).some((each) => own.includes(each)));
}

/** The table that a field holds one or many rows of. */
export function tableOfField(field: Field): ObjectType | undefined {
  const type = rowTypeOf(field);
  return type && tableOfType(type);
}

/** The table that these words name, in the singular or the plural. */
export function tableNamed(schema: GraphQLSchema, words: readonly string[]): ObjectType | undefined {
  if (words.length === 0) return undefined;
  const stems = [words, [...words.slice(0, -1), `${words.at(-1)}s`]];
  for (const ending of ['', 'type', 'node', 'entity', 'model', 'selectitem']) {
    for (const stem of stems) {
      const named = typeLike(schema, ending ? [...stem, ending] : stem);
      const type = named && objectTypeNamed(schema, named.name);
      if (type && tableOfType(type)) return tableOfType(type);
    }
  }
  return undefined;
}

/** The lists of a table on a type. They are sought by name, so that a large schema need not be built. */
export function listsOfTable(owner: ObjectType, table: ObjectType): Field[] {
  return listsNamedFor(owner, table).filter((field) => tableOfField(field) === table);
}

export const rootListsOf = once((type: ObjectType): Field[] =>
  listsNamedFor(queryRootOf(type.schema), type).filter((field) => rowTypeOf(field) === type),
);

function listsNamedFor(owner: ObjectType, type: ObjectType): Field[] {
  const noun = singularsOf(tableNounOf(type)).at(-1)!;
  const stem = noun.length > 3 ? noun.slice(0, -1) : noun;
  return owner
    .fieldsWhere((name, typeName) => bare(typeName).includes(stem) || bare(name).includes(stem))
    .filter(isToMany);
}

export function meFieldsOf(schema: GraphQLSchema): Field[] {
  return queryRootOf(schema)
    .fieldsWhere((name) => ME_FIELDS.has(bare(name)))
    .filter((field) => !field.needsArguments && !isToMany(field) && tableOfField(field));
}

/** The table of the people who use the app. */
export const userTableOf = once((schema: GraphQLSchema): ObjectType | undefined => {
  const [me] = meFieldsOf(schema);
  const named = (): ObjectType | undefined => USER_TYPES.map((name) => tableNamed(schema, [name])).find(Boolean);
  return me ? tableOfField(me) : named();
});

/** An app has one of these, unless it lists them. */
const TENANTS = /^(organi[sz]ation|workspace|tenant|shop|store|site|company|settings|cart|basket)$/i;

export const isTenant = once(
  (type: ObjectType): boolean =>
    TENANTS.test(type.name) &&
    rootListsOf(type).length === 0 &&
    queryRootOf(type.schema)
      .fieldsWhere((name, typeName) => typeName.endsWith(type.name) && bare(name).endsWith(bare(type.name)))
      .some((field) => !field.takesArguments),
);

/** Past this many members, as for `Node`, a list would have to build most of the schema. */
const MAX_MEMBERS = 12;

/** The members of the union or interface that a list holds, if each has a table. */
export const memberTablesOf = once((list: Field): ObjectType[] | undefined => {
  const { schema } = list.owner;
  const shape = rowShapeOf(list);
  const possible = shape.kind === 'abstract' ? membersOf(schema, shape.type) : [];
  const members = possible.length > MAX_MEMBERS ? [] : possible.map((type) => objectTypeOf(schema, type));
  return members.length > 0 && members.every(tableOfType) ? members : undefined;
});
