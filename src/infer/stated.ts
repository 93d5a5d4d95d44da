import type { GraphQLSchema } from 'graphql';
import type { Conventions, FieldConventions } from '../graph/Conventions';
import type { Field } from '../schema/ObjectType';
import { BoundedCache, cached } from '../support/BoundedCache';
import { once } from '../support/once';
import { canonicalJson } from '../support/values';

/** A view's conventions. Under `database`, they also say what only tables can do. */
export interface ViewConventions extends Conventions {
  /** The names of the stated tables whose types have no id. */
  tables?: readonly string[];
  /** What the project might have stated of a field. */
  guess?: (field: Field) => FieldConventions | undefined;
}

const NONE: ViewConventions = {};

const conventionsOfView = new WeakMap<GraphQLSchema, ViewConventions>();
const viewsOf = once((_holder: object) => new BoundedCache<GraphQLSchema>(32));

/**
 * A view of a schema that carries conventions. What a field means is worked out, and kept, once for each view.
 * The latest views are kept for each `holder`.
 */
export function withConventions(
  schema: GraphQLSchema,
  conventions: ViewConventions,
  holder: object = schema,
): GraphQLSchema {
  return cached(viewsOf(holder), canonicalJson(conventions), () => {
    const view = Object.create(schema) as GraphQLSchema;
    conventionsOfView.set(view, conventions);
    return view;
  });
}

export function conventionsOf(schema: GraphQLSchema): ViewConventions {
  return conventionsOfView.get(schema) ?? NONE;
}

export function hasTables(schema: GraphQLSchema): boolean {
  return conventionsOf(schema).tables !== undefined;
}

/** What the project says of a field, which stands in place of a guess. */
export function statedOf(field: Field): FieldConventions | undefined {
  const { fields, guess } = conventionsOf(field.owner.schema);
  return guess?.(field) ?? (fields?.[field.coordinate] || undefined);
}

/** The project has said that no convention applies to it. */
export function isExempt({ owner, coordinate }: Field): boolean {
  return conventionsOf(owner.schema).fields?.[coordinate] === false;
}
