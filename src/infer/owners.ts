import { isRequiredArgument } from 'graphql';
import { type Argument, argumentsOf, fieldRoleOf, inputFieldsOf } from '../model/Argument';
import { searchedFieldsOf } from '../model/FieldTraits';
import { isUnique } from '../model/Key';
import { ownerArgumentsOf, ownerFieldsOf } from '../model/List';
import type { Mode } from '../model/Mode';
import { filteredTypeOf } from '../model/PageType';
import { tableNamed, tableOfType } from '../model/TableType';
import { mayNameOwner, ownerTableNamedBy } from '../model/WritePlan';
import { type Field, type ObjectType, objectTypeNamed } from '../schema/ObjectType';
import { wordsOf } from '../support/values';
import { relationNamedBy } from './foreignKeyNames';
import { fieldNamedBy, mentions } from './naming';

/** Names under which a row points at whoever it belongs to, as `author` does and `assignee` does not. */
export const OWNER_NAMES: Record<Mode, RegExp> = {
  realistic: /^(owner|author)$/,
  database: /^(owner|author|creator|user|created by( user)?|sender|reporter)$/,
};

// Which row owns a new one, by the name of an id that its mutation takes. The two modes were released with different answers.

export function statedOwnerOf(argument: Argument): ObjectType | undefined {
  const name = fieldRoleOf(argument)?.owner;
  return name === undefined ? undefined : objectTypeNamed(argument.field.owner.schema, name);
}

mayNameOwner.inferWith((argument, owner) => {
  const { name } = argument;
  return statedOwnerOf(argument) === owner || mentions(name, owner.name) || /^(subject|parent|owner)/i.test(name);
});

ownerTableNamedBy.inferWith((argument, type) => {
  const { name } = argument;
  const stated = statedOwnerOf(argument);
  if (stated) return tableOfType(stated);
  if (fieldNamedBy(type, name) ?? relationNamedBy(type, name)) return 'own field';
  return tableNamed(type.schema, wordsOf(name).slice(0, -1));
});

// Which row owns those of a list, by the names of the list's arguments.

ownerFieldsOf.inferWith((list) => {
  const type = filteredTypeOf(list);
  if (!type) return [];
  const isSearchedBy = (field: Field): boolean => isUnique(field) || searchedFieldsOf(type).names.includes(field);
  return list.definition.args
    .filter(isRequiredArgument)
    .flatMap(({ name }) => fieldNamedBy(type, name) ?? [])
    .filter((field) => !isSearchedBy(field));
});

ownerArgumentsOf.inferWith((field) =>
  argumentsOf(field)
    .flatMap((argument) => inputFieldsOf(argument) ?? argument)
    .flatMap((argument) => {
      const words = wordsOf(argument.name);
      const stated = statedOwnerOf(argument);
      const named = words.pop() === 'id' ? tableNamed(field.owner.schema, words) : undefined;
      const table = stated ? tableOfType(stated) : named;
      return table ? [{ argument, table }] : [];
    }),
);
