import type { GraphQLSchema } from 'graphql';

interface Described {
  name?: string;
  description?: string | null;
  args?: readonly Described[];
  getFields?(): Record<string, Described>;
  getValues?(): readonly Described[];
  getTypeMap?(): Record<string, Described>;
  getDirectives?(): readonly Described[];
}

/** Gives a schema the descriptions that were left out when it was built. */
export function copyDescriptions(from: GraphQLSchema, to: GraphQLSchema): void {
  const copy = (source: Described, target: Described): void => {
    if (source === target) return;
    target.description = source.description;
    const targetGroups = memberGroups(target);
    memberGroups(source).forEach((members, group) => {
      const targets = new Map(targetGroups[group]?.map((member) => [member.name, member]));
      for (const member of members) copy(member, targets.get(member.name) ?? member);
    });
  };
  copy(from, to);
}

function memberGroups(item: Described): (readonly Described[])[] {
  const named = item.getTypeMap?.() ?? item.getFields?.() ?? {};
  return [Object.values(named), item.getDirectives?.() ?? item.getValues?.() ?? item.args ?? []];
}
