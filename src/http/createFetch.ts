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
    const { status, headers, body } = await answerHttp(engine, {
      method: (init.method ?? request?.method ?? 'GET').toUpperCase(),
      url: (request?.url ?? (input as string | URL).toString()).replace(/#.*/s, ''),
      headers: sentHeaders,
      body: init.body ?? (request && (await (isMultipart(sentHeaders) ? request.formData() : request.text()))),
      signal,
    });
    if (typeof Response === 'undefined') return new PlainResponse(body, status, headers) as unknown as Response;
    return new Response(STATUSES_WITHOUT_BODY.includes(status) ? null : body, { status, headers });
  };
}

function headersIn(given: HeadersInit | undefined): Record<string, string> {
  const isPairs = isList(given) || hasMethod(given, 'entries');
  return lowerCaseHeaders(isPairs ? Object.fromEntries(given as Iterable<[string, string]>) : given);
}
