import { ApolloLink } from '@apollo/client/core';
import { warnOfStaleAnswers } from '../apollo/createCache';
import type { Client } from '../apollo/createClient';
import { learnKeyFieldsOf } from '../apollo/keyFields';
import { AmarilloError } from '../support/AmarilloError';
import { show } from '../support/show';
import { hasMethod } from '../support/values';
import type { Internals } from './internals';
import { joinRunningTest } from './testRun';

/** Each watching link, and the app's own link behind it, so that a client which many tests adopt has only one. */
const ownLinks = new WeakMap<ApolloLink, ApolloLink>();

/** Lets steps, waits and fixtures reach a client that the app made. */
export function adoptClient(internals: Internals, client: Client): void {
  if (!hasMethod(client as unknown, 'getObservableQueries'))
    throw new AmarilloError(`adopt(): expected the app's ApolloClient, but got ${show(client)}.`);
  const ownLink = ownLinks.get(client.link) ?? client.link;
  client.setLink(ApolloLink.from([internals.transit.newLink(), ownLink]));
  ownLinks.set(client.link, ownLink);
  learnKeyFieldsOf(internals.engine.graphs, client.cache);
  addOwnClient(internals, client);
}

/** The app's client often lives in a module, and so outlives a test. */
export function addOwnClient(internals: Internals, client: Client): void {
  const { fetchPolicy } = client.defaultOptions?.watchQuery ?? {};
  if (fetchPolicy !== 'network-only' && fetchPolicy !== 'cache-and-network')
    warnOfStaleAnswers(
      client.cache,
      internals.engine.log,
      'Make a client for each test, or empty it between tests: afterEach(() => client.clearStore()).',
    );
  addClient(internals, client);
}

export function addClient(internals: Internals, client: Client): void {
  const { clients, fixtures } = internals;
  joinRunningTest(internals);
  if (!clients.has(client)) fixtures.writeTo(client);
  clients.add(client);
}
