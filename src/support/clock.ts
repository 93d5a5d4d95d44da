interface FakeTimer {
  id: number;
  type?: string;
  delay?: number;
  args?: unknown[];
  func(...args: unknown[]): void;
}

/** The part of `@sinonjs/fake-timers`, the clock behind Jest's and Vitest's fake timers, that we use. */
interface FakeClock {
  now: number;
  tick(milliseconds: number): void;
  next(): void;
  clearTimeout(id: number): void;
  clearImmediate(id: number): void;
  timers?: Map<number, FakeTimer> | Record<number, FakeTimer>;
}

/** Jest gives this to each module, and it is the only way to its legacy fake timers. */
declare const jest:
  { now?(): number; advanceTimersByTime(milliseconds: number): void; advanceTimersToNextTimer(): void } | undefined;

export function fakeClock(): FakeClock | undefined {
  // A spy on one of these hides its clock.
  const timerFunctions = [setTimeout, clearTimeout, setInterval, clearInterval] as { clock?: FakeClock }[];
  return timerFunctions.find(({ clock }) => clock)?.clock ?? legacyClock();
}

function legacyClock(): FakeClock | undefined {
  // Spies on real timers leave `nextTick` alone.
  if (
    typeof jest === 'undefined' ||
    !('_isMockFunction' in setTimeout && '_isMockFunction' in Reflect.get(process, 'nextTick'))
  )
    return undefined;
  return {
    now: jest.now?.() ?? Date.now(),
    tick: (milliseconds) => jest.advanceTimersByTime(milliseconds),
    next: () => jest.advanceTimersToNextTimer(),
    clearTimeout,
    clearImmediate: () => {},
  };
}

/** Fires the fake timers of no length, through which Apollo and React go on with their work. */
export function runFakeTimersOfNoLength(): void {
  const clock = fakeClock();
  if (!clock) return;
  clock.tick(0);
  // One that another timer started is due a millisecond later. It runs now, so that the test's time stands still.
  const { timers = {} } = clock;
  const pending = 'values' in timers ? [...timers.values()] : Object.values(timers);
  const timer = pending.find(({ type, delay }) => !delay && (type === 'Timeout' || type === 'Immediate'));
  if (!timer) return;
  if (timer.type === 'Timeout') clock.clearTimeout(timer.id);
  else clock.clearImmediate(timer.id);
  timer.func(...(timer.args ?? []));
}

export function now(): number {
  return fakeClock()?.now ?? Date.now();
}

/** Starts a timer, real or fake, and returns its stopper, which still works after the test has switched kinds. */
export function startTimer(callback: () => void, milliseconds: number): () => void {
  const clear = clearTimeout;
  const timer = setTimeout(callback, milliseconds);
  return () => clear(timer);
}
