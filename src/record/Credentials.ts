import { URL as NodeUrl } from 'node:url';
import { decoded } from './encodings';
import type { CredentialWatcher } from './outgoing';
import { isCredentialName, looksRandom, mayBeSecret, type NameRule } from './secretNames';
import type { Secrets } from './Secrets';

const GRAPHQL_PARAMETERS = new Set(['query', 'variables', 'operationName', 'extensions']);

/** Their values can look random, and say nothing of who asks. */
const PLAIN_HEADER = /^(?:accept|content|host|origin|referer|user-agent|apollo|amarillo)|-version$/;

/** Notes the secrets in a request's headers and URL. Those are never stored, but an answer may repeat one. */
export class Credentials implements CredentialWatcher {
  constructor(
    private readonly isSecret: NameRule,
    private readonly secrets: Secrets,
  ) {}

  noteHeaders(headers: Record<string, string>): void {
    for (const [name, value] of Object.entries(headers)) {
      if (name === 'cookie') this.notePairs(value.split(';'));
      else if (name === 'set-cookie') this.notePairs(value.split(';', 1));
      else if (this.isSecret(name, isCredentialName(name))) this.noteAuthorization(name, value);
      else if (!PLAIN_HEADER.test(name) && mayBeSecret(this.isSecret, name, value))
        this.secrets.note(name, value, false);
    }
  }

  noteUrl(text: string): void {
    const { username, password, pathname, searchParams } = new NodeUrl(text, 'http://127.0.0.1');
    if (this.isSecret('password')) {
      this.secrets.note('password', decoded(password || username));
      if (password) this.secrets.note('password', Buffer.from(decoded(`${username}:${password}`)).toString('base64'));
    }
    for (const segment of pathname.split('/')) this.noteCredential('path', segment);
    for (const [name, value] of searchParams) if (!GRAPHQL_PARAMETERS.has(name)) this.noteCredential(name, value);
  }

  /** After a scheme, of any name, comes one token or a list of parameters. */
  private noteAuthorization(name: string, value: string): void {
    const [, scheme = '', credentials = value] = /^([\w-]+) +(.+)/.exec(value) ?? [];
    const hasScheme = name.endsWith('authorization') || /^(?:Bearer|Basic|Token|JWT|Api-?Key)$/i.test(scheme);
    this.secrets.note(name, hasScheme ? credentials : value);
    if (looksRandom(credentials)) this.secrets.note(name, credentials);
    if (hasScheme) this.notePairs(credentials.match(/[\w-]+\s*=\s*(?:"[^"]*"|[^\s,=][^\s,]*)/g) ?? []);
    if (/^basic$/i.test(scheme))
      this.secrets.note(
        name,
        Buffer.from(credentials, 'base64')
          .toString()
          .replace(/^.*?:(?=.)|:$/, ''),
      );
  }

  /** Each is `name=value`, perhaps with quotes. */
  private notePairs(pairs: readonly string[]): void {
    for (const pair of pairs) {
      const at = pair.indexOf('=');
      this.noteCredential(
        pair.slice(0, at).trim(),
        pair
          .slice(at + 1)
          .trim()
          .replace(/^"(.*)"$/, '$1'),
      );
    }
  }

  private noteCredential(name: string, value: string): void {
    if (!this.isSecret(name, isCredentialName(name) || looksRandom(value))) return;
    this.secrets.note(name, value);
    this.secrets.note(name, decoded(value));
  }
}
