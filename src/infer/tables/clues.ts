import type { GraphQLSchema } from 'graphql';
import type { NoEffect } from '../../model/Mutation';
import { tableNamed, tableOfType } from '../../model/TableType';
import type { Field, ObjectType } from '../../schema/ObjectType';
import { wordsOf } from '../../support/values';
import { idArgumentsOf } from '../links';
import type { IdArgument } from '../mutationArguments';
import { type MutationReading, readingOf } from '../mutations';
import { typesInResult } from '../mutationTargets';
import { namesOf } from '../naming';

/** A mutation, and what its name and arguments point at. */
export interface Clues {
  field: Field;
  words: string[];
  ids: IdArgument[];
  /** The tables of the rows in the mutation's result. */
  results: ObjectType[];
  /** How the mutation is read with none of the guesses that need tables. */
  reading: MutationReading | NoEffect;
}

/** Words of a mutation's name that say nothing of what it changes. */
export const FILLING_NAMES = namesOf('mark as set make one many bulk batch all by id ids my status');

export function cluesOf(field: Field): Clues {
  return {
    field,
    words: [...(field.owner.isRoot ? [] : wordsOf(field.owner.name).slice(0, -1)), ...wordsOf(field.name)],
    ids: idArgumentsOf(field, field.owner),
    results: typesInResult(field, field).flatMap(({ type }) => tableOfType(type) ?? []),
    reading: readingOf(field),
  };
}

/** The tables that runs of these words name, the longest first. */
export function tablesAmong(schema: GraphQLSchema, words: readonly string[]): ObjectType[] {
  for (let length = Math.min(4, words.length); length > 0; length--) {
    for (let start = 0; start + length <= words.length; start++) {
      const type = tableNamed(schema, words.slice(start, start + length));
      if (type) return [type, ...tablesAmong(schema, [...words.slice(0, start), ...words.slice(start + length)])];
    }
  }
  return [];
}

export function tableOfId({ field }: Clues, { stem }: IdArgument): ObjectType | undefined {
  return tablesAmong(field.owner.schema, stem)[0];
}

/** Whether an id, as `relationId` does, leaves it to the mutation's name to say what it is of. */
export function isOfAnyRelation(clues: Clues, id: IdArgument): boolean {
  return /^(relation|related|other|target)$/.test(id.stem.join('')) && !tableOfId(clues, id);
}
