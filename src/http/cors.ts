import type { IncomingMessage, ServerResponse } from 'node:http';

/** Lets a request's page read the answer, with its cookies. A preflight is answered here, and then this gives true. */
export function handleCors({ method, headers }: IncomingMessage, response: ServerResponse): boolean {
  const { origin, 'access-control-request-headers': asked } = headers;
  if (origin !== undefined) {
    response.setHeader('access-control-allow-origin', origin);
    response.setHeader('access-control-allow-credentials', 'true');
    response.setHeader('access-control-allow-methods', 'GET, POST');
    if (asked !== undefined) response.setHeader('access-control-allow-headers', asked);
    response.setHeader('vary', 'origin, access-control-request-headers');
  }
  if (method !== 'OPTIONS') return false;
  response.writeHead(204).end();
  return true;
}
