import { own } from './values';

/** The readable part of `Headers`. */
class PlainHeaders implements Iterable<[string, string]> {
  constructor(private readonly byName: Record<string, string>) {}

  get(name: string): string | null {
    return own(this.byName, name.toLowerCase()) ?? null;
  }

  has(name: string): boolean {
    return this.get(name) !== null;
  }

  forEach(callback: (value: string, name: string) => void): void {
    for (const [name, value] of this) callback(value, name);
  }

  entries(): IterableIterator<[string, string]> {
    return Object.entries(this.byName).values();
  }

  keys(): IterableIterator<string> {
    return Object.keys(this.byName).values();
  }

  values(): IterableIterator<string> {
    return Object.values(this.byName).values();
  }

  [Symbol.iterator](): IterableIterator<[string, string]> {
    return this.entries();
  }
}

/** What GraphQL clients use of a `Response`. Jest's jsdom has none, and Node's is slow to load. */
export class PlainResponse {
  readonly ok: boolean;
  readonly statusText = '';
  readonly url = '';
  readonly redirected = false;
  readonly headers: PlainHeaders;

  constructor(
    private readonly bodyText: string,
    readonly status: number,
    headers: Record<string, string>,
  ) {
    this.ok = status >= 200 && status < 300;
    this.headers = new PlainHeaders(headers);
  }

  text(): Promise<string> {
    return Promise.resolve(this.bodyText);
  }

  json(): Promise<unknown> {
    return this.text().then((text): unknown => JSON.parse(text));
  }

  clone(): this {
    return this;
  }
}
