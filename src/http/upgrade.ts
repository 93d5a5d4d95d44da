import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import { lowerCaseHeaders } from '../support/values';
import { answererOf, type Endpoint, reportFailure } from './Endpoint';
import { loadWs } from './libraries';
import { protocolAmong, serveSocket } from './sockets';

/** Takes over a request to upgrade, and speaks graphql-ws on its socket. */
export function handleUpgrade(endpoint: Endpoint, request: IncomingMessage, connection: Duplex, head: Buffer): void {
  const server = new (loadWs().WebSocketServer)({
    noServer: true,
    clientTracking: false,
    maxPayload: Math.min(endpoint.bodyLimit, MAX_PAYLOAD),
    handleProtocols: (protocols) => protocolAmong([...protocols]),
  });
  const cookie = endpoint.cookieFor(request);
  if (cookie) server.on('headers', (lines) => lines.push(`Set-Cookie: ${cookie}`));

  server.handleUpgrade(request, connection, head, (socket) => {
    const { message, closed } = serveSocket(
      {
        protocol: socket.protocol,
        headers: lowerCaseHeaders(request.headers),
        send: (text) => socket.send(text),
        close: (code, reason) => socket.close(code, reason),
      },
      () =>
        answererOf(endpoint, request).catch((cause: unknown) => {
          reportFailure(endpoint, cause);
          throw cause;
        }),
      endpoint.maxDepth,
    );
    socket.on('message', (data: Buffer) => message(data.toString()));
    socket.on('close', closed);
    // A broken or oversized frame is the client's fault, and ws closes the socket itself.
    socket.on('error', () => {});
  });
}

/** ws keeps its limit in 32 bits. */
const MAX_PAYLOAD = 2 ** 31 - 1;

export function refuseUpgrade(connection: Duplex, status: '403 Forbidden' | '404 Not Found'): void {
  connection.on('error', () => {});
  connection.end(`HTTP/1.1 ${status}\r\nConnection: close\r\nContent-Length: 0\r\n\r\n`, () => connection.destroy());
}
