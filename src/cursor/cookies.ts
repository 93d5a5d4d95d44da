import { AmarilloError } from '../support/AmarilloError';
import type { CursorStore } from './CursorStore';

/** A graph's name is a file name, and may hold characters that a cookie's name may not. */
function cookieName(graphName: string): string {
  return encodeURIComponent(graphName).replaceAll('(', '%28').replaceAll(')', '%29');
}

export function readCookie(cookies: string, name: string): string | undefined {
  const prefix = `${cookieName(name)}=`;
  return cookies
    .split(';')
    .map((cookie) => cookie.trim())
    .find((cookie) => cookie.startsWith(prefix))
    ?.slice(prefix.length);
}

export function formatCookie(name: string, value: number | string): string {
  return `${cookieName(name)}=${value}; Path=/`;
}

/** A cursor store in `document.cookie` (`shop=1; Path=/`), so that the step survives a page load. */
export function createCookieStore(): CursorStore {
  if (typeof document === 'undefined') {
    throw new AmarilloError(
      'createCookieStore() needs `document`, which is missing here. Use the jsdom test environment, or leave `store` out to keep the cursor in memory.',
    );
  }
  return {
    get: (name) => readCookie(document.cookie, name),
    set: (name, cursor) => {
      document.cookie = formatCookie(name, cursor);
    },
  };
}
