import { type DocumentNode, type FieldNode, type FragmentDefinitionNode, Kind, print, visit } from 'graphql';
import { cached } from '../support/BoundedCache';

/** Directives that a client acts on itself, or whose labels it invents. */
const CLIENT_DIRECTIVES = new Set(['connection', 'nonreactive', 'unmask', 'defer', 'export']);

const shapes = new WeakMap<DocumentNode, string>();

/** A document as text, less what a client adds or strips, so that a user's document equals the one that was sent. */
export function queryShape(document: DocumentNode): string {
  return cached(shapes, document, () => {
    const isLocal = (node: Pick<FieldNode, 'directives'>): boolean =>
      node.directives?.some(({ name }) => name.value === 'client') ?? false;
    const stripped = visit(document, {
      Field: (node) => (isLocal(node) || (node.name.value === '__typename' && !node.alias) ? null : undefined),
      InlineFragment: (node) => (isLocal(node) ? null : undefined),
      FragmentSpread: (node) => (isLocal(node) ? null : undefined),
      Directive: (node) => (CLIENT_DIRECTIVES.has(node.name.value) ? null : undefined),
      VariableDefinition: () => null,
    });
    const fragments = new Map<string, FragmentDefinitionNode>();
    for (const definition of stripped.definitions) {
      if (definition.kind === Kind.FRAGMENT_DEFINITION) fragments.set(definition.name.value, definition);
    }
    const used = new Set(stripped.definitions.filter(({ kind }) => kind === Kind.OPERATION_DEFINITION));
    for (const definition of used) {
      visit(definition, {
        FragmentSpread({ name }) {
          const fragment = fragments.get(name.value);
          if (fragment) used.add(fragment);
        },
      });
    }
    return [...used].map((definition) => print(definition)).join('\n');
  });
}
