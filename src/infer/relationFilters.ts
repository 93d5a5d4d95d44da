import { getNamedType, isInterfaceType } from 'graphql';
import { type Field, type ObjectType, objectTypeOf } from '../schema/ObjectType';
import { wordsOf } from '../support/values';
import type { Input } from './inputs';
import { fieldLike } from './names';
import { isToMany, rowShapeOf, rowTypeOf } from './pages';
import { hasTables } from './stated';

export type Quantifier = 'some' | 'every' | 'none';

export const isQuantifier = (word: string | undefined): word is Quantifier => /^(some|every|none)$/.test(word ?? '');

/** Reads `tags_some`, in a table's filter. */
export function quantifierIn(type: ObjectType, name: string): { field: Field; quantifier: Quantifier } | undefined {
  const words = wordsOf(name);
  const quantifier = words.pop();
  if (!isQuantifier(quantifier) || !hasTables(type.schema)) return undefined;
  const field = fieldLike(type, words.join(''));
  return field && filteredTypeOf(field) && { field, quantifier };
}

/** In Prisma's and Keystone's filters, `assignee: null` asks for the rows that have none. In others, null is no filter. */
export function relationAskedToLack(type: ObjectType, { name, value, type: given }: Input): Field | undefined {
  const isAsked =
    value === null && hasTables(type.schema) && /(WhereInput|RelationFilter)$/.test(getNamedType(given).name);
  const field = isAsked ? type.field(name) : undefined;
  return field?.target && field.isNullable && !isToMany(field) ? field : undefined;
}

/** The type whose fields a list's filters name. For an interface, one of its members stands for all. */
export function filteredTypeOf(field: Field): ObjectType | undefined {
  const { type } = rowShapeOf(field);
  const { schema } = field.owner;
  const member = isInterfaceType(type) ? schema.getPossibleTypes(type)[0] : undefined;
  return member ? objectTypeOf(schema, member) : rowTypeOf(field);
}
