import type { ApolloLink } from '@apollo/client/core';
import type { Call } from '../control/Call';
import type { Chosen } from '../control/Stubs';
import type { Eventually } from '../support/eventually';
import type { Fields } from '../support/values';

/** What a recorder needs of the instance that asks it. */
export interface RecorderClient {
  verify(): void;
  callsInFlight(): Call[];
  sendThroughLink(
    link: ApolloLink,
    call: Call,
    headers: Record<string, string>,
    onContext: (context: Fields) => void,
  ): Promise<unknown>;
}

export type Recorder = (call: Call, client: RecorderClient) => Eventually<Chosen | undefined>;
