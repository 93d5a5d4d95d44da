import { isToMany } from '../model/PageType';
import { tableOfField } from '../model/TableType';
import type { Field, ObjectType } from '../schema/ObjectType';
import { bare } from '../schema/spellings';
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

export function listsNamedFor(owner: ObjectType, type: ObjectType): Field[] {
  const noun = singularsOf(tableNounOf(type)).at(-1)!;
  const stem = noun.length > 3 ? noun.slice(0, -1) : noun;
  return owner
    .fieldsWhere((name, typeName) => bare(typeName).includes(stem) || bare(name).includes(stem))
    .filter(isToMany);
}
