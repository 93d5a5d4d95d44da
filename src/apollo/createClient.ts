import { ApolloClient, ApolloLink, type TypePolicies } from '@apollo/client/core';
import type { Graphs } from '../engine/Graphs';
import { AmarilloError } from '../support/AmarilloError';
import { anObject, checkValue, rule } from '../support/checkOptions';
import { hasMethod, isList } from '../support/values';
import { createCache } from './createCache';
import { createIncrementalHandler } from './incrementalHandler';
import { learnKeyFieldsOf } from './keyFields';
import { isApollo4 } from './major';

/** An `ApolloClient` of the installed major. Apollo 3's takes a type argument, and Apollo 4's does not. */
export type Client = InstanceType<typeof ApolloClient>;

type ApolloOptions = Partial<Omit<ConstructorParameters<typeof ApolloClient>[0], 'link'>>;

/** Any `ApolloClient` option but `link`, and these. */
export type ClientOptions = ApolloOptions & {
  /** For the new cache. */
  typePolicies?: TypePolicies;
  /** The app's own links, which go in front of Amarillo's. */
  links?: readonly ApolloLink[];
};

const someLinks = rule(
  'an array of Apollo links',
  (value) => isList(value) && value.every((link) => hasMethod(link, 'request')),
);

/**
 * With devtools on, Apollo keeps each client on `window` and starts a timer. Early 3.x knows only
 * the old option, and 3.14, which brought `prioritizeCacheValues`, warns of it.
 */
export const NO_DEVTOOLS: object =
  'prioritizeCacheValues' in ApolloClient.prototype ? { devtools: { enabled: false } } : { connectToDevTools: false };

export function createClient(terminatingLink: ApolloLink, graphs: Graphs, options: ClientOptions = {}): Client {
  checkValue('createClient()', 'the argument', options, anObject);
  const { typePolicies, links = [], cache, ...apolloOptions } = options;
  checkValue('createClient()', 'links', links, someLinks);
  checkValue('createClient()', 'typePolicies', typePolicies, anObject);
  if ('link' in options)
    throw new AmarilloError(
      "createClient(): link would replace Amarillo's. Pass the app's own links, less the last, as links: [ … ].",
    );
  if (cache && typePolicies)
    throw new AmarilloError(
      'createClient(): typePolicies is for a new cache, but a cache was given. Pass them to that cache.',
    );

  // Loaded now, as the cache may be asked about its types before any request.
  graphs.find();
  learnKeyFieldsOf(graphs, cache);
  return new ApolloClient({
    ...NO_DEVTOOLS,
    ...(isApollo4 && { incrementalHandler: createIncrementalHandler() }),
    ...withoutUndefined(apolloOptions),
    cache: cache ?? createCache(graphs, typePolicies),
    link: links.length > 0 ? ApolloLink.from([...links, terminatingLink]) : terminatingLink,
  });
}

function withoutUndefined(options: ApolloOptions): ApolloOptions {
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}
