import {
  getNullableType,
  type GraphQLInputType,
  type GraphQLLeafType,
  isInputObjectType,
  isLeafType,
  isListType,
} from 'graphql';
import type { Field } from '../schema/ObjectType';
import { type Fields, isList, isRecord } from '../support/values';
import { bare } from './names';

/** An argument, or a field of an input object, that was given a value. */
export interface Input {
  name: string;
  /** From the argument down, with dots. */
  path: string;
  value: unknown;
  type: GraphQLInputType;
}

function given(
  definitions: readonly { name: string; type: GraphQLInputType }[],
  values: Fields,
  outer: string,
): Input[] {
  return definitions.flatMap(({ name, type }) =>
    values[name] === undefined ? [] : { name, path: outer + name, value: values[name], type },
  );
}

export function inputsOf(field: Field, args: Fields): Input[] {
  return given(field.definition.args, args, '');
}

/** The fields of an input object. Undefined for any other input. */
export function fieldsOf({ path, value, type }: Input): Input[] | undefined {
  const nullable = getNullableType(type);
  if (!isRecord(value) || !isInputObjectType(nullable)) return undefined;
  return given(Object.values(nullable.getFields()), value, `${path}.`);
}

/** The items of a list. Undefined for any other input. */
export function itemsOf(input: Input): Input[] | undefined {
  const nullable = getNullableType(input.type);
  if (!isList(input.value) || !isListType(nullable)) return undefined;
  return input.value.map((value) => ({ ...input, value, type: nullable.ofType }));
}

export function leafTypeOf({ type }: Input): GraphQLLeafType | undefined {
  const nullable = getNullableType(type);
  return isLeafType(nullable) ? nullable : undefined;
}

export function named(inputs: readonly Input[], names: ReadonlySet<string>): Input | undefined {
  return inputs.find(({ name }) => names.has(bare(name)));
}
