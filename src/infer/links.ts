import { fieldRoleOf } from '../model/Argument';
import type { Link } from '../model/Mutation';
import { rowTypeOf } from '../model/PageType';
import { singletonOf } from '../model/Singleton';
import type { Field, ObjectType } from '../schema/ObjectType';
import { wordsOf } from '../support/values';
import { type IdArgument, mutationArgumentsOf } from './mutationArguments';
import { endsIn } from './naming';
import { argumentsNamingSide } from './otherRows';

/** A mutation's arguments that hold ids. */
export function idArgumentsOf(mutation: Field, type: ObjectType): IdArgument[] {
  const { ownIds, otherIds } = mutationArgumentsOf(mutation, { type, isBulk: false });
  return [...ownIds, ...otherIds];
}

export function linkOf(mutation: Field, field: Field): Link {
  const ids = idArgumentsOf(mutation, field.owner);
  const names = ({ stem }: IdArgument, name = ''): boolean => stem.length > 0 && endsIn(wordsOf(name), stem.join(''));
  const named = ids.find((id) => fieldRoleOf(id)?.field !== undefined || names(id, field.name));
  const rest = ids.filter((id) => id !== named);
  const rowType = rowTypeOf(field);
  // In `addFavorite(id)`, the id is not the user's own.
  const isOwnerKnown = ids.length === 1 && singletonOf(field.owner) !== undefined && !(rowType && singletonOf(rowType));
  const owner =
    rest.find((id) => id.role === 'id') ??
    (rowType === field.owner ? rest.find(({ stem }) => stem.length === 0) : undefined) ??
    rest.find((id) => names(id, field.owner.name)) ??
    (isOwnerKnown ? undefined : rest.find((id) => !names(id, rowType?.name)));
  const others = rest.filter((id) => id !== owner);
  const rows = named ?? others.find((id) => names(id, rowType?.name)) ?? others[0];
  const openSide = owner ? (rows ? undefined : rowType) : field.owner;
  const sides = [owner, rows].filter((side) => side !== undefined);
  const unlessPassed = openSide && !field.owner.isRoot ? argumentsNamingSide(mutation, openSide, sides) : [];
  return { field, owner, rows, unlessPassed };
}
