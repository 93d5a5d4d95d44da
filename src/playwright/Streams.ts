import type { Route } from '@playwright/test';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { handleCors } from '../http/cors';
import type { HttpResponse } from '../http/messages';
import { send } from '../http/send';

/** Playwright fulfils a request only whole. So an answer that streams is passed through a server on loopback. */
export class Streams {
  private server: Promise<Server> | undefined;
  private readonly waiting = new Map<string, HttpResponse>();

  async deliver(route: Route, answer: HttpResponse): Promise<void> {
    const path = `/${randomUUID()}`;
    this.waiting.set(path, answer);
    const { port } = (await (this.server ??= this.start())).address() as AddressInfo;
    const url = `http://127.0.0.1:${port}${path}`;
    // Playwright cannot change a request's protocol.
    if (route.request().url().startsWith('http:')) await route.continue({ url });
    else await route.fulfill({ status: 307, headers: { location: url } });
  }

  async close(): Promise<void> {
    const server = await this.server;
    server?.close().closeAllConnections();
  }

  private async start(): Promise<Server> {
    const server = createServer((request, response) => {
      const answer = this.waiting.get(request.url!);
      if (!answer) return void response.writeHead(404).end();
      if (handleCors(request, response)) return;
      this.waiting.delete(request.url!);
      request.resume();
      send(response, answer).catch(() => response.destroy());
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    return server;
  }
}
