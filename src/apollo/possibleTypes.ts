import type { InMemoryCache } from '@apollo/client/core';
import { isAbstractType } from 'graphql';
import type { Graphs } from '../engine/Graphs';
import { learnKeyFields } from './keyFields';

/** A cache may serve one instance after another, and is patched only once. */
const teachers = new WeakMap<object, { graphs: Graphs; learned: Set<string> }>();

/**
 * Lets a cache take its `possibleTypes` from the instance's graphs, one abstract type at a time.
 * All at once, they would cost each test more than its query does on a large schema.
 */
export function teachPossibleTypes(cache: object, graphs: Graphs): void {
  const { policies, config } = cache as Partial<Pick<InMemoryCache, 'policies'>> & {
    config?: { typePolicies?: object };
  };
  if (!policies) return;
  const isPatched = teachers.has(cache);
  teachers.set(cache, { graphs, learned: new Set() });
  const learn = (typeName: string): void => {
    const { graphs, learned } = teachers.get(cache)!;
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
  // A type inherits the policy of its interfaces.
  Object.keys(config?.typePolicies ?? {}).forEach(learn);
  if (isPatched) return;

  const fragmentMatches = policies.fragmentMatches.bind(policies);
  policies.fragmentMatches = (fragment, typeName, ...rest) => {
    const condition = fragment.typeCondition?.name.value;
    if (condition !== undefined && condition !== typeName) learn(condition);
    return fragmentMatches(fragment, typeName, ...rest);
  };
  const addTypePolicies = policies.addTypePolicies.bind(policies);
  policies.addTypePolicies = (added) => {
    Object.keys(added).forEach(learn);
    learnKeyFields(teachers.get(cache)!.graphs, added);
    addTypePolicies(added);
  };
}
