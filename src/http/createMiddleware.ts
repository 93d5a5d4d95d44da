import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';
import { Engine } from '../engine/Engine';
import { ENGINE_RULES, type EngineOptions } from '../engine/options';
import type { Amarillo } from '../instance/Amarillo';
import { internalsOf } from '../instance/internals';
import { AmarilloError } from '../support/AmarilloError';
import { checkOptions, rule, type Rules, wholeNumber } from '../support/checkOptions';
import { then } from '../support/eventually';
import { show } from '../support/show';
import { isRecord } from '../support/values';
import { aSessionLimit } from './aSessionLimit';
import { DEFAULT_LIMITS, type Endpoint, handleRequest } from './Endpoint';
import { isFromAllowedOrigin, someOrigins } from './origins';
import { Sessions } from './Sessions';
import { handleUpgrade, refuseUpgrade } from './upgrade';

/** The options of `createAmarillo`, less those for a cursor or stubs on the server, and those of a server. */
export interface MiddlewareOptions extends Omit<EngineOptions, 'store' | 'at' | 'strict'> {
  /** The instance that answers, or a function that picks one. Where that gives none, the other options apply. */
  amarillo?: Amarillo | ((request: IncomingMessage) => Amarillo | undefined | PromiseLike<Amarillo | undefined>);
  /** Gives each browser its own rows, by a cookie. A number is how many browsers are kept, and `true` is 200. */
  sessions?: boolean | number;
  /** The origins of the pages that may open a socket, beside those on localhost and on the server's own host. */
  origins?: readonly string[];
  /** The largest body, or message on a socket, in bytes. Default: 1,048,576. */
  bodyLimit?: number;
  /** How deep an operation, or its variables, may be nested. Default: 64. */
  maxDepth?: number;
}

/** Fits Express, Connect, Vite's dev server and `node:http`. It answers every request, and never rejects. */
export type Middleware = (request: IncomingMessage, response: ServerResponse) => void;

/** A middleware that also takes sockets. */
export interface SocketMiddleware extends Middleware {
  /**
   * Serves graphql-ws.
   *
   * @example
   * server.on('upgrade', middleware.upgrade);
   */
  upgrade(this: void, request: IncomingMessage, socket: Duplex, head: Buffer): void;
}

const WHERE = 'createMiddleware()';

const { store: _store, at: _at, strict: _strict, ...SHARED_RULES } = ENGINE_RULES;
const MIDDLEWARE_RULES: Rules<MiddlewareOptions> = {
  ...SHARED_RULES,
  amarillo: rule(
    'an instance, or a function that picks one',
    (value) => isRecord(value) || typeof value === 'function',
  ),
  sessions: aSessionLimit,
  origins: someOrigins,
  bodyLimit: wholeNumber(1),
  maxDepth: wholeNumber(1),
};

/**
 * Serves the graphs over HTTP. The cursor is a cookie, so each client steps on its own.
 *
 * @example
 * app.use('/gql-mock', createMiddleware());
 */
export function createMiddleware(options: MiddlewareOptions = {}): SocketMiddleware {
  checkOptions(WHERE, options, MIDDLEWARE_RULES);
  const { origins = [], ...others } = options;
  const endpoint = endpointOf(others);

  const middleware: Middleware = (request, response) => handleRequest(endpoint, request, response);
  const upgrade: SocketMiddleware['upgrade'] = (request, socket, head) => {
    // CORS does not cover sockets, so without this any site could open one.
    if (isFromAllowedOrigin(request.headers, origins)) return handleUpgrade(endpoint, request, socket, head);
    const origin = show(request.headers.origin);
    endpoint.report(
      new AmarilloError(`${WHERE} refused a socket from the origin ${origin}. To allow it, pass origins: [${origin}].`),
    );
    refuseUpgrade(socket, '403 Forbidden');
  };
  return Object.assign(middleware, { upgrade });
}

function endpointOf(options: Omit<MiddlewareOptions, 'origins'>): Endpoint {
  const { amarillo, bodyLimit = DEFAULT_LIMITS.bodyLimit, maxDepth = DEFAULT_LIMITS.maxDepth, ...own } = options;
  const answererIn = (instance: Amarillo): { engine: Engine; keepsCursor: true } => ({
    engine: internalsOf(`${WHERE}, amarillo`, instance).engine,
    keepsCursor: true,
  });

  if (typeof amarillo === 'object') {
    const [unused] = Object.entries(own).find(([, value]) => value !== undefined) ?? [];
    if (unused !== undefined) {
      const advice = unused === 'sessions' ? 'Leave one of the two out.' : 'Pass it to createAmarillo() instead.';
      throw new AmarilloError(
        `${WHERE}: ${unused} has no effect beside amarillo, since that instance answers every request. ${advice}`,
      );
    }
    const answerer = answererIn(amarillo);
    return {
      bodyLimit,
      maxDepth,
      engineFor: () => answerer,
      cookieFor: () => undefined,
      report: (problem) => answerer.engine.report(problem),
    };
  }

  const { sessions: limit, ...engineOptions } = own;
  const sessions = new Sessions(() => new Engine(engineOptions, { logLimit: 0 }), limit);
  return {
    bodyLimit,
    maxDepth,
    engineFor: (request) =>
      then(amarillo?.(request), (picked) => (picked ? answererIn(picked) : { engine: sessions.engineFor(request) })),
    cookieFor: (request) => sessions.cookieFor(request),
    report: (problem) => sessions.shared.report(problem),
  };
}
