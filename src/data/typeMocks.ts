import type { UserFunction } from '../graph/resolvers';
import { isError } from '../support/AmarilloError';
import { cached } from '../support/BoundedCache';
import { all, type Eventually } from '../support/eventually';
import { show } from '../support/show';
import { canonicalJson, isRecord } from '../support/values';
import { callAsResolver } from './callMock';
import type { Key, Layer, Read } from './model';
import type { TypePlan } from './plans';
import { sameObject } from './refs';

const NONE: unknown[] = [];

/**
 * What the mocks under these names give for one object, strongest first. A function is called once
 * for the object, however often it appears in the response, so that its fields agree.
 */
export function evaluateMocks(
  read: Read,
  names: readonly string[],
  plan: TypePlan | undefined,
  key: Key,
): Eventually<unknown[]> {
  const { scope } = read.object;
  let mocks = NONE;
  for (const name of names) {
    const named = scope.mocksNamed(name);
    if (named) mocks = mocks.concat(named);
  }
  if (!mocks.some(isFunction)) return all(mocks);

  // A root or a connection is one object under many arguments, and its function may well read them.
  const readsArguments =
    (plan?.isRoot || plan?.connection) && mocks.some((mock) => isFunction(mock) && mock.length >= 2);
  return cached(scope.evaluatedMocks, `${names[0]} ${key} ${readsArguments ? canonicalJson(read.args) : ''}`, () =>
    all(mocks.map((mock) => (isFunction(mock) ? callAsResolver(mock, read) : mock))),
  );
}

function isFunction(value: unknown): value is UserFunction {
  return typeof value === 'function';
}

/** The mocks that merge: a stronger one that names another id or type replaces those beneath it. */
export function mockLayers(read: Read, name: string, mocks: unknown[]): Layer[] {
  const layers: Layer[] = [];
  for (const values of mocks) {
    if (values === undefined) continue;
    if (values === null || isError(values)) break;
    if (!isRecord(values)) {
      throw read.object.scope.mistake(
        `the mock for ${name} gave ${show(values)}. Give an object of its fields, or a function that returns one.`,
      );
    }
    if (!layers.every((layer) => sameObject(layer.values, values))) break;
    layers.push({ tier: 'mock', values });
  }
  return layers;
}
