import type { GraphQLSchema } from 'graphql';
import { isToMany } from '../model/PageType';
import { conventionsOf, isKeyStated } from '../model/stated';
import { tableOfField } from '../model/TableType';
import type { Field, ObjectType } from '../schema/ObjectType';
import { bare } from '../schema/spellings';
import { once } from '../support/once';
import { wordsOf } from '../support/values';
import { nounOf } from './mutationTargets';
import { singularsOf } from './naming';

/** A type's name as lists and mutations have it. */
export function tableNounOf(type: ObjectType): string {
  return nounOf(type).replace(/(?<=.)SelectItem$/, '');
}

/** The words that are left when those of a table's name are taken out. */
export function otherWords(words: readonly string[], type: ObjectType): string[] {
  const own = wordsOf(tableNounOf(type)).flatMap(singularsOf);
  return words.filter((word) => !singularsOf(word).some((each) => own.includes(each)));
}

/** The lists of a table on a type. They are sought by name, so that a large schema need not be built. */
export function listsOfTable(owner: ObjectType, table: ObjectType): Field[] {
  return listsNamedFor(owner, table).filter((field) => tableOfField(field) === table);
}

const KEYS_OF_LISTS = ['main', 'inverse', 'through', 'sameAs'] as const;

/** The names of a type's fields for which a statement says which rows they have. Such a list is found whatever its name. */
export const statedListsOf = once((owner: ObjectType): ReadonlySet<string> => {
  const keys = KEYS_OF_LISTS.filter((key) => conventionsOf(owner.schema).statements?.usesKey(key));
  return new Set(
    keys.length === 0 ? [] : owner.fieldNames.filter((name) => keys.some((key) => isKeyStated(owner, name, key))),
  );
});

/** `LabelConnection` is a page of labels, so it need not be built to see whether it holds anything else. */
function namesItsRows(schema: GraphQLSchema, typeName: string): boolean {
  return typeName.endsWith('Connection') && schema.getType(typeName.replace(/Connection$/, '')) !== undefined;
}

export function listsNamedFor(owner: ObjectType, type: ObjectType): Field[] {
  const noun = singularsOf(tableNounOf(type)).at(-1)!;
  const stem = noun.length > 3 ? noun.slice(0, -1) : noun;
  const stated = statedListsOf(owner);
  const mayHoldRows = (name: string, typeName: string): boolean =>
    bare(typeName).includes(stem) ||
    bare(name).includes(stem) ||
    (stated.has(name) && !namesItsRows(owner.schema, typeName));
  return owner.fieldsWhere(mayHoldRows).filter(isToMany);
}
