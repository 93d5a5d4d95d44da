import { type Rule, rule } from '../support/checkOptions';
import { unlessThrown } from '../support/unlessThrown';
import { isList } from '../support/values';

const urlOf = (text: string): URL | undefined => unlessThrown(() => new URL(text));

/** The name in a `Host` header, without its port. */
export const hostNameIn = (host = ''): string | undefined => urlOf(`http://${host}`)?.hostname;

export function isLocalhost(hostName: string): boolean {
  return /^((.+\.)?localhost|127(\.\d+){3}|\[::1\])$/.test(hostName);
}

/** An origin as a browser sends it, from one that may end in a slash or name the default port. */
function originIn(text: string): string | undefined {
  const url = urlOf(text);
  return url?.host && /^\/?$/.test(url.pathname) ? `${url.protocol}//${url.host}` : undefined;
}

export const someOrigins: Rule = rule(
  'an array of origins, each such as "https://app.test:3000"',
  (value) => isList(value) && value.every((each) => typeof each === 'string' && originIn(each) !== undefined),
);

/** Whether a request comes from no page, or from one on localhost, on the server's own host or in `origins`. */
export function isFromAllowedOrigin(
  { origin, host }: { origin?: string; host?: string },
  origins: readonly string[],
): boolean {
  if (origin === undefined) return true;
  const url = urlOf(origin);
  return (
    url !== undefined &&
    (isLocalhost(url.hostname) || url.host === host || origins.some((each) => originIn(each) === origin))
  );
}

/** Whether a request is for a path, with or without a slash at its end. */
export function isFor(path: string, { url = '' }: { url?: string }): boolean {
  return url.replace(/\/?(\?.*)?$/s, '') === path.replace(/\/$/, '');
}
