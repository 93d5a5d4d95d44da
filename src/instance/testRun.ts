import type { ApolloLink } from '@apollo/client/core';
import type { Call } from '../control/Call';
import type { Chosen } from '../control/Stubs';
import type { Eventually } from '../support/eventually';
import { shared } from '../support/shared';
import type { Internals } from './internals';

/** What a recorder needs of the instance that asks it. */
export interface RecorderClient {
  verify(): void;
  sendThroughLink(link: ApolloLink, call: Call, headers: Record<string, string>): Promise<unknown>;
}

export type Recorder = (call: Call, client: RecorderClient) => Eventually<Chosen | undefined>;

/** How a runner's set-up reaches instances that it did not make. Empty unless one is installed. */
interface TestRun {
  /** The instances that have been active since the last test ended. */
  active?: Set<Internals>;
  /** The running test's recorder. */
  recorder?: Recorder;
}

export const testRun: TestRun = shared<TestRun>('testRun', () => ({}));
