import { gql } from '@apollo/client';
import { ApolloProvider, useSuspenseQuery } from '@apollo/client/react';
import { act, fireEvent, render, screen } from '@testing-library/react';
import { createAmarillo } from 'amarillo';
import { MockedAmarilloProvider } from 'amarillo/react';
import { startTransition, Suspense, useState, version } from 'react';
import { counter, describeWithBothTimers, failureOf, printed } from '../support';

const STEP = gql('query Step { step }');
const ECHO = gql('query Echo($n: Int) { echo(n: $n) }');
const graph = { ...counter, advance: 'manual' };
const text = () => document.body.textContent;

const Step = ({ children }) => [useSuspenseQuery(STEP).data.step, children];
const Echo = ({ n }) => useSuspenseQuery(ECHO, { variables: { n } }).data.echo;

function Next({ update }) {
  const [n, setN] = useState(1);
  return (
    <button onClick={() => update(() => setN(2))}>
      <Suspense fallback="loading">
        <Echo n={n} />
      </Suspense>
    </button>
  );
}

const PROVIDERS = {
  ours: (amarillo, page) => (
    <MockedAmarilloProvider amarillo={amarillo}>
      <Suspense fallback="loading">{page}</Suspense>
    </MockedAmarilloProvider>
  ),
  "Apollo's": (amarillo, page) => (
    <ApolloProvider client={amarillo.createClient()}>
      <Suspense fallback="loading">{page}</Suspense>
    </ApolloProvider>
  ),
};

/** React 19 itself asks for an awaited `act`, once in a file. */
const expectNoOtherWarning = () =>
  expect(printed().filter((line) => !line.includes('suspended inside an `act` scope'))).toEqual([]);

describe.each(Object.entries(PROVIDERS))('under the provider that is %s', (_name, provide) => {
  describeWithBothTimers('after a render that was not awaited', () => {
    test.each([1, 2, 3])('a wait shows what Suspense waited for, in test %i of a file', async () => {
      const amarillo = createAmarillo({ graph });
      render(provide(amarillo, <Step />));

      await amarillo.settled();
      expect(text()).toBe('base');
      await amarillo.step();
      expect(text()).toBe('a');
      expectNoOtherWarning();
    });

    test('and a waterfall behind a hold', async () => {
      const amarillo = createAmarillo({ graph });
      const hold = amarillo.hold('Step');
      render(provide(amarillo, <Step>{<Echo key="echo" n={7} />}</Step>));

      await amarillo.settled();
      expect(text()).toBe('loading');
      await hold.release();
      expect(text()).toBe('base7');
      expectNoOtherWarning();
    });

    test.each([
      ['an event', (update) => update()],
      ['a transition', startTransition],
    ])('and what %s asks for', async (_what, update) => {
      const amarillo = createAmarillo({ graph });
      render(provide(amarillo, <Next update={update} />));
      await amarillo.waitFor('Echo');

      fireEvent.click(screen.getByRole('button'));
      await amarillo.waitFor('Echo');

      expect(text()).toBe('2');
      expectNoOtherWarning();
    });
  });

  test('in a container that is not at the top of the page', async () => {
    const amarillo = createAmarillo({ graph });
    const outer = document.body.appendChild(document.createElement('main'));
    const container = outer.appendChild(document.createElement('div'));
    render(provide(amarillo, <Step />), { container });

    await amarillo.settled();

    expect(text()).toBe('base');
    outer.remove();
    expectNoOtherWarning();
  });

  test.each([1, 2])('with no act environment, as in Vitest without globals: %i', async () => {
    const amarillo = createAmarillo({ graph });
    globalThis.IS_REACT_ACT_ENVIRONMENT = undefined;
    try {
      render(provide(amarillo, <Step />));
      await amarillo.settled();
    } finally {
      globalThis.IS_REACT_ACT_ENVIRONMENT = true;
    }

    expect(text()).toBe('base');
    expectNoOtherWarning();
  });

  test("a wait inside the test's own act leaves the rendering to it", async () => {
    const amarillo = createAmarillo({ graph, delay: 5 });
    await act(async () => render(provide(amarillo, <Step />)));

    await act(() => amarillo.settled());

    expect(text()).toBe('base');
  });
});

// React 18 loses no task.
const testOnReact19 = version.startsWith('18') ? test.skip : test;

testOnReact19('a wait that cannot get React to finish says so, and its cure works', async () => {
  let otherReactDom;
  const react = jest.requireActual('react');
  jest.isolateModules(() => {
    jest.doMock('react', () => react);
    otherReactDom = require('react-dom/client');
  });
  const start = (amarillo) => {
    const root = otherReactDom.createRoot(document.body.appendChild(document.createElement('div')));
    root.render(PROVIDERS["Apollo's"](amarillo, <Step />));
    return () => (act(() => root.unmount()), document.body.replaceChildren());
  };
  const [first, second] = [createAmarillo({ graph }), createAmarillo({ graph })];
  let stop;

  act(() => void (stop = start(first)));
  expect((await failureOf(first.settled())).message).toMatch(/React has stopped.*await act\(async \(\) => render/s);
  stop();
  await act(async () => void (stop = start(second)));
  await second.settled();

  expect(text()).toBe('base');
  stop();
  expectNoOtherWarning();
});
