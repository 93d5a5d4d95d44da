import type { GraphQLSchema } from 'graphql';
import { isToMany } from '../model/PageType';
import { isMeInResult, isTenant, meFieldsOf, singletonOf, userTableOf } from '../model/Singleton';
import { conventionsOf, statedOfType } from '../model/stated';
import { rootListsOf, tableNamed, tableOfField } from '../model/TableType';
import { type Field, fieldAt, type ObjectType, queryRootOf } from '../schema/ObjectType';
import { bare } from '../schema/spellings';
import { toList } from '../support/values';
import { namesOf } from './naming';

const ME_FIELDS = namesOf(`
  me viewer currentUser loggedInUser authenticatedUser authenticatedItem activeCustomer activeAdministrator currentCustomer
  currentAccount currentMember currentPerson myProfile myAccount myself whoami self
`);

/** Whether a field's name says that it gives whoever is signed in. Each entry was released with names of its own. */
const NAMES_ME = {
  realistic: (name: string) => /^(me|viewer|current|active)/.test(name),
  database: (name: string) => ME_FIELDS.has(bare(name)),
  databaseInResult: (name: string) => /^(me|viewer|current)/.test(name),
};

function statedMeFieldsOf(schema: GraphQLSchema): Field[] {
  return toList(conventionsOf(schema).me ?? []).flatMap((coordinate) => fieldAt(schema, coordinate) ?? []);
}

singletonOf.inferWith(
  (type) =>
    statedMeFieldsOf(type.schema).find(({ target }) => target === type) ??
    queryRootOf(type.schema)
      .fieldsWhere((_name, typeName) => typeName === type.name)
      .filter(({ shape }) => shape.kind === 'object')
      .find((field) => !field.takesArguments || (NAMES_ME.realistic(field.name) && !field.needsArguments)),
);

meFieldsOf.inferWith((schema) => {
  const stated = statedMeFieldsOf(schema).filter(tableOfField);
  const guessed = queryRootOf(schema)
    .fieldsWhere(NAMES_ME.database)
    .filter((field) => !field.needsArguments && !isToMany(field) && tableOfField(field));
  if (stated.length === 0) return guessed;
  return [...new Set([...stated, ...guessed.filter((field) => tableOfField(field) === tableOfField(stated[0]!))])];
});

isMeInResult.inferWith(({ name }) => NAMES_ME.databaseInResult(name));

const USER_TYPES = ['User', 'users', 'user', 'Person', 'Member', 'Account'];

userTableOf.inferWith((schema) => {
  const [me] = meFieldsOf(schema);
  const named = (): ObjectType | undefined => USER_TYPES.map((name) => tableNamed(schema, [name])).find(Boolean);
  return me ? tableOfField(me) : named();
});

/** An app has one row of a type of such a name, unless the root lists them. */
const TENANTS = /^(organi[sz]ation|workspace|tenant|shop|store|site|company|settings|cart|basket)$/i;

isTenant.inferWith(
  (type) =>
    statedOfType(type).tenant ??
    (TENANTS.test(type.name) &&
      rootListsOf(type).length === 0 &&
      queryRootOf(type.schema)
        .fieldsWhere((name, typeName) => typeName.endsWith(type.name) && bare(name).endsWith(bare(type.name)))
        .some((field) => !field.takesArguments)),
);
