import { isAbstractType } from 'graphql';
import { idFieldOf } from '../model/Key';
import { rootListOf } from '../model/List';
import { isInnerPayloadType, isPayloadType, subjectOf, successMembers } from '../model/Outcome';
import { type Field, innermost, type ObjectType, objectTypeNamed, objectTypeOf } from '../schema/ObjectType';
import { bare } from '../schema/spellings';
import { spaced, wordsOf } from '../support/values';
import { isNamedFor, nameOfMutation } from './mutationNames';
import { endsIn, mentions, singularsOf, typeLike, typeNamed } from './naming';
import { edgesOfPayload } from './payloads';

/** A type of the rows in a mutation's result. */
export interface ResultType {
  type: ObjectType;
  isMany: boolean;
  /** The name of the field that holds the rows. */
  name: string;
}

/** The type that a mutation's name and result point to. */
export interface Target {
  type: ObjectType;
  /** The other members of the union or interface that the mutation is named for, any of which a delete may mean. */
  otherTypes: ObjectType[];
  results: ResultType[];
  isBulk: boolean;
  /** The mutation is named for the type, and not for some part of a row, as in `updateUserAvatar`. */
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

/** The types in a mutation's result that could be its rows. */
interface Candidates {
  results: ResultType[];
  /** The type whose name is the mutation's noun. */
  exact: ObjectType | undefined;
  /** That type, or else one whose name ends as the noun does. */
  named: ObjectType | undefined;
  /** The result's type, if it has only one. */
  only: ObjectType | undefined;
  /** The noun mentions that only type, as `updateUserAvatar` mentions `User`. */
  mentionsOnly: boolean;
}

function candidatesOf(mutation: Field): Candidates {
  const { noun } = nameOfMutation(mutation);
  const results = typesInResult(mutation, mutation);
  const exact = results.find(({ type }) => isNamedFor(mutation, type.name))?.type;
  const named = exact ?? results.find(({ type }) => mayName(noun, type))?.type;
  const only = results.length === 1 ? results[0]!.type : undefined;
  return { results, exact, named, only, mentionsOnly: only !== undefined && mentions(noun.join('_'), only.name) };
}

/** `stated` is the type where the project names one. */
export function targetOf(mutation: Field, stated?: ObjectType): Target | undefined {
  const candidates = candidatesOf(mutation);
  const type = stated ?? guessedType(mutation, candidates);
  if (!type) return undefined;

  const { noun } = nameOfMutation(mutation);
  const { results, exact, named, only, mentionsOnly } = candidates;
  const isNamedForAbstract = !stated && !exact && isAbstractType(typeLike(type.schema, noun));
  const members = isNamedForAbstract ? results.map((each) => each.type) : [];
  const isAboutPart = !stated && mentionsOnly && type === only && !named;
  return {
    type,
    otherTypes: members.filter((member) => member !== type && mayName(noun, member)),
    results,
    isBulk: results.some((each) => each.type === type && each.isMany) || namesMany(mutation, type),
    isWhole: !isAboutPart,
  };
}

function guessedType(
  mutation: Field,
  { results, exact, named, only, mentionsOnly }: Candidates,
): ObjectType | undefined {
  const { kind, verb, noun } = nameOfMutation(mutation);
  const { schema } = mutation.owner;
  const byNoun = typeNamed(schema, noun);
  // `addItemToOrder` makes no order, and `removeTagFromPost` deletes no tag.
  if (!byNoun && noun.some((word) => word === 'to' || word === 'from')) return undefined;
  if (kind !== 'create' && kind !== 'delete') return named ?? byNoun ?? only;

  if (exact) return exact;
  // `transactionCreate` gives its `transaction` as a `TransactionItem`.
  if (only && isNamedFor(mutation, results[0]!.name) && idFieldOf(only)) return only;
  const inAnyCase = byNoun ?? typeLike(schema, noun);
  if (isAbstractType(inAnyCase)) return named;

  const whole = byNoun ?? (inAnyCase && objectTypeNamed(schema, inAnyCase.name));
  const likeliest = kind === 'delete' ? (whole ?? named) : (named ?? whole);
  if (likeliest) return likeliest;
  // `customerCreate` may give a `User`. With a weaker verb such as `add` or `remove`, that is too far a guess.
  if (only) return !mentionsOnly && /^(create|delete|destroy)$/.test(verb) ? only : undefined;
  return kind === 'delete' ? noun.map((_word, start) => typeNamed(schema, noun.slice(start))).find(Boolean) : undefined;
}

/** `deleteTasks` or `bulkUpdateTask` */
function namesMany(mutation: Field, type: ObjectType): boolean {
  const [noun, ...singulars] = singularsOf(nameOfMutation(mutation).noun.join(''));
  const isPlural = singulars.some((each) => each.endsWith(bare(type.name))) && !noun!.endsWith(bare(type.name));
  return isPlural || /\b(bulk|batch|many)\b/.test(spaced(mutation.name));
}
