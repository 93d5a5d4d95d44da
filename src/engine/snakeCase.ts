import {
  getNamedType,
  type GraphQLNamedType,
  type GraphQLSchema,
  isInputObjectType,
  Kind,
  type NameNode,
  print,
  typeFromAST,
  TypeInfo,
  visit,
  visitWithTypeInfo,
} from 'graphql';
import { type Operation, parseOperation } from '../schema/Operation';
import { bare } from '../schema/spellings';
import { cached } from '../support/BoundedCache';
import { once } from '../support/once';
import { type Fields, isList, isRecord } from '../support/values';

/** The schema's own name for one that was written in snake case, if it has no such name itself. */
function nameAmong(names: readonly string[], written: string): string {
  return names.includes(written) || !/[^_]_/.test(written)
    ? written
    : (names.find((name) => bare(name) === bare(written)) ?? written);
}

const fieldNamesOf = (type: GraphQLNamedType | null | undefined): string[] =>
  type && 'getFields' in type ? Object.keys(type.getFields()) : [];

const renamedFor = once((_schema: GraphQLSchema) => new WeakMap<Operation, Operation>());

/** An operation in the schema's names. A field keeps the name that it was asked by, as its alias. */
export function operationInSchemaNames(schema: GraphQLSchema, operation: Operation): Operation {
  if (operation.fault) return operation;
  return cached(renamedFor(schema), operation, () => {
    const types = new TypeInfo(schema);
    const renamed = <Node extends { name: NameNode }>(
      node: Node,
      names: readonly string[],
      more?: object,
    ): Node | undefined => {
      const value = nameAmong(names, node.name.value);
      return value === node.name.value ? undefined : { ...node, ...more, name: { kind: Kind.NAME, value } };
    };
    const document = visit(
      operation.document!,
      visitWithTypeInfo(types, {
        Field: (node) => renamed(node, fieldNamesOf(types.getParentType()), { alias: node.alias ?? node.name }),
        Argument: (node) =>
          renamed(node, (types.getDirective() ?? types.getFieldDef())?.args.map(({ name }) => name) ?? []),
        ObjectField: (node) => renamed(node, fieldNamesOf(getNamedType(types.getParentInputType()))),
      }),
    );
    return document === operation.document
      ? operation
      : parseOperation(print(document), operation.definition!.name?.value);
  });
}

/** Variables whose input objects have the schema's names. */
export function variablesInSchemaNames(schema: GraphQLSchema, { definition }: Operation, variables: Fields): Fields {
  const renamed = (type: GraphQLNamedType | undefined, value: unknown): unknown => {
    if (!isInputObjectType(type)) return value;
    if (isList(value)) return value.map((item) => renamed(type, item));
    if (!isRecord(value)) return value;
    const entries = Object.entries(value).map(([written, each]) => {
      const name = nameAmong(fieldNamesOf(type), written);
      return [name, renamed(getNamedType(type.getFields()[name]?.type), each)];
    });
    return Object.fromEntries(entries);
  };
  const typeOf = (name: string): GraphQLNamedType | undefined => {
    const declared = definition?.variableDefinitions?.find(({ variable }) => variable.name.value === name);
    return declared && getNamedType(typeFromAST(schema, declared.type));
  };
  return Object.fromEntries(Object.entries(variables).map(([name, value]) => [name, renamed(typeOf(name), value)]));
}
