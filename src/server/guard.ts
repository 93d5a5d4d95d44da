import type { IncomingMessage } from 'node:http';
import { isIP } from 'node:net';
import { hostNameIn, isFromAllowedOrigin, isLocalhost } from '../http/origins';
import { show } from '../support/show';

/** Who may use a server, beside pages on localhost. */
export interface Access {
  /** The address that it listens on. */
  host: string | undefined;
  /** Its other names. One that starts with a dot covers those under it, and `true` covers all. */
  hosts: readonly string[] | true;
  origins: readonly string[];
  /** How a user allows one more of each. */
  adviceOn: Record<'host' | 'origin', (value: string) => string>;
}

/** Why a request is refused, if it is. A foreign `Host` is how a site that has pointed its own name at us shows. */
export function refusalOf({ headers }: IncomingMessage, access: Access): string | undefined {
  const name = hostNameIn(headers.host) ?? headers.host ?? '';
  if (!isAllowedHost(name, access))
    return `A request for the host ${show(name)} was refused. ${access.adviceOn.host(show(name))}`;
  const origin = show(headers.origin);
  return isFromAllowedOrigin(headers, access.origins)
    ? undefined
    : `A request from the origin ${origin} was refused. ${access.adviceOn.origin(origin)}`;
}

function isAllowedHost(name: string, { host, hosts }: Access): boolean {
  if (hosts === true || isLocalhost(name)) return true;
  // A server that was told to listen beyond loopback is reached by one of the machine's addresses.
  const isOpen = host !== undefined && !isLocalhost(host) && host !== '::1';
  if (isOpen && isIP(name.replace(/^\[|\]$/g, ''))) return true;
  return (host === undefined ? hosts : [...hosts, host])
    .map((each) => each.toLowerCase())
    .some((each) => (each.startsWith('.') ? `.${name}`.endsWith(each) : hostNameIn(each) === name));
}
