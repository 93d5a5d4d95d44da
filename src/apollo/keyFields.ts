import type { TypePolicies } from '@apollo/client/core';
import type { Graphs } from '../engine/Graphs';
import { isList } from '../support/values';

/** Tells the graphs how a client names its entities. A function's fields cannot be known, so it names none. */
export function learnKeyFields({ keyFields }: Graphs, typePolicies: TypePolicies): void {
  for (const [typeName, policy] of Object.entries(typePolicies)) {
    const key = policy.keyFields;
    if (key !== undefined) keyFields.set(typeName, isList(key) ? key : false);
  }
}

const lastLearned = new WeakMap<Graphs, TypePolicies>();

/** For a cache that the app made. `InMemoryCache` keeps its options as `config`. */
export function learnKeyFieldsOf(graphs: Graphs, cache: object | undefined): void {
  const typePolicies = (cache as { config?: { typePolicies?: TypePolicies } } | undefined)?.config?.typePolicies;
  if (!typePolicies || lastLearned.get(graphs) === typePolicies) return;
  lastLearned.set(graphs, typePolicies);
  learnKeyFields(graphs, typePolicies);
}
