import * as React from 'react';
import { chainOf, type Client, createClient } from '../apollo/createClient';
import { registerReact } from '../instance/actEnvironment';
import type { Amarillo } from '../instance/Amarillo';
import { addClient, addOwnClient, adoptClient } from '../instance/clients';
import { createAmarillo } from '../instance/createAmarillo';
import { type Internals, internalsOf } from '../instance/internals';
import { type MockedAmarilloProviderProps, readProps } from './props';

export const WHERE = '<MockedAmarilloProvider>';

/** What one provider keeps from render to render. */
export interface Session {
  amarillo: Amarillo;
  internals: Internals;
  client: Client;
  /** Makes the client one of the instance's, until the returned function is called. React may throw a render away, so this waits for the mount. */
  mount(): () => void;
}

export function startSession(props: MockedAmarilloProviderProps): Session {
  registerReact(React);
  const options = readProps(WHERE, props);
  const amarillo = props.amarillo ?? createAmarillo(options.instance);
  const internals = internalsOf(WHERE, amarillo);
  const link = props.link ?? amarillo.link;
  const client = props.client ?? createClient(link, internals, options.client);
  // On a server, nothing mounts.
  if (typeof document === 'undefined') internals.fixtures.writeTo(client);
  // The app's client cannot know of an instance that these props describe.
  const isRerouted = options.describesInstance || props.link !== undefined || props.links !== undefined;

  function mount(): () => void {
    const ownLink = client.link;
    const wasKnown = internals.clients.has(client);
    if (props.client && isRerouted) client.setLink(chainOf(internals.transit, props.links ?? [], link));
    if ((props.client && !isRerouted) || (props.link && !props.links?.length)) adoptClient(internals, client);
    else if (props.client) addOwnClient(internals, client);
    else addClient(internals, client);
    // The client is never stopped: that would reject the requests in flight.
    return () => {
      if (!wasKnown) internals.clients.delete(client);
      if (props.client) client.setLink(ownLink);
    };
  }

  return { amarillo, internals, client, mount };
}
