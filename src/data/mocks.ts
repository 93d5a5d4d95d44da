import { sameObject } from '../entities/refs';
import type { Key } from '../model/Key';
import { connectionOf } from '../model/PageType';
import type { ObjectType } from '../schema/ObjectType';
import type { UserFunction } from '../schema/resolvers';
import { isError } from '../support/AmarilloError';
import { cached } from '../support/BoundedCache';
import { all, type Eventually, then } from '../support/eventually';
import { once } from '../support/once';
import { show } from '../support/show';
import { canonicalJson, isRecord } from '../support/values';
import { callAsResolver, parameterCount } from './callMock';
import { madeBy, type Source, type SourceValue } from './origins';
import { mistake, mocksNamed } from './scope';
import type { Read, Scope } from './types';

const NONE: SourceValue[] = [];

const evaluatedIn = once((_scope: Scope) => new Map<string, Eventually<SourceValue[]>>());

/**
 * What the mocks under these names give for one object, strongest first. A function is called once
 * for the object, however often it appears in the response, so that its fields agree.
 */
export function evaluateMocks(
  read: Read,
  names: readonly string[],
  type: ObjectType | undefined,
  key: Key,
): Eventually<SourceValue[]> {
  const { scope } = read.object;
  let mocks = NONE;
  for (const name of names) {
    const named = mocksNamed(scope, name);
    if (named) mocks = mocks.concat(named);
  }
  if (mocks === NONE) return mocks;
  // A root or a connection is one object under many arguments, and its function may well read them.
  const readsArguments = (value: unknown): boolean =>
    isFunction(value) &&
    parameterCount(value) >= 2 &&
    type !== undefined &&
    (type.isRoot || connectionOf(type) !== undefined);
  const evaluate = (): Eventually<SourceValue[]> =>
    all(
      mocks.map(({ origin, value }) =>
        isFunction(value)
          ? then(callAsResolver(value, read), (made) => ({
              origin: madeBy(origin),
              value: made,
              isForArguments: readsArguments(value),
            }))
          : then(value, (settled) => ({ origin, value: settled })),
      ),
    );
  if (!mocks.some(({ value }) => isFunction(value))) return evaluate();
  const args = mocks.some(({ value }) => readsArguments(value)) ? canonicalJson(read.args) : '';
  return cached(evaluatedIn(scope), `${names[0]} ${key} ${args}`, evaluate);
}

function isFunction(value: unknown): value is UserFunction {
  return typeof value === 'function';
}

/** The mocks that merge: a stronger one that names another id or type replaces those beneath it. */
export function mockSources(read: Read, name: string, mocks: SourceValue[]): Source[] {
  const sources: Source[] = [];
  for (const { origin, value: values, isForArguments } of mocks) {
    if (values === undefined) continue;
    if (values === null || isError(values)) break;
    if (!isRecord(values)) {
      throw mistake(
        read.object.scope,
        `the mock for ${name} gave ${show(values)}. Give an object of its fields, or a function that returns one.`,
      );
    }
    if (!sources.every((source) => sameObject(source.values, values))) break;
    sources.push({ origin, values, isForArguments });
  }
  return sources;
}
