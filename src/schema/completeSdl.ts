import {
  type DefinitionNode,
  type DocumentNode,
  isTypeDefinitionNode,
  isTypeExtensionNode,
  Kind,
  parse,
  print,
  type TypeDefinitionNode,
  type TypeExtensionNode,
} from 'graphql';

const INCREMENTAL_DIRECTIVES = {
  defer: 'directive @defer(if: Boolean! = true, label: String) on FRAGMENT_SPREAD | INLINE_FRAGMENT',
  stream: 'directive @stream(if: Boolean! = true, label: String, initialCount: Int! = 0) on FIELD',
};

/** AppSync supplies these, so its schemas use them undeclared. */
const APPSYNC_SCALARS = /\bAWS(?:DateTime|Date|Timestamp|Time|Email|JSON|URL|Phone|IPAddress)\b/g;

function definitionsOf(sdl: string): readonly DefinitionNode[] {
  return parse(sdl, { noLocation: true }).definitions;
}

export function missingIncrementalDirectives(isDeclared: (name: string) => boolean): DefinitionNode[] {
  return Object.entries(INCREMENTAL_DIRECTIVES).flatMap(([name, sdl]) => (isDeclared(name) ? [] : definitionsOf(sdl)));
}

/**
 * Makes a whole schema of SDL as people keep it: types split over files, a subgraph's
 * `extend type` with no base, and what a gateway or AppSync would have supplied.
 */
export function completeSdl(definitions: readonly DefinitionNode[], text: string): DocumentNode {
  const types = new Map<string, TypeDefinitionNode>();
  const directives = new Set<string>();
  const complete: DefinitionNode[] = [];

  for (const definition of definitions) {
    if (isTypeExtensionNode(definition)) continue;
    if (isTypeDefinitionNode(definition)) {
      const first = types.get(definition.name.value);
      if (!first) types.set(definition.name.value, definition);
      complete.push(first?.kind === definition.kind ? asExtension(definition, first) : definition);
    } else if (definition.kind !== Kind.DIRECTIVE_DEFINITION) {
      complete.push(definition);
    } else if (!directives.has(definition.name.value)) {
      directives.add(definition.name.value);
      complete.push(definition);
    }
  }

  for (const extension of definitions.filter(isTypeExtensionNode)) {
    if (types.has(extension.name.value)) {
      complete.push(extension);
    } else {
      const base = { ...extension, kind: extension.kind.replace('Extension', 'Definition') } as TypeDefinitionNode;
      types.set(base.name.value, base);
      complete.push(base);
    }
  }

  for (const scalar of new Set(text.includes('AWS') ? text.match(APPSYNC_SCALARS) : [])) {
    if (!types.has(scalar)) complete.push(...definitionsOf(`scalar ${scalar}`));
  }
  complete.push(...missingIncrementalDirectives((name) => directives.has(name)));
  return { kind: Kind.DOCUMENT, definitions: complete };
}

/** A repeated type adds to the first, as in graphql-tools. Members that it repeats exactly are dropped. */
function asExtension(repeat: TypeDefinitionNode, first: TypeDefinitionNode): TypeExtensionNode {
  type Members = Partial<Record<string, readonly Parameters<typeof print>[0][]>>;
  const extension: Record<string, unknown> = { ...repeat, kind: repeat.kind.replace('Definition', 'Extension') };
  for (const key of ['fields', 'values', 'types', 'interfaces']) {
    const known = new Set((first as unknown as Members)[key]?.map(print));
    extension[key] = (repeat as unknown as Members)[key]?.filter((member) => !known.has(print(member)));
  }
  return extension as unknown as TypeExtensionNode;
}
