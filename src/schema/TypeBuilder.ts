import {
  type DirectiveDefinitionNode,
  type DirectiveLocation,
  type EnumValueDefinitionNode,
  type FieldDefinitionNode,
  getDirectiveValues,
  getNamedType,
  GraphQLDeprecatedDirective,
  GraphQLDirective,
  GraphQLEnumType,
  type GraphQLField,
  type GraphQLFieldMap,
  GraphQLInputObjectType,
  type GraphQLInputType,
  GraphQLInterfaceType,
  GraphQLList,
  type GraphQLNamedType,
  GraphQLNonNull,
  type GraphQLNullableType,
  GraphQLObjectType,
  type GraphQLOutputType,
  GraphQLScalarType,
  GraphQLSpecifiedByDirective,
  type GraphQLType,
  GraphQLUnionType,
  type InputValueDefinitionNode,
  introspectionTypes,
  Kind,
  type NamedTypeNode,
  type ObjectTypeDefinitionNode,
  specifiedScalarTypes,
  type TypeNode,
  valueFromAST,
  versionInfo,
} from 'graphql';
import type { Fields } from '../support/values';
import type { DefinitionKind, SplitDefinition } from './Definition';

/** The parts that a type's definition may have. */
interface TypeParts extends Pick<ObjectTypeDefinitionNode, 'description' | 'directives' | 'interfaces'> {
  fields?: readonly (FieldDefinitionNode | InputValueDefinitionNode)[];
  values?: readonly EnumValueDefinitionNode[];
  types?: readonly NamedTypeNode[];
}

type Member = FieldDefinitionNode | InputValueDefinitionNode | EnumValueDefinitionNode;

const { major, minor } = versionInfo;

/** Before 16.9, an enum's values could not be put off. */
const TAKES_LAZY_VALUES = major > 16 || minor >= 9;

const BUILT_IN_TYPES = new Map([...introspectionTypes, ...specifiedScalarTypes].map((type) => [type.name, type]));

export function builtInType(name: string): GraphQLNamedType | undefined {
  return BUILT_IN_TYPES.get(name);
}

/** A field, in parts from the quickest to the slowest to read. */
export interface FieldOutline {
  typeName: string;
  signature(): { type: GraphQLOutputType; takesArguments: boolean };
  definition(): GraphQLField<unknown, unknown>;
}

const lazyOutlines = new WeakMap<object, () => Map<string, FieldOutline> | undefined>();

/** A type's fields, by name. */
export function fieldOutlinesOf(type: GraphQLObjectType): ReadonlyMap<string, FieldOutline> {
  const outlineOf = (field: GraphQLField<unknown, unknown>): FieldOutline => ({
    typeName: getNamedType(field.type).name,
    signature: () => ({ type: field.type, takesArguments: field.args.length > 0 }),
    definition: () => field,
  });
  return (
    lazyOutlines.get(type)?.() ??
    new Map(Object.values(type.getFields()).map((field) => [field.name, outlineOf(field)]))
  );
}

/** Builds graphql's types as `buildASTSchema` does, but reads a type's definition only when its members are asked for. */
export class TypeBuilder {
  constructor(
    private readonly typeNamed: (name: string) => GraphQLNamedType,
    /** Wraps the work that is put off, which may find a fault in the schema. */
    private readonly guarded: <Result>(work: () => Result) => Result,
  ) {}

  type(
    kind: DefinitionKind,
    name: string,
    source: { whole(): TypeParts; split(): SplitDefinition | undefined },
  ): GraphQLNamedType {
    const hasFields = kind === Kind.OBJECT_TYPE_DEFINITION || kind === Kind.INTERFACE_TYPE_DEFINITION;
    const split = lazily(() => (hasFields ? this.guarded(() => source.split()) : undefined));
    const node = lazily(() => this.guarded(() => (split() ? headOf(split()!) : source.whole())));
    const type = this.shell(kind, name, node);
    if (hasFields) {
      const composite = type as GraphQLObjectType;
      const whole = composite.getFields.bind(composite);
      composite.getFields = lazily(() => (split() ? this.fieldsOf(composite, split()!) : whole()));
      lazyOutlines.set(
        type,
        lazily(() => split() && this.outlinesOf(composite, split()!)),
      );
    }
    defineLazily(type, 'astNode', node);
    defineLazily(type, 'description', () => node().description?.value);
    if (kind === Kind.INPUT_OBJECT_TYPE_DEFINITION)
      defineLazily(type, 'isOneOf', () => node().directives?.some((each) => each.name.value === 'oneOf') ?? false);
    return type;
  }

