import { ApolloProvider } from '@apollo/client/react';
import * as React from 'react';
import type { Client } from '../apollo/createClient';
import { graphNameOf } from '../engine/Graphs';
import { actOn, registerReact } from '../instance/actEnvironment';
import type { Amarillo } from '../instance/Amarillo';
import { createAmarillo } from '../instance/createAmarillo';
import { type Internals, internalsOf } from '../instance/internals';
import { cached } from '../support/BoundedCache';
import { AmarilloContext } from './context';
import { type MockedAmarilloProviderProps, readProps } from './props';

const WHERE = '<MockedAmarilloProvider>';

/** Apollo's suspense hooks leave this on their client. */
const SUSPENSE_CACHE = Symbol.for('apollo.suspenseCache');

const instanceKeys = new WeakMap<object, number>();
let nextInstanceKey = 0;

interface Session {
  amarillo: Amarillo;
  internals: Internals;
  client: Client;
}

/**
 * Gives its children an Apollo client that a mock graph answers. It starts afresh when the graph's
 * name or `amarillo` changes, and ignores changes to its other props.
 *
 * @example
 * render(<MockedAmarilloProvider graph="shop"><Shelf /></MockedAmarilloProvider>);
 */
export function MockedAmarilloProvider(props: MockedAmarilloProviderProps): React.ReactElement {
  const { amarillo } = props;
  const key = amarillo
    ? cached(instanceKeys, internalsOf(WHERE, amarillo), () => nextInstanceKey++)
    : `graph ${graphNameOf(props)}`;
  return React.createElement(SessionProvider, { ...props, key });
}

function startSession(props: MockedAmarilloProviderProps): Session {
  registerReact(React);
  const options = readProps(WHERE, props);
  const amarillo = props.amarillo ?? createAmarillo(options.instance);
  const internals = internalsOf(WHERE, amarillo);
  const client = amarillo.createClient(options.client);
  // React may throw this render away, so the client only counts once it is mounted.
  internals.clients.delete(client);
  return { amarillo, internals, client };
}

const subscribeToNothing = () => (): void => {};

/** By a name that bundlers cannot follow, as React 17 lacks it. */
const useStore = Reflect.get(React, 'useSyncExternalStore') as typeof React.useSyncExternalStore | undefined;

const useIsOnServer = useStore
  ? (): boolean =>
      useStore(
        subscribeToNothing,
        () => false,
        () => true,
      )
  : (): boolean => typeof document === 'undefined';

function SessionProvider(props: MockedAmarilloProviderProps): React.ReactElement | null {
  const [{ amarillo, internals, client }] = React.useState(() => startSession(props));
  const [renders, renderAgain] = React.useReducer((count: number) => count + 1, 0);
  const isOnServer = useIsOnServer();

  React.useLayoutEffect(renderAgain, [renderAgain]);

  // The client is never stopped: that would reject the requests in flight.
  React.useEffect(() => {
    // React shows what a Suspense boundary waited for up to 300 ms late, except inside `act`.
    const showSuspended = (): Promise<void> | undefined => (SUSPENSE_CACHE in client ? actOn(renderAgain) : undefined);
    internals.clients.add(client);
    internals.waiter.finishers.add(showSuspended);
    return () => {
      internals.clients.delete(client);
      internals.waiter.finishers.delete(showSuspended);
    };
  }, [internals, client]);

  // Children wait until this is mounted. If one suspended first, React would drop the client and start over.
  if (renders === 0 && !isOnServer) return null;

  const { children, childProps } = props;
  const content = childProps && React.isValidElement(children) ? React.cloneElement(children, childProps) : children;
  // A wait goes on for as long as React keeps rendering.
  const watched = React.createElement(
    React.Profiler,
    { id: 'amarillo', onRender: internals.waiter.noteActivity },
    content,
  );
  return React.createElement(
    AmarilloContext.Provider,
    { value: amarillo },
    React.createElement(ApolloProvider, { client, children: watched }),
  );
}
