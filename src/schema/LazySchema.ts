import {
  type ASTNode,
  type DirectiveDefinitionNode,
  type DocumentNode,
  type GraphQLDirective,
  GraphQLError,
  type GraphQLInterfaceType,
  type GraphQLNamedType,
  type GraphQLObjectType,
  GraphQLSchema,
  isInterfaceType,
  isObjectType,
  Kind,
  KnownTypeNamesRule,
  type ObjectTypeDefinitionNode,
  OverlappingFieldsCanBeMergedRule,
  specifiedDirectives,
  specifiedRules,
  type TypeSystemDefinitionNode,
  validate,
  type ValidationRule,
} from 'graphql';
import { isError } from '../support/AmarilloError';
import { cached } from '../support/BoundedCache';
import type { Definition, SplitDefinition } from './Definition';
import type { Outline, RootNames } from './Outline';
import { responseKeyOf } from './selections';
import { builtInType, TypeBuilder } from './TypeBuilder';

interface Options {
  /** Builds the schema whole, to throw the error that says what is wrong with it and where. */
  findFault: () => unknown;
  /** An introspection result lists the built-in directives itself. */
  hasOwnDirectives?: boolean;
}

const faults = new WeakSet<object>();

/** A fault in a type that nothing had needed before. It can come up in the middle of an execution. */
export function isSchemaFault(error: unknown): error is Error {
  return isError(error) && faults.has(error);
}

/** A schema that is built only as far as it is asked about. Whatever lists all types builds the rest. */
export class LazySchema extends GraphQLSchema {
  private readonly outline: Outline;
  private readonly builder: TypeBuilder;
  private readonly roots: RootNames;
  private readonly types = new Map<string, GraphQLNamedType>();
  private readonly implementations = new Map<string, ReturnType<GraphQLSchema['getImplementations']>>();
  private directives: GraphQLDirective[] | undefined;
  private whole: GraphQLSchema | undefined;
  private fault: Error | undefined;

  constructor(
    outlineOf: () => Outline,
    private readonly options: Options,
  ) {
    super({ assumeValid: true, directives: [] });
    this.builder = new TypeBuilder(
      (name) => this.typeNamed(name),
      (work) => this.guarded(work),
    );
    this.outline = this.guarded(outlineOf);
    this.roots = this.guarded(() => this.outline.rootNames());
    this.description = this.outline.schemaNode()?.description?.value;
    // Every test needs these, so a fault in them shows at once.
    this.getQueryType()?.getFields();
  }

  override getQueryType(): GraphQLObjectType | undefined {
    return this.root('query');
  }

  override getMutationType(): GraphQLObjectType | undefined {
    return this.root('mutation');
  }

  override getSubscriptionType(): GraphQLObjectType | undefined {
    return this.root('subscription');
  }

  override getType(name: string): GraphQLNamedType | undefined {
    // Only the whole schema knows whether it uses a built-in scalar.
    if (this.whole) return this.whole.getType(name) ?? undefined;
    return (
      this.types.get(name) ??
      (this.outline.definitionsOf(name) ? this.guarded(() => this.typeNamed(name)) : builtInType(name))
    );
  }

  override getTypeMap(): ReturnType<GraphQLSchema['getTypeMap']> {
    this.whole ??= this.guarded(
      () =>
        new GraphQLSchema({
          query: this.getQueryType(),
          mutation: this.getMutationType(),
          subscription: this.getSubscriptionType(),
          types: this.outline.typeNames().map((name) => this.typeNamed(name)),
          directives: this.getDirectives(),
          assumeValid: true,
        }),
    );
    return this.whole.getTypeMap();
  }

  override getImplementations({ name }: GraphQLInterfaceType): ReturnType<GraphQLSchema['getImplementations']> {
    return cached(this.implementations, name, () => {
      const types = this.outline.implementationsOf(name).map((each) => this.getType(each));
      return { objects: types.filter(isObjectType), interfaces: types.filter(isInterfaceType) };
    });
  }

