import type { GraphQLSchema } from 'graphql';
import type { Conventions, FieldConventions } from '../graph/Conventions';
import type { Field } from '../schema/ObjectType';
import { BoundedCache, cached } from '../support/BoundedCache';
import { once } from '../support/once';
import { canonicalJson } from '../support/values';
import { type Mode, type Semantics, SEMANTICS } from './Mode';

/** What a view of a schema is told. */
export interface ViewConventions extends Conventions {
  /** The default is `realistic`. */
  mode?: Mode;
  /** The names of the stated tables whose types have no id. */
  tables?: readonly string[];
  /** Guesses a statement for a field, which then runs as if the project had written it. */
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

export function modeOf(schema: GraphQLSchema): Mode {
  return conventionsOf(schema).mode ?? 'realistic';
}

export function semanticsOf(schema: GraphQLSchema): Semantics {
  return SEMANTICS[modeOf(schema)];
}

/** What the project itself has written of a field. */
export function projectStatementOf({ owner, coordinate }: Field): FieldConventions | undefined {
  return conventionsOf(owner.schema).fields?.[coordinate] || undefined;
}

/** The statement that runs for a field: the project's own, over any that was guessed. */
export function statedOf(field: Field): FieldConventions | undefined {
  return conventionsOf(field.owner.schema).guess?.(field) ?? projectStatementOf(field);
}

/** Whether the project has said that no convention applies to a field. */
export function isExempt({ owner, coordinate }: Field): boolean {
  return conventionsOf(owner.schema).fields?.[coordinate] === false;
}
