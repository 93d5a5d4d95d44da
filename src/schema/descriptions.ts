import type { GraphQLSchema } from 'graphql';

/** Comments and short strings are matched too, so that quotes inside them open nothing. */
const STRING_OR_COMMENT = /([:=]\s*)?"""[^]*?(?<!\\)"""|"(?:[^"\\\n]|\\.)*"|#.*/g;

/** Descriptions are most of a large schema's text, and only introspection reads them. */
export function stripDescriptions(sdl: string): string {
  return sdl.replace(STRING_OR_COMMENT, (match, introducesValue?: string) =>
    introducesValue === undefined && match.startsWith('"""') ? ' ' : match,
  );
}

interface Described {
  name?: string;
  description?: string | null;
  args?: readonly Described[];
  getFields?(): Record<string, Described>;
  getValues?(): readonly Described[];
  getTypeMap?(): Record<string, Described>;
  getDirectives?(): readonly Described[];
}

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
