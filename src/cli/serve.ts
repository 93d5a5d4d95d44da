import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo, Socket } from 'node:net';
import { errorResponse } from '../http/messages';
import { isFor, someOrigins } from '../http/origins';
import { send } from '../http/send';
import { refuseUpgrade } from '../http/upgrade';
import { ProjectServer } from '../server/ProjectServer';
import { AmarilloError } from '../support/AmarilloError';
import { show } from '../support/show';
import { own } from '../support/values';
import { type Command, GRAPH_OPTION, UsageError } from './Command';

const PATH = '/graphql';

export const serve: Command = {
  operands: '[schema…]',
  about: "Serves the project's graphs, or a schema, with GraphiQL and subscriptions",
  options: {
    port: { value: 'number', about: 'Default: 4000. With 0, any free port' },
    host: { value: 'address', about: 'The address to listen on. Default: 127.0.0.1' },
    graph: GRAPH_OPTION,
    sessions: { about: 'Gives each browser its own rows, by a cookie' },
    'allow-origin': { value: 'origin', about: 'Lets in pages from an origin other than localhost. May be repeated' },
    'allow-host': { value: 'name', about: 'Answers under a host name other than localhost. May be repeated' },
  },

  async run({ operands, options }) {
    const [port = '4000', host = '127.0.0.1', origins = []] = [
      options.port?.at(-1),
      options.host?.at(-1),
      options['allow-origin'],
    ];
    if (!/^\d+$/.test(port) || Number(port) > 65_535)
      throw new UsageError(`amarillo serve: --port must be a number from 0 to 65535, but is ${show(port)}.`);
    const wrong = origins.find((origin) => !someOrigins.accepts([origin]));
    if (wrong !== undefined)
      throw new UsageError(
        `amarillo serve: --allow-origin must be an origin such as "https://app.test:3000", but is ${show(wrong)}.`,
      );

    const project = new ProjectServer({
      folder: process.cwd(),
      schema: operands.length > 0 ? operands : undefined,
      graph: options.graph?.at(-1),
      sessions: options.sessions !== undefined,
      host,
      hosts: options['allow-host'] ?? [],
      origins,
      adviceOn: {
        host: (name) => `To allow it, pass --allow-host ${name}.`,
        origin: (origin) => `To allow it, pass --allow-origin ${origin}.`,
      },
      print: console.log,
      printProblem: console.error,
    });
    const description = project.load();
    const stopped = Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')]);
    const { server, stop } = serverFor(project);
    console.log(
      `Serving ${await listen(server, Number(port), host)}${PATH}\n${description} Open the address for GraphiQL. Ctrl-C stops it.`,
    );
    project.watch();

    await stopped;
    await stop();
  },
};

function serverFor(project: ProjectServer): { server: Server; stop: () => Promise<unknown> } {
  const sockets = new Set<Socket>();
  const server = createServer((request, response) => {
    if (isFor(PATH, request)) project.handle(request, response);
    else if (request.method === 'GET' && request.url === '/') response.writeHead(302, { location: PATH }).end();
    else void send(response, errorResponse(404, `There is nothing at this path. The graphs are at ${PATH}.`));
  });
  server.on('upgrade', (request, socket, head) =>
    isFor(PATH, request) ? project.upgrade(request, socket, head) : refuseUpgrade(socket, '404 Not Found'),
  );
  // `closeAllConnections` leaves out those that were upgraded.
  server.on('connection', (socket) => sockets.add(socket.once('close', () => sockets.delete(socket))));

  function stop(): Promise<unknown> {
    project.close();
    for (const socket of sockets) socket.destroy();
    return once(server.close(), 'close');
  }
  return { server, stop };
}

const LISTEN_FAULTS: Record<string, string> = {
  EADDRINUSE: 'the port is in use. Stop what uses it, or pass another --port.',
  EACCES: 'the port is not allowed. Pass a --port of 1024 or more.',
};

/** Gives the origin at which the server is reached. */
async function listen(server: Server, port: number, host: string): Promise<string> {
  const name = host.includes(':') ? `[${host}]` : host;
  await once(server.listen(port, host), 'listening').catch((cause: NodeJS.ErrnoException) => {
    const fault =
      own(LISTEN_FAULTS, cause.code ?? '') ?? `${cause.message}. Pass an address of this machine as --host.`;
    throw new AmarilloError(`amarillo serve cannot listen on ${name}:${port}: ${fault}`, { cause });
  });
  return `http://${name}:${(server.address() as AddressInfo).port}`;
}
