import { InMemoryCache, type TypePolicies } from '@apollo/client/core';
import { type Call, describeCall } from '../control/Call';
import type { Engine } from '../engine/Engine';
import type { Graphs } from '../engine/Graphs';
import { parseOperation } from '../schema/Operation';
import { canonicalJson } from '../support/values';
import { learnKeyFieldsOf } from './keyFields';
import { teachPossibleTypes } from './possibleTypes';

export function createCache(graphs: Graphs, typePolicies: TypePolicies | undefined): InMemoryCache {
  const cache = new InMemoryCache({ possibleTypes: {} });
  teachPossibleTypes(cache, graphs);
  if (typePolicies) cache.policies.addTypePolicies(typePolicies);
  return cache;
}

type Cache = Pick<InMemoryCache, 'readQuery'>;

/** The calls of the instance that last had each cache, until the cache has had its warning. */
const lastUsers = new WeakMap<Cache, Engine['log'] | 'warned'>();

/** Readies a cache that the test made. */
export function takeCache<Given extends Cache>(cache: Given, { graphs, log }: Engine): Given {
  learnKeyFieldsOf(graphs, cache);
  teachPossibleTypes(cache, graphs);
  warnOfStaleAnswers(cache, log, 'Make a cache for each test: cache={() => new InMemoryCache()}.');
  return cache;
}

/** For a cache that an instance is about to answer through. */
export function warnOfStaleAnswers(cache: Cache, log: Engine['log'], cure: string): void {
  const last = lastUsers.get(cache);
  if (last === 'warned') return;
  const stale = last === log ? undefined : last?.calls.find((call) => holdsAnswerTo(call, cache));
  lastUsers.set(cache, stale ? 'warned' : log);
  if (stale)
    console.warn(
      `[amarillo] This cache still holds what an earlier instance answered to ${describeCall(stale)}, so that query will not reach this one. ${cure}`,
    );
}

/** Data that the test has written itself is no mistake. */
function holdsAnswerTo({ type, query, operationName, variables, result }: Call, cache: Cache): boolean {
  if (type !== 'query' || !result?.data) return false;
  try {
    const held = cache.readQuery({ query: parseOperation(query, operationName).document!, variables });
    return canonicalJson(held) === canonicalJson(result.data);
  } catch {
    return false;
  }
}
