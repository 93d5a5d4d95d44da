import { actOn, isInsideAct } from './actEnvironment';
import { findReactDom } from './findReact';

/** The parts of React's root that say how far it is with its work. */
interface FiberRoot {
  containerInfo: Element;
  current: { memoizedState: { element: unknown } };
  /** Its next task. One that was queued in `act` is an empty object. */
  callbackNode?: object | null;
  /** The timer of a render that is finished but held back, or -1. */
  timeoutHandle?: unknown;
}

/** How far under `body` a root is looked for. A page that is not React's may be large. */
const MAX_DEPTH = 3;

/** The key under which React DOM marks a root's element. Each copy of React DOM has its own. */
function rootKeyOf(element: Element): string | undefined {
  return Object.keys(element).find((name) => name.startsWith('__reactContainer$'));
}

export function reactRoots(
  element = (globalThis.document as Document | undefined)?.body as Element,
  depth = 0,
): FiberRoot[] {
  if (!element) return [];
  const fiber = Reflect.get(element, rootKeyOf(element) ?? '') as { stateNode: FiberRoot } | null | undefined;
  const roots = fiber ? [fiber.stateNode] : [];
  if (depth === MAX_DEPTH || (fiber && depth > 0)) return roots;
  for (let child = element.firstElementChild; child; child = child.nextElementSibling)
    roots.push(...reactRoots(child, depth + 1));
  return roots;
}

/** React shows what a Suspense boundary waited for up to 300 ms late, except inside `act`. */
export function holdsRenderBack({ timeoutHandle = -1 }: FiberRoot): boolean {
  return timeoutHandle !== -1;
}

/** React 19 drops a task that suspended in an `act` which nobody awaited, and the root then waits for ever. */
export function hasLostTask({ callbackNode }: FiberRoot): boolean {
  return Boolean(callbackNode) && Object.keys(callbackNode!).length === 0 && isInsideAct() === false;
}

/** Renders the roots that have stalled again, with the elements that they have, which makes React finish its work. */
export function flushRoots(): Promise<void> | undefined {
  const stalled = reactRoots().filter((root) => holdsRenderBack(root) || hasLostTask(root));
  const reactDom = stalled.length > 0 ? findReactDom() : undefined;
  if (!reactDom) return undefined;
  // The handle that `createRoot` gave the test is out of reach, so another one stands in for it.
  const container = document.createElement('div');
  const handle = reactDom.createRoot(container);
  const own = stalled.filter(({ containerInfo }) => rootKeyOf(containerInfo) === rootKeyOf(container));
  if (own.length === 0) return undefined;
  // Only a synchronous update interrupts a transition.
  const renderAgain = (): void =>
    reactDom.flushSync(() => {
      for (const root of own) Object.assign(handle, { _internalRoot: root }).render(root.current.memoizedState.element);
    });
  // With no `act`, a render that is held back comes in its own time.
  return actOn(renderAgain) ?? (own.some(hasLostTask) ? Promise.resolve(renderAgain()) : undefined);
}
