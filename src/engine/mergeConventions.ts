import type { GraphQLSchema } from 'graphql';
import { type Conventions, EFFECTS } from '../graph/Conventions';
import { checkedConventions, type ConventionsAt } from './checkConventions';

/** Conventions, checked against a schema. A later one wins. */
export function mergedConventions(schema: GraphQLSchema, layers: readonly ConventionsAt[]): Conventions {
  return layers.map((layer) => checkedConventions(schema, layer)).reduce(merge);
}

function merge(outer: Conventions, inner: Conventions): Conventions {
  const fields = Object.entries(inner.fields ?? {}).map(([name, own]) => {
    const earlier = outer.fields?.[name];
    if (!own || !earlier) return [name, own] as const;
    // A mutation has one effect.
    const replaced: readonly string[] = EFFECTS.some((effect) => effect in own) ? [...EFFECTS, 'set', 'toggle'] : [];
    const kept = Object.fromEntries(Object.entries(earlier).filter(([key]) => !replaced.includes(key)));
    return [name, { ...kept, ...own, arguments: { ...earlier.arguments, ...own.arguments } }] as const;
  });
  return {
    ...outer,
    ...inner,
    scalars: { ...outer.scalars, ...inner.scalars },
    sameTable: [...(inner.sameTable ?? []), ...(outer.sameTable ?? [])],
    fields: { ...outer.fields, ...Object.fromEntries(fields) },
  };
}
