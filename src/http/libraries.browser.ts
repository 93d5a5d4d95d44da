import type * as GraphqlSse from 'graphql-sse';
import type * as GraphqlWs from 'graphql-ws6';
import { AmarilloError } from '../support/AmarilloError';

export const loadGraphqlWs = (): Promise<typeof GraphqlWs> => import('graphql-ws6');

export const loadGraphqlSse = (): Promise<typeof GraphqlSse> => import('graphql-sse');

export function loadWs(): never {
  throw new AmarilloError(
    "upgrade() needs Node's build of Amarillo, but this is a bundler's. Keep amarillo out of the server's bundle.",
  );
}
