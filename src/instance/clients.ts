import { ApolloLink } from '@apollo/client/core';
import type { Client } from '../apollo/createClient';
import { learnKeyFieldsOf } from '../apollo/keyFields';
import { AmarilloError } from '../support/AmarilloError';
import { show } from '../support/show';
import { hasMethod } from '../support/values';
import type { Internals } from './internals';

/** Each watching link, and the app's own link behind it, so that a client which many tests adopt has only one. */
const ownLinks = new WeakMap<ApolloLink, ApolloLink>();

export function checkClient(where: string, client: unknown): void {
  if (!hasMethod(client, 'getObservableQueries'))
    throw new AmarilloError(`${where}: expected the app's ApolloClient, but got ${show(client)}.`);
}

/** Lets steps, waits and fixtures reach a client that the app made. */
export function adoptClient(internals: Internals, client: Client): void {
  checkClient('adopt()', client);
  const ownLink = ownLinks.get(client.link) ?? client.link;
  client.setLink(ApolloLink.from([internals.transit.newLink(), ownLink]));
  ownLinks.set(client.link, ownLink);
  learnKeyFieldsOf(internals.engine.graphs, client.cache);
  internals.clients.add(client);
}
