import { isAbstractType } from 'graphql';
import { idFieldOf } from '../model/Key';
import { rootListOf } from '../model/List';
import { isInnerPayloadType, isPayloadType, subjectOf, successMembers } from '../model/Outcome';
import { type Field, innermost, type ObjectType, objectTypeNamed, objectTypeOf } from '../schema/ObjectType';
import { bare } from '../schema/spellings';
import { spaced, wordsOf } from '../support/values';
import { isNamedFor, nameOfMutation } from './mutationNames';
import { endsIn, mentions, singularsOf, typeLike, typeNamed } from './names';
import { edgesOfPayload } from './payloads';

/** A type of the rows in a mutation's result. */
export interface ResultType {
  type: ObjectType;
  isMany: boolean;
  /** The field that holds it. */
  name: string;
}

/** The type that a mutation's name and result point to. */
export interface Target {
  type: ObjectType;
  /** The other members of the union or interface that it is named for, any of which a delete may mean. */
  otherTypes: ObjectType[];
  results: ResultType[];
  isBulk: boolean;
  /** Its name is that of the type, and not of some part of it, as in `updateUserAvatar`. */
  isWhole: boolean;
}

/** The types of the entities in a mutation's result, nearest first. */
export function typesInResult(mutation: Field, { shape, name }: Field, depth = 0): ResultType[] {
  const { schema } = mutation.owner;
  const inner = innermost(shape);
  if (inner.kind === 'leaf' || depth > 2) return [];
  const members = inner.kind === 'object' ? [inner.type] : successMembers(schema.getPossibleTypes(inner.type));
  return members.flatMap((member) => {
    const type = objectTypeOf(schema, member);
    const subject = subjectOf(type, mutation);
    const edges = isPayloadType(type)
      ? edgesOfPayload(type, mutation).map(({ edge, node }) => ({ type: node, isMany: false, name: edge.name }))
      : [];
    const isRow =
      !isPayloadType(type) ||
      (!isInnerPayloadType(type) && isNamedFor(mutation, type.name) && bare(type.name) !== bare(mutation.name)) ||
      rootListOf(type) !== undefined;
    const found = [
      ...(isRow ? [{ type, isMany: false, name }] : []),
      ...(subject ? typesInResult(mutation, subject, depth + 1) : []),
      ...edges,
    ];
    return found.map((each) => ({ ...each, isMany: each.isMany || shape.kind === 'list' }));
  });
}

/** A type's name as a mutation would have it. */
export function nounOf({ name }: ObjectType): string {
  return name.replace(/(?<=.)(Type|Node|Model|Entity|Object)$/, '');
}

/** `createDraftOrder` makes an `Order`, and `addComment` an `IssueComment`. */
export function mayName(noun: readonly string[], type: ObjectType): boolean {
  return [type.name, nounOf(type)].some((name) => endsIn(noun, name) || endsIn(wordsOf(name), noun.join('')));
}

/** `stated` is the type where the project names one. */
export function targetOf(mutation: Field, stated?: ObjectType): Target | undefined {
  const { kind, verb, noun } = nameOfMutation(mutation);
  const results = typesInResult(mutation, mutation);
  const only = results.length === 1 ? results[0]!.type : undefined;
  const isPart = only !== undefined && mentions(noun.join('_'), only.name);
  const exact = results.find(({ type }) => isNamedFor(mutation, type.name))?.type;
  const named = exact ?? results.find(({ type }) => mayName(noun, type))?.type;

  function guess(): ObjectType | undefined {
    const { schema } = mutation.owner;
    const byNoun = typeNamed(schema, noun);
    // `addItemToOrder` makes no order, and `removeTagFromPost` deletes no tag.
    if (!byNoun && noun.some((word) => word === 'to' || word === 'from')) return undefined;
    if (kind !== 'create' && kind !== 'delete') return named ?? byNoun ?? only;
    // `transactionCreate` gives its `transaction` as a `TransactionItem`.
    const byField = only && isNamedFor(mutation, results[0]!.name) && idFieldOf(only) ? only : undefined;
    const inAnyCase = byNoun ?? typeLike(schema, noun);
    if (exact ?? byField) return exact ?? byField;
    if (isAbstractType(inAnyCase)) return named;
    const whole = byNoun ?? (inAnyCase && objectTypeNamed(schema, inAnyCase.name));
    // `customerCreate` may give a `User`. With a weaker verb such as `add` or `remove`, that is too far a guess.
    const byEnding =
      kind === 'delete' && !only
        ? noun.map((_word, start) => typeNamed(schema, noun.slice(start))).find(Boolean)
        : undefined;
    return (
      (kind === 'delete' ? (whole ?? named) : (named ?? whole)) ??
      (isPart || !/^(create|delete|destroy)$/.test(verb) ? undefined : only) ??
      byEnding
    );
  }

  const type = stated ?? guess();
  if (!type) return undefined;
  const [plural, ...singulars] = singularsOf(noun.join(''));
  const isPlural = singulars.some((each) => each.endsWith(bare(type.name))) && !plural!.endsWith(bare(type.name));
  const isBulk =
    results.some((each) => each.type === type && each.isMany) ||
    isPlural ||
    /\b(bulk|batch|many)\b/.test(spaced(mutation.name));
  const otherTypes =
    stated || exact ? [] : results.map((each) => each.type).filter((each) => each !== type && mayName(noun, each));
  return {
    type,
    otherTypes: isAbstractType(typeLike(type.schema, noun)) ? otherTypes : [],
    results,
    isBulk,
    isWhole: stated !== undefined || !(isPart && type === only && !named),
  };
}
