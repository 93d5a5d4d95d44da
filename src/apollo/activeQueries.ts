import type { ObservableQuery } from '@apollo/client/core';
import type { Engine } from '../engine/Engine';
import { lowerCaseHeaders } from '../support/values';
import type { Client } from './createClient';

/** The queries that a step on this graph refetches. */
export function activeQueries(engine: Engine, clients: Iterable<Client>, graphName: string): ObservableQuery[] {
  const queries = [...clients].flatMap((client) => [...client.getObservableQueries('active').values()]);
  return queries.filter((query) => query.options.fetchPolicy !== 'cache-only' && goesTo(engine, query, graphName));
}

function goesTo({ graphs, log }: Engine, query: ObservableQuery, graphName: string): boolean {
  const named = graphs.nameIn(lowerCaseHeaders((query.options.context as { headers?: object } | undefined)?.headers));
  if (named !== undefined) return named === graphName;
  // One of the app's links may set the header, which only shows in the calls.
  const earlier = log.calls.filter((call) => call.operationName === query.queryName);
  return earlier.length > 0 ? earlier.some((call) => call.graph === graphName) : graphName === graphs.mainName;
}
