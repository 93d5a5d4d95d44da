import type { Amarillo } from '../instance/Amarillo';
import { internalsOf } from '../instance/internals';
import { cached } from '../support/BoundedCache';
import { toList } from '../support/values';
import { protocolAmong, serveSocket, type SocketListener } from './sockets';

const STATES = { CONNECTING: 0, OPEN: 1, CLOSING: 2, CLOSED: 3 } as const;
const NO_STATUS = 1005;

type EventName = 'open' | 'message' | 'close' | 'error';
type Listener = (event: object) => void;

/** A promise, because fake timers also fake `queueMicrotask`. */
const soon = (work: () => void): void => void Promise.resolve().then(work);

/**
 * A `WebSocket` class that an instance answers with the graphql-ws protocol, whatever the URL.
 *
 * @example
 * new GraphQLWsLink(createClient({ url: '/graphql', webSocketImpl: createWebSocket(amarillo) }));
 */
export function createWebSocket(amarillo: Amarillo): typeof WebSocket {
  const { engine } = internalsOf('createWebSocket()', amarillo);

  class InProcessWebSocket {
    readonly url: string;
    readonly protocol: string;
    readyState: number = STATES.CONNECTING;
    private readonly listeners = new Map<EventName, Set<Listener>>();
    private readonly server: SocketListener;

    constructor(url: string | URL, protocols: string | string[] = []) {
      this.url = String(url);
      this.protocol = protocolAmong(toList(protocols));
      this.server = serveSocket(
        {
          protocol: this.protocol,
          headers: {},
          send: (data) => soon(() => this.dispatch('message', { data })),
          close: (code, reason) => this.close(code, reason),
        },
        () => ({ engine }),
      );
      soon(() => {
        if (this.readyState !== STATES.CONNECTING) return;
        this.readyState = STATES.OPEN;
        this.dispatch('open', {});
      });
    }

    send(message: string): void {
      if (this.readyState === STATES.OPEN) this.server.message(message);
    }

    close(code = NO_STATUS, reason = ''): void {
      if (this.readyState >= STATES.CLOSING) return;
      this.readyState = STATES.CLOSING;
      this.server.closed();
      soon(() => {
        this.readyState = STATES.CLOSED;
        this.dispatch('close', { code, reason, wasClean: true });
      });
    }

    addEventListener(type: EventName, listener: Listener): void {
      cached(this.listeners, type, () => new Set()).add(listener);
    }

    removeEventListener(type: EventName, listener: Listener): void {
      this.listeners.get(type)?.delete(listener);
    }

    private dispatch(type: EventName, details: object): void {
      if (this.readyState === STATES.CLOSED && type !== 'close') return;
      const handler = Reflect.get(this, `on${type}`) as Listener | undefined;
      for (const listener of [handler, ...(this.listeners.get(type) ?? [])])
        listener?.call(this, { type, target: this, ...details });
    }
  }

  Object.assign(InProcessWebSocket.prototype, STATES);
  return Object.assign(InProcessWebSocket, STATES) as unknown as typeof WebSocket;
}
