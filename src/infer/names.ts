import type { GraphQLNamedType, GraphQLSchema } from 'graphql';
import { typeNamesOf } from '../schema/LazySchema';
import { type Field, type ObjectType, objectTypeNamed } from '../schema/ObjectType';
import { once } from '../support/once';
import { capitalized, wordsOf } from '../support/values';

/** A name with neither case nor underscores, so that `writerId`, `writerID` and `writer_id` are one. */
export function bare(name: string): string {
  return (name.includes('_') ? name.replaceAll('_', '') : name).toLowerCase();
}

/** A table's cell: names, written as one text. They match in any case style. */
export function namesOf(text: string): ReadonlySet<string> {
  return new Set(text.trim().split(/\s+/).map(bare));
}

/** A table of names, by what they mean. Gives the meaning of a name. */
export function tableOf<Meaning extends string>(rows: Record<Meaning, string>): (name: string) => Meaning | undefined {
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

const namesByBareName = once(({ fieldNames }: ObjectType) => new Map(fieldNames.map((name) => [bare(name), name])));

/** The field of this name, in whichever case style the type has it. */
export function fieldLike(type: ObjectType, name: string): Field | undefined {
  return type.field(name) ?? type.field(namesByBareName(type).get(bare(name)) ?? '');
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
