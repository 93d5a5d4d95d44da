import {
  getNamedType,
  getVariableValues,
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
import type { Conventions } from '../graph/Conventions';
import { lineOfConventions } from '../model/lineOfConventions';
import { type Operation, parseOperation } from '../schema/Operation';
import { bare } from '../schema/spellings';
import { cached } from '../support/BoundedCache';
import { once } from '../support/once';
import { type Fields, isList, isRecord } from '../support/values';

/** The ways in which a server takes requests that graphql-js refuses. */
type Leniency = Pick<Conventions, 'snakeCase' | 'typenameInInputs'>;

/** The schema's own name for one that was written in snake case or with a capital, if it has no such name itself. */
function nameAmong(names: readonly string[], written: string): string {
  return names.includes(written) || !/[^_]_|^[A-Z]/.test(written)
    ? written
    : (names.find((name) => bare(name) === bare(written)) ?? written);
}

const fieldNamesOf = (type: GraphQLNamedType | null | undefined): string[] =>
  type && 'getFields' in type ? Object.keys(type.getFields()) : [];

const readFor = once((_schema: GraphQLSchema) => new WeakMap<Operation, Operation>());

/** An operation and its variables as a lenient server reads them. */
export function asServerReads(
  schema: GraphQLSchema,
  leniency: Leniency,
  operation: Operation,
  variables: Fields,
): { operation: Operation; variables: Fields } {
  return {
    operation: cached(readFor(schema), operation, () => readOperation(schema, leniency, operation)),
    variables: readVariables(schema, leniency, operation, variables),
  };
}

const CURES: readonly (readonly [Leniency, string])[] = [
  [{ snakeCase: true }, 'If the server takes such spellings of its names, as Absinthe does'],
  [{ typenameInInputs: true }, 'If the server passes over __typename in an input, as gqlgen does'],
];

/** For a request that was refused: each convention that would take some of its errors away. Each starts a new line. */
export function adviceOnSpelling(schema: GraphQLSchema, operation: Operation, variables: Fields): string {
  const errorsUnder = (leniency: Leniency): number => {
    const read = readOperation(schema, leniency, operation);
    const errors = read.errorsAgainst(schema).length;
    const definitions = errors > 0 ? [] : (read.definition!.variableDefinitions ?? []);
    const coerced = getVariableValues(schema, definitions, readVariables(schema, leniency, operation, variables));
    // The variables of an invalid operation are not looked at, so any error in it outweighs theirs.
    return errors > 0 ? errors * 1e6 : (coerced.errors?.length ?? 0);
  };
  const before = errorsUnder({});
  return CURES.filter(([leniency]) => errorsUnder(leniency) < before)
    .map(([leniency, when]) => `\n${when}: ${lineOfConventions(leniency)}`)
    .join('');
}

/** A field keeps the name that it was asked by, as its alias. */
function readOperation(
  schema: GraphQLSchema,
  { snakeCase, typenameInInputs }: Leniency,
  operation: Operation,
): Operation {
  if (operation.fault) return operation;
  const types = new TypeInfo(schema);
  const renamed = <Node extends { name: NameNode }>(
    node: Node,
    names: readonly string[],
    more?: object,
  ): Node | undefined => {
    const value = snakeCase ? nameAmong(names, node.name.value) : node.name.value;
    return value === node.name.value ? undefined : { ...node, ...more, name: { kind: Kind.NAME, value } };
  };
  const document = visit(
    operation.document!,
    visitWithTypeInfo(types, {
      Field: (node) => renamed(node, fieldNamesOf(types.getParentType()), { alias: node.alias ?? node.name }),
      Argument: (node) =>
        renamed(node, (types.getDirective() ?? types.getFieldDef())?.args.map(({ name }) => name) ?? []),
      ObjectField: (node) => {
        const input = getNamedType(types.getParentInputType());
        const isPassedOver = typenameInInputs && node.name.value === '__typename' && isInputObjectType(input);
        return isPassedOver ? null : renamed(node, fieldNamesOf(input));
      },
    }),
  );
  return document === operation.document
    ? operation
    : parseOperation(print(document), operation.definition!.name?.value);
}

function readVariables(
  schema: GraphQLSchema,
  { snakeCase, typenameInInputs }: Leniency,
  { definition }: Operation,
  variables: Fields,
): Fields {
  const read = (type: GraphQLNamedType | undefined, value: unknown): unknown => {
    if (!isInputObjectType(type)) return value;
    if (isList(value)) return value.map((item) => read(type, item));
    if (!isRecord(value)) return value;
    const entries = Object.entries(value)
      .filter(([written]) => !typenameInInputs || written !== '__typename')
      .map(([written, each]) => {
        const name = snakeCase ? nameAmong(fieldNamesOf(type), written) : written;
        return [name, read(getNamedType(type.getFields()[name]?.type), each)];
      });
    return Object.fromEntries(entries);
  };
  const typeOf = (name: string): GraphQLNamedType | undefined => {
    const declared = definition?.variableDefinitions?.find(({ variable }) => variable.name.value === name);
    return declared && getNamedType(typeFromAST(schema, declared.type));
  };
  return Object.fromEntries(Object.entries(variables).map(([name, value]) => [name, read(typeOf(name), value)]));
}
