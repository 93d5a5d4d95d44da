import type { GraphQLSchema } from 'graphql';
import type { ResolverTable } from './resolvers';

/** A schema with no resolvers on it, so that one serves every instance, delta and request. */
export interface BuiltSchema {
  schema: GraphQLSchema;
  /** The resolvers that a `GraphQLSchema` came with. */
  resolvers?: ResolverTable;
  /** Puts back the descriptions that were left out for speed. */
  describe?: (schema: GraphQLSchema) => void;
}
