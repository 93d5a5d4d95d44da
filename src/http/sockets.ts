import { type ExecutionArgs, GraphQLError, type GraphQLFormattedError, parse } from 'graphql';
import type { ConnectionInitMessage, SubscribePayload } from 'graphql-ws6';
import type { CursorStore } from '../cursor/CursorStore';
import type { Engine } from '../engine/Engine';
import type { Answer } from '../engine/messages';
import type { Eventually } from '../support/eventually';
import { isRecord, lowerCaseHeaders } from '../support/values';
import { loadGraphqlWs } from './libraries';
import { depthFault, type Result, resultOf, startOperation } from './operations';

export const GRAPHQL_WS_PROTOCOL = 'graphql-transport-ws';

/** The subprotocol to answer with. Any but graphql-ws's is taken too, so that the client learns from the close code that it is wrong. */
export function protocolAmong(offered: readonly string[]): string {
  return offered.includes(GRAPHQL_WS_PROTOCOL) ? GRAPHQL_WS_PROTOCOL : (offered[0] ?? '');
}

/** graphql-ws clients connect again after this code. */
const GOING_AWAY = 1001;
const INTERNAL_ERROR = 4500;

/** The server's end of any kind of socket. */
export interface Socket {
  protocol: string;
  /** Those of the request that opened it. */
  headers: Record<string, string>;
  send(message: string): void;
  close(code?: number, reason?: string): void;
}

export interface SocketListener {
  message(this: void, message: string): void;
  closed(this: void): void;
}

/** What answers an operation, and where its cursor is if the engine does not keep it. */
export interface Answerer {
  engine: Engine;
  store?: CursorStore;
}

/** Speaks graphql-ws on a socket. The library keeps the protocol, and an engine answers each operation. */
export function serveSocket(
  socket: Socket,
  answererNow: () => Eventually<Answerer>,
  maxDepth = Infinity,
): SocketListener {
  /** graphql-ws ends an operation when its iterator throws, and then asks what to send. */
  const failures = new WeakMap<SubscribePayload, GraphQLFormattedError[]>();

  async function start(
    params: SubscribePayload,
    connectionParams: ConnectionInitMessage['payload'],
  ): Promise<AsyncIterable<Result>> {
    const { engine, store } = await answererNow();
    const headers = { ...socket.headers, ...headersIn(connectionParams) };
    return startOperation(engine, params, { headers, store }).read((answer: Answer) => {
      if (answer.kind === 'networkError') socket.close(GOING_AWAY, 'The connection was lost.');
      const result = resultOf(answer);
      if (answer.kind === 'result') return result;
      failures.set(params, result.errors!);
      throw new Error('The operation failed.');
    });
  }

  const opening = Promise.resolve(loadGraphqlWs()).then(({ makeServer }) => {
    let receive: ((message: string) => Promise<void>) | undefined;
    const closed = makeServer({
      connectionInitWaitTimeout: 0,
      onSubscribe({ connectionParams }, _id, params) {
        const fault = depthFault(params, maxDepth);
        if (fault) return [new GraphQLError(fault)];
        // A stand-in, since the engine does its own parsing and validating.
        return {
          document: parse('subscription { any }'),
          contextValue: () => start(params, connectionParams),
        } as ExecutionArgs;
      },
      subscribe: ({ contextValue }) => (contextValue as () => never)(),
      onNext: (_context, _id, _params, _args, result) => result as Result,
      onError: (_context, _id, params) => failures.get(params),
    }).opened(
      {
        protocol: socket.protocol,
        send: (message) => socket.send(message),
        close: (code, reason) => socket.close(code, reason),
        onMessage: (listener) => (receive = listener),
      },
      undefined,
    );
    return { receive, closed };
  });

  const fail = (): void =>
    socket.close(INTERNAL_ERROR, "The message could not be answered. The server's log may have the cause.");
  return {
    message: (message) => void opening.then(({ receive }) => receive?.(message)).catch(fail),
    closed: () => void opening.then(({ closed }) => closed()).catch(fail),
  };
}

/** A browser can set no header on a socket, so apps put them in `connectionParams`, or under `headers` there. */
function headersIn(connectionParams: ConnectionInitMessage['payload'] = {}): Record<string, string> {
  const { headers, ...others } = connectionParams ?? {};
  const all = Object.entries({ ...others, ...(isRecord(headers) && headers) });
  return lowerCaseHeaders(Object.fromEntries(all.filter(([, value]) => typeof value !== 'object')));
}
