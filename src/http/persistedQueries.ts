import { JSON_TYPE } from '../engine/answers';
import type { Engine } from '../engine/Engine';
import { host } from '../host/node';
import { BoundedCache, cached } from '../support/BoundedCache';
import { type Fields, isRecord, parsedJson } from '../support/values';
import type { HttpRequest, HttpResponse } from './messages';

/** In Apollo Server's words, which make a client send the query's text. */
export const QUERY_NOT_FOUND: HttpResponse = {
  status: 200,
  headers: { 'content-type': JSON_TYPE },
  body: JSON.stringify({
    errors: [{ message: 'PersistedQueryNotFound', extensions: { code: 'PERSISTED_QUERY_NOT_FOUND' } }],
  }),
};

const MAX_REMEMBERED = 500;

const known = new WeakMap<Engine, BoundedCache<string>>();

/** The request with its query's text, which is remembered by its hash. Undefined if only an unknown hash came. */
export async function withPersistedQuery(engine: Engine, request: HttpRequest): Promise<HttpRequest | undefined> {
  const isGet = request.method === 'GET';
  const search = isGet ? new URLSearchParams(request.url.split('?')[1]) : undefined;
  const params = search
    ? { query: search.get('query'), extensions: persistedIn(search.get('extensions')) }
    : persistedIn(request.body);
  const hash = (params?.extensions as { persistedQuery?: Fields } | null | undefined)?.persistedQuery?.sha256Hash;
  if (typeof hash !== 'string') return request;

  const queries = cached(known, engine, () => new BoundedCache<string>(MAX_REMEMBERED));
  if (typeof params!.query === 'string') {
    queries.set(hash, params!.query);
    return request;
  }
  const query = queries.get(hash);
  if (query === undefined || (await isOfOtherText(hash, query))) return undefined;
  return isGet
    ? { ...request, url: `${request.url}&query=${encodeURIComponent(query)}` }
    : { ...request, body: { ...params, query } };
}

/** A client may hash another form of its query, or use ids of its own, so a request that brings its text is always answered. */
async function isOfOtherText(hash: string, query: string): Promise<boolean> {
  const digest = /^[\da-f]{64}$/i.test(hash) ? await host.sha256(query) : undefined;
  return digest !== undefined && digest !== hash.toLowerCase();
}

function persistedIn(json: unknown): Fields | undefined {
  // graphql-http has the answer to broken JSON.
  const parsed = typeof json === 'string' && json.includes('persistedQuery') ? parsedJson(json) : json;
  return isRecord(parsed) ? parsed : undefined;
}
