import { getNamedType, getNullableType, type GraphQLInputType, isLeafType, isScalarType } from 'graphql';
import type { ArgumentRole } from '../graph/Conventions';

const COUNTING_ROLES: readonly ArgumentRole[] = ['limit', 'last', 'offset', 'page'];

/** Why no argument of a type can have a role. Undefined if it can. A custom scalar may hold anything. */
export function whyTypeCannotPlay(type: GraphQLInputType, role: ArgumentRole): string | undefined {
  const { name } = getNamedType(type);
  const isScalar = isScalarType(getNullableType(type));
  const isSearch = role === 'search' || (typeof role === 'object' && role.search !== undefined);
  const cannot = [
    COUNTING_ROLES.includes(role) && (!isScalar || /^(String|ID|Boolean)$/.test(name)),
    (role === 'reverse' || role === 'forward') && (!isScalar || name !== 'Boolean'),
    isSearch && (!isScalar || /^(Int|Float|Boolean)$/.test(name)),
    role === 'values' && isLeafType(getNamedType(type)),
  ].includes(true);
  const cure = isLeafType(getNamedType(type)) ? '' : ' Give the role to one of its fields.';
  return cannot ? `it is of type ${String(type)}.${cure}` : undefined;
}
