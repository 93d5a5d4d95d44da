import {
  type DocumentNode,
  type InterfaceTypeDefinitionNode,
  Kind,
  type ObjectTypeDefinitionNode,
  type OperationTypeNode,
  type SchemaDefinitionNode,
  type TypeSystemDefinitionNode,
} from 'graphql';
import { cached } from '../support/BoundedCache';
import { type Definition, type SplitDefinition, typesUsedBy } from './Definition';
import { merge } from './merge';
import { INCREMENTAL_DIRECTIVES, SUBGRAPH_ROOT, suppliedScalarsIn } from './supplied';

const DEFAULT_ROOTS = { query: 'Query', mutation: 'Mutation', subscription: 'Subscription' };

const MAGENTO_DIRECTIVES = ['@doc(description', '@typeResolver(class', '@resolver(class'];

export type RootNames = Partial<Record<`${OperationTypeNode}`, string>>;

/**
 * A whole schema by name, from definitions as people keep them: types split over files, a subgraph's
 * `extend type` with no base, and what a gateway or AppSync would have supplied. It parses only what it is asked for.
 */
export class Outline {
  /** In the order of the schema. A type's definitions come before its extensions. */
  private readonly types = new Map<string, Definition[]>();
  readonly directives = new Map<string, Definition[]>();
  private readonly ofSchema: Definition[] = [];
  private isOfMagento: boolean | undefined;
  private implementations: Map<string, string[]> | undefined;

  /** `texts` are those that the definitions came from. */
  constructor(
    definitions: readonly Definition[],
    private readonly texts: readonly string[] = [],
  ) {
    for (const definition of definitions)
      if (!definition.isExtension && !definition.standsForInterface) this.add(definition);
    for (const definition of definitions)
      if (definition.isExtension || definition.standsForInterface) this.add(definition);
    this.supply(INCREMENTAL_DIRECTIVES);
    if (!this.types.has('Query') && this.isSubgraph && !this.rootNames().query) this.add(SUBGRAPH_ROOT);
  }

  definitionsOf(name: string): Definition[] | undefined {
    if (!this.types.has(name)) this.supply(suppliedScalarsIn(name));
    return this.types.get(name);
  }

  typeNames(): string[] {
    this.supply(this.texts.flatMap(suppliedScalarsIn));
    return [...this.types.keys()];
  }

  rootNames(): RootNames {
    const isDefined = this.ofSchema.some(({ isExtension }) => !isExtension);
    const stated =
      this.schemaNode()?.operationTypes.map(({ operation, type }) => [operation, type.name.value] as const) ?? [];
    // One subgraph or module may list only the roots that it has itself. An introspection result, with no text, lists all.
    const isRoot = (operation: string, name: string): boolean =>
      !isDefined || (this.texts.length > 0 && (operation === 'query' || !this.isUsed(name)));
    const byDefault = Object.entries(DEFAULT_ROOTS).filter(
      ([operation, name]) =>
        this.types.has(name) && !stated.some(([other]) => operation === (other as string)) && isRoot(operation, name),
    );
    return Object.fromEntries([...byDefault, ...stated]);
  }

  schemaNode(): SchemaDefinitionNode | undefined {
    const empty: SchemaDefinitionNode = { kind: Kind.SCHEMA_DEFINITION, operationTypes: [] };
    return this.ofSchema.length > 0 ? this.ofSchema.reduce((node, each) => merge(node, each.node()), empty) : undefined;
  }

  /** The types that say that they implement an interface. */
  implementationsOf(name: string): string[] {
    if (!this.implementations) {
      this.implementations = new Map();
      for (const [typeName, definitions] of this.types) {
        for (const each of interfacesIn(definitions)) cached(this.implementations, each, () => []).push(typeName);
      }
    }
    return this.implementations.get(name) ?? [];
  }

  /** The definitions of one name as one. Any that is of another kind follows it, for validation to report. */
  nodesOf(definitions: readonly Definition[]): TypeSystemDefinitionNode[] {
    const { kind } = definitions[0]!;
    const fits = (each: Definition): boolean =>
      each.kind === kind || (kind === Kind.INTERFACE_TYPE_DEFINITION && each.standsForInterface === true);
    const [first, ...later] = [...definitions.filter(fits), ...this.inheritedBy(definitions)].map((each) =>
      each.node(),
    );
    const merged = later.reduce<TypeSystemDefinitionNode>(merge, { ...first, kind } as TypeSystemDefinitionNode);
    return [
      this.takesInterfaceFields(definitions) ? this.withInterfaceFields(merged as ObjectTypeDefinitionNode) : merged,
      ...definitions.filter((each) => !fits(each)).map((each) => each.node() as TypeSystemDefinitionNode),
    ];
  }

