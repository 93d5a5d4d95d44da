import { gql } from '@apollo/client';
import { useQuery } from '@apollo/client/react';
import { act, screen } from '@testing-library/react';
import { createAmarillo } from 'amarillo';
import { useEffect, useState } from 'react';
import { counter, dataOf, describeWithBothTimers, failureOf, send } from '../support';
import { renderWith } from '../support/render';

const ECHO = gql`
  query Echo($n: Int) {
    echo(n: $n)
  }
`;

function Echo({ n, children = null }) {
  const { data } = useQuery(ECHO, { variables: { n } });
  return data ? (
    <>
      [{data.echo}]{children}
    </>
  ) : (
    '…'
  );
}

/** Renders its children only after a few rounds of effects. */
function Late({ children }) {
  const [round, setRound] = useState(0);
  useEffect(() => void (round < 6 && setRound(round + 1)), [round]);
  return round === 6 ? children : null;
}

const text = () => document.body.textContent;
const stripColours = (message) => message.replace(/\p{Cc}\[\d+m/gu, '');

let amarillo;
beforeEach(() => void (amarillo = createAmarillo({ graph: counter, advance: 'manual' })));

describeWithBothTimers('waitFor()', () => {
  test('gives each finished call once, also those that finished earlier', async () => {
    await Promise.all([1, 2].map((n) => dataOf(amarillo, ECHO, { n })));
    const third = Promise.all([amarillo.waitFor(ECHO), amarillo.waitFor('Echo'), amarillo.waitFor(/Echo/)]);
    await dataOf(amarillo, ECHO, { n: 3 });
    expect((await third).map(({ result }) => result.data.echo)).toEqual([1, 2, 3]);
  });

  test('gives an array for an array, even where a loose matcher comes first', async () => {
    renderWith(
      amarillo,
      <>
        <Echo n={1} />
        <Echo n={2} />
      </>,
    );
    const calls = await amarillo.waitFor(['Echo', { variables: { n: 1 } }]);
    expect(calls.map(({ variables }) => variables.n)).toEqual([2, 1]);
    expect(text()).toBe('[1][2]');
  });

  test('sees a request that depends on renders yet to come', async () => {
    renderWith(
      amarillo,
      <Echo n={1}>
        <Late>
          <Echo n={2} />
        </Late>
      </Echo>,
    );
    await amarillo.waitFor({ variables: { n: 2 } });
    expect(text()).toBe('[1][2]');
  });

  test('that times out points at the test, lists the calls, and shows the nearest', async () => {
    renderWith(
      amarillo,
      <>
        <Echo n={1} />
        <Echo n={2} />
      </>,
    );
    amarillo.hold({ variables: { n: 2 } });
    await amarillo.waitFor(ECHO);
    const error = await failureOf(amarillo.waitFor({ operation: ECHO, variables: { n: 3 } }, { timeout: 20 }));
    expect(error.message).toBe(`[amarillo] waitFor() gave up on Echo with { n: 3 } after 20 ms. The calls that arrived:
  query Echo { n: 1 } (done, already waited for)
  query Echo { n: 2 } (held)
The nearest, query Echo { n: 1 }, differs:
  variables.n: expected 3, but got 1`);
    expect(error.stack.split('\n').find((line) => line.startsWith('    at '))).toContain('waiting.test.tsx');
  });

  test('that times out suggests a name, or a cause', async () => {
    await expect(amarillo.waitFor('Ecko', { timeout: 0 })).rejects.toThrow(
      'No call has arrived. Is the component under a provider with this instance?',
    );
    await dataOf(amarillo, ECHO);
    await expect(amarillo.waitFor('Ecko', { timeout: 0 })).rejects.toThrow('Did you mean "Echo"?');
  });
});

describeWithBothTimers('settled()', () => {
  test.each([0, 5])('waits out a waterfall (delay %i)', async (delay) => {
    amarillo = createAmarillo({ graph: counter, delay });
    renderWith(
      amarillo,
      <Echo n={1}>
        <Late>
          <Echo n={2}>
            <Echo n={3} />
          </Echo>
        </Late>
      </Echo>,
    );
    await amarillo.settled();
    expect(text()).toBe('[1][2][3]');
  });

  test('does not wait for what is held or never answered', async () => {
    amarillo.hold({ variables: { n: 1 } });
    amarillo.stub({ variables: { n: 2 } }, { delay: Infinity });
    renderWith(
      amarillo,
      <>
        <Echo n={1} />
        <Echo n={2} />
        <Echo n={3} />
      </>,
    );
    await amarillo.settled();
    expect(text()).toBe('……[3]');
    expect(amarillo.calls().map(({ state }) => state)).toEqual(['held', 'pending', 'done']);
  });

  test('names what never finishes', async () => {
    amarillo.stub(ECHO, () => new Promise(() => {}));
    void send(amarillo, ECHO, { n: 1 });
    await expect(amarillo.settled({ timeout: 10 })).rejects.toThrow(
      'settled() gave up after 10 ms. Still in flight:\n  query Echo { n: 1 } (pending)',
    );
  });
});

describeWithBothTimers('hold()', () => {
  test('lets answers arrive out of order', async () => {
    const [first, second] = [1, 2].map((n) => amarillo.hold({ variables: { n } }));
    renderWith(
      amarillo,
      <>
        <Echo n={1} />
        <Echo n={2} />
      </>,
    );
    await second.release();
    expect(text()).toBe('…[2]');
    await first.release();
    expect(text()).toBe('[1][2]');
  });

  test('releases one at a time, oldest first, also before they have arrived', async () => {
    const hold = amarillo.hold(ECHO);
    renderWith(
      amarillo,
      <>
        <Echo n={1}>
          <Echo n={3} />
        </Echo>
        <Echo n={2} />
      </>,
    );
    const seen = [];
    for (let count = 0; count < 3; count++) {
      await hold.releaseNext();
      seen.push(text());
    }
    expect(seen).toEqual(['[1]……', '[1]…[2]', '[1][3][2]']);
  });

  test('keeps an answer for as long as any hold matches it', async () => {
    const [one, other] = [amarillo.hold(ECHO), amarillo.hold({})];
    renderWith(amarillo, <Echo n={1} />);
    await one.release();
    expect(text()).toBe('…');
    void other.release();
    expect(await screen.findByText('[1]')).toBeInTheDocument();
  });

  test('lets step() resolve, with the refetch held', async () => {
    renderWith(amarillo, <Echo n={1} />);
    await amarillo.settled();
    amarillo.hold(ECHO);
    await amarillo.step();
    expect(amarillo.calls()).toMatchObject([{ state: 'done' }, { state: 'held', step: 0 }]);
  });
});

test('releaseNext() says so when nothing comes', async () => {
  await expect(amarillo.hold('Echo').releaseNext()).rejects.toThrow(
    'releaseNext() found no answer held for Echo in 1000 ms. No call has arrived.',
  );
});

describe('delay, under fake timers', () => {
  beforeEach(() => void jest.useFakeTimers());

  test("counts from arrival, and a reply's outranks the instance's", async () => {
    amarillo = createAmarillo({ graph: counter, delay: 500 });
    amarillo.stub({ variables: { n: 2 } }, { delay: 60_000 });
    renderWith(
      amarillo,
      <>
        <Echo n={1} />
        <Echo n={2} />
      </>,
    );
    jest.advanceTimersByTime(400);
    await act(() => jest.advanceTimersByTimeAsync(99));
    expect(amarillo.calls().map(({ state }) => state)).toEqual(['pending', 'pending']);
    await act(() => jest.advanceTimersByTimeAsync(1));
    expect(amarillo.calls().map(({ state }) => state)).toEqual(['done', 'pending']);

    await amarillo.settled();
    expect(text()).toBe('[1][2]');
    expect(amarillo.calls().map(({ duration }) => duration)).toEqual([500, 60_000]);
  });

  test('is run out by waitFor(), which moves the clock no further', async () => {
    amarillo.stub(ECHO, { delay: 300 });
    const start = Date.now();
    renderWith(amarillo, <Echo n={1} />);
    await amarillo.waitFor(ECHO);
    expect([text(), Date.now() - start]).toEqual(['[1]', 300]);
  });

  test('leaves no timer once its request is cancelled', async () => {
    amarillo.stub(ECHO, { delay: 300 });
    const controller = new AbortController();
    const sending = send(amarillo, ECHO, {}, { fetchOptions: { signal: controller.signal } });
    await jest.advanceTimersByTimeAsync(1);
    expect(jest.getTimerCount()).toBe(1);
    controller.abort();
    await failureOf(sending);
    expect(jest.getTimerCount()).toBe(0);
  });
});

describe('toHaveReceived', () => {
  const messageOf = async (check) => stripColours((await failureOf((async () => check())())).message);
  beforeEach(() => Promise.all([1, 1, 2].map((n) => dataOf(amarillo, ECHO, { n }))));

  test('counts matching calls', () => {
    expect(amarillo).toHaveReceived(ECHO);
    expect(amarillo).toHaveReceived('Echo', { variables: { n: 1 }, times: 2 });
    expect(amarillo).toHaveReceived('Other', { times: 0 });
    expect(amarillo).not.toHaveReceived(ECHO, { times: 2 });
    expect(amarillo).not.toHaveReceived({ operation: ECHO, variables: { n: 1 } }, { variables: { n: 2 } });
  });

  test('fails with the calls and a diff', async () => {
    expect(await messageOf(() => expect(amarillo).toHaveReceived(ECHO, { variables: { n: 3 } })))
      .toBe(`Expected the instance to have received Echo with { n: 3 }, and it did so 0 times. The calls that arrived:
  query Echo { n: 1 } (done)
  query Echo { n: 1 } (done)
  query Echo { n: 2 } (done)
The nearest, query Echo { n: 1 }, differs:
  variables.n: expected 3, but got 1

- Expected
+ Received

  Object {
-   "n": 3,
+   "n": 1,
  }`);
    expect(await messageOf(() => expect(amarillo).not.toHaveReceived(ECHO))).toMatch(
      /^Expected the instance not to have received Echo, and it did so 3 times\./,
    );
    expect(await messageOf(() => expect({}).not.toHaveReceived(ECHO))).toContain(
      'expected the instance that createAmarillo() returns',
    );
  });
});
