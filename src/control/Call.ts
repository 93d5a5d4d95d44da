import type { GraphQLFormattedError } from 'graphql';
import { show } from '../support/show';
import type { Fields } from '../support/values';
import type { Unmasked } from './dataTypes';

/** One request, as it arrived and as it stands now. */
export interface Call<Data = Fields, Variables = Fields> {
  readonly operationName: string | undefined;
  readonly type: 'query' | 'mutation' | 'subscription';
  /** The name of the graph that it went to. */
  readonly graph: string | undefined;
  /** The operation's text, as a server would get it. */
  readonly query: string;
  readonly variables: Variables;
  /** With lower-case names. */
  readonly headers: Record<string, string>;
  /** The index of the delta served, or -1 for the base. */
  readonly step: number;
  /** The HTTP status. Undefined until it is answered, and after a network error. */
  readonly status: number | undefined;
  /** The answer or, for a subscription, the latest event. With `@defer`, the first part. */
  readonly result: { data?: Unmasked<Data> | null; errors?: GraphQLFormattedError[]; extensions?: Fields } | undefined;
  /** The network error or the problem that failed it. */
  readonly error: Error | undefined;
  readonly state: 'pending' | 'held' | 'open' | 'done' | 'cancelled';
  /** Milliseconds from its arrival to its end. */
  readonly duration: number | undefined;
  /** What it asked for and did not get under `realistic` or `database`, such as `Mutation.dunk` or `Query.pots(where.weight.no_less)`. */
  readonly ignored: readonly string[];
}

/** Such as `query Product`. */
export function nameOfCall({ type, operationName }: Call): string {
  return operationName === undefined ? `anonymous ${type}` : `${type} ${operationName}`;
}

/** Such as `query Product { id: "1" }`. */
export function describeCall(call: Call): string {
  return Object.keys(call.variables).length === 0 ? nameOfCall(call) : `${nameOfCall(call)} ${show(call.variables)}`;
}
