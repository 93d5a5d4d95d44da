/** The headers that let a page read an answer to its request, or go on after a preflight, with its cookies. */
export function corsHeadersFor(headers: Record<string, string>): Record<string, string> {
  const { origin, 'access-control-request-headers': asked } = headers;
  if (origin === undefined) return {};
  return {
    'access-control-allow-origin': origin,
    'access-control-allow-credentials': 'true',
    'access-control-allow-methods': 'GET, POST',
    ...(asked !== undefined && { 'access-control-allow-headers': asked }),
    vary: 'origin, access-control-request-headers',
  };
}
