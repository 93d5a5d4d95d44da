import type { GraphQLSchema } from 'graphql';
import { filteredTypeOf, singleTypeOf } from '../model/PageType';
import { typeNamesOf } from '../schema/LazySchema';
import { type Field, type ObjectType, objectTypeNamed, objectTypesNamed } from '../schema/ObjectType';
import { show } from '../support/show';
import { refuse, refuseName } from './faults';

// What the names in a statement stand for. Each function throws if the schema has no such thing.

export function typeFor(where: string, key: string, schema: GraphQLSchema, name: string): ObjectType {
  const fault = `${key} names ${show(name)}, which is no object type of the schema.`;
  return objectTypeNamed(schema, name) ?? refuseName(where, fault, name, typeNamesOf(schema));
}

/** An object type, or the members of an interface or a union. */
export function typesFor(where: string, key: string, schema: GraphQLSchema, name: string): ObjectType[] {
  const types = objectTypesNamed(schema, name);
  return types.length > 0 ? types : [typeFor(where, key, schema, name)];
}

export function fieldFor(where: string, type: ObjectType, name: string): Field {
  return type.field(name) ?? refuseName(where, `${type.name} has no field ${show(name)}.`, name, type.fieldNames);
}

/** The fields along a path such as `show.name`. Unless `mayCrossLists`, each but the last holds one object. */
export function pathFor(where: string, type: ObjectType, path: string, mayCrossLists = false): Field[] {
  const [name, ...rest] = path.split('.');
  const field = fieldFor(where, type, name!);
  if (field.needsArguments) refuse(where, `${field.coordinate} needs arguments, so ${show(path)} cannot be read.`);
  if (rest.length === 0) return [field];
  const next = mayCrossLists ? filteredTypeOf(field) : singleTypeOf(field);
  if (!next) refuse(where, `${show(path)} leads through ${field.coordinate}, which does not hold one object.`);
  return [field, ...pathFor(where, next, rest.join('.'), mayCrossLists)];
}

/** The same, where the path must end in one scalar or enum value. */
export function leafFor(where: string, type: ObjectType, path: string): Field {
  const field = pathFor(where, type, path).at(-1)!;
  return field.shape.kind === 'leaf'
    ? field
    : refuse(where, `${field.coordinate} is of type ${String(field.definition.type)}. Name a scalar or an enum.`);
}

/** The field that `Type.field` names. For an interface or a union, that field of each member. */
export function fieldsAt(where: string, key: string, schema: GraphQLSchema, coordinate: string): Field[] {
  const [typeName, name, ...rest] = coordinate.split('.');
  if (!name || rest.length > 0)
    refuse(where, `${key} must name a field with its type, as in "Query.posts", but is ${show(coordinate)}.`);
  return typesFor(where, key, schema, typeName!).map((type) => fieldFor(where, type, name));
}

/**
 * For a statement that may serve rows of several types, such as an input's: throws unless some type has the field. The
 * types that `hint` is named for are tried first, so that a large schema need not be built.
 */
export function checkFieldOfAnyType(where: string, schema: GraphQLSchema, name: string, hint: string): void {
  const typeNames = typeNamesOf(schema);
  const likely = typeNames.filter((each) => hint.toLowerCase().includes(each.toLowerCase()));
  const fieldNamesOf = (typeName: string): readonly string[] => objectTypeNamed(schema, typeName)?.fieldNames ?? [];
  if ([...likely, ...typeNames].some((each) => fieldNamesOf(each).includes(name))) return;
  refuseName(where, `no type has a field ${show(name)}.`, name, [...new Set(typeNames.flatMap(fieldNamesOf))]);
}
