import { host } from '../host/node';
import { actOn } from './actEnvironment';

/** The parts of React's root that say how far it is with its work. */
interface FiberRoot {
  current: { memoizedState: { element: unknown } };
  /** Its next task. One that was queued in `act` is an empty object. */
  callbackNode?: object | null;
  /** The timer of a render that is finished but held back, or -1. */
  timeoutHandle?: unknown;
}

/** The roots at the top of the page, where Testing Library and Storybook put them. */
export function reactRoots(): FiberRoot[] {
  const body = (globalThis.document as Document | undefined)?.body;
  const roots: FiberRoot[] = [];
  for (
    let element: Element | null | undefined = body;
    element;
    element = element === body ? body.firstElementChild : element.nextElementSibling
  ) {
    const key = Object.keys(element).find((name) => name.startsWith('__reactContainer$'));
    const fiber = key === undefined ? undefined : (Reflect.get(element, key) as { stateNode: FiberRoot } | null);
    if (fiber) roots.push(fiber.stateNode);
  }
  return roots;
}

/** React shows what a Suspense boundary waited for up to 300 ms late, except inside `act`. */
export function holdsRenderBack({ timeoutHandle = -1 }: FiberRoot): boolean {
  return timeoutHandle !== -1;
}

/** React 19 drops a task that suspended in an `act` which nobody awaited, and the root then waits for ever. */
function hasLostTask({ callbackNode }: FiberRoot): boolean {
  return Boolean(callbackNode) && Object.keys(callbackNode!).length === 0;
}

interface ReactDom {
  createRoot(container: Element): { render(element: unknown): void };
}

/** Renders the roots that have stalled again, with the elements that they have, which makes React finish its work. */
export function flushRoots(): Promise<void> | undefined {
  const stalled = reactRoots().filter((root) => holdsRenderBack(root) || hasLostTask(root));
  const reactDom = stalled.length > 0 ? (host.findReactDom() as ReactDom | undefined) : undefined;
  if (!reactDom) return undefined;
  return actOn(() => {
    // The handle that `createRoot` gave the test is out of reach, so another one stands in for it.
    const handle = reactDom.createRoot(document.createElement('div'));
    for (const root of stalled)
      Object.assign(handle, { _internalRoot: root }).render(root.current.memoizedState.element);
  });
}
