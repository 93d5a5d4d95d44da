import type { GraphQLSchema } from 'graphql';
import { type Field, type ObjectType, objectTypeNamed } from '../schema/ObjectType';
import { wordsOf } from '../support/values';
import { singletonOf } from './collections';
import { statedRoleOf } from './inputs';
import { argumentsOf, type IdArgument } from './mutationArguments';
import { endsIn } from './names';
import { rowTypeOf } from './pages';

/** The relation that a mutation links rows by, and the paths of the arguments that name them. One that none names is `me`. */
export interface Link {
  field: Field;
  owner: string | undefined;
  rows: string | undefined;
}

/** The field that `Type.field` names. */
export function fieldAt(schema: GraphQLSchema, coordinate: string): Field | undefined {
  const [typeName = '', name = '', ...rest] = coordinate.split('.');
  return rest.length > 0 ? undefined : objectTypeNamed(schema, typeName)?.field(name);
}

/** A mutation's arguments that hold ids. */
export function idArgumentsOf(mutation: Field, type: ObjectType): IdArgument[] {
  const { ownIds, otherIds } = argumentsOf(mutation, { type, isBulk: false });
  return [...ownIds, ...otherIds];
}

export function linkOf(mutation: Field, field: Field): Link {
  const ids = idArgumentsOf(mutation, field.owner);
  const names = ({ stem }: IdArgument, name = ''): boolean => stem.length > 0 && endsIn(wordsOf(name), stem.join(''));
  const named = ids.find((id) => typeof statedRoleOf(id) === 'object' || names(id, field.name));
  const rest = ids.filter((id) => id !== named);
  const rowType = rowTypeOf(field);
  // In `addFavorite(id)`, the id is not the user's own.
  const isOwnerKnown = ids.length === 1 && singletonOf(field.owner) !== undefined && !(rowType && singletonOf(rowType));
  const owner =
    rest.find((id) => statedRoleOf(id) === 'id') ??
    (rowType === field.owner ? rest.find(({ stem }) => stem.length === 0) : undefined) ??
    rest.find((id) => names(id, field.owner.name)) ??
    (isOwnerKnown ? undefined : rest.find((id) => !names(id, rowType?.name)));
  const others = rest.filter((id) => id !== owner);
  return {
    field,
    owner: owner?.path,
    rows: (named ?? others.find((id) => names(id, rowType?.name)) ?? others[0])?.path,
  };
}
