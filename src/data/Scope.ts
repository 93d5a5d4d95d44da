import type { GraphQLError, GraphQLSchema } from 'graphql';
import type { MockContext } from '../graph/mockTypes';
import type { ResolverTable } from '../graph/resolvers';
import { AmarilloError } from '../support/AmarilloError';
import { cached } from '../support/BoundedCache';
import type { Eventually } from '../support/eventually';
import { show } from '../support/show';
import type { Fields } from '../support/values';
import type { Layer } from './model';
import type { Entities } from './store/Entities';

export interface DataSettings {
  seed: number;
  listLength: number;
  connectionSize: number;
  maxObjects: number;
}

/** One instance's hold on one graph. */
export interface DataSource {
  readonly name: string;
  readonly schema: GraphQLSchema;
  readonly resolvers: ResolverTable;
  readonly entities: Entities;
  readonly settings: DataSettings;
  readonly checked: Set<string>;
}

/** What one execution, or one read of the entity store, sees. Nothing in it outlives that. */
export class Scope {
  /** What type and entity mocks gave, so that each is called once for an object. */
  readonly evaluatedMocks = new Map<string, Eventually<unknown[]>>();
  /** The entities in the query root's mock, found on first use. */
  elsewhere: Eventually<Map<string, Layer[]>> | undefined;
  /** The author's mistakes, one for each message. */
  readonly mistakes = new Map<string, AmarilloError>();
  objectCount = 0;
  /** Set once the response has grown past `maxObjects`. */
  overflow: AmarilloError | undefined;
  /** The one error that every later field of such a response gets. */
  abandoned: GraphQLError | undefined;

  constructor(
    readonly source: DataSource,
    /** The mock maps in force, strongest first. */
    readonly maps: readonly Fields[],
    readonly context: MockContext,
    /** Follows only plain objects and arrays, and calls no function. */
    readonly plainOnly = false,
  ) {}

  /** The mocks under a type's or an entity's name, strongest first. */
  mocksNamed(name: string): unknown[] | undefined {
    let mocks: unknown[] | undefined;
    for (const map of this.maps) {
      if (map[name] !== undefined && Object.hasOwn(map, name)) (mocks ??= []).push(map[name]);
    }
    return mocks;
  }

  /** An error to throw at a field. It is also reported, in case the component swallows it. */
  mistake(message: string): AmarilloError {
    return cached(this.mistakes, message, () => new AmarilloError(`Graph ${show(this.source.name)}: ${message}`));
  }
}
