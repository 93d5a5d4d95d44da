import { createServer } from 'node:http';

const [servers, upgraded] = [[], []];
export const stopServers = () => Promise.all(servers.splice(0).map(stop));
afterEach(stopServers);

function stop(server) {
  server.closeAllConnections();
  for (const socket of upgraded.splice(0)) socket.destroy();
  return new Promise((resolve) => server.close(resolve));
}

/** Serves a handler on loopback until the test ends, and gives its URL. */
export async function serve(handler) {
  const server = createServer(handler);
  if (handler.upgrade) server.on('upgrade', handler.upgrade).on('upgrade', (_request, socket) => upgraded.push(socket));
  servers.push(server);
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return `http://127.0.0.1:${server.address().port}/gql-mock`;
}

export async function freePort() {
  const { port } = new URL(await serve(() => {}));
  await stop(servers.pop());
  return port;
}

export function post(url, body, headers = {}) {
  return fetch(url, {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...headers },
    body: typeof body === 'string' ? body : JSON.stringify(body),
  });
}

/** A client that keeps its cookies, as a browser does. */
export function clientWithCookies(headers = {}) {
  const jar = new Map();
  return {
    jar,
    async post(url, body) {
      const cookie = [...jar].map((pair) => pair.join('=')).join('; ');
      const response = await post(url, body, { ...headers, cookie });
      for (const line of response.headers.getSetCookie()) jar.set(...line.split(';')[0].split('='));
      return response.json();
    },
  };
}
