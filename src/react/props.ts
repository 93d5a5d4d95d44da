import { type ApolloLink, InMemoryCache } from '@apollo/client/core';
import type { ReactNode } from 'react';
import { aCache, type Client, type ClientOptions } from '../apollo/createClient';
import { isApollo4 } from '../apollo/major';
import type { Amarillo, AmarilloOptions } from '../instance/Amarillo';
import { AMARILLO_RULES } from '../instance/createAmarillo';
import { AmarilloError } from '../support/AmarilloError';
import { aBoolean, anObject, anyValue, checkOptions, rule, type Rules } from '../support/checkOptions';
import { show } from '../support/show';
import { type Fields, hasMethod } from '../support/values';

/** An option that only one major of Apollo has. */
type ApolloOption<Name extends string> = Name extends keyof ClientOptions ? ClientOptions[Name] : never;

/** The `ApolloClient` options of both majors that pass through unread. */
const APOLLO_OPTIONS = [
  'assumeImmutableResults',
  'clientAwareness',
  'dataMasking',
  'defaultContext',
  'documentTransform',
  'enhancedClientAwareness',
  'experiments',
  'fragmentMatcher',
  'name',
  'queryDeduplication',
  'refetchEventManager',
  'ssrForceFetchDelay',
  'ssrMode',
  'version',
] as const;

type PassedOption = (typeof APOLLO_OPTIONS)[number];

interface ClientProps extends Pick<
  ClientOptions,
  'cache' | 'typePolicies' | 'links' | 'defaultOptions' | Extract<PassedOption, keyof ClientOptions>
> {
  /** Apollo 4's local state. */
  localState?: ApolloOption<'localState'>;
  /** Apollo 4's handler for `@defer` and `@stream`. Default: its newest. */
  incrementalHandler?: ApolloOption<'incrementalHandler'>;
  /** Apollo 3's local resolvers. */
  resolvers?: ApolloOption<'resolvers'>;
  devtools?: ApolloOption<'devtools'>;
  connectToDevTools?: ApolloOption<'connectToDevTools'>;
}

/** The rest of `MockedProvider`'s props, so that moving from it is a rename. */
interface MockedProviderProps {
  /** Apollo 3: `false` keeps `__typename` out of queries. */
  addTypename?: boolean;
  /** `false` keeps problems off the console. `verify()` still has them. */
  showWarnings?: boolean;
  /** Props to add to a single child. */
  childProps?: object;
  mockLinkDefaultOptions?: { delay?: number };
}

/** The options of `createAmarillo`, or an instance, and the settings of the client. */
export interface MockedAmarilloProviderProps extends AmarilloOptions, ClientProps, MockedProviderProps {
  /** An instance that the test steers. It takes the place of the instance's options. */
  amarillo?: Amarillo;
  /** A terminating link to use in place of the instance's. */
  link?: ApolloLink;
  /** The app's own client, to adopt. It takes the place of the client's settings. */
  client?: Client;
  children?: ReactNode;
}

const CLIENT_RULES: Rules<ClientProps> = {
  ...(Object.fromEntries(APOLLO_OPTIONS.map((name) => [name, anyValue])) as Rules<Record<PassedOption, unknown>>),
  cache: aCache,
  typePolicies: anyValue,
  links: anyValue,
  defaultOptions: anObject,
  localState: anObject,
  incrementalHandler: anObject,
  resolvers: anyValue,
  devtools: anObject,
  connectToDevTools: aBoolean,
};

const PROP_RULES: Rules<MockedAmarilloProviderProps> = {
  ...AMARILLO_RULES,
  ...CLIENT_RULES,
  addTypename: aBoolean,
  showWarnings: aBoolean,
  childProps: anObject,
  mockLinkDefaultOptions: anObject,
  amarillo: anObject,
  link: rule('an Apollo link', (value) => hasMethod(value, 'request')),
  client: rule('an ApolloClient', (value) => hasMethod(value, 'getObservableQueries')),
  children: anyValue,
};

function pick(props: object, rules: object): Fields {
  return Object.fromEntries(Object.entries(props).filter(([name, value]) => value !== undefined && name in rules));
}

/** Checks the props, and parts them into those for the instance and those for the client. */
export function readProps(
  where: string,
  props: MockedAmarilloProviderProps,
): { instance: AmarilloOptions; client: ClientOptions; describesInstance: boolean } {
  checkOptions(typeof props.graph === 'string' ? `${where} for graph ${show(props.graph)}` : where, props, PROP_RULES);
  const instance: AmarilloOptions = pick(props, AMARILLO_RULES);
  const client: ClientOptions = pick(props, CLIENT_RULES);
  const [clash] = props.amarillo ? Object.keys(instance) : [];
  if (clash !== undefined) {
    throw new AmarilloError(`${where}: ${clash} has no effect beside amarillo. Pass it to createAmarillo() instead.`);
  }
  const [setting] = props.client ? Object.keys(client).filter((name) => name !== 'links') : [];
  if (setting !== undefined) {
    throw new AmarilloError(`${where}: ${setting} has no effect beside client. Pass it where the client is made.`);
  }
  const describesInstance = Object.keys(instance).length > 0;
  if (props.showWarnings === false) instance.onProblem ??= () => {};
  if (typeof props.mockLinkDefaultOptions?.delay === 'number') instance.delay ??= props.mockLinkDefaultOptions.delay;
  if (props.addTypename === false && !isApollo4 && !client.cache && !props.client) {
    client.cache = new InMemoryCache({ addTypename: false, typePolicies: client.typePolicies } as object);
    delete client.typePolicies;
  }
  return { instance, client, describesInstance };
}
