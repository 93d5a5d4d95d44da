import type { GraphQLSchema } from 'graphql';
import { host } from '../host/node';
import { copyOf } from '../schema/schemaFor';
import { cached } from '../support/BoundedCache';
import type { Fields } from '../support/values';
import type { LoadedGraph } from './loadGraph';

const schemasByResolvers = new WeakMap<GraphQLSchema, WeakMap<object, GraphQLSchema>>();

/**
 * Scalars and enums are the only resolvers that graphql needs on the schema itself, as they parse
 * variables. They hold no instance's state, so one copy serves every instance of the graph.
 */
export function withLeafResolvers(graph: LoadedGraph, leaves: Fields | undefined): GraphQLSchema {
  const { schema } = graph.built;
  if (!leaves || !graph.resolvers) return schema;
  const variants = cached(schemasByResolvers, schema, () => new WeakMap<object, GraphQLSchema>());
  return cached(variants, graph.resolvers as object, () =>
    host.addResolversToSchema({ schema: copyOf(schema), resolvers: leaves as never, updateResolversInPlace: true }),
  );
}
