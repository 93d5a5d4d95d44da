import type { GraphQLNamedType, GraphQLSchema } from 'graphql';
import { typeNamesOf } from '../schema/LazySchema';
import { type Field, type ObjectType, objectTypeNamed } from '../schema/ObjectType';
import { bare, fieldLike } from '../schema/spellings';
import { once } from '../support/once';
import { capitalized, wordsOf } from '../support/values';

/** Names, written as one text with spaces between. They match in any case style. */
export function namesOf(text: string): ReadonlySet<string> {
  return new Set(text.trim().split(/\s+/).map(bare));
}

/** Takes names by what they mean, and gives a function that looks up the meaning of a name. */
export function dictionaryOf<Meaning extends string>(
  rows: Record<Meaning, string>,
): (name: string) => Meaning | undefined {
  let meanings: Map<string, Meaning> | undefined;
  return (name) => {
    meanings ??= new Map(
      Object.entries<string>(rows).flatMap(([meaning, text]) =>
        [...namesOf(text)].map((each) => [each, meaning as Meaning] as const),
      ),
    );
    return meanings.get(bare(name));
  };
}

/** Endings of plurals, each with what its singular may end in. */
const PLURALS = [
  ['ies', 'y'],
  ['es', ''],
  ['s', ''],
  ['people', 'person'],
  ['children', 'child'],
] as const;

/** The bare name, and what it may be the plural of. */
export function singularsOf(name: string): string[] {
  const word = bare(name);
  return [
    word,
    ...PLURALS.flatMap(([plural, one]) => (word.endsWith(plural) ? word.slice(0, -plural.length) + one : [])),
  ];
}

/** Whether the words of `part` stand in `name`, in the singular or the plural. */
export function mentions(name: string, part: string): boolean {
  const [words, wanted] = [wordsOf(name), singularsOf(part)];
  const { length } = wordsOf(part);
  return words.some((_word, start) =>
    singularsOf(words.slice(start, start + length).join('')).some((each) => wanted.includes(each)),
  );
}

/** Whether `words` end in the words of `name`, in the singular or the plural. */
export function endsIn(words: readonly string[], name: string): boolean {
  const wanted = singularsOf(name);
  return words.some((_word, start) => singularsOf(words.slice(start).join('')).some((each) => wanted.includes(each)));
}

const typeNamesByBareName = once(
  (schema: GraphQLSchema) => new Map(typeNamesOf(schema).map((name) => [bare(name), name])),
);

/** The type of any kind that these words name, in the singular or the plural. */
export function typeLike(schema: GraphQLSchema, words: readonly string[]): GraphQLNamedType | undefined {
  const name = singularsOf(words.join(''))
    .map((each) => typeNamesByBareName(schema).get(each))
    .find(Boolean);
  return name === undefined ? undefined : (schema.getType(name) ?? undefined);
}

/** The object type that these words name, in the singular or the plural. */
export function typeNamed(schema: GraphQLSchema, words: readonly string[]): ObjectType | undefined {
  const spellings = singularsOf(words.join('_')).flatMap((singular) => {
    const start = words.slice(0, -1);
    const parts = [...start, singular.slice(start.join('').length)];
    return [parts.map(capitalized).join(''), parts.join('_')];
  });
  return spellings.map((name) => objectTypeNamed(schema, name)).find((type) => type && !type.isRoot);
}

/** The field that a name stands for: `slug`, or `postSlug` for a `Post`. */
export function fieldNamedBy(type: ObjectType, name: string): Field | undefined {
  const prefix = bare(type.name);
  const isPrefixed = bare(name).startsWith(prefix);
  return fieldLike(type, name) ?? (isPrefixed ? fieldLike(type, bare(name).slice(prefix.length)) : undefined);
}
