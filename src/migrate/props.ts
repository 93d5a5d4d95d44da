import type { ApolloLink } from '@apollo/client/core';
import type { ReactNode } from 'react';
import type { ClientOptions } from '../apollo/createClient';
import type { MockedResponse } from '../apollo/mockedResponses';
import type { Graph } from '../graph/Graph';

/** The props of Apollo's `MockedProvider`, in both majors, and two more. */
export interface MockedProviderProps {
  /** The graph whose schema the results are checked against. Default: the graph named `default`, if there is one. */
  graph?: Graph | string;
  /**
   * Which misfits are problems, and so fail the test under the set-up file. `'fail'`: an invalid query or a wrong value
   * that is served. `'fail-all'`: every one. Default: `'warn'`, none.
   */
  misfits?: 'warn' | 'fail' | 'fail-all';
  mocks?: readonly MockedResponse[];
  link?: ApolloLink;
  cache?: Exclude<ClientOptions['cache'], () => unknown>;
  defaultOptions?: ClientOptions['defaultOptions'];
  /** `false` also keeps the warnings of misfits off the console. */
  showWarnings?: boolean;
  childProps?: object;
  children?: ReactNode;
  devtools?: object;
  /** Apollo 4. */
  localState?: object;
  /** Apollo 4. */
  mockLinkDefaultOptions?: { delay?: MockedResponse['delay'] };
  /** Apollo 3. */
  addTypename?: boolean;
  /** Apollo 3. */
  resolvers?: object;
  /** Apollo 3. */
  connectToDevTools?: boolean;
}
