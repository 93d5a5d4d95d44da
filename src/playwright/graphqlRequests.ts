import type { Request } from '@playwright/test';
import { isMultipart } from '../http/uploads';
import { isRecord, parsedJson, toList } from '../support/values';

const isOperation = (params: unknown): boolean =>
  isRecord(params) &&
  ((typeof params.query === 'string' && startsLikeOperation(params.query)) ||
    (isRecord(params.extensions) && 'persistedQuery' in params.extensions));

/** A search API has a `query` too. Only the start is looked at, so that a broken operation still becomes a problem. */
function startsLikeOperation(text: string): boolean {
  return /^(\{\s*[\w.]|(query|mutation|subscription|fragment)\b[^{]*\{)/.test(text.replace(/#.*/g, '').trimStart());
}

/** Whether a request of a page holds GraphQL operations, whatever its URL. */
export function isGraphqlRequest(request: Request): boolean {
  if (!['fetch', 'xhr', 'eventsource'].includes(request.resourceType())) return false;
  if (request.method() === 'GET') {
    const { searchParams } = new URL(request.url());
    return isOperation({
      query: searchParams.get('query'),
      extensions: parsedJson(searchParams.get('extensions') ?? ''),
    });
  }
  const body = request.postData() ?? '';
  const operations = isMultipart(request.headers())
    ? (/name="operations"\r\n(?:.+\r\n)*\r\n(.*)/.exec(body)?.[1] ?? '')
    : body;
  return toList(parsedJson(operations)).some(isOperation);
}
