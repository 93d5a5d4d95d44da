import type { GraphQLSchema } from 'graphql';
import type { Conventions, FieldConventions } from '../graph/Conventions';
import type { Field } from '../schema/ObjectType';
import { BoundedCache, cached } from '../support/BoundedCache';
import { once } from '../support/once';
import { canonicalJson } from '../support/values';

const NONE: Conventions = {};

const conventionsOfView = new WeakMap<GraphQLSchema, Conventions>();
const viewsOf = once((_holder: object) => new BoundedCache<GraphQLSchema>(32));

/**
 * A view of a schema that carries conventions. What a field means is worked out, and kept, once for each view.
 * The latest views are kept for each `holder`.
 */
export function withConventions(
  schema: GraphQLSchema,
  conventions: Conventions,
  holder: object = schema,
): GraphQLSchema {
  return cached(viewsOf(holder), canonicalJson(conventions), () => {
    const view = Object.create(schema) as GraphQLSchema;
    conventionsOfView.set(view, conventions);
    return view;
  });
}

export function conventionsOf(schema: GraphQLSchema): Conventions {
  return conventionsOfView.get(schema) ?? NONE;
}

/** What the project says of a field, which stands in place of a guess. */
export function statedOf({ owner, coordinate }: Field): FieldConventions | undefined {
  return conventionsOf(owner.schema).fields?.[coordinate] || undefined;
}

/** The project has said that no convention applies to it. */
export function isExempt({ owner, coordinate }: Field): boolean {
  return conventionsOf(owner.schema).fields?.[coordinate] === false;
}
