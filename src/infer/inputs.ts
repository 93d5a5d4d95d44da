import {
  getNamedType,
  getNullableType,
  type GraphQLInputType,
  type GraphQLLeafType,
  isEnumType,
  isInputObjectType,
  isLeafType,
  isListType,
} from 'graphql';
import type { ArgumentRole, FieldConventions } from '../graph/Conventions';
import type { Field } from '../schema/ObjectType';
import { type Fields, isList, isRecord, own } from '../support/values';
import { ID_FIELDS } from './keys';
import { bare } from './names';
import { statedOf } from './stated';

/** An argument, or a field of an input object, that was given a value. */
export interface Input {
  name: string;
  /** From the argument down, with dots. */
  path: string;
  value: unknown;
  type: GraphQLInputType;
  /** The roles that the project has stated for the field's arguments, by path. */
  roles?: FieldConventions['arguments'];
}

interface Definition {
  name: string;
  type: GraphQLInputType;
}

/** An argument with a stated role is read as if it had the name by which that role is guessed. */
const NAMES_OF_ROLES: Record<string, string> = {
  sort: 'orderBy',
  direction: 'direction',
  reverse: 'reverse',
  search: 'search',
  id: 'id',
  values: 'input',
};

function nameByRole(
  { name, type }: Definition,
  role: ArgumentRole | undefined,
  roles: NonNullable<Input['roles']>,
): string {
  if (role === undefined) return ID_FIELDS.includes(name) && Object.values(roles).includes('id') ? 'otherId' : name;
  if (typeof role === 'object') return role.operator ? `${role.field}_${role.operator}` : role.field;
  return role === 'filter' && isInputObjectType(getNamedType(type)) ? 'where' : (NAMES_OF_ROLES[role] ?? name);
}

function given(definitions: readonly Definition[], values: Fields, outer: string, roles: Input['roles']): Input[] {
  return definitions.flatMap((definition) => {
    const [path, value] = [outer + definition.name, values[definition.name]];
    const role = statedRoleOf({ roles, path });
    if (value === undefined || role === 'ignore') return [];
    return {
      name: roles ? nameByRole(definition, role, roles) : definition.name,
      path,
      value,
      type: definition.type,
      roles,
    };
  });
}

export function statedRoleOf({ roles, path }: Pick<Input, 'roles' | 'path'>): ArgumentRole | undefined {
  return roles && own(roles, path);
}

export function inputsOf(field: Field, args: Fields): Input[] {
  return given(field.definition.args, args, '', statedOf(field)?.arguments);
}

const MAX_SAMPLE_DEPTH = 3;

/** A value for each input, made when it is read, since input types can be large and cyclic. */
function samplesFor(definitions: readonly Definition[], depth: number): Fields {
  const sampleOf = (inputType: GraphQLInputType): unknown => {
    const type = getNullableType(inputType);
    if (isListType(type)) return [sampleOf(type.ofType)];
    if (isInputObjectType(type))
      return samplesFor(depth < MAX_SAMPLE_DEPTH ? Object.values(type.getFields()) : [], depth + 1);
    return isEnumType(type)
      ? type.getValues()[0]?.value
      : (own<unknown>({ Boolean: true, Int: 1, Float: 1 }, type.name) ?? '1');
  };
  const samples = Object.create(null) as Fields;
  for (const { name, type } of definitions) Object.defineProperty(samples, name, { get: () => sampleOf(type) });
  return samples;
}

/** A field's inputs as if every one were passed, so that what reads a call can read the field itself. */
export function declaredInputsOf(field: Field): Input[] {
  return inputsOf(field, samplesFor(field.definition.args, 0));
}

/** The fields of an input object. Undefined for any other input. */
export function fieldsOf({ path, value, type, roles }: Input): Input[] | undefined {
  const nullable = getNullableType(type);
  if (!isRecord(value) || !isInputObjectType(nullable)) return undefined;
  return given(Object.values(nullable.getFields()), value, `${path}.`, roles);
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
