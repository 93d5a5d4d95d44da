import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import type { ClientRequest } from 'node:http';
import { isList, lowerCaseHeaders } from '../support/values';

/** Is told of the credentials that go to the upstream and come from it. */
export interface CredentialWatcher {
  noteHeaders(headers: Record<string, string>): void;
  noteUrl(url: string): void;
}

interface FetchRequest {
  path: string;
  /** Names and values in turn or, in older versions of Node, lines. */
  headers: string | unknown[];
}

/** A link keeps its own URL and headers to itself, but Node announces each request that it sends. */
export async function watchingRequests<Result>(
  watcher: CredentialWatcher,
  work: () => Promise<Result>,
): Promise<Result> {
  const listeners = Object.entries({
    'undici:request:create'(message: unknown) {
      const { path, headers } = (message as { request: FetchRequest }).request;
      const flat = isList(headers) ? headers : headers.split('\r\n').flatMap((line) => line.split(/: (.*)/, 2));
      watcher.noteUrl(path);
      for (let at = 0; at + 1 < flat.length; at += 2)
        watcher.noteHeaders(lowerCaseHeaders({ [String(flat[at])]: flat[at + 1] }));
    },
    'http.client.request.start'(message: unknown) {
      const { request } = message as { request: ClientRequest };
      watcher.noteUrl(request.path);
      watcher.noteHeaders(lowerCaseHeaders(request.getHeaders()));
    },
  });
  for (const [name, listener] of listeners) subscribe(name, listener);
  try {
    return await work();
  } finally {
    for (const [name, listener] of listeners) unsubscribe(name, listener);
  }
}
