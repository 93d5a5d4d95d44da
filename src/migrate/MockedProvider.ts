import { ApolloClient, ApolloLink, InMemoryCache } from '@apollo/client/core';
import { ApolloProvider } from '@apollo/client/react';
import * as testing from '@apollo/client/testing';
import * as React from 'react';
import type { Client } from '../apollo/createClient';
import { watched } from '../apollo/watched';
import { DriftCheck } from './DriftCheck';
import type { MockedProviderProps } from './props';

type Provider = new (props: MockedProviderProps) => React.Component<MockedProviderProps, { client: Client }>;

/** Apollo 4 has its provider at a path that Apollo 3 lacks, so importing it would break builds on 3. */
class Apollo4Provider extends React.Component<MockedProviderProps, { client: Client }> {
  constructor(props: MockedProviderProps) {
    super(props);
    const linkOptions = { showWarnings: props.showWarnings, defaultOptions: props.mockLinkDefaultOptions };
    const client = new ApolloClient({
      link: props.link ?? new testing.MockLink((props.mocks ?? []) as never, linkOptions as never),
      cache: props.cache ?? new InMemoryCache(),
      defaultOptions: props.defaultOptions,
      localState: props.localState as never,
      devtools: props.devtools,
    });
    this.state = { client };
  }

  override componentWillUnmount(): void {
    this.state.client.stop();
  }

  override render(): React.ReactNode {
    const { children, childProps } = this.props;
    if (!React.isValidElement(children)) return null;
    return React.createElement(ApolloProvider, { ...this.state, children: React.cloneElement(children, childProps) });
  }
}

/** By a name that bundlers cannot follow, as Apollo 4 lacks it. */
const ApollosProvider: Provider =
  ('MockedProvider' in testing && (Reflect.get(testing, 'MockedProvider') as Provider | undefined)) || Apollo4Provider;

/**
 * Apollo's `MockedProvider`, with every result, timing and error as they were. Where there is a
 * graph, it also warns of each fixture that does not fit the schema.
 *
 * @example
 * import { MockedProvider } from 'amarillo/migrate';
 */
export class MockedProvider extends ApollosProvider {
  constructor(props: MockedProviderProps) {
    super(props);
    const check = DriftCheck.for(props);
    if (!check) return;
    const { client } = this.state;
    // Not at once, as React may make a component twice and mount one.
    this.componentDidMount = () => check.checkEntries(client);
    const request = client.link.request.bind(client.link);
    const checked: ApolloLink['request'] = (operation, forward) => {
      const results = request(operation, forward);
      return results && watched(results, () => ({ result: (result) => check.checkServed(operation, result) }));
    };
    // A link of the test's own may outlive this provider, so it is left as it is.
    if (props.link) client.setLink(new ApolloLink((operation, forward) => checked(operation, forward)));
    else client.link.request = checked;
  }
}
