import { ApolloClient, ApolloLink, type TypePolicies } from '@apollo/client/core';
import type { Engine } from '../engine/Engine';
import { AmarilloError } from '../support/AmarilloError';
import { anObject, checkValue, rule, type Rule } from '../support/checkOptions';
import { show } from '../support/show';
import { hasMethod, isList, isRecord } from '../support/values';
import { createCache, takeCache } from './createCache';
import { createIncrementalHandler } from './incrementalHandler';
import { createLocalState } from './localState';
import { isApollo4 } from './major';
import type { Transit } from './Transit';

/** An `ApolloClient` of the installed major. Apollo 3's takes a type argument, and Apollo 4's does not. */
export type Client = InstanceType<typeof ApolloClient>;

type ApolloOptions = Partial<Omit<ConstructorParameters<typeof ApolloClient>[0], 'link' | 'cache'>>;

type Cache = ConstructorParameters<typeof ApolloClient>[0]['cache'];

/** Any `ApolloClient` option but `link`, and these. */
export type ClientOptions = ApolloOptions & {
  /** A cache, or a function that makes one. It is told the schema's `possibleTypes`. */
  cache?: Cache | (() => Cache);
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

export const aCache: Rule = rule(
  'a cache, or a function that makes one',
  (value) => typeof value === 'function' || isRecord(value),
);

/** The app's links in front of a terminating one, watched so that the waits see what they keep back. */
export function chainOf(transit: Transit, links: readonly ApolloLink[], terminatingLink: ApolloLink): ApolloLink {
  return links.length > 0 ? ApolloLink.from([transit.newLink(), ...links, terminatingLink]) : terminatingLink;
}

export function createClient(
  terminatingLink: ApolloLink,
  { engine, transit }: { engine: Engine; transit: Transit },
  options: ClientOptions = {},
): Client {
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
  engine.graphs.find();
  const given = typeof cache === 'function' ? cache() : cache;
  if (cache && !hasMethod(given, 'readQuery'))
    throw new AmarilloError(
      `createClient(): cache must be or return an Apollo cache, such as new InMemoryCache(), but gave ${show(given)}.`,
    );
  return new ApolloClient({
    ...NO_DEVTOOLS,
    ...(isApollo4 && { incrementalHandler: createIncrementalHandler(), localState: createLocalState() }),
    ...withoutUndefined(apolloOptions),
    cache: given ? takeCache(given, engine) : createCache(engine.graphs, typePolicies),
    link: chainOf(transit, links, terminatingLink),
  });
}

function withoutUndefined(options: ApolloOptions): ApolloOptions {
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}
