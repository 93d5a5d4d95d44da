import { isRequired } from '../model/Argument';
import { listsOf, rootListOf } from '../model/List';
import type { ObjectType } from '../schema/ObjectType';
import { relationNamedBy } from './foreignKeyNames';
import { type Guess, type IdArgument, isAmong, isScope } from './mutationArguments';
import { typeNamed } from './naming';
import { belongsTo, isSharedWith } from './ownership';

/** A mutation that looks like a delete, with the rows that it could be taking its own row from. */
interface Suspect extends Guess {
  /** The ids of other rows that the mutation needs or that name a known type. */
  others: IdArgument[];
  /** The types in its result that list rows of its type. */
  holders: ObjectType[];
  /** The ids that the mutations which make such rows take of the owner. */
  parentIds: readonly IdArgument[];
}

/** The first row that fits decides whether a delete may only be an unlink. If none fits, it is a delete. */
const SIGNS: readonly (readonly [fits: (suspect: Suspect) => boolean, mayUnlink: boolean])[] = [
  [picksTheLinkItself, false],
  [namesOnlyItsParents, false],
  [deletesFromSharedList, true],
  [removesFromOtherThanOwner, true],
  [removesFromResult, true],
];

export function mayUnlink(guess: Guess, parentIds: readonly IdArgument[]): boolean {
  const { type, mayLink, otherIds, results } = guess;
  const others = otherIds
    .filter((id) => isRequired(id) || ownerNamedBy(type, id))
    .filter((id) => mayLink || !isScope(id));
  const holders = results.map((each) => each.type).filter((other) => other !== type && listsOf(other, type).length > 0);
  const suspect = { ...guess, others, holders, parentIds };
  return SIGNS.find(([fits]) => fits(suspect))?.[1] ?? false;
}

function ownerNamedBy(type: ObjectType, { name, stem }: IdArgument): ObjectType | undefined {
  return relationNamedBy(type, name)?.target ?? typeNamed(type.schema, stem);
}

/** `deleteMembership(userId, teamId)`: a row that is picked by the two that it joins is the link itself. */
function picksTheLinkItself({ ownIds, otherIds, leaves, filters, isBulk }: Suspect): boolean {
  const areIdsItsFields = otherIds.length > 0 && otherIds.every((id) => isAmong(leaves, id));
  return ownIds.length === 0 && (isBulk || filters.length > 0 || areIdsItsFields);
}

/** `removeReply(commentId, id)` beside `addReply(commentId)`: a row that is made under an owner is that owner's own. */
function namesOnlyItsParents({ type, others, parentIds }: Suspect): boolean {
  const isParent = (id: IdArgument): boolean =>
    parentIds.some(({ name }) => name === id.name) && !isSharedWith(type, ownerNamedBy(type, id));
  return others.length > 0 && others.every(isParent);
}

/** `deleteLabel(issueId, id)`, where labels exist apart from issues. */
function deletesFromSharedList({ type, mayLink, ownIds, others, holders }: Suspect): boolean {
  if (mayLink) return false;
  const hasSecondId = ownIds.some(({ stem }) => stem.length === 0) && ownIds.some(({ stem }) => stem.length > 0);
  const owners = [...others.map((id) => ownerNamedBy(type, id)), ...(others.length > 0 || hasSecondId ? holders : [])];
  return owners.some((owner) => isSharedWith(type, owner));
}

/** `removeLabel(issueId, id)`, where a label belongs to no type that the mutation names. */
function removesFromOtherThanOwner(suspect: Suspect): boolean {
  const { type, mayLink, others, holders } = suspect;
  const owners = [...others.map((id) => ownerNamedBy(type, id)), ...holders];
  return mayLink && namesTwoRows(suspect) && !owners.some((owner) => belongsTo(type, owner));
}

/** `removeProduct(id): Wishlist`, where the root lists products. */
function removesFromResult(suspect: Suspect): boolean {
  const { type, mayLink, holders } = suspect;
  if (!mayLink || namesTwoRows(suspect)) return false;
  return holders.some((owner) => !belongsTo(type, owner)) && rootListOf(type) !== undefined;
}

function namesTwoRows({ ownIds, others }: Suspect): boolean {
  return others.length > 0 || ownIds.length > 1;
}
