import { ApolloLink, gql, InMemoryCache } from '@apollo/client';
import { ApolloProvider, useApolloClient, useMutation, useQuery, useSuspenseQuery } from '@apollo/client/react';
import { act, fireEvent, render, renderHook, screen } from '@testing-library/react';
import { userEvent } from '@testing-library/user-event';
import { configure, createAmarillo } from 'amarillo';
import { MockedAmarilloProvider, useAmarillo } from 'amarillo/react';
import { StrictMode, Suspense, useEffect, useState } from 'react';
import { counter, describeWithBothTimers, printed } from '../support';
import { renderWith } from '../support/render';

const STEP = gql`
  query Step {
    step
  }
`;
const TOUCH = gql`
  mutation Touch {
    touch
  }
`;
const ECHO = gql`
  query Echo($n: Int) {
    echo(n: $n)
  }
`;

function Step(options) {
  const { data, error } = useQuery(STEP, options);
  return <p>{error?.message ?? data?.step ?? 'loading'}</p>;
}

function SuspendedStep({ children }) {
  return (
    <p>
      {useSuspenseQuery(STEP).data.step}
      {children}
    </p>
  );
}

function SuspendedEcho() {
  return <b>{useSuspenseQuery(ECHO, { variables: { n: 7 } }).data.echo}</b>;
}

function Touch() {
  const [touch, { data }] = useMutation(TOUCH, { refetchQueries: 'active' });
  return <button onClick={() => touch()}>{data ? `touched ${data.touch}` : 'touch'}</button>;
}

const text = () => document.body.textContent;

beforeAll(() => configure({ graphs: { counter } }));

describeWithBothTimers('a component', () => {
  test('has rendered each step when step() resolves', async () => {
    const amarillo = createAmarillo({ graph: counter });
    renderWith(amarillo, <Step />);
    expect(text()).toBe('loading');
    await screen.findByText('base');

    await amarillo.step();
    expect(text()).toBe('a');
    await amarillo.goTo('c');
    expect(text()).toBe('c');
  });

  test('loses no step under StrictMode', async () => {
    const amarillo = createAmarillo({ graph: counter });
    render(
      <MockedAmarilloProvider amarillo={amarillo}>
        <Step />
      </MockedAmarilloProvider>,
      { wrapper: StrictMode },
    );
    await amarillo.settled();
    expect(text()).toBe('base');
    await amarillo.step();
    expect(text()).toBe('a');
    expect(amarillo.calls()).toHaveLength(2);
  });

  test.each([
    [
      'above the provider',
      (child) => (
        <Suspense fallback="waiting">
          <MockedAmarilloProvider graph="counter">{child}</MockedAmarilloProvider>
        </Suspense>
      ),
    ],
    [
      'below the provider',
      (child) => (
        <MockedAmarilloProvider graph="counter">
          <Suspense fallback="waiting">{child}</Suspense>
        </MockedAmarilloProvider>
      ),
    ],
  ])('keeps one client with Suspense %s', async (_where, wrap) => {
    const instances = new Set();
    function Probe() {
      instances.add(useAmarillo());
      return <SuspendedStep />;
    }
    await act(async () => render(<StrictMode>{wrap(<Probe />)}</StrictMode>));
    await screen.findByText('base');
    const [amarillo] = instances;

    await amarillo.step();
    expect(text()).toBe('a');
    expect(instances.size).toBe(1);
    expect(amarillo.calls()).toHaveLength(2);
  });

  test('has left its Suspense fallback, waterfall included, when a release resolves', async () => {
    const amarillo = createAmarillo({ graph: counter });
    const hold = amarillo.hold('Step');
    await act(async () =>
      renderWith(
        amarillo,
        <Suspense fallback="waiting">
          <SuspendedStep>
            <SuspendedEcho />
          </SuspendedStep>
        </Suspense>,
      ),
    );
    expect(text()).toBe('waiting');
    await hold.release();
    expect(text()).toBe('base7');
  });

  test('sees the next delta after a mutation, under advance="mutation"', async () => {
    render(
      <MockedAmarilloProvider graph="counter" advance="mutation">
        <Step />
        <Touch />
      </MockedAmarilloProvider>,
    );
    await screen.findByText('base');
    fireEvent.click(screen.getByRole('button'));
    expect(await screen.findByText('a')).toBeInTheDocument();
    expect(screen.getByText('touched a')).toBeInTheDocument();
  });

  test.each([0, 50])('can unmount with a query and a mutation in flight (delay %i)', async (delay) => {
    const amarillo = createAmarillo({ graph: counter, delay });
    const { unmount } = renderWith(
      amarillo,
      <>
        <Step />
        <Touch />
      </>,
    );
    fireEvent.click(screen.getByRole('button'));
    unmount();
    await amarillo.settled();
    expect(amarillo.calls('Touch')).toMatchObject([{ state: 'done' }]);
    expect(printed()).toEqual([]);
  });

  test('can be stepped inside act()', async () => {
    const amarillo = createAmarillo({ graph: counter });
    renderWith(amarillo, <Step />);
    await act(() => amarillo.step());
    expect(text()).toBe('a');
  });

  test('can be stepped under a plain ApolloProvider', async () => {
    const amarillo = createAmarillo({ graph: counter });
    render(
      <ApolloProvider client={amarillo.createClient()}>
        <Step />
      </ApolloProvider>,
    );
    await amarillo.step();
    expect(text()).toBe('a');
  });
});

