/* eslint-disable @typescript-eslint/no-require-imports -- An import would fail in an app that has no React. */
import { host } from '../host/node';
import { unlessThrown } from '../support/unlessThrown';

/** A package as the running test file gets it, or else as a bundler has resolved it. */
function find(name: string, bundled: () => unknown): object | undefined {
  return (unlessThrown(() => host.disk?.loadModule(name)) ?? unlessThrown(bundled)) as object | undefined;
}

export const findReact = (): object | undefined => find('react', () => require('react'));

export interface ReactDom {
  createRoot(container: Element): { render(element: unknown): void };
  flushSync(update: () => void): void;
}

export function findReactDom(): ReactDom | undefined {
  const client = find('react-dom/client', () => require('react-dom/client'));
  return client && ({ ...find('react-dom', () => require('react-dom')), ...client } as ReactDom);
}
