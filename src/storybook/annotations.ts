import {
  createElement,
  type FunctionComponent,
  type ReactElement,
  type ReactNode,
  useCallback,
  useEffect,
  useRef,
  useSyncExternalStore,
} from 'react';
import type { Amarillo } from '../instance/Amarillo';
import { internalsOf } from '../instance/internals';
import { waitUntilIdle } from '../instance/waits';
import { MockedAmarilloProvider } from '../react/MockedAmarilloProvider';
import { messageOf } from '../support/AmarilloError';
import type { Fields } from '../support/values';
import { takeChoicesFor } from './choices';
import { connectPanel, reportFailure } from './connectPanel';
import { parametersIn, type StoryParameters } from './parameters';
import { StorySession } from './StorySession';
import { UsedArgs } from './UsedArgs';

/** What we read of Storybook's story context. */
interface StoryContext extends StoryParameters {
  id: string;
  viewMode: string;
  args: Fields;
  loaded?: Record<string, unknown>;
  abortSignal: AbortSignal;
}

const ANSWER_TIMEOUT = 1_000;

/** Loaders run again whenever a control changes. The signal only changes when the story starts over. */
const sessionsBySignal = new WeakMap<AbortSignal, StorySession | undefined>();
const sessionsByInstance = new WeakMap<object, StorySession>();

/** The session so far, unless an arg that its data was made from has changed. Undefined for a story that asks for none. */
function sessionFor(context: StoryContext, earlier: StorySession | undefined): StorySession | undefined {
  if (earlier?.args.accepts(context.args)) return earlier;
  const args = new UsedArgs(context.args);
  const parameters = parametersIn(context, args.view);
  earlier?.engine.abandonRequests();
  const session = parameters && new StorySession(parameters, args, earlier?.choices ?? takeChoicesFor(context.id));
  if (session && earlier) session.mounts += earlier.mounts + 1;
  return session;
}

async function loadAmarillo(context: StoryContext): Promise<{ amarillo?: Amarillo }> {
  try {
    const session = sessionFor(context, sessionsBySignal.get(context.abortSignal));
    sessionsBySignal.set(context.abortSignal, session);
    if (!session) return {};
    sessionsByInstance.set(session.amarillo, session);
    await session.ready;
    return { amarillo: session.amarillo };
  } catch (thrown) {
    reportFailure(context.id, messageOf(thrown), context.abortSignal);
    throw thrown;
  }
}

function withAmarillo(Story: FunctionComponent, context: StoryContext): ReactElement {
  return context.parameters.amarillo === undefined
    ? createElement(Story)
    : createElement(StoryFrame, { context }, createElement(Story));
}

interface FrameProps {
  context: StoryContext;
  children?: ReactNode;
}

function StoryFrame({ context, children }: FrameProps): ReactNode {
  // A composed story that is rendered as a component runs no loaders.
  const own = useRef<StorySession | undefined>(undefined);
  const session =
    sessionsByInstance.get(context.loaded?.amarillo as object) ?? (own.current = sessionFor(context, own.current));
  return session ? createElement(SessionFrame, { context, session }, children) : children;
}

function SessionFrame({ context, session, children }: FrameProps & { session: StorySession }): ReactElement {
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
