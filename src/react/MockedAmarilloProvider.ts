import { ApolloProvider } from '@apollo/client/react';
import * as React from 'react';
import { graphNameOf } from '../engine/options';
import { actOn } from '../instance/actEnvironment';
import { internalsOf } from '../instance/internals';
import { cached } from '../support/BoundedCache';
import { AmarilloContext } from './context';
import type { MockedAmarilloProviderProps } from './props';
import { startSession, WHERE } from './session';

/** Apollo's suspense hooks leave this on their client. */
const SUSPENSE_CACHE = Symbol.for('apollo.suspenseCache');

const instanceKeys = new WeakMap<object, number>();
let nextInstanceKey = 0;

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
  const [session] = React.useState(() => startSession(props));
  const { amarillo, internals, client } = session;
  const [renders, renderAgain] = React.useReducer((count: number) => count + 1, 0);
  const isOnServer = useIsOnServer();

  React.useLayoutEffect(renderAgain, [renderAgain]);

  React.useEffect(() => {
    // Inside `act`, React shows at once what a Suspense boundary waited for.
    const showSuspended = (): Promise<void> | undefined =>
      SUSPENSE_CACHE in session.client ? actOn(renderAgain) : undefined;
    const { flushers } = session.internals.waiter;
    const unmount = session.mount();
    flushers.add(showSuspended);
    return () => {
      unmount();
      flushers.delete(showSuspended);
    };
  }, [session]);

  // Children wait until this is mounted. If one suspended first, React would drop the client and start over.
  if (renders === 0 && !isOnServer) return null;

  const { children, childProps } = props;
  const content = childProps && React.isValidElement(children) ? React.cloneElement(children, childProps) : children;
  // A wait goes on for as long as React keeps rendering.
  const watched = React.createElement(
    React.Profiler,
    { id: 'amarillo', onRender: internals.waiter.noteRender },
    content,
  );
  return React.createElement(
    AmarilloContext.Provider,
    { value: amarillo },
    React.createElement(ApolloProvider, { client, children: watched }),
  );
}
