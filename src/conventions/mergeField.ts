import { EFFECTS, type FieldConventions, SOURCES_OF_VALUE } from '../graph/Conventions';

/** A line with one of the first keys takes the place of all the second keys of an earlier line. */
const REPLACEMENTS: readonly (readonly [readonly string[], readonly string[]])[] = [
  [EFFECTS, [...EFFECTS, 'set', 'toggle', 'many', 'all']],
  [SOURCES_OF_VALUE, SOURCES_OF_VALUE],
];

/** Two lines about one field. The later wins. */
export function mergeField(
  earlier: FieldConventions | false | undefined,
  later: FieldConventions | false,
): FieldConventions | false {
  if (!later || !earlier) return later;
  const replaced = REPLACEMENTS.flatMap(([keys, others]) => (keys.some((key) => key in later) ? others : []));
  const kept = Object.fromEntries(Object.entries(earlier).filter(([key]) => !replaced.includes(key)));
  return { ...kept, ...later, arguments: { ...earlier.arguments, ...later.arguments } };
}
