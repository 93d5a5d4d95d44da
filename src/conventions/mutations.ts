import type { GraphQLSchema } from 'graphql';
import {
  type Field,
  innermost,
  type ObjectType,
  objectTypeNamed,
  objectTypeOf,
  type Shape,
} from '../schema/ObjectType';
import { once } from '../support/once';
import { capitalized, spaced } from '../support/values';
import { rootListOf } from './collections';
import { isMutation, isNamedFor, nameOfMutation } from './mutationKinds';
import { bare, mentions, singularsOf } from './names';
import { isInnerPayloadType, isPayloadType, successMembers } from './outcomes';
import { edgesOfPayload, subjectOf } from './payloads';

export type Effect = 'insert' | 'update' | 'upsert' | 'delete';

/** What a mutation does, where its name and shape leave no doubt. */
export interface Mutation {
  effect: Effect;
  type: ObjectType;
  /** It acts on any number of rows. */
  isBulk: boolean;
  /** Its name is that of the type, and not of some part of it, as in `updateUserAvatar`. */
  isWhole: boolean;
}

/** The types of the entities in a mutation's result, nearest first. */
function typesInResult(mutation: Field, shape: Shape, depth = 0): { type: ObjectType; isMany: boolean }[] {
  const { schema } = mutation.owner;
  const inner = innermost(shape);
  if (inner.kind === 'leaf' || depth > 2) return [];
  const members = inner.kind === 'object' ? [inner.type] : successMembers(schema.getPossibleTypes(inner.type));
  return members.flatMap((member) => {
    const type = objectTypeOf(schema, member);
    const subject = subjectOf(type, mutation);
    const edges = isPayloadType(type)
      ? edgesOfPayload(type, mutation).map(({ node }) => ({ type: node, isMany: false }))
      : [];
    const isRow =
      !isPayloadType(type) ||
      (!isInnerPayloadType(type) && isNamedFor(mutation, type.name) && bare(type.name) !== bare(mutation.name)) ||
      rootListOf(type) !== undefined;
    const found = [
      ...(isRow ? [{ type, isMany: false }] : []),
      ...(subject ? typesInResult(mutation, subject.shape, depth + 1) : []),
      ...edges,
    ];
    return found.map((each) => ({ ...each, isMany: each.isMany || shape.kind === 'list' }));
  });
}

/** The object type that these words name, in the singular or the plural. */
function typeNamed(schema: GraphQLSchema, words: readonly string[]): ObjectType | undefined {
  const spellings = singularsOf(words.join('_')).flatMap((singular) => {
    const start = words.slice(0, -1);
    const parts = [...start, singular.slice(start.join('').length)];
    return [parts.map(capitalized).join(''), parts.join('_')];
  });
  return spellings.map((name) => objectTypeNamed(schema, name)).find((type) => type && !type.isRoot);
}

export const mutationOf = once((mutation: Field): Mutation | undefined => {
  const { kind, noun } = nameOfMutation(mutation);
  if (!kind || kind === 'copy' || !isMutation(mutation)) return undefined;
  const { schema } = mutation.owner;
  const byNoun = typeNamed(schema, noun);
  // `addItemToOrder` makes no order, and `removeTagFromPost` deletes no tag.
  if (!byNoun && noun.some((word) => word === 'to' || word === 'from')) return undefined;
  const results = typesInResult(mutation, mutation.shape);
  const nouns = singularsOf(noun.join(''));
  // `createDraftOrder` makes an `Order`, and `addComment` an `IssueComment`.
  const isNamed = ({ name }: ObjectType): boolean => {
    const names = singularsOf(name.replace(/(?<=.)(Type|Node|Model|Entity|Object)$/, '')).concat(bare(name));
    return nouns.some((each) => names.some((other) => each.endsWith(other) || other.endsWith(each)));
  };
  const named =
    results.find(({ type }) => isNamedFor(mutation, type.name)) ?? results.find(({ type }) => isNamed(type));
  const only = results.length === 1 ? results[0]!.type : undefined;
  const isPart = only !== undefined && mentions(noun.join('_'), only.name);
  // `customerCreate` may give a `User`. With a weaker verb such as `add` or `remove`, that is too far a guess.
  const isPlainVerb = /\b(create|delete|destroy)\b/.test(spaced(mutation.name));
  const byEnding = (): ObjectType | undefined =>
    noun.map((_word, start) => typeNamed(schema, noun.slice(start))).find(Boolean);

  const type =
    kind === 'delete'
      ? named && isNamedFor(mutation, named.type.name)
        ? named.type
        : (byNoun ?? named?.type ?? (only ? (isPlainVerb && !isPart ? only : undefined) : byEnding()))
      : kind === 'create'
        ? (named?.type ?? byNoun ?? (isPlainVerb && !isPart ? only : undefined))
        : (named?.type ?? byNoun ?? only);
  if (!type) return undefined;
  const isPlural =
    nouns.length > 1 &&
    nouns.slice(1).some((each) => each.endsWith(bare(type.name))) &&
    !nouns[0]!.endsWith(bare(type.name));
  const isBulk =
    results.some((each) => each.type === type && each.isMany) ||
    isPlural ||
    /\b(bulk|batch|many)\b/.test(spaced(mutation.name));
  return { effect: kind === 'create' ? 'insert' : kind, type, isBulk, isWhole: !(isPart && type === only && !named) };
});
