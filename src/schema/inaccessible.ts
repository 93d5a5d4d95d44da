import type { ConstDirectiveNode, NameNode, TypeNode } from 'graphql';
import { type Definition, nameOfType } from './Definition';

/** The parts of a definition, or of a member of one, that decide whether it is left out. */
interface Marked {
  name?: NameNode;
  directives?: readonly ConstDirectiveNode[];
  type?: TypeNode;
}

type WithMembers = Marked & Partial<Record<(typeof MEMBER_LISTS)[number] | 'types' | 'interfaces', readonly Marked[]>>;

const MEMBER_LISTS = ['fields', 'values', 'arguments'] as const;

export function hasInaccessible(texts: readonly string[]): boolean {
  return texts.some((text) => text.includes('@inaccessible') || text.includes('@federation__inaccessible'));
}

function isMarked({ directives = [] }: Marked): boolean {
  return directives.some(({ name }) => /^(federation__)?inaccessible$/.test(name.value));
}

/** The definitions as a Federation router serves them. What one subgraph marks is gone from all, and is added to `leftOut`. */
export function withoutInaccessible(definitions: readonly Definition[], leftOut: Set<string>): Definition[] {
  const find = (node: WithMembers, coordinate: string): void => {
    if (isMarked(node)) leftOut.add(coordinate);
    for (const member of MEMBER_LISTS.flatMap((list) => node[list] ?? []))
      find(member, `${coordinate}.${member.name!.value}`);
  };
  for (const each of definitions) if (each.mentions?.('inaccessible') ?? true) find(each.node(), each.name);

  const strip = (node: WithMembers, coordinate: string): WithMembers => {
    const stripped = { ...node };
    for (const list of MEMBER_LISTS)
      stripped[list] &&= node[list]!.flatMap((member) => {
        const place = `${coordinate}.${member.name!.value}`;
        return leftOut.has(place) || (member.type && leftOut.has(nameOfType(member.type))) ? [] : strip(member, place);
      });
    for (const list of ['types', 'interfaces'] as const)
      stripped[list] &&= node[list]!.filter(({ name }) => !leftOut.has(name!.value));
    return stripped;
  };
  const owners = new Set([...leftOut].map((coordinate) => coordinate.split('.')[0]));
  const types = [...leftOut].filter((coordinate) => !coordinate.includes('.'));
  return definitions.flatMap((each): Definition[] => {
    const { kind, name, isExtension, standsForInterface } = each;
    if (leftOut.has(name)) return [];
    if (!owners.has(name) && !types.some((type) => each.mentions?.(type) ?? true)) return [each];
    const interfaces = each.interfaces.filter((type) => !leftOut.has(type));
    const node = (): ReturnType<Definition['node']> => strip(each.node(), name) as ReturnType<Definition['node']>;
    return [{ kind, name, isExtension, standsForInterface, interfaces, node }];
  });
}