  directive(node: DirectiveDefinitionNode): GraphQLDirective {
    return new GraphQLDirective({
      ...this.member(node),
      name: node.name.value,
      locations: node.locations.map(({ value }) => value as DirectiveLocation),
      isRepeatable: node.repeatable,
    });
  }

  private shell(kind: DefinitionKind, name: string, node: () => TypeParts): GraphQLNamedType {
    const fields = (): never => this.guarded(() => this.members(node().fields));
    const typesIn = (key: 'interfaces' | 'types') => (): never[] =>
      this.guarded(() => (node()[key] ?? []).map((each) => this.typeNamed(each.name.value) as never));
    const values = (): never => this.guarded(() => this.members(node().values));
    switch (kind) {
      case Kind.OBJECT_TYPE_DEFINITION:
        return new GraphQLObjectType({ name, fields, interfaces: typesIn('interfaces') });
      case Kind.INTERFACE_TYPE_DEFINITION:
        return new GraphQLInterfaceType({ name, fields, interfaces: typesIn('interfaces') });
      case Kind.UNION_TYPE_DEFINITION:
        return new GraphQLUnionType({ name, types: typesIn('types') });
      case Kind.INPUT_OBJECT_TYPE_DEFINITION:
        return new GraphQLInputObjectType({ name, fields });
      case Kind.ENUM_TYPE_DEFINITION:
        return new GraphQLEnumType({ name, values: TAKES_LAZY_VALUES ? values : values() });
      default:
        return new GraphQLScalarType({
          name,
          specifiedByURL: getDirectiveValues(GraphQLSpecifiedByDirective, node())?.url as string | undefined,
        });
    }
  }

  private outlinesOf(owner: GraphQLObjectType, { fields }: SplitDefinition): Map<string, FieldOutline> {
    const outlines = new Map<string, FieldOutline>();
    for (const field of fields) {
      const read = (): ReturnType<FieldOutline['signature']> => {
        const { type, takesArguments } = field.signature();
        return { type: this.wrapped(type) as GraphQLOutputType, takesArguments };
      };
      outlines.set(field.name, {
        typeName: field.typeName,
        signature: () => this.guarded(read),
        definition: () => owner.getFields()[field.name]!,
      });
    }
    return outlines;
  }

  /** Fields that are each parsed and built on first use. */
  private fieldsOf(type: GraphQLObjectType, { fields }: SplitDefinition): GraphQLFieldMap<unknown, unknown> {
    const map = Object.create(null) as GraphQLFieldMap<unknown, unknown>;
    for (const field of fields) {
      // Only graphql can make its fields, and only as those of a type.
      const build = (): unknown =>
        new GraphQLObjectType({ name: type.name, fields: this.members([field.node()]) }).getFields()[field.name];
      defineLazily(map, field.name, () => this.guarded(build));
    }
    return map;
  }

  /** The configuration of fields, arguments or enum values, whose types differ in name only. */
  private members(nodes: readonly Member[] = []): never {
    const members = Object.create(null) as Fields;
    for (const node of nodes) members[node.name.value] = this.member(node);
    return members as never;
  }

  private member(node: Member | DirectiveDefinitionNode): Fields {
    const {
      type: typeNode,
      arguments: args,
      defaultValue: literal,
      directives,
    } = node as Partial<Omit<FieldDefinitionNode, 'kind'> & Omit<InputValueDefinitionNode, 'kind'>>;
    const type = typeNode && this.wrapped(typeNode);
    return {
      type,
      args: args && this.members(args),
      description: node.description?.value,
      deprecationReason: directives?.length
        ? getDirectiveValues(GraphQLDeprecatedDirective, { directives })?.reason
        : undefined,
      astNode: node,
      ...(literal &&
        (major > 16 ? { default: { literal } } : { defaultValue: valueFromAST(literal, type as GraphQLInputType) })),
    };
  }

  private wrapped(node: TypeNode): GraphQLType {
    if (node.kind === Kind.NAMED_TYPE) return this.typeNamed(node.name.value);
    const inner = this.wrapped(node.type);
    return node.kind === Kind.LIST_TYPE ? new GraphQLList(inner) : new GraphQLNonNull(inner as GraphQLNullableType);
  }
}

function headOf(split: SplitDefinition): TypeParts {
  const head = split.head() as TypeParts;
  defineLazily(head, 'fields', () => split.fields.map((field) => field.node()));
  return head;
}

function lazily<Value>(make: () => Value): () => Value {
  let made: { value: Value } | undefined;
  return () => (made ??= { value: make() }).value;
}

function defineLazily(object: object, name: string, make: () => unknown): void {
  const set = (value: unknown): unknown => (Object.defineProperty(object, name, { value, writable: true }), value);
  Object.defineProperty(object, name, { get: () => set(make()), set, configurable: true, enumerable: true });
}
