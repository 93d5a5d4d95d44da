import type { Amarillo } from '../instance/Amarillo';
import { internalsOf } from '../instance/internals';
import { PlainResponse } from '../support/PlainResponse';
import { hasMethod, isList, lowerCaseHeaders } from '../support/values';
import { answerHttp } from './protocol';
import { isMultipart } from './uploads';

const STATUSES_WITHOUT_BODY = [204, 205, 304];

/**
 * A `fetch` function that an instance answers, whatever the URL, with its stubs, holds, calls and cursor.
 *
 * @example
 * new HttpLink({ uri: '/graphql', fetch: createFetch(amarillo) });
 */
export function createFetch(amarillo: Amarillo): (input: RequestInfo | URL, init?: RequestInit) => Promise<Response> {
  const { engine } = internalsOf('createFetch()', amarillo);

  return async (input, init = {}) => {
    const request = hasMethod(input, 'text') ? input : undefined;
    const signal = init.signal ?? request?.signal;
    const sentHeaders = headersIn(init.headers ?? request?.headers);
    const { status, headers, body, parts } = await answerHttp(engine, {
      method: (init.method ?? request?.method ?? 'GET').toUpperCase(),
      url: (request?.url ?? (input as string | URL).toString()).replace(/#.*/s, ''),
      headers: sentHeaders,
      body: init.body ?? (request && (await (isMultipart(sentHeaders) ? request.formData() : request.text()))),
      signal,
    });
    if (parts) return streamed(parts, status, headers);
    if (typeof Response === 'undefined') return new PlainResponse(body, status, headers) as unknown as Response;
    return new Response(STATUSES_WITHOUT_BODY.includes(status) ? null : body, { status, headers });
  };
}

function streamed(parts: AsyncIterableIterator<string>, status: number, headers: Record<string, string>): Response {
  const read = async (): Promise<{ done: boolean; value?: Uint8Array }> => {
    const part = await parts.next();
    if (part.done) return { done: true };
    const text = part.value;
    return {
      done: false,
      value: typeof TextEncoder === 'undefined' ? Buffer.from(text) : new TextEncoder().encode(text),
    };
  };
  const cancel = async (): Promise<void> => void (await parts.return?.());
  if (typeof Response === 'undefined' || typeof ReadableStream === 'undefined') {
    const body = { getReader: () => ({ read, releaseLock() {}, cancel }) };
    return Object.defineProperty(new PlainResponse('', status, headers), 'body', {
      value: body,
    }) as unknown as Response;
  }
  const pull = (stream: ReadableStreamDefaultController): Promise<void> =>
    read().then(({ done, value }) => (done ? stream.close() : stream.enqueue(value)));
  return new Response(new ReadableStream({ pull, cancel }), { status, headers });
}

function headersIn(given: HeadersInit | undefined): Record<string, string> {
  const isPairs = isList(given) || hasMethod(given, 'entries');
  return lowerCaseHeaders(isPairs ? Object.fromEntries(given as Iterable<[string, string]>) : given);
}
