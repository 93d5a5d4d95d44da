import {
  type DocumentNode,
  type ExecutableDefinitionNode,
  type FieldNode,
  type FragmentDefinitionNode,
  getNullableType,
  type GraphQLCompositeType,
  GraphQLNonNull,
  GraphQLObjectType,
  type GraphQLSchema,
  type InlineFragmentNode,
  isAbstractType,
  isCompositeType,
  Kind,
  OperationTypeNode,
  OverlappingFieldsCanBeMergedRule,
  print,
  TypeInfo,
  validate,
  type VariableNode,
  visit,
  visitWithTypeInfo,
} from 'graphql';
import { localKeysOf, serverPartOf } from '../control/queryShape';
import { clientKeyOf } from '../data/keys';
import { idFieldOf } from '../model/Key';
import { objectTypeOf } from '../schema/ObjectType';
import { Operation, parseOperation } from '../schema/Operation';
import { didYouMean } from '../support/nearest';
import { show, showNames } from '../support/show';
import type { GraphSession } from './GraphSession';

/** What a fixture executes. */
export interface FixtureDocument {
  operation: Operation;
  /** For a fragment, a view of the graph's schema with a root that leads straight to the fragment's type. */
  schema: GraphQLSchema;
  /** Such as `fragment ProductCard`. */
  name: string;
  localKeys: ReadonlySet<string>;
  fragment?: { name: string; type: GraphQLCompositeType; rootField: string; document: DocumentNode };
}

export type FindFragment = (name: string) => FragmentDefinitionNode | null | undefined;

/** Throws messages with no prefix, which the caller adds. */
export function readFixtureDocument(
  session: GraphSession,
  document: DocumentNode,
  fragmentName: string | undefined,
  findFragment: FindFragment,
): FixtureDocument {
  const { schema } = session;
  const operations = document.definitions.filter((each) => each.kind === Kind.OPERATION_DEFINITION);
  const fragments = new Map(
    document.definitions.flatMap((each) => (each.kind === Kind.FRAGMENT_DEFINITION ? [[each.name.value, each]] : [])),
  );

  if (operations.length > 0 && fragmentName === undefined) {
    const [definition] = operations;
    if (operations.length > 1)
      throw new Error(`the document holds ${operations.length} operations. Pass a document with one.`);
    const whole = withSpreads(definition!, fragments, findFragment);
    const name = `${definition!.operation} ${definition!.name?.value ?? 'with no name'}`;
    const { operation } = session.understand(parseOperation(print(asSent(whole)), undefined), {});
    return { operation, schema, name, localKeys: localKeysOf(whole) };
  }

  const main = mainFragment(fragments, fragmentName);
  const [name, typeName] = [main.name.value, main.typeCondition.name.value];
  const type = schema.getType(typeName);
  if (!isCompositeType(type))
    throw new Error(
      `fragment ${name} is on ${show(typeName)}, which is no object, interface or union of the schema.${didYouMean(typeName, Object.keys(schema.getTypeMap()))}`,
    );
  const whole = withSpreads(withKeys(session, main, type), fragments, findFragment);
  const sent = asSent(whole);
  const rootField = `a${typeName}`;
  const text = `query Fixture${variablesOf(schema, sent)} { ${rootField} { ...${name} } }\n${print(sent)}`;
  return {
    operation: session.understand(new Operation(text, undefined), {}).operation,
    schema: withRoot(
      schema,
      new GraphQLObjectType({ name: 'Fixture', fields: { [rootField]: { type: new GraphQLNonNull(type) } } }),
    ),
    name: `fragment ${name}`,
    localKeys: localKeysOf(whole),
    fragment: { name, type, rootField, document: whole },
  };
}

function spreadsIn(definition: ExecutableDefinitionNode): string[] {
  const names: string[] = [];
  visit(definition, { FragmentSpread: ({ name }) => void names.push(name.value) });
  return names;
}

function mainFragment(
  fragments: Map<string, FragmentDefinitionNode>,
  name: string | undefined,
): FragmentDefinitionNode {
  const names = [...fragments.keys()];
  if (names.length === 0) throw new Error('the document holds no fragment and no operation.');
  const spread = new Set([...fragments.values()].flatMap(spreadsIn));
  const outermost = names.filter((each) => !spread.has(each));
  if (name === undefined && outermost.length !== 1)
    throw new Error(`the document holds the fragments ${showNames(names)}. Say which with { fragmentName }.`);
  const found = fragments.get(name ?? outermost[0]!);
  if (!found)
    throw new Error(
      `the document has no fragment ${show(name)}.${didYouMean(name!, names)} It holds ${showNames(names)}.`,
    );
  return found;
}

