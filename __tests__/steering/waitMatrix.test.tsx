import { gql } from '@apollo/client';
import { setContext } from '@apollo/client/link/context';
import { RetryLink } from '@apollo/client/link/retry';
import * as hooks from '@apollo/client/react';
import { act, render } from '@testing-library/react';
import { createAmarillo } from 'amarillo';
import { MockedAmarilloProvider } from 'amarillo/react';
import { Suspense, useEffect } from 'react';
import { counter, failureOf, printed } from '../support';

// Jest's projects run this file on React 18 and 19, and on Apollo 3 and 4.
const STEP = gql('query Step { step }');
const graph = { ...counter, advance: 'manual' };

const Reader = ({ queryRef }) => hooks.useReadQuery(queryRef).data.step;

const SCREENS = {
  useQuery: () => hooks.useQuery(STEP).data?.step ?? 'loading',
  useLazyQuery: function Lazy() {
    const [run, { data }] = hooks.useLazyQuery(STEP);
    useEffect(() => void run(), [run]);
    return data?.step ?? 'loading';
  },
  useSuspenseQuery: () => hooks.useSuspenseQuery(STEP).data.step,
  useBackgroundQuery: function Background() {
    const [queryRef] = hooks.useBackgroundQuery(STEP);
    return (
      <Suspense fallback="loading">
        <Reader queryRef={queryRef} />
      </Suspense>
    );
  },
};

const TIMERS = {
  real: () => {},
  fake: () => jest.useFakeTimers(),
  spied: () => jest.useFakeTimers().spyOn(globalThis, 'setTimeout'),
  legacy: () => jest.useFakeTimers({ legacyFakeTimers: true }),
};

const LINKS = {
  'a delay': (amarillo) => (amarillo.stub('Step', { delay: 20 }), []),
  'an auth link': () => [setContext(() => new Promise((resolve) => setTimeout(resolve, 20, {})))],
  'a retry link': (amarillo) => {
    amarillo.stub('Step', { networkError: true }, { times: 1 });
    return [new RetryLink({ delay: { initial: 20, jitter: false } })];
  },
};

const PROVIDERS = {
  ours: (amarillo, links, page) => (
    <MockedAmarilloProvider amarillo={amarillo} links={links}>
      {page}
    </MockedAmarilloProvider>
  ),
  "Apollo's": (amarillo, links, page) => (
    <hooks.ApolloProvider client={amarillo.createClient({ links })}>{page}</hooks.ApolloProvider>
  ),
};

afterEach(() => jest.restoreAllMocks());

describe.each(Object.keys(PROVIDERS))('under the provider that is %s', (provider) => {
  describe.each(Object.keys(SCREENS))('%s', (hook) => {
    describe.each(Object.keys(TIMERS))('with %s timers', (timers) => {
      test.each(Object.keys(LINKS))('shows each step behind %s', async (links) => {
        TIMERS[timers]();
        const [amarillo, Screen] = [createAmarillo({ graph }), SCREENS[hook]];
        const page = (
          <Suspense fallback="loading">
            <Screen />
          </Suspense>
        );
        await act(async () => render(PROVIDERS[provider](amarillo, LINKS[links](amarillo), page)));

        await amarillo.settled();
        expect(document.body.textContent).toBe('base');
        await amarillo.step();
        expect(document.body.textContent).toBe('a');
      });
    });
  });
});

test("a Suspense result shows under Apollo's provider after a render that was not awaited", async () => {
  const [amarillo, Screen] = [createAmarillo({ graph }), SCREENS.useSuspenseQuery];
  render(
    <hooks.ApolloProvider client={amarillo.createClient()}>
      <Suspense fallback="loading">
        <Screen />
      </Suspense>
    </hooks.ApolloProvider>,
  );
  // React 19 itself asks for an awaited `act` here.
  await amarillo.waitFor('Step');
  expect(printed().filter((line) => !line.includes('suspended inside an `act` scope'))).toEqual([]);
  expect(document.body.textContent).toBe('base');
});

test('a wait names the operation that a link keeps back', async () => {
  const [amarillo, Screen] = [createAmarillo({ graph }), SCREENS.useQuery];
  render(PROVIDERS.ours(amarillo, [setContext(() => new Promise(() => {}))], <Screen />));
  const { message } = await failureOf(amarillo.settled({ timeout: 30 }));
  expect(message).toContain("Step did not finish. Does one of the app's links keep it back?");
});

test('a test that only looks at the loading state prints no act warning', () => {
  const Screen = SCREENS.useQuery;
  render(PROVIDERS.ours(createAmarillo({ graph }), [], <Screen />));
  expect(document.body.textContent).toBe('loading');
});
