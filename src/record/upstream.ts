import type { ApolloLink } from '@apollo/client/core';
import http from 'node:http';
import https from 'node:https';
import type { Call } from '../control/Call';
import type { RecorderClient } from '../instance/Recorder';
import { type Fields, hasMethod, isList, isRecord, lowerCaseHeaders, parsedJson, throughJson } from '../support/values';
import type { RecordedAnswer } from './format';
import type { RecordOptions } from './options';
import { type CredentialWatcher, watchingRequests } from './outgoing';

const TIMEOUT = 30_000;

/** The only response headers that are stored: a client needs these, and they hold no secret. */
const KEPT_HEADERS = ['content-type', 'retry-after'];

/** They describe the connection that the call came in on, not the one to the upstream. */
const DROPPED_HEADERS = new Set(['host', 'connection', 'content-length', 'transfer-encoding', 'accept-encoding']);

/** The upstream's answer. Rejects if there is none. */
export function askUpstream(
  upstream: RecordOptions['upstream'],
  call: Call,
  client: RecorderClient,
  watcher: CredentialWatcher,
): Promise<RecordedAnswer> {
  const headers = Object.fromEntries(Object.entries(call.headers).filter(([name]) => !DROPPED_HEADERS.has(name)));
  // A recording holds whole answers, so none is asked for in parts.
  const accepted = (headers.accept ?? '').split(',').filter((type) => type && !/multipart|event-stream/.test(type));
  headers.accept = accepted.join(',') || 'application/json';
  headers['content-type'] = 'application/json';
  return hasMethod(upstream, 'request')
    ? watchingRequests(watcher, () => askLink(upstream as ApolloLink, call, headers, client, watcher))
    : askUrl((upstream as string | URL).toString(), call, headers, watcher);
}

/** Without its credentials and query string, which may be secret. */
export function describeUpstream(upstream: RecordOptions['upstream']): string {
  if (hasMethod(upstream, 'request')) return 'the upstream link';
  const { origin, pathname } = new URL(upstream as string | URL);
  return origin + pathname;
}

async function askLink(
  link: ApolloLink,
  call: Call,
  headers: Record<string, string>,
  client: RecorderClient,
  watcher: CredentialWatcher,
): Promise<RecordedAnswer> {
  const noteContext = ({ headers: sent, uri }: Fields): void => {
    watcher.noteHeaders(lowerCaseHeaders(sent as object | undefined));
    if (typeof uri === 'string') watcher.noteUrl(uri);
  };
  // Apollo 3's `HttpLink` shows its options.
  noteContext((link as { options?: Fields }).options ?? {});
  try {
    return resultIn(throughJson(await client.sendThroughLink(link, call, headers, noteContext)) as Fields);
  } catch (error) {
    const { statusCode, bodyText, result, response } = (error ?? {}) as {
      statusCode?: unknown;
      bodyText?: string;
      result?: unknown;
      response?: Response;
    };
    if (typeof statusCode !== 'number') throw error;
    // Apollo 4 keeps the body's text, and Apollo 3 what it parsed of it.
    const text = bodyText ?? (typeof result === 'string' ? result : JSON.stringify(result ?? ''));
    return answerIn(statusCode, (name) => response?.headers.get(name), text);
  }
}

/** With Node's own client, since Jest's jsdom has no `fetch`. */
function askUrl(
  url: string,
  { query, operationName, variables }: Call,
  headers: Record<string, string>,
  watcher: CredentialWatcher,
): Promise<RecordedAnswer> {
  watcher.noteUrl(url);
  return new Promise((resolve, reject) => {
    const client = /^https:/i.test(url) ? https : http;
    // No agent, so that no idle socket outlives the test.
    const request = client.request(url, { method: 'POST', headers, agent: false, timeout: TIMEOUT }, (response) => {
      const { statusCode = 0 } = response;
      for (const cookie of response.headers['set-cookie'] ?? []) watcher.noteHeaders({ 'set-cookie': cookie });
      let text = '';
      response.setEncoding('utf8');
      response.on('data', (chunk: string) => (text += chunk));
      response.on('error', reject);
      response.on('end', () => {
        if (statusCode >= 300 && statusCode < 400)
          reject(new Error(`it redirects to ${response.headers.location}. Use that as the upstream`));
        else resolve(answerIn(statusCode, (name) => response.headers[name] as string | undefined, text));
      });
    });
    request.on('timeout', () => request.destroy(new Error(`no answer in ${TIMEOUT} ms`)));
    request.on('error', reject);
    request.end(JSON.stringify({ query, operationName, variables }));
  });
}

function answerIn(status: number, header: (name: string) => string | null | undefined, text: string): RecordedAnswer {
  const json = parsedJson(text);
  if (status < 300 && isRecord(json) && (isRecord(json.data) || isList(json.errors) || json.data === null))
    return resultIn(json);
  const headers = Object.fromEntries(KEPT_HEADERS.flatMap((name) => (header(name) ? [[name, header(name)!]] : [])));
  return { status, headers, body: isRecord(json) || isList(json) ? json : text };
}

/** An answer whose errors are not GraphQL's is kept as a body, so that it still loads. */
function resultIn(json: Fields): RecordedAnswer {
  const { data = null, errors, extensions } = json;
  const hasProperErrors =
    errors === undefined ||
    errors === null ||
    (isList(errors) && errors.every((error) => isRecord(error) && typeof error.message === 'string'));
  if (!hasProperErrors || !(data === null || isRecord(data))) return { status: 200, body: json };
  return {
    data,
    errors: (errors ?? undefined) as RecordedAnswer['errors'],
    extensions: isRecord(extensions) ? extensions : undefined,
  };
}