test('polling steps through the deltas under fake timers', async () => {
  jest.useFakeTimers();
  render(
    <MockedAmarilloProvider graph="counter">
      <Step pollInterval={5000} />
    </MockedAmarilloProvider>,
  );
  await screen.findByText('base');
  for (const expected of ['a', 'b', 'c', 'base']) {
    await act(() => jest.advanceTimersByTimeAsync(5000));
    expect(await screen.findByText(expected)).toBeInTheDocument();
  }
});

test('a query that a step brings on screen is served from the same step', async () => {
  const FOLLOW_UP = gql`
    query FollowUp {
      a
    }
  `;
  function FollowUp() {
    return ` follow-up ${useQuery(FOLLOW_UP).data?.a}`;
  }
  function Parent() {
    const step = useQuery(STEP).data?.step;
    return [step, step === 'a' && <FollowUp key="child" />];
  }
  const amarillo = createAmarillo({ graph: counter });
  renderWith(amarillo, <Parent />);
  await amarillo.step();
  expect(text()).toBe('a follow-up true');
  expect(amarillo.cursor()).toBe(1);
});

test('a skipped query is not refetched', async () => {
  const amarillo = createAmarillo({ graph: counter });
  renderWith(amarillo, <Step skip />);
  await amarillo.step();
  expect(amarillo.calls()).toEqual([]);
});

test('waits may overlap with Testing Library, and act warnings work again afterwards', async () => {
  const amarillo = createAmarillo({ graph: counter, advance: 'manual' });
  let setCount;
  function Count() {
    const [count, set] = useState(0);
    useEffect(() => void (setCount = set), []);
    return count;
  }
  renderWith(
    amarillo,
    <>
      <Step />
      <Touch />
      <Count />
    </>,
  );
  await Promise.all([amarillo.waitFor('Touch'), amarillo.settled(), userEvent.click(screen.getByRole('button'))]);
  await Promise.all([amarillo.step(), screen.findByText('a')]);
  expect(printed()).toEqual([]);

  setCount(1);
  expect(printed()).toEqual([expect.stringContaining('not wrapped in act')]);
  await act(async () => {});
});

describe('the provider', () => {
  function Client({ seen }) {
    seen.add(useApolloClient());
    return null;
  }

  test('keeps its client through re-renders, and starts afresh for another graph or instance', () => {
    const seen = new Set();
    const ui = (props) => (
      <MockedAmarilloProvider {...props}>
        <Client seen={seen} />
      </MockedAmarilloProvider>
    );
    const { rerender } = render(ui({ graph: { ...counter }, mocks: {} }));
    rerender(ui({ graph: { ...counter }, mocks: {} }));
    expect(seen.size).toBe(1);

    rerender(ui({ graph: 'counter' }));
    const amarillo = createAmarillo();
    rerender(ui({ amarillo }));
    rerender(ui({ amarillo }));
    expect(seen.size).toBe(3);
    rerender(ui({ amarillo: createAmarillo() }));
    expect(seen.size).toBe(4);
  });

  test('renders any children', () => {
    render(
      <MockedAmarilloProvider>
        one<b>two</b>
        {3}
        {null}
      </MockedAmarilloProvider>,
    );
    expect(text()).toBe('onetwo3');
  });

  test('passes cache, links and defaultOptions to the client', async () => {
    const cache = new InMemoryCache();
    const sign = new ApolloLink((operation, forward) => {
      operation.setContext({ headers: { Authorization: 'yes' } });
      return forward(operation);
    });
    const defaultOptions = { watchQuery: { errorPolicy: 'all' } };
    const wrapper = (props) => (
      <MockedAmarilloProvider graph="counter" cache={cache} links={[sign]} defaultOptions={defaultOptions} {...props} />
    );
    const { result } = renderHook(() => [useAmarillo(), useQuery(STEP)], { wrapper });

    expect((await result.current[0].waitFor('Step')).headers.authorization).toBe('yes');
    expect(cache.readQuery({ query: STEP })).toEqual({ step: 'base' });
    expect(result.current[1].observable.options.errorPolicy).toBe('all');
  });

  test('passes typePolicies to the new cache', async () => {
    const typePolicies = { Query: { fields: { step: { read: (value) => value?.toUpperCase() } } } };
    render(
      <MockedAmarilloProvider graph="counter" typePolicies={typePolicies}>
        <Step />
      </MockedAmarilloProvider>,
    );
    expect(await screen.findByText('BASE')).toBeInTheDocument();
  });

  test.each([
    [{ graph: 'countr' }, 'There is no graph named "countr". Did you mean "counter"?'],
    [{ grahp: 'counter' }, '<MockedAmarilloProvider>: unknown key "grahp". Did you mean "graph"?'],
    [{ amarillo: {} }, 'expected the instance that createAmarillo() returns, but got {}'],
    [{ amarillo: createAmarillo(), at: 0 }, 'at has no effect beside amarillo'],
  ])('refuses %j', (props, message) => {
    expect(() => render(<MockedAmarilloProvider {...props} />)).toThrow(message);
    printed();
  });

  test('is needed by useAmarillo()', () => {
    expect(() => renderHook(useAmarillo)).toThrow('Render the component inside <MockedAmarilloProvider>');
    printed();
  });
});
