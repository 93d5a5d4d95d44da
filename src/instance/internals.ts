import type { Client } from '../apollo/createClient';
import type { Transit } from '../apollo/Transit';
import type { Engine } from '../engine/Engine';
import { AmarilloError } from '../support/AmarilloError';
import { show } from '../support/show';
import type { Amarillo } from './Amarillo';
import type { Fixtures } from './Fixtures';
import type { Recorder } from './Recorder';
import type { Waiter } from './Waiter';

/** What our own adapters reach through an instance. */
export interface Internals {
  engine: Engine;
  waiter: Waiter;
  transit: Transit;
  /** That of the test in which the instance was made or last taken up. Undefined for one that no test made. */
  recorder: Recorder | undefined;
  fixtures: Fixtures;
  /** The clients whose active queries a step refetches. */
  clients: Set<Client>;
  /** Finds those of clients in another process, such as a browser. */
  remoteRefetchers?: () => Promise<Refetcher[]>;
  /** The default of `waitFor`, in milliseconds. */
  waitTimeout: number;
}

export interface Refetcher {
  refetch(): Promise<unknown>;
}

/** A registered symbol, since an adapter may come from the other build. */
export const INTERNALS: unique symbol = Symbol.for('amarillo.internals');

export function internalsOf(where: string, amarillo: Amarillo): Internals {
  const internals = (amarillo as { [INTERNALS]?: Internals } | null | undefined)?.[INTERNALS];
  if (internals) return internals;
  throw new AmarilloError(`${where}: expected the instance that createAmarillo() returns, but got ${show(amarillo)}.`);
}
