import {
  type ASTNode,
  type DocumentNode,
  type FieldDefinitionNode,
  isTypeSystemDefinitionNode,
  isTypeSystemExtensionNode,
  type ObjectTypeDefinitionNode,
  type TypeNode,
  type TypeSystemDefinitionNode,
  type TypeSystemExtensionNode,
  visit,
} from 'graphql';

/** The kind of a top-level definition. An extension has the kind of what it extends. */
export type DefinitionKind = TypeSystemDefinitionNode['kind'];

/** What is known of a top-level definition without parsing it. */
export interface Definition {
  kind: DefinitionKind;
  /** Empty for `schema`. */
  name: string;
  isExtension: boolean;
  interfaces: readonly string[];
  /** Federation's `@interfaceObject`: a type that stands for another subgraph's interface. */
  standsForInterface?: boolean;
  /** Parses it. */
  node(): TypeSystemDefinitionNode | TypeSystemExtensionNode;
  /** Whether its text holds a word, where that is quicker to ask than to parse it. */
  mentions?(word: string): boolean;
  /** An object type or an interface in parts, where it can be had so. A large type has hundreds of fields, and a test uses few. */
  split?(): SplitDefinition | undefined;
}

export interface SplitDefinition {
  /** Parses all but the fields. */
  head(): TypeSystemDefinitionNode | TypeSystemExtensionNode;
  fields: SplitField[];
}

export interface SplitField {
  name: string;
  typeName: string;
  /** All that most conventions ask of a field, which is much quicker to read than the whole. */
  signature(): { type: TypeNode; takesArguments: boolean };
  node(): FieldDefinitionNode;
}

/** The type system's definitions in a document. Operations and fragments, which a glob may sweep up, are left out. */
export function definitionsIn({ definitions }: Pick<DocumentNode, 'definitions'>): Definition[] {
  return definitions.flatMap((node): Definition[] => {
    if (!isTypeSystemDefinitionNode(node) && !isTypeSystemExtensionNode(node)) return [];
    const { name, interfaces = [], directives = [] } = node as Partial<ObjectTypeDefinitionNode>;
    return [
      {
        kind: node.kind.replace('Extension', 'Definition') as DefinitionKind,
        name: name?.value ?? '',
        isExtension: node.kind.endsWith('Extension'),
        interfaces: interfaces.map((each) => each.name.value),
        standsForInterface: directives.some((directive) => directive.name.value === 'interfaceObject'),
        node: () => node,
      },
    ];
  });
}

export function nameOfType(type: TypeNode): string {
  return 'name' in type ? type.name.value : nameOfType(type.type);
}

/** The names of the types that a definition refers to. */
export function typesUsedBy(node: ASTNode): Set<string> {
  const names = new Set<string>();
  visit(node, { NamedType: ({ name }) => void names.add(name.value) });
  return names;
}
