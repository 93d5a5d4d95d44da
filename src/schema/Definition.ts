import {
  type DocumentNode,
  isTypeSystemDefinitionNode,
  isTypeSystemExtensionNode,
  type ObjectTypeDefinitionNode,
  type TypeSystemDefinitionNode,
  type TypeSystemExtensionNode,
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
  /** Parses it. A text's long descriptions are only kept if `isDescribed`. */
  node(isDescribed: boolean): TypeSystemDefinitionNode | TypeSystemExtensionNode;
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
