import type { UserFunction } from '../schema/resolvers';
import { parentOf } from './parent';
import type { Read } from './types';

/** graphql-tools has had two signatures for a field's function. The declared parameters tell them apart. */
export function callFieldMock(mock: UserFunction, read: Read, self?: unknown): unknown {
  return parameterCount(mock) >= 2 ? callAsResolver(mock, read, self) : mock.call(self, read.args);
}

export function callAsResolver(mock: UserFunction, { object, args, info }: Read, self?: unknown): unknown {
  return mock.call(self, parentOf(object), args, object.scope.context, info);
}

/** A `jest.fn()` or `vi.fn()` declares the parameters of its implementation. */
export function parameterCount(mock: UserFunction): number {
  const implementation = (mock as { getMockImplementation?(): UserFunction | undefined }).getMockImplementation?.();
  return Math.max(implementation?.length ?? 0, mock.length);
}
