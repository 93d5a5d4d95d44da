import type * as GraphqlSse from 'graphql-sse';
import type * as GraphqlWs from 'graphql-ws6';
import { createRequire } from 'node:module';
import type * as Ws from 'ws';
import type { Eventually } from '../support/eventually';
import { unlessThrown } from '../support/unlessThrown';

// The ESM build swaps this file for `libraries.browser.ts`.
/* eslint-disable @typescript-eslint/no-require-imports -- An import would cost every test that uses `createFetch`. */

export function loadGraphqlWs(): Eventually<typeof GraphqlWs> {
  // Jest 27 does not read `exports`, and would get the ES module.
  return (unlessThrown((): unknown => require('graphql-ws6')) ??
    createRequire(__filename)('graphql-ws6/dist/index.cjs')) as typeof GraphqlWs;
}

export function loadGraphqlSse(): Eventually<typeof GraphqlSse> {
  return require('graphql-sse') as typeof GraphqlSse;
}

export function loadWs(): typeof Ws {
  return require('ws') as typeof Ws;
}
