import type { GraphQLResolveInfo } from 'graphql';
import type { Eventually } from '../support/eventually';
import type { Fields } from '../support/values';
import type { Page } from './connections';
import type { FieldPlan, TypePlan } from './plans';
import type { Scope } from './Scope';

/** Where a value came from. The objects inside it inherit this, and it decides their rank. */
export type Tier = 'stub' | 'resolved' | 'mock' | 'generated';

/** One source of an object's fields. */
export interface Layer {
  tier: Tier;
  values: Fields;
  /** The values hold a connection's whole list, which is yet to be paged. */
  unpaged?: boolean;
}

/** A layer, or a source that is only looked at when a read gets that far. */
export type Source = Layer | 'resolver' | 'writes' | 'elsewhere';

/** A value offered for a field. */
export interface Offer {
  tier: Tier;
  value: unknown;
  /** The position of its source among the object's sources. */
  rank?: number;
  unpaged?: boolean;
}

/** One read of one field of one object. */
export interface Read {
  object: MockObject;
  field: FieldPlan;
  args: Fields;
  /** Stub data is shaped like the response, so it goes by the alias. */
  responseKey: string;
  /** The query's field behind this read. A read through the entity store may have none. */
  info: GraphQLResolveInfo | undefined;
  /** The entity store reads what lies beneath the resolvers, since they are its callers. */
  skip?: 'resolvers' | 'resolvers and writes';
}

/** A place in the graph, from which a generated object or value takes its identity. */
export interface Slot {
  /** The object, field and arguments. */
  position: string;
  /** The index in a list. */
  index: number;
}

export type Key = string | number;

export const ROOT_KEY = 'ROOT';

export function identityOf(typeName: string, key: Key): string {
  return `${typeName}:${key}`;
}

/** An object of a response. It holds no values, only the sources to ask for them. */
export interface MockObject {
  readonly scope: Scope;
  readonly plan: TypePlan;
  /** Its id, or a stand-in if its type has no id. */
  readonly key: Key;
  /** The value of its id field. */
  readonly id: unknown;
  readonly identity: string;
  /** The layers that came with it from its parent. */
  readonly given: readonly Layer[];
  /** Everything to ask, in order of precedence. */
  readonly sources: Source[];
  /** The read that produced it. */
  readonly origin: Read | undefined;
  /** The arguments of the field that holds it now, which page a connection. */
  readonly args: Fields;
  /** For an edge: where its node stands, which it shares with the connection's `nodes`. */
  nodeSlot?: Slot;
  page?: Eventually<Page>;
  hash?: number;
  view?: Fields;
}
