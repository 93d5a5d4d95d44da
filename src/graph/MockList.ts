import type * as Mock from '@graphql-tools/mock';
import { host } from '../host/node';
import type { Fields } from '../support/values';
import type { MockFunction } from './mockTypes';

/** The field's arguments, and the item's position in the list. */
type ItemArguments = Fields & { index: number };

/** Amarillo calls an item's function itself, with other arguments than graphql-tools would give it. */
interface MockListConstructor {
  new (length: number | number[], item?: MockFunction<ItemArguments, ItemArguments, unknown>): Mock.MockList;
  readonly prototype: Mock.MockList;
}

/**
 * A list of a given length, or of a length in a range, whose items are generated or made by a function.
 *
 * @example
 * mocks: { Query: { products: new MockList(10, ({ index }) => ({ name: `Product ${index}` })) } }
 */
export const MockList: MockListConstructor = host.loadMockList() as unknown as MockListConstructor;
export type MockList = Mock.MockList;
