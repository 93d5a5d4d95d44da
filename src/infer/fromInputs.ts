import {
  GraphQLID,
  type GraphQLLeafType,
  GraphQLList,
  type GraphQLNamedType,
  type GraphQLSchema,
  isEnumType,
} from 'graphql';
import { type Field, type ObjectType, objectTypeOf, type Shape } from '../schema/ObjectType';
import { type Fields, isList, own } from '../support/values';
import { relationNamedBy } from './foreignKeys';
import { fieldsOf, type Input, itemsOf, leafTypeOf, named } from './inputs';
import { ID_FIELDS, idFieldOf, withId } from './keys';
import { bare, fieldLike, namesOf } from './names';
import { asRowsOf, pageGivenBy, rowShapeOf } from './pages';
import { hasTables } from './stated';

/** On the value for a union or interface: gives the fields for whichever member is chosen. */
const FOR_MEMBER = Symbol('for member');

export function forAnyMember(id: unknown, fieldsFor: (member: ObjectType) => Fields | undefined): Fields {
  return { ...withId(undefined, id), [FOR_MEMBER]: fieldsFor };
}

export function fieldsForMember(value: Fields, member: ObjectType): Fields {
  const fieldsFor = (value as { [FOR_MEMBER]?: (member: ObjectType) => Fields | undefined })[FOR_MEMBER];
  return fieldsFor ? { ...value, ...fieldsFor(member) } : value;
}

/** Prisma's `{ set: value }` and `{ connect: { id } }`, and Hasura's `{ data: … }`. */
const VALUE_WRAPPERS = namesOf('set connect create data');

/** In a table, `connect: { where: { node: { id } } }` names a row as `connect: { id }` does. */
const ROW_WRAPPERS = namesOf('where node');

/** What an input object says of one row. */
export function fieldsOfRowIn(type: ObjectType, inputs: readonly Input[]): Fields {
  const wrapper = hasTables(type.schema) ? named(inputs, ROW_WRAPPERS) : undefined;
  const inner = wrapper && !type.field(wrapper.name) ? fieldsOf(wrapper) : undefined;
  return inner ? fieldsOfRowIn(type, inner) : fieldsFromInputs(type, inputs);
}

/** The input that is an object's id: `id`, `_id`, or `postId` for a `Post`. */
export function idInput(typeName: string, inputs: readonly Input[]): Input | undefined {
  const usable = inputs.filter(({ value }) => value !== null);
  const exact = ID_FIELDS.map((id) => usable.find(({ name }) => name === id)).find(Boolean);
  return exact ?? named(usable, new Set([bare(`${typeName}Id`)]));
}

/** The field that an input names: `slug`, or `postSlug` for a `Post`. */
export function fieldNamedBy(type: ObjectType, name: string): Field | undefined {
  const prefix = bare(type.name);
  return (
    fieldLike(type, name) ??
    (bare(name).startsWith(prefix) ? fieldLike(type, bare(name).slice(prefix.length)) : undefined)
  );
}

/** What inputs say of an object's fields, where name and type agree. The earlier of two inputs wins. */
export function fieldsFromInputs(type: ObjectType, inputs: readonly Input[]): Fields {
  const fields: Fields = {};
  const offer = (field: Field | undefined, input: Input): void => {
    if (!field || field === idFieldOf(type) || own(fields, field.name) !== undefined) return;
    const value = input.value === null ? (field.isNullable ? null : undefined) : valueFor(field, input);
    if (value !== undefined) fields[field.name] = value;
  };
  for (const input of inputs) offer(fieldLike(type, input.name), input);
  for (const input of inputs) {
    offer(fieldNamedBy(type, input.name), input);
    // `authorId` says which object `author` is.
    offer(relationNamedBy(type, input.name), { ...input, type: isList(input.value) ? LIST_OF_IDS : GraphQLID });
  }
  return { ...fields, ...withId(type, idInput(type.name, inputs)?.value) };
}

const LIST_OF_IDS = new GraphQLList(GraphQLID);

function valueFor(field: Field, input: Input): unknown {
  const { schema } = field.owner;
  const page = pageGivenBy(field);
  const isRows = page && !fieldsOf(input)?.some(({ name }) => field.target!.field(name));
  const value = valueOfShape(schema, isRows ? { kind: 'list', item: rowShapeOf(field) } : field.shape, input);
  return isRows && isList(value) ? asRowsOf(field, [...value]) : value;
}

function valueOfShape(schema: GraphQLSchema, shape: Shape, input: Input): unknown {
  if (input.value === null) return undefined;
  const inner = fieldsOf(input);
  const type = shape.kind === 'object' ? objectTypeOf(schema, shape.type) : undefined;
  const wrapped =
    inner &&
    named(
      inner.filter(({ name }) => !type?.field(name)),
      VALUE_WRAPPERS,
    );
  if (wrapped) return valueOfShape(schema, shape, wrapped);
  if (shape.kind === 'list') {
    const items = itemsOf(input)?.map((item) => valueOfShape(schema, shape.item, item));
    return items?.includes(undefined) ? undefined : items;
  }
  const leaf = leafTypeOf(input);
  if (shape.kind === 'leaf') return leaf && leafAs(shape.type, leaf, input.value);
  if (leaf) return isIdScalar(leaf) ? withId(type, input.value) : undefined;
  return inner && (type ? fieldsOfRowIn(type, inner) : withId(undefined, idInput(shape.type.name, inner)?.value));
}

export function isIdScalar({ name }: GraphQLNamedType): boolean {
  return /(^|[a-z_])ID$|[a-z]Id$/.test(name) || /^(uu|gu)id$/i.test(name);
}

/** An input's value as a leaf of another type holds it, or undefined if it cannot. */
function leafAs(to: GraphQLLeafType, from: GraphQLLeafType, value: unknown): unknown {
  if (to.name === from.name) return value;
  if (isEnumType(to)) return typeof value === 'string' && to.getValue(value) ? value : undefined;
  if (to.name === 'Float') return from.name === 'Int' ? value : undefined;
  if (to.name === 'Int') return from.name === 'ID' && /^-?\d{1,9}$/.test(String(value)) ? Number(value) : undefined;
  if (isIdScalar(to) && from.name === 'Int') return value;
  const isText = typeof value === 'string' && !/json|upload|file/i.test(from.name);
  return isText && (to.name === 'String' || isIdScalar(to)) ? value : undefined;
}
