import {
  type ConstDirectiveNode,
  type FieldDefinitionNode,
  type IntrospectionQuery,
  type IntrospectionType,
  type IntrospectionTypeRef,
  Kind,
  type NamedTypeNode,
  type NameNode,
  type OperationTypeNode,
  parseConstValue,
  type StringValueNode,
  type TypeNode,
  type TypeSystemDefinitionNode,
} from 'graphql';
import { type Definition, type DefinitionKind, definitionsIn } from './Definition';

const KINDS: Record<IntrospectionType['kind'], DefinitionKind> = {
  OBJECT: Kind.OBJECT_TYPE_DEFINITION,
  INTERFACE: Kind.INTERFACE_TYPE_DEFINITION,
  UNION: Kind.UNION_TYPE_DEFINITION,
  ENUM: Kind.ENUM_TYPE_DEFINITION,
  INPUT_OBJECT: Kind.INPUT_OBJECT_TYPE_DEFINITION,
  SCALAR: Kind.SCALAR_TYPE_DEFINITION,
};

/** Any type, directive or member of an introspection result. */
interface Introspected {
  name: string;
  description?: string | null;
  deprecationReason?: string | null;
  specifiedByURL?: string | null;
  isOneOf?: boolean | null;
  isRepeatable?: boolean;
  defaultValue?: string | null;
  type?: IntrospectionTypeRef;
  args?: readonly Introspected[];
  fields?: readonly Introspected[] | null;
  inputFields?: readonly Introspected[] | null;
  enumValues?: readonly Introspected[] | null;
  interfaces?: readonly { name: string }[] | null;
  possibleTypes?: readonly { name: string }[] | null;
  locations?: readonly string[];
}

const nameNode = (value: string): NameNode => ({ kind: Kind.NAME, value });
const namedType = ({ name }: { name: string }): NamedTypeNode => ({ kind: Kind.NAMED_TYPE, name: nameNode(name) });
const stringNode = (value: string): StringValueNode => ({ kind: Kind.STRING, value });

function typeNode(type: IntrospectionTypeRef): TypeNode {
  if (!('ofType' in type) || !type.ofType) return namedType(type as { name: string });
  return { kind: type.kind === 'LIST' ? Kind.LIST_TYPE : Kind.NON_NULL_TYPE, type: typeNode(type.ofType) } as TypeNode;
}

function typeNameOf(type: IntrospectionTypeRef): string {
  return 'ofType' in type && type.ofType ? typeNameOf(type.ofType) : (type as { name: string }).name;
}

function directiveNode(name: string, argument?: string, value?: string): ConstDirectiveNode {
  const args = argument ? [{ kind: Kind.ARGUMENT, name: nameNode(argument), value: stringNode(value!) } as const] : [];
  return { kind: Kind.DIRECTIVE, name: nameNode(name), arguments: args };
}

/** The node that SDL would have given. A list that its kind needs, and that is missing, throws. */
function nodeOf(kind: Kind, item: Introspected): object {
  const { description, deprecationReason, specifiedByURL, defaultValue } = item;
  const members = (memberKind: Kind, list: Introspected['fields']): object[] =>
    list!.map((member) => nodeOf(memberKind, member));
  const hasFields = kind === Kind.OBJECT_TYPE_DEFINITION || kind === Kind.INTERFACE_TYPE_DEFINITION;
  return {
    kind,
    name: nameNode(item.name),
    description: typeof description === 'string' ? stringNode(description) : undefined,
    directives: [
      typeof deprecationReason === 'string' && directiveNode('deprecated', 'reason', deprecationReason),
      specifiedByURL && directiveNode('specifiedBy', 'url', specifiedByURL),
      item.isOneOf && directiveNode('oneOf'),
    ].filter(Boolean),
    type: item.type && typeNode(item.type),
    defaultValue: typeof defaultValue === 'string' ? parseConstValue(defaultValue, { noLocation: true }) : undefined,
    arguments:
      kind === Kind.FIELD_DEFINITION || kind === Kind.DIRECTIVE_DEFINITION
        ? members(Kind.INPUT_VALUE_DEFINITION, item.args)
        : undefined,
    fields: hasFields
      ? members(Kind.FIELD_DEFINITION, item.fields)
      : kind === Kind.INPUT_OBJECT_TYPE_DEFINITION
        ? members(Kind.INPUT_VALUE_DEFINITION, item.inputFields)
        : undefined,
    values: kind === Kind.ENUM_TYPE_DEFINITION ? members(Kind.ENUM_VALUE_DEFINITION, item.enumValues) : undefined,
    interfaces: item.interfaces?.map(namedType),
    types: kind === Kind.UNION_TYPE_DEFINITION ? item.possibleTypes!.map(namedType) : undefined,
    locations: item.locations?.map(nameNode),
    repeatable: item.isRepeatable,
  };
}

/** An introspection result as definitions, each of which is converted when it is first asked for. */
export function definitionsOfIntrospection({ __schema: schema }: IntrospectionQuery): Definition[] {
  const definitionOf = (kind: DefinitionKind, item: Introspected): Definition => ({
    kind,
    name: item.name,
    isExtension: false,
    interfaces: item.interfaces?.map(({ name }) => name) ?? [],
    node: () => nodeOf(kind, item) as TypeSystemDefinitionNode,
    split: () => ({
      head: () => nodeOf(kind, { ...item, fields: [] }) as TypeSystemDefinitionNode,
      fields: item.fields!.map((field) => ({
        name: field.name,
        typeName: typeNameOf(field.type!),
        signature: () => ({ type: typeNode(field.type!), takesArguments: field.args!.length > 0 }),
        node: () => nodeOf(Kind.FIELD_DEFINITION, field) as FieldDefinitionNode,
      })),
    }),
  });
  const roots = { query: schema.queryType, mutation: schema.mutationType, subscription: schema.subscriptionType };
  const operationTypes = Object.entries(roots).flatMap(([operation, type]) =>
    type
      ? ({
          kind: Kind.OPERATION_TYPE_DEFINITION,
          operation: operation as OperationTypeNode,
          type: namedType(type),
        } as const)
      : [],
  );
  const description = schema.description ? stringNode(schema.description) : undefined;
  return [
    ...definitionsIn({ definitions: [{ kind: Kind.SCHEMA_DEFINITION, description, operationTypes }] }),
    ...schema.types.map((type) => definitionOf(KINDS[type.kind], type)),
    ...(schema.directives ?? []).map((directive) => definitionOf(Kind.DIRECTIVE_DEFINITION, directive)),
  ];
}
