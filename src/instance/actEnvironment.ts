import { shared } from '../support/shared';
import { findReact } from './findReact';

/** The parts of React 17, 18 and 19 that concern `act`. This file imports no React, so the main entry can use it. */
interface ReactModule {
  act?: (callback: () => Promise<void>) => PromiseLike<void>;
  unstable_act?: ReactModule['act'];
  __CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE?: { actQueue?: unknown };
  __SECRET_INTERNALS_DO_NOT_USE_OR_YOU_WILL_BE_FIRED?: {
    ReactCurrentActQueue?: { current?: unknown };
    IsSomeRendererActing?: { current: unknown };
  };
}

interface State {
  react?: ReactModule;
  /** The flag as others have set it. */
  flag?: unknown;
  read?: () => unknown;
  waits: number;
  acting?: Promise<void>;
}

const FLAG = 'IS_REACT_ACT_ENVIRONMENT';

/** Falsy, but not `false`: when Testing Library saves this and sets it back later, it means `true`. */
const MUTED = 0;

const state = shared<State>('actEnvironment', () => ({ waits: 0 }));

export function registerReact(react: object): void {
  state.react = react;
}

/** React has no public way to ask this, and complains if the flag is off inside `act`. Undefined where no React is known. */
export function isInsideAct(): boolean | undefined {
  const { react } = state;
  return (
    react &&
    Boolean(
      react.__CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE?.actQueue ??
      react.__SECRET_INTERNALS_DO_NOT_USE_OR_YOU_WILL_BE_FIRED?.ReactCurrentActQueue?.current,
    )
  );
}

/**
 * Lets React render on its own with no `act` warning, until the returned function is called.
 * One long `act` would not do: it queues renders, so a request that needs one would never come.
 *
 * Testing Library's waits turn the flag off and on. A test may overlap ours with those in any
 * order, so the flag becomes an accessor that keeps their value and ours apart.
 */
export function muteActWarnings(): () => void {
  const descriptor = Object.getOwnPropertyDescriptor(globalThis, FLAG) as
    { get?: unknown; configurable?: boolean } | undefined;
  if (descriptor?.configurable && !(descriptor.get && descriptor.get === state.read)) {
    state.react ??= findReact();
    state.flag = Reflect.get(globalThis, FLAG);
    state.read = () => (state.waits > 0 && state.flag === true && !isInsideAct() ? MUTED : state.flag);
    const set = (value: unknown): void => void (state.flag = value === MUTED || value);
    Object.defineProperty(globalThis, FLAG, { configurable: true, enumerable: true, get: state.read, set });
  }
  if (!descriptor && typeof document !== 'undefined') muteReact17();
  state.waits++;
  return () => void state.waits--;
}

/** React 17 has no flag. It warns when its own mark of `act` is exactly `false`, and takes only `true` for being inside. */
function muteReact17(): void {
  state.react ??= findReact();
  const mark = state.react?.__SECRET_INTERNALS_DO_NOT_USE_OR_YOU_WILL_BE_FIRED?.IsSomeRendererActing;
  if (!mark || !('value' in Object.getOwnPropertyDescriptor(mark, 'current')!)) return;
  let isActing = mark.current;
  const get = (): unknown => (state.waits > 0 && isActing === false ? MUTED : isActing);
  Object.defineProperty(mark, 'current', { get, set: (value: unknown) => void (isActing = value !== MUTED && value) });
}

/** Apollo takes this many promises, at most, to bring an answer to a component. */
const STEPS_TO_RENDER = 30;

/** An answer needs no timer, so it may arrive between a test's last line and its clean-up, which is no mistake. */
export function muteActWarningsForAnswer(): void {
  if (!state.react && !(FLAG in globalThis)) return;
  const unmute = muteActWarnings();
  let steps = STEPS_TO_RENDER;
  const step = (): void => (steps-- > 0 ? void Promise.resolve().then(step) : unmute());
  step();
}

/** Runs an update inside `act`, where the test uses `act` at all and none is open. */
export function actOn(update: () => void): Promise<void> | undefined {
  const act = state.react?.act ?? state.react?.unstable_act;
  if (!act || state.flag !== true || isInsideAct()) return state.acting;
  // eslint-disable-next-line @typescript-eslint/require-await -- Only an async `act` waits for Suspense.
  const acting = Promise.resolve(act(async () => update()));
  return (state.acting = acting.finally(() => (state.acting = undefined)));
}
