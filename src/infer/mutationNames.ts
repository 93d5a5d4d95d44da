import { isMutation } from '../model/Mutation';
import { projectStatementOf } from '../model/stated';
import type { Field, ObjectType } from '../schema/ObjectType';
import { once } from '../support/once';
import { wordsOf } from '../support/values';
import { dictionaryOf, namesOf, singularsOf } from './naming';

const kindOfVerb = dictionaryOf({
  create: 'create add insert new',
  update: 'update edit modify patch change set rename',
  upsert: 'upsert save',
  delete: 'delete remove destroy',
  // A copy makes a new entity, and its id argument names another.
  copy: 'duplicate clone copy fork',
});

/** Words of a mutation's name that only say how it picks its rows. */
const FILLERS = namesOf('one many bulk batch');

export type MutationKind = NonNullable<ReturnType<typeof kindOfVerb>>;

export interface MutationName {
  kind: MutationKind | undefined;
  verb: string;
  /** The words that say what the mutation acts on. */
  noun: string[];
}

/** `posts` in `mutation { posts { create } }`. */
function isNamespace(type: ObjectType): boolean {
  return (
    /mutations?$|mutation_?(namespace|ops|operations)$/i.test(type.name) &&
    type.fields.some((field) => field.takesArguments)
  );
}

isMutation.inferWith((field) => {
  const { owner } = field;
  const isInRoot = owner.definition === owner.schema.getMutationType();
  return (isInRoot || isNamespace(owner)) && !(field.target && isNamespace(field.target));
});

/** Reads `createPost`, `postCreate`, `insert_post_one`, `deletePostById`, and `create` in `PostMutations`. */
export const nameOfMutation = once((field: Field): MutationName => {
  const all = wordsOf(field.name);
  const by = all.indexOf('by', 2);
  const words = (by < 0 ? all : all.slice(0, by)).filter((word) => !FILLERS.has(word));
  const [first, last] = [kindOfVerb(words[0] ?? ''), kindOfVerb(words.at(-1) ?? '')];
  // In `addOnCreate` and `changeRequestDelete`, the first word is part of the noun.
  const isLast =
    last &&
    (!first || (/^(create|update|delete)$/.test(words.at(-1)!) && !/^(create|update|delete|insert)$/.test(words[0]!)));
  const noun = isLast ? words.slice(0, -1) : words.slice(1);
  return {
    kind: isLast ? last : first,
    verb: (isLast ? words.at(-1) : words[0]) ?? '',
    noun: noun.length > 0 ? noun : wordsOf(field.owner.name).slice(0, -1),
  };
});

/** Whether a mutation's noun is this name, in the singular or the plural. */
export function isNamedFor(mutation: Field, name: string): boolean {
  const wanted = singularsOf(name);
  return singularsOf(nameOfMutation(mutation).noun.join('')).some((noun) => wanted.includes(noun));
}

/** Whether a mutation's lists of ids are the new rows of a relation, as they are not in `removeTags` or `addTagsToTask`. */
export function replacesRelations(mutation: Field): boolean {
  const { kind } = nameOfMutation(mutation);
  const { insert, update, upsert } = projectStatementOf(mutation) ?? {};
  const writesValues = kind === undefined ? (insert ?? update ?? upsert) !== undefined : kind !== 'delete';
  return writesValues && !wordsOf(mutation.name).some((word) => word === 'to' || word === 'from');
}
