import type { GraphQLSchema } from 'graphql';
import { withConventions } from '../conventions/stated';
import { type Conventions, EFFECTS } from '../graph/Conventions';
import { checkedConventions, type ConventionsAt } from './checkConventions';

/** The schema as seen through its conventions, which are checked against it. A later one wins. */
export function schemaWith(
  schema: GraphQLSchema,
  layers: readonly ConventionsAt[],
  isRealistic: boolean,
): GraphQLSchema {
  const merged = layers.map((layer) => checkedConventions(schema, layer)).reduce(merge);
  const { scalars, snakeCase } = merged;
  return withConventions(schema, isRealistic ? merged : { scalars, snakeCase });
}

function merge(outer: Conventions, inner: Conventions): Conventions {
  const fields = Object.entries(inner.fields ?? {}).map(([name, own]) => {
    const earlier = outer.fields?.[name];
    if (!own || !earlier) return [name, own] as const;
    // A mutation has one effect.
    const replaced: readonly string[] = EFFECTS.some((effect) => effect in own) ? [...EFFECTS, 'set'] : [];
    const kept = Object.fromEntries(Object.entries(earlier).filter(([key]) => !replaced.includes(key)));
    return [name, { ...kept, ...own, arguments: { ...earlier.arguments, ...own.arguments } }] as const;
  });
  return {
    ...outer,
    ...inner,
    scalars: { ...outer.scalars, ...inner.scalars },
    fields: { ...outer.fields, ...Object.fromEntries(fields) },
  };
}
