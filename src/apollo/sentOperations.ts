import type { ApolloLink } from '@apollo/client/core';
import type { Fields } from '../support/values';

/** Apollo's own operation behind each call, by the call's `variables`. The engine never sees it. */
export const sentOperations: WeakMap<Fields, ApolloLink.Operation> = new WeakMap();
