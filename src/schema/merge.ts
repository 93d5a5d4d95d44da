import { Kind, type NameNode, print, type TypeNode } from 'graphql';

/** The parts of any definition, or of any member of one, that merging looks at. */
interface Mergeable {
  kind: string;
  name?: NameNode;
  value?: string;
  operation?: string;
  type?: TypeNode;
  description?: unknown;
  directives?: readonly unknown[];
}

const MEMBER_LISTS = ['fields', 'arguments', 'values', 'types', 'interfaces', 'locations', 'operationTypes'];

function nameOf({ name, operation, value }: Mergeable): string | undefined {
  return name?.value ?? operation ?? value;
}

function withoutNonNull(type: TypeNode | undefined): string | undefined {
  return type && print(type).replaceAll('!', '');
}

/**
 * Adds a later definition or extension to an earlier one, as graphql-tools does. Two members of one
 * name become one if their types differ in no more than nullability. Otherwise both stay, for validation to report.
 */
export function merge<Node extends { kind: string }>(earlier: Node, later: { kind: string }): Node {
  const [first, second] = [earlier, later] as (Mergeable & Record<string, unknown>)[];
  const merged: Record<string, unknown> = {
    ...second,
    ...first,
    description: first!.description ?? second!.description,
    directives: [...(first!.directives ?? []), ...(second!.directives ?? [])],
  };
  if (first!.type?.kind !== Kind.NON_NULL_TYPE && second!.type?.kind === Kind.NON_NULL_TYPE) merged.type = second!.type;
  for (const key of MEMBER_LISTS) {
    const [known, added] = [first![key], second![key]] as (Mergeable[] | undefined)[];
    if (!added) continue;
    const members = [...(known ?? [])];
    const indexes = new Map(members.map((member, index) => [nameOf(member), index]));
    for (const member of added) {
      const index = indexes.get(nameOf(member)) ?? -1;
      const isSame = index >= 0 && withoutNonNull(members[index]!.type) === withoutNonNull(member.type);
      if (isSame) members[index] = merge(members[index]!, member);
      else members.push(member);
    }
    merged[key] = members;
  }
  return merged as Node;
}
