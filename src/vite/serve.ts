import type { IncomingMessage, ServerResponse } from 'node:http';
import { createRequire } from 'node:module';
import type { Duplex } from 'node:stream';
import { aSessionLimit } from '../http/aSessionLimit';
import { isFor, someOrigins } from '../http/origins';
import type * as Server from '../server/index';
import { messageOf } from '../support/AmarilloError';
import { aName, checkOptions, rule } from '../support/checkOptions';
import { show } from '../support/show';
import { isRecord } from '../support/values';

/** How the dev server answers GraphQL. */
export interface ServeOptions {
  /** Such as `/graphql`. */
  path: string;
  /** The graph of a request that names none. Default: `default`. */
  graph?: string;
  /** Gives each browser its own rows, by a cookie. A number is how many browsers are kept, and `true` is 200. */
  sessions?: boolean | number;
  /** The origins of other pages that may use it, beside those on localhost. */
  origins?: readonly string[];
}

/** The parts of Vite's dev server that serving uses. */
export interface HostServer {
  config: {
    root: string;
    logger: Record<'info' | 'error', (message: string) => void>;
    resolve: { alias: { find: string | RegExp; replacement: string }[] };
    server: { host?: string | boolean; allowedHosts?: string[] | true };
  };
  middlewares: {
    use(handler: (request: IncomingMessage, response: ServerResponse, next: () => void) => void): unknown;
  };
  /** Null where Vite is a middleware of another server. */
  httpServer: {
    on(event: 'upgrade', listener: (request: IncomingMessage, socket: Duplex, head: Buffer) => void): unknown;
    on(event: 'close', listener: () => void): unknown;
  } | null;
  ws: { send(message: { type: 'full-reload' }): void };
}

const aPath = rule('a path such as "/graphql"', (value) => typeof value === 'string' && /^\/[^?#\s]+$/.test(value));

export function checkedServeOptions(serve: string | ServeOptions): ServeOptions {
  const options = (isRecord(serve) ? serve : { path: serve }) as ServeOptions;
  checkOptions(
    'amarillo(), serve',
    { ...options, path: options.path ?? null },
    { path: aPath, graph: aName, sessions: aSessionLimit, origins: someOrigins },
  );
  return options;
}

/** Mounts the project's graphs in the dev server. */
export function serveIn(
  { config, middlewares, httpServer, ws }: HostServer,
  { path, origins = [], ...options }: ServeOptions,
): void {
  const { ProjectServer } = createRequire(import.meta.url)('../cjs/server.cjs') as typeof Server;
  const { host, allowedHosts = [] } = config.server;
  const aliases = config.resolve.alias.flatMap(({ find, replacement }) =>
    typeof find === 'string' ? [[find, replacement] as const] : [],
  );
  const print = (line: string): void => config.logger.info(`[amarillo] ${line}`);
  const server = new ProjectServer({
    ...options,
    folder: config.root,
    alias: Object.fromEntries(aliases),
    host: host === true ? '0.0.0.0' : host || undefined,
    hosts: allowedHosts,
    origins,
    adviceOn: {
      host: (name) => `To allow it, add ${name} to Vite's server.allowedHosts.`,
      origin: (origin) => `To allow it, pass amarillo({ serve: { path: ${show(path)}, origins: [${origin}] } }).`,
    },
    print,
    printProblem: (text) => config.logger.error(text),
    onReload: () => ws.send({ type: 'full-reload' }),
  });
  try {
    print(`Serving ${path}. ${server.load()}`);
  } catch (fault) {
    // The dev server starts all the same, and an edit can mend it.
    config.logger.error(messageOf(fault));
  }
  server.watch();
  middlewares.use((request, response, next) => (isFor(path, request) ? server.handle(request, response) : next()));
  httpServer?.on('upgrade', (request, socket, head) => isFor(path, request) && server.upgrade(request, socket, head));
  httpServer?.on('close', () => server.close());
}
