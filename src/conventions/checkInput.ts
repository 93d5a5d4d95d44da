import type { GraphQLInputObjectType, GraphQLSchema } from 'graphql';
import type { ArgumentRole } from '../graph/Conventions';
import { whyTypeCannotPlay } from '../model/whyTypeCannotPlay';
import { toList } from '../support/values';
import { refuse } from './faults';
import { checkFieldOfAnyType, typeFor } from './namesInSchema';

/** Throws unless a field of an input type can have a role. */
export function checkInput(
  where: string,
  schema: GraphQLSchema,
  typeName: string,
  name: string,
  role: ArgumentRole,
): void {
  const { type } = (schema.getType(typeName) as GraphQLInputObjectType).getFields()[name]!;
  const reason = whyTypeCannotPlay(type, role);
  if (reason) refuse(where, `the role does nothing, since ${reason}`);
  if (typeof role === 'string') return;
  if (role.owner) typeFor(where, 'owner', schema, role.owner);
  for (const path of role.search ?? toList(role.field ?? []))
    checkFieldOfAnyType(where, schema, path.split('.')[0]!, typeName);
}
