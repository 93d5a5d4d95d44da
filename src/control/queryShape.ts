import { type DocumentNode, type FieldNode, type FragmentDefinitionNode, Kind, print, visit } from 'graphql';
import { responseKeyOf } from '../schema/selections';
import { cached } from '../support/BoundedCache';
import { once } from '../support/once';

/** Directives that a client acts on itself, or whose labels it invents. */
const CLIENT_DIRECTIVES = new Set(['connection', 'nonreactive', 'unmask', 'defer', 'export']);

const shapes = new WeakMap<DocumentNode, string>();

function isLocal(node: Pick<FieldNode, 'directives'>): boolean {
  return node.directives?.some(({ name }) => name.value === 'client') ?? false;
}

/** The response keys of a document's `@client` fields. */
export const localKeysOf = once((document: DocumentNode): ReadonlySet<string> => {
  const keys = new Set<string>();
  visit(document, { Field: (node) => void (isLocal(node) && keys.add(responseKeyOf(node))) });
  return keys;
});

/** A document less what only a client acts on: its own fields and directives, and what is empty without them. */
export function serverPartOf(document: DocumentNode, alsoDrop?: (field: FieldNode) => boolean): DocumentNode {
  const emptied = new Set<string>();
  for (let part = document, known = -1; ;) {
    if (known === emptied.size) return part;
    known = emptied.size;
    part = visit(part, {
      Field: (node) => (isLocal(node) || alsoDrop?.(node) ? null : undefined),
      InlineFragment: {
        enter: (node) => (isLocal(node) ? null : undefined),
        leave: (node) => (node.selectionSet.selections.length === 0 ? null : undefined),
      },
      FragmentSpread: (node) => (isLocal(node) || emptied.has(node.name.value) ? null : undefined),
      FragmentDefinition: {
        leave: (node) => (node.selectionSet.selections.length === 0 && emptied.add(node.name.value) ? null : undefined),
      },
      Directive: (node) => (CLIENT_DIRECTIVES.has(node.name.value) ? null : undefined),
    });
  }
}

/** A document as text, less what a client adds or strips, so that a user's document equals the one that was sent. */
export function queryShape(document: DocumentNode): string {
  return cached(shapes, document, () => {
    const stripped = visit(
      serverPartOf(document, ({ name, alias }) => name.value === '__typename' && !alias),
      { VariableDefinition: () => null },
    );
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
