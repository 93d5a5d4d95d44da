import { isToMany } from '../model/PageType';
import { isMeInResult, isTenant, meFieldsOf, singletonOf, userTableOf } from '../model/Singleton';
import { rootListsOf, tableNamed, tableOfField } from '../model/TableType';
import { type ObjectType, queryRootOf } from '../schema/ObjectType';
import { bare } from '../schema/spellings';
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

singletonOf.inferWith((type) =>
  queryRootOf(type.schema)
    .fieldsWhere((_name, typeName) => typeName === type.name)
    .filter(({ shape }) => shape.kind === 'object')
    .find((field) => !field.takesArguments || (NAMES_ME.realistic(field.name) && !field.needsArguments)),
);

meFieldsOf.inferWith((schema) =>
  queryRootOf(schema)
    .fieldsWhere(NAMES_ME.database)
    .filter((field) => !field.needsArguments && !isToMany(field) && tableOfField(field)),
);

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
    TENANTS.test(type.name) &&
    rootListsOf(type).length === 0 &&
    queryRootOf(type.schema)
      .fieldsWhere((name, typeName) => typeName.endsWith(type.name) && bare(name).endsWith(bare(type.name)))
      .some((field) => !field.takesArguments),
);
