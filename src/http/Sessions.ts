import type { IncomingMessage } from 'node:http';
import { formatCookie, readCookie } from '../cursor/cookies';
import type { Engine } from '../engine/Engine';
import { BoundedCache, cached } from '../support/BoundedCache';
import { once } from '../support/once';
import { asksForEventStream } from './eventStream';
import { asksForEventsAsParts } from './multipart';
import { dropSubscriptions } from './operations';

const DEFAULT_LIMIT = 200;

const COOKIE = 'amarillo-session';

/**
 * A page's first requests go out together, with no cookie, and each is given one. That of a subscription has a name of
 * its own and wins, so that the page's later mutations reach the rows that it listens to.
 */
const SUBSCRIBER_COOKIE = 'amarillo-subscriber';

/** An engine for each browser or, with no sessions, one for all. */
export class Sessions {
  readonly shared: Engine;
  /** A client that keeps no cookies starts a session with each request, and those must not push the others out. */
  private readonly unconfirmed: BoundedCache<Engine>;
  private readonly confirmed: BoundedCache<Engine>;

  constructor(
    private readonly newEngine: () => Engine,
    private readonly sessions: boolean | number = false,
  ) {
    const limit = typeof sessions === 'number' ? sessions : DEFAULT_LIMIT;
    this.shared = newEngine();
    this.unconfirmed = new BoundedCache(limit, undefined, dropSubscriptions);
    this.confirmed = new BoundedCache(limit, undefined, dropSubscriptions);
  }

  get engines(): Engine[] {
    return [this.shared, ...this.unconfirmed.values(), ...this.confirmed.values()];
  }

  /** The cookie that starts a session, for a request that needs one. */
  cookieFor(request: IncomingMessage): string | undefined {
    if (this.sessions === false || idSentWith(request) !== undefined) return undefined;
    const { upgrade, accept } = request.headers;
    const name = upgrade || asksForEventStream(accept) || asksForEventsAsParts(accept) ? SUBSCRIBER_COOKIE : COOKIE;
    return `${formatCookie(name, newIdFor(request))}; HttpOnly; SameSite=Lax`;
  }

  engineFor(request: IncomingMessage): Engine {
    if (this.sessions === false) return this.shared;
    const id = idSentWith(request);
    if (id === undefined)
      return this.confirmed.get(newIdFor(request)) ?? cached(this.unconfirmed, newIdFor(request), this.newEngine);
    const engine = cached(this.confirmed, id, () => this.unconfirmed.get(id) ?? this.newEngine());
    this.unconfirmed.delete(id);
    return engine;
  }
}

const newIdFor = once((_request: IncomingMessage): string => crypto.randomUUID());

function idSentWith({ headers: { cookie = '' } }: IncomingMessage): string | undefined {
  return readCookie(cookie, SUBSCRIBER_COOKIE) || readCookie(cookie, COOKIE) || undefined;
}
