import type { ApolloClient } from '@apollo/client/core';
import { AmarilloError } from '../support/AmarilloError';

type LocalState = NonNullable<ApolloClient.Options['localState']>;

function loadLocalState(): LocalState {
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- Apollo 3 lacks this path, so an import would break its builds.
    return new (require('@apollo/client/local-state') as { LocalState: new () => LocalState }).LocalState();
  } catch {
    throw new AmarilloError(
      'An operation has an @client field, and Apollo 4 needs the localState option to answer it. Give the provider or createClient() localState: new LocalState(), from "@apollo/client/local-state".',
    );
  }
}

/** Without one, Apollo 4 fails on an `@client` field. Its own is loaded for the first operation that has one. */
export function createLocalState(): LocalState {
  let loaded: LocalState | undefined;
  const load = (): LocalState => (loaded ??= loadLocalState());
  const methods: Pick<LocalState, 'addResolvers' | 'execute' | 'getExportedVariables'> = {
    addResolvers: (resolvers) => load().addResolvers(resolvers),
    execute: async (options) => load().execute(options),
    getExportedVariables: async (options) => load().getExportedVariables(options),
  };
  return methods as LocalState;
}
