import { InMemoryCache, type TypePolicies } from '@apollo/client/core';
import { isAbstractType } from 'graphql';
import type { Graphs } from '../engine/Graphs';
import { learnKeyFields } from './keyFields';

/**
 * A cache that takes its `possibleTypes` from the instance's graphs, one abstract type at a time.
 * All at once, they would cost each test more than its query does on a large schema.
 */
export function createCache(graphs: Graphs, typePolicies: TypePolicies | undefined): InMemoryCache {
  const cache = new InMemoryCache({ possibleTypes: {} });
  const { policies } = cache;
  const learned = new Set<string>();
  const learn = (typeName: string): void => {
    for (const { name, schema } of graphs.used) {
      const key = `${name} ${typeName}`;
      const type = learned.has(key) ? undefined : schema.getType(typeName);
      learned.add(key);
      // Apollo 4 also warns of a fragment on an object type that it has not been told of.
      if (type)
        policies.addPossibleTypes({
          [typeName]: isAbstractType(type) ? schema.getPossibleTypes(type).map((member) => member.name) : [],
        });
    }
  };

  const fragmentMatches = policies.fragmentMatches.bind(policies);
  policies.fragmentMatches = (fragment, typeName, ...rest) => {
    const condition = fragment.typeCondition?.name.value;
    if (condition !== undefined && condition !== typeName) learn(condition);
    return fragmentMatches(fragment, typeName, ...rest);
  };
  // A type inherits the policy of its interfaces.
  const addTypePolicies = policies.addTypePolicies.bind(policies);
  policies.addTypePolicies = (added) => {
    Object.keys(added).forEach(learn);
    learnKeyFields(graphs, added);
    addTypePolicies(added);
  };
  if (typePolicies) policies.addTypePolicies(typePolicies);
  return cache;
}