  override getDirectives(): readonly GraphQLDirective[] {
    const { outline, options } = this;
    return (this.directives ??= this.guarded(() => [
      ...[...outline.directives.values()].map((definitions) =>
        this.builder.directive(this.nodeOf(definitions) as DirectiveDefinitionNode),
      ),
      ...(options.hasOwnDirectives ? [] : specifiedDirectives.filter(({ name }) => !outline.directives.has(name))),
    ]));
  }

  typeNames(): string[] {
    return this.outline.typeNames();
  }

  private root(operation: keyof RootNames): GraphQLObjectType | undefined {
    const name = this.roots[operation];
    return name === undefined
      ? undefined
      : ((this.types.get(name) ?? this.guarded(() => this.typeNamed(name))) as GraphQLObjectType);
  }

  private typeNamed(name: string): GraphQLNamedType {
    let type = this.types.get(name);
    if (type) return type;
    const definitions = this.outline.definitionsOf(name);
    type =
      builtInType(name) ??
      (definitions &&
        this.builder.type(definitions[0]!.kind, name, {
          whole: () => this.nodeOf(definitions),
          split: () => this.splitOf(definitions),
        }));
    if (!type) throw new Error(`Unknown type "${name}".`);
    this.types.set(name, type);
    return type;
  }

  private splitOf(definitions: readonly Definition[]): SplitDefinition | undefined {
    const split = this.outline.splitOf(definitions);
    const unknown = split?.fields.find(
      ({ typeName }) => !builtInType(typeName) && !this.outline.definitionsOf(typeName),
    );
    if (unknown) throw new Error(`Unknown type "${unknown.typeName}".`);
    return split;
  }

  private nodeOf(definitions: readonly Definition[]): TypeSystemDefinitionNode {
    const [node, other] = this.outline.nodesOf(definitions);
    if (other) throw new Error(`"${definitions[0]!.name}" is defined as two kinds of type.`);
    const names =
      definitions.length > 1 ? (node as ObjectTypeDefinitionNode).fields?.map(({ name }) => name.value) : [];
    if (new Set(names).size < (names?.length ?? 0))
      throw new Error(`Two definitions of "${definitions[0]!.name}" disagree.`);
    return node!;
  }

  private guarded<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (thrown) {
      try {
        if (!this.fault) this.options.findFault();
      } catch (fault) {
        faults.add((this.fault = fault as Error));
      }
      throw this.fault ?? thrown;
    }
  }
}

/** The names of a schema's types, for which a lazy one builds none. */
export function typeNamesOf(schema: GraphQLSchema): string[] {
  return schema instanceof LazySchema ? schema.typeNames() : Object.keys(schema.getTypeMap());
}

/** graphql's own rule lists every type, in case it has to suggest one. */
const TypesExistRule: ValidationRule = (context) => ({
  NamedType: ({ name }) =>
    void (context.getSchema().getType(name.value) ?? context.reportError(new GraphQLError(name.value))),
});

/** Only fragments, or one response key twice, can make fields overlap, and graphql's rule for that is its slowest. */
function mayOverlap(node: ASTNode): boolean {
  const selections = 'selectionSet' in node ? (node.selectionSet?.selections ?? []) : [];
  const keys = new Set(selections.flatMap((each) => (each.kind === Kind.FIELD ? responseKeyOf(each) : [])));
  return keys.size < selections.length || selections.some(mayOverlap);
}

/** Whether an operation is valid, found out without building the rest of a lazy schema. If not, the schema is whole afterwards. */
export function passesQuickly(schema: GraphQLSchema, document: DocumentNode): boolean {
  if (!(schema instanceof LazySchema)) return false;
  const rules = specifiedRules
    .filter((rule) => rule !== OverlappingFieldsCanBeMergedRule || document.definitions.some(mayOverlap))
    .map((rule) => (rule === KnownTypeNamesRule ? TypesExistRule : rule));
  if (validate(schema, document, rules).length === 0) return true;
  schema.getTypeMap();
  return false;
}