  /** A type in parts, if there is nothing to merge into it. */
  splitOf(definitions: readonly Definition[]): SplitDefinition | undefined {
    return definitions.length === 1 &&
      this.inheritedBy(definitions).length === 0 &&
      !this.takesInterfaceFields(definitions)
      ? definitions[0]!.split?.()
      : undefined;
  }

  document(): DocumentNode {
    const operationTypes = Object.entries(this.rootNames()).map(
      ([operation, value]) =>
        ({
          kind: Kind.OPERATION_TYPE_DEFINITION,
          operation: operation as OperationTypeNode,
          type: this.schemaNode()?.operationTypes.findLast((node) => (node.operation as string) === operation)
            ?.type ?? { kind: Kind.NAMED_TYPE, name: { kind: Kind.NAME, value } },
        }) as const,
    );
    const named = [...this.typeNames().map((name) => this.types.get(name)!), ...this.directives.values()].flatMap(
      (definitions) => this.nodesOf(definitions),
    );
    return {
      kind: Kind.DOCUMENT,
      definitions: [{ ...this.schemaNode(), kind: Kind.SCHEMA_DEFINITION, operationTypes }, ...named],
    };
  }

  /** What a subgraph adds to an interface, every implementation has. */
  private inheritedBy(definitions: readonly Definition[]): Definition[] {
    return interfacesIn(definitions).flatMap(
      (name) => this.types.get(name)?.filter((each) => each.standsForInterface) ?? [],
    );
  }

  /** Magento gives a type the fields of its interfaces, so its files do not repeat them. */
  private takesInterfaceFields(definitions: readonly Definition[]): boolean {
    if (definitions[0]!.kind !== Kind.OBJECT_TYPE_DEFINITION || interfacesIn(definitions).length === 0) return false;
    return (this.isOfMagento ??= this.texts.some((text) => MAGENTO_DIRECTIVES.some((each) => text.includes(each))));
  }

  private withInterfaceFields(type: ObjectTypeDefinitionNode): ObjectTypeDefinitionNode {
    const fields = new Map(type.fields?.map((field) => [field.name.value, field]));
    for (const { name } of type.interfaces ?? []) {
      const definitions = this.types.get(name.value);
      const isInterface = definitions?.[0]!.kind === Kind.INTERFACE_TYPE_DEFINITION;
      for (const field of (isInterface && (this.nodesOf(definitions)[0] as InterfaceTypeDefinitionNode).fields) || [])
        cached(fields, field.name.value, () => field);
    }
    return { ...type, fields: [...fields.values()] };
  }

  /** Whether another type refers to a type, as to a customer's `Subscription`. */
  private isUsed(name: string): boolean {
    const uses = (each: Definition): boolean => (each.mentions?.(name) ?? true) && typesUsedBy(each.node()).has(name);
    return [...this.types].some(([other, definitions]) => other !== name && definitions.some(uses));
  }

  private get isSubgraph(): boolean {
    return (
      this.types.has('Mutation') || this.types.has('Subscription') || this.texts.some((text) => /@key\s*\(/.test(text))
    );
  }

  private supply(definitions: readonly Definition[]): void {
    for (const definition of definitions) if (!this.holderOf(definition).has(definition.name)) this.add(definition);
  }

  private holderOf({ kind }: Definition): Map<string, Definition[]> {
    return kind === Kind.DIRECTIVE_DEFINITION ? this.directives : this.types;
  }

  private add(definition: Definition): void {
    if (definition.kind === Kind.SCHEMA_DEFINITION) return void this.ofSchema.push(definition);
    const holder = this.holderOf(definition);
    const known = holder.get(definition.name);
    if (known) known.push(definition);
    else holder.set(definition.name, [definition]);
  }
}

function interfacesIn(definitions: readonly Definition[]): readonly string[] {
  return definitions.length === 1
    ? definitions[0]!.interfaces
    : [...new Set(definitions.flatMap(({ interfaces }) => interfaces))];
}
