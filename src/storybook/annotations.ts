import {
  createElement,
  type FunctionComponent,
  type ReactElement,
  type ReactNode,
  useCallback,
  useEffect,
  useState,
  useSyncExternalStore,
} from 'react';
import type { Amarillo } from '../instance/Amarillo';
import { internalsOf } from '../instance/internals';
import { waitUntilIdle } from '../instance/waits';
import { MockedAmarilloProvider } from '../react/MockedAmarilloProvider';
import { messageOf } from '../support/AmarilloError';
import { cached } from '../support/BoundedCache';
import { connectPanel, reportFailure } from './connectPanel';
import { type AmarilloParameters, parametersIn, type StoryParameters } from './parameters';
import { StorySession } from './StorySession';

/** What we read of Storybook's story context. */
interface StoryContext extends StoryParameters {
  id: string;
  viewMode: string;
  loaded?: Record<string, unknown>;
  abortSignal: AbortSignal;
}

const ANSWER_TIMEOUT = 1_000;

/** Loaders run again whenever a control changes. The signal only changes when the story starts over. */
const sessionsBySignal = new WeakMap<AbortSignal, StorySession>();
const sessionsByInstance = new WeakMap<object, StorySession>();

async function loadAmarillo(context: StoryContext): Promise<{ amarillo?: Amarillo }> {
  try {
    const parameters = parametersIn(context);
    if (!parameters) return {};
    const session = cached(sessionsBySignal, context.abortSignal, () => new StorySession(parameters));
    sessionsByInstance.set(session.amarillo, session);
    await session.ready;
    return { amarillo: session.amarillo };
  } catch (thrown) {
    reportFailure(context.id, messageOf(thrown), context.abortSignal);
    throw thrown;
  }
}

function withAmarillo(Story: FunctionComponent, context: StoryContext): ReactElement {
  const parameters = parametersIn(context);
  return parameters ? createElement(StoryFrame, { context, parameters }, createElement(Story)) : createElement(Story);
}

function StoryFrame({
  context,
  parameters,
  children,
}: {
  context: StoryContext;
  parameters: AmarilloParameters;
  children?: ReactNode;
}): ReactElement {
  const loaded = sessionsByInstance.get(context.loaded?.amarillo as object);
  // A composed story that is rendered as a component runs no loaders.
  const [first] = useState(() => loaded ?? new StorySession(parameters));
  const session = loaded ?? first;

  const subscribe = useCallback(
    (onChange: () => void) => {
      session.engine.listeners.add(onChange);
      return () => session.engine.listeners.delete(onChange);
    },
    [session],
  );
  const mounts = useSyncExternalStore(subscribe, () => session.mounts);
  const { id, viewMode } = context;
  useEffect(() => (viewMode === 'docs' ? undefined : connectPanel(id, session)), [id, viewMode, session]);

  return createElement(MockedAmarilloProvider, { ...session.providerProps, key: mounts }, children);
}

/** Fails a story that had a problem, where Vitest runs it in a browser. Storybook itself shows problems in the panel. */
export async function afterEach({ loaded }: Pick<StoryContext, 'loaded'>): Promise<void> {
  const amarillo = sessionsByInstance.get(loaded?.amarillo as object)?.amarillo;
  if (!amarillo || !('__vitest_browser__' in globalThis)) return;
  // A story with no `play` ends before its first answer. One that is meant to stay loading is no failure.
  await waitUntilIdle(internalsOf('afterEach()', amarillo), {
    where: 'The story',
    site: {},
    timeout: ANSWER_TIMEOUT,
    isAwaited: ({ isPreparing }) => isPreparing,
  }).catch(() => {});
  amarillo.verify();
}

/** Makes each story's instance, which a `play` function gets as `loaded.amarillo`. */
export const loaders: (typeof loadAmarillo)[] = [loadAmarillo];

/** Puts each story that has `parameters.amarillo` inside a provider of its own. */
export const decorators: (typeof withAmarillo)[] = [withAmarillo];
