import type { GraphQLLeafType, GraphQLScalarType, GraphQLSchema } from 'graphql';
import { conventionsOf, statedFor } from '../model/stated';
import { currentValuesOf } from '../schema/leafValues';
import type { Field } from '../schema/ObjectType';
import { cached } from '../support/BoundedCache';
import { spaced } from '../support/values';
import { Dice, mix } from './hash';
import * as make from './makers';
import { FLOAT_RULES, INT_RULES, match, STRING_RULES } from './rules';
import { formOf, makerLike, scalarNameOf } from './scalars';

type Generator = (seed: number, index: number) => unknown;

const generators = new WeakMap<Field, Generator>();

/** A value as a client would see it, for the item at `index` of a field. */
export function generateLeaf(field: Field, type: GraphQLLeafType, seed: number, index: number): unknown {
  return (generators.get(field) ?? cached(generators, field, () => generatorFor(field, type)))(seed, index);
}

/** A custom scalar of which nothing is known. */
export function isOpaqueScalar(schema: GraphQLSchema, type: GraphQLLeafType): boolean {
  return !('getValues' in type) && formOf(schema, type) === undefined;
}

function generatorFor(field: Field, type: GraphQLLeafType): Generator {
  if ('getValues' in type) {
    // A list takes them in turn.
    const names = currentValuesOf(type);
    return (seed, index) => names[(seed + index) % names.length];
  }
  const name = spaced(field.name);
  const maker = makerOf(field, type);
  return (seed, index) => maker(new Dice(mix(seed, index)), name);
}

export function makerOf(field: Field, type: GraphQLScalarType): make.Maker {
  const name = spaced(field.name);
  const qualifiedName = `${spaced(field.owner.name)}: ${name}`;
  const { schema } = field.owner;
  const like = statedFor(field, 'like');
  if (like) return type.name === 'String' ? asText(makerLike(like)) : makerLike(like);
  if (hasDigitsForIds(schema) && (type.name === 'ID' || (type.name === 'String' && /\bids?$/.test(name))))
    return make.bigNumberText;
  switch (scalarNameOf(schema, type)) {
    case 'ID':
      return make.hex(16);
    case 'Boolean':
      return make.flag;
    case 'Int':
      return match(INT_RULES, name) ?? make.whole(1, 99);
    case 'Float':
      return match(FLOAT_RULES, name) ?? make.decimal(1, 999);
    default:
      return formOf(schema, type) ?? match(STRING_RULES, qualifiedName) ?? make.title;
  }
}

function asText(maker: make.Maker): make.Maker {
  return (dice, name) => {
    const value = maker(dice, name);
    return typeof value === 'number' ? String(value) : value;
  };
}

export function hasDigitsForIds(schema: GraphQLSchema): boolean {
  return conventionsOf(schema).ids === 'numbers';
}
