import type { IMockStore } from '@graphql-tools/mock';
import type { DocumentNode, GraphQLSchema } from 'graphql';
import type { Advance } from '../cursor/rules';
import type { NotInferred } from '../support/NotInferred';
import { unmergeable } from '../support/unmergeable';
import type { Fields } from '../support/values';
import type { Conventions } from './Conventions';
import type { Database } from './Database';
import type { MockFunction, MockMap } from './mockTypes';

/** A schema: SDL text, a document, an introspection result, a `GraphQLSchema`, or an array of those. */
export type TypeDefs =
  | string
  | DocumentNode
  | readonly TypeDefs[]
  | (() => TypeDefs)
  | { readonly __schema: object }
  | { readonly data: { readonly __schema: object } }
  | GraphQLSchema;

type Resolver = MockFunction<Fields, Fields, unknown>;

type FieldResolver = Resolver | { resolve?: Resolver; subscribe?: Resolver } | object | string | number | boolean;

type ResolverMap<Resolvers> = unknown extends Resolvers
  ? { readonly [type: string]: { readonly [field: string]: FieldResolver } | object }
  : {
      readonly [Type in keyof Resolvers]?: {
        readonly [Field in keyof NonNullable<Resolvers[Type]>]?: TypedResolver<
          NonNullable<NonNullable<Resolvers[Type]>[Field]>
        >;
      };
    };

/** The schema's arguments, with a free result: a resolver may return a ref or a partial object. */
type TypedResolver<Field> = [Extract<Field, (...args: never[]) => unknown>] extends [never]
  ? FieldResolver
  : Extract<Field, (...args: never[]) => unknown> extends (parent: never, args: infer Args, ...rest: never[]) => unknown
    ? MockFunction<Fields, Args, unknown> | { resolve?: Resolver; subscribe?: Resolver }
    : FieldResolver;

/** A mocked schema, and the script of how its answers change. */
export interface Graph<Resolvers = unknown> {
  /** Default: the schema file or folder of the graph's name in the mock folder, else the project's `schema`. */
  typeDefs?: TypeDefs;
  /** A graphql-tools resolver map, or a function that makes one from the instance's entity store. */
  resolvers?: ((store: IMockStore) => ResolverMap<Resolvers>) | ResolverMap<Resolvers>;
  /** The base state. What it leaves out is generated. */
  mocks?: MockMap<Resolvers>;
  /** The steps after the base. An object gives each a name. */
  deltas?: readonly MockMap<Resolvers>[] | { readonly [name: string]: MockMap<Resolvers> };
  /** Whether a step also applies the deltas before it. Default: false. */
  deltasCumulative?: boolean;
  /** When the cursor moves. Default: `'request'`. */
  advance?: Advance;
  /** Makes the schema behave like a working back end. Default: the project's setting, else false. */
  realistic?: boolean;
  /** Answers from related tables. Its tables merge over the project's. */
  database?: Database;
  /** What the schema cannot say of itself. They merge over the project's. */
  conventions?: Conventions;
}

/** Beside an array's type, TypeScript would report a named delta whole, and not the value in it that is wrong. */
interface GraphToCheck<Resolvers> extends Omit<Graph<Resolvers>, 'deltas'> {
  /** The steps after the base: an array, or an object that gives each a name. */
  deltas?:
    | { readonly [index: number]: MockMap<Resolvers>; readonly length: number }
    | { readonly [name: string]: MockMap<Resolvers> };
}

/**
 * Gives a graph its types. Pass GraphQL Code Generator's `Resolvers` to have mocks and deltas checked.
 *
 * @example
 * export default defineGraph({ typeDefs, deltas: { soldOut: { 'Product:1': { stock: 0 } } } });
 */
export function defineGraph<Resolvers = unknown>(graph: GraphToCheck<NotInferred<Resolvers>>): Graph {
  return unmergeable(graph as Graph, 'Graph');
}