/** A definition, and the fragments that it needs. */
function withSpreads(
  main: ExecutableDefinitionNode,
  fragments: Map<string, FragmentDefinitionNode>,
  findFragment: FindFragment,
): DocumentNode {
  const needed = new Map([[main.kind === Kind.FRAGMENT_DEFINITION ? main.name.value : '', main]]);
  for (const definition of needed.values()) {
    for (const name of spreadsIn(definition)) {
      const fragment = needed.get(name) ?? fragments.get(name) ?? findFragment(name);
      if (!fragment)
        throw new Error(
          `the document spreads ...${name}, but does not hold it. Add it, or first give the instance a client whose cache has it in its fragment registry.`,
        );
      needed.set(name, fragment);
    }
  }
  return { kind: Kind.DOCUMENT, definitions: [...needed.values()] };
}

function fieldNamed(value: string): FieldNode {
  return { kind: Kind.FIELD, name: { kind: Kind.NAME, value } };
}

/** A cache finds a fragment's object by its key, which the query around the fragment would have selected. */
function withKeys(
  session: GraphSession,
  main: FragmentDefinitionNode,
  type: GraphQLCompositeType,
): FragmentDefinitionNode {
  const { schema } = session;
  const keysFor = (member: GraphQLObjectType): FieldNode[] => {
    const objectType = objectTypeOf(schema, member);
    const names = [idFieldOf(objectType)?.name, ...(clientKeyOf(session, objectType) || [])];
    return names.flatMap((name) =>
      typeof name === 'string' && objectType.field(name)?.shape.kind === 'leaf' ? [fieldNamed(name)] : [],
    );
  };
  const added = isAbstractType(type)
    ? schema.getPossibleTypes(type).flatMap((member): InlineFragmentNode[] => {
        const selections = keysFor(member);
        const typeCondition = { kind: Kind.NAMED_TYPE, name: fieldNamed(member.name).name } as const;
        return selections.length > 0
          ? [{ kind: Kind.INLINE_FRAGMENT, typeCondition, selectionSet: { kind: Kind.SELECTION_SET, selections } }]
          : [];
      })
    : keysFor(type);
  const selectionSet = { ...main.selectionSet, selections: [...main.selectionSet.selections, ...added] };
  const keyed = { ...main, selectionSet };
  // The ids of two members may be of types that one selection cannot hold.
  const clashes =
    isAbstractType(type) &&
    validate(schema, { kind: Kind.DOCUMENT, definitions: [keyed] }, [OverlappingFieldsCanBeMergedRule]).length > 0;
  return clashes ? main : keyed;
}

/** As a client sends it: with `__typename` in each object, and nothing that is the client's own. */
function asSent(document: DocumentNode): DocumentNode {
  const typed = <Node extends FieldNode | FragmentDefinitionNode>(node: Node): Node | undefined =>
    node.selectionSet && {
      ...node,
      selectionSet: { ...node.selectionSet, selections: [...node.selectionSet.selections, fieldNamed('__typename')] },
    };
  const isOperation = document.definitions[0]!.kind === Kind.OPERATION_DEFINITION;
  const main = isOperation ? undefined : (document.definitions[0] as FragmentDefinitionNode).name.value;
  return serverPartOf(
    visit(document, {
      Field: { leave: typed },
      FragmentDefinition: { leave: (node) => (node.name.value === main ? typed(node) : undefined) },
    }),
  );
}

/** A fragment does not declare its variables, so their types come from where they are used. */
function variablesOf(schema: GraphQLSchema, fragments: DocumentNode): string {
  const types = new Map<string, string>();
  const typeInfo = new TypeInfo(schema);
  const note = ({ name }: VariableNode): void => {
    const [type, hasDefault] = [typeInfo.getInputType(), typeInfo.getDefaultValue() !== undefined];
    if (type && !types.get(name.value)?.endsWith('!'))
      types.set(name.value, String(hasDefault ? getNullableType(type) : type));
  };
  visit(fragments, visitWithTypeInfo(typeInfo, { Variable: note }));
  return types.size > 0 ? `(${[...types].map(([name, type]) => `$${name}: ${type}`).join(', ')})` : '';
}

function withRoot(schema: GraphQLSchema, root: GraphQLObjectType): GraphQLSchema {
  const getRootType: GraphQLSchema['getRootType'] = (type) =>
    type === OperationTypeNode.QUERY ? root : schema.getRootType(type);
  return Object.create(schema, { getRootType: { value: getRootType } }) as GraphQLSchema;
}
