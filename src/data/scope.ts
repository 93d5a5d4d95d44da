import { AmarilloError } from '../support/AmarilloError';
import { cached } from '../support/BoundedCache';
import { show } from '../support/show';
import { newBudget } from './budget';
import type { SourceValue } from './origins';
import type { Read, Scope } from './types';

/** The mocks under a type's or an entity's name, strongest first. */
export function mocksNamed({ maps }: Scope, key: string): SourceValue[] | undefined {
  let found: SourceValue[] | undefined;
  for (const { name, mocks } of maps) {
    if (mocks[key] !== undefined && Object.hasOwn(mocks, key))
      (found ??= []).push({ origin: { tier: 'mock', name, key }, value: mocks[key] });
  }
  return found;
}

/** An error to throw at a field. It is also reported, in case the component swallows it. */
export function mistake({ mistakes, graph }: Scope, message: string): AmarilloError {
  return cached(mistakes, message, () => new AmarilloError(`Graph ${show(graph.name)}: ${message}`));
}

export function wrongShape({ object, field }: Read, expected: string, value: unknown): Error {
  return mistake(object.scope, field.misfit(value, expected));
}

/** A scope on the same graph that is `plainOnly`, and has no mock maps. */
export function plainScope(scope: Scope): Scope {
  const apart = { mistakes: new Map(), budget: newBudget(), reads: undefined, settings: scope.graph.settings };
  return { ...scope, ...apart, maps: [], backEnd: undefined, swaps: [], plainOnly: true };
}
