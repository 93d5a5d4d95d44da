import {
  type GraphQLNamedType,
  type GraphQLSchema,
  isEnumType,
  isIntrospectionType,
  isLeafType,
  isSpecifiedScalarType,
} from 'graphql';
import { AmarilloError } from '../support/AmarilloError';
import { didYouMean } from '../support/nearest';
import { show } from '../support/show';
import { type Fields, isPlainObject, isRecord } from '../support/values';

export type UserFunction = (...args: unknown[]) => unknown;

export interface TypeResolvers {
  resolve: Record<string, UserFunction>;
  subscribe: Record<string, UserFunction>;
  resolveType?: UserFunction;
  isTypeOf?: UserFunction;
}

/** Resolvers by type name. They stay off the schema, so that stubs can outrank them and instances share it. */
export type ResolverTable = ReadonlyMap<string, TypeResolvers>;

interface Attached {
  resolveType?: UserFunction;
  isTypeOf?: UserFunction;
  getFields?(): Record<string, { resolve?: UserFunction; subscribe?: UserFunction }>;
}

function copyOfResolvers(base?: TypeResolvers): TypeResolvers {
  const copy = (functions?: object): TypeResolvers['resolve'] =>
    Object.assign(Object.create(null) as object, functions) as TypeResolvers['resolve'];
  return { ...base, resolve: copy(base?.resolve), subscribe: copy(base?.subscribe) };
}

/** Moves the resolvers off our own copy of a user's schema. */
export function detachResolvers(schema: GraphQLSchema): ResolverTable {
  const table = new Map<string, TypeResolvers>();
  for (const namedType of Object.values(schema.getTypeMap())) {
    if (isIntrospectionType(namedType) || isLeafType(namedType)) continue;
    const type = namedType as Attached;
    const resolvers = { ...copyOfResolvers(), resolveType: type.resolveType, isTypeOf: type.isTypeOf };
    type.resolveType = type.isTypeOf = undefined;
    for (const [name, field] of Object.entries(type.getFields?.() ?? {})) {
      if (field.resolve) resolvers.resolve[name] = field.resolve;
      if (field.subscribe) resolvers.subscribe[name] = field.subscribe;
      field.resolve = field.subscribe = undefined;
    }
    table.set(namedType.name, resolvers);
  }
  return table;
}

/** Checks a graphql-tools resolver map, and parts it into field resolvers and definitions of scalars and enums. */
export function readResolvers(
  where: string,
  {
    schema,
    resolvers: attached,
    inaccessible,
  }: { schema: GraphQLSchema; resolvers?: ResolverTable; inaccessible?: ReadonlySet<string> },
  map: unknown,
): { table: ResolverTable; leaves: Fields | undefined } {
  if (!isRecord(map))
    throw new AmarilloError(`${where}: resolvers must return a resolver map, but returned ${show(map)}.`);
  const table = new Map(attached);
  let leaves: Fields | undefined;
  for (const [typeName, whole] of Object.entries(map)) {
    if (inaccessible?.has(typeName)) continue;
    const isAccessible = ([name]: [string, unknown]): boolean => !inaccessible!.has(`${typeName}.${name}`);
    const given =
      inaccessible?.size && isPlainObject(whole)
        ? Object.fromEntries(Object.entries(whole).filter(isAccessible))
        : whole;
    const type = schema.getType(typeName);
    if (!type) {
      throw new AmarilloError(
        `${where}: resolvers.${typeName} names no type of the schema.${didYouMean(typeName, Object.keys(schema.getTypeMap()))}`,
      );
    }
    if (!isRecord(given))
      throw new AmarilloError(`${where}: resolvers.${typeName} must be an object, but is ${show(given)}.`);
    if (isLeafType(type)) {
      checkLeaf(where, type, given);
      (leaves ??= {})[typeName] = given;
    } else {
      table.set(typeName, readType(where, type, given, table.get(typeName)));
    }
  }
  return { table, leaves };
}

function checkLeaf(where: string, type: GraphQLNamedType, given: Fields): void {
  if (isSpecifiedScalarType(type)) {
    throw new AmarilloError(
      `${where}: resolvers.${type.name} would change a built-in scalar in every schema. Put a mock for it in mocks instead.`,
    );
  }
  if (!isEnumType(type)) return;
  const values = type.getValues().map((value) => value.name);
  const unknown = Object.keys(given).find((name) => !values.includes(name));
  if (unknown !== undefined) {
    throw new AmarilloError(
      `${where}: resolvers.${type.name}.${unknown} names no value of the enum.${didYouMean(unknown, values)}`,
    );
  }
}

function readType(where: string, type: GraphQLNamedType, given: Fields, base?: TypeResolvers): TypeResolvers {
  const resolvers = copyOfResolvers(base);
  const fields = (type as Attached).getFields?.() ?? {};
  for (const [name, resolver] of Object.entries(given)) {
    if (name === '__resolveType') resolvers.resolveType = resolver as UserFunction;
    if (name === '__isTypeOf') resolvers.isTypeOf = resolver as UserFunction;
    if (name.startsWith('__') || resolver === undefined) continue;
    const place = `${where}: resolvers.${type.name}.${name}`;
    if (!(name in fields))
      throw new AmarilloError(`${place} names no field of the schema.${didYouMean(name, Object.keys(fields))}`);
    const { resolve, subscribe } = isRecord(resolver) ? resolver : { resolve: resolver, subscribe: undefined };
    if (typeof resolve !== 'function' && typeof subscribe !== 'function') {
      throw new AmarilloError(`${place} must be a function, but is ${show(resolver)}. Plain values belong in mocks.`);
    }
    if (resolve) resolvers.resolve[name] = resolve as UserFunction;
    if (subscribe) resolvers.subscribe[name] = subscribe as UserFunction;
  }
  return resolvers;
}
