import { unlessThrown } from './unlessThrown';

export type Fields = Record<string, unknown>;

export function isRecord(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function isList(value: unknown): value is readonly unknown[] {
  return Array.isArray(value);
}

export function isRegExp(value: unknown): value is RegExp {
  return Object.prototype.toString.call(value) === '[object RegExp]';
}

export function hasMethod<Name extends string>(
  value: unknown,
  name: Name,
): value is Record<Name, (...args: unknown[]) => unknown> {
  return isRecord(value) && typeof value[name] === 'function';
}

/** An object literal from any realm, as opposed to a class instance. */
export function isPlainObject(value: unknown): value is Fields {
  if (!isRecord(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Names come from users, and `constructor` or `__proto__` must not find what objects inherit. */
export function own<T>(record: Readonly<Record<string, T>>, name: string): T | undefined {
  return Object.hasOwn(record, name) ? record[name] : undefined;
}

export function toList<T>(value: T | readonly T[]): readonly T[] {
  return Array.isArray(value) ? (value as readonly T[]) : [value as T];
}

/** What is left of a value after it has crossed a wire. */
export function throughJson<T>(value: T): T {
  return JSON.parse(JSON.stringify(value)) as T;
}

/** Undefined for text that is no JSON. */
export function parsedJson(text: string): unknown {
  return unlessThrown((): unknown => JSON.parse(text));
}

export function byName([a]: readonly [string, unknown], [b]: readonly [string, unknown]): number {
  return a < b ? -1 : Number(a > b);
}

/** JSON with sorted keys, so that equal values give equal text. */
export function canonicalJson(value: unknown): string {
  return JSON.stringify(value, (_key, item: unknown) => {
    if (typeof item === 'bigint') return String(item);
    return isRecord(item) ? Object.fromEntries(Object.entries(item).sort(byName)) : item;
  });
}

export function lowerCaseHeaders(headers: object | undefined): Record<string, string> {
  const lowered: Record<string, string> = {};
  for (const [name, value] of Object.entries(headers ?? {})) {
    if (value !== undefined && value !== null) lowered[name.toLowerCase()] = String(value);
  }
  return lowered;
}

/** The lower-case words of a name in camelCase, snake_case or kebab-case. */
export function wordsOf(name: string): string[] {
  return (name.match(/[A-Z]+(?![a-z])\d*|[A-Z]?[a-z]+\d*|\d+/g) ?? []).map((word) => word.toLowerCase());
}

/** A name as lower-case words with a space between them, which is what tables of patterns match. */
export function spaced(name: string): string {
  return wordsOf(name).join(' ');
}

export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** For a user's pattern: with the g flag, `test` would go on from where it last matched. */
export function isMatch(pattern: RegExp, text: string): boolean {
  return text.search(pattern) >= 0;
}

/** A copy that shares no array and no plain object with a value. Anything else in it, such as a `Date`, is kept. */
export function deepCopyOf(value: unknown, copies = new Map<unknown, object>()): unknown {
  if (!isList(value) && !isPlainObject(value)) return value;
  if (copies.has(value)) return copies.get(value);
  const copy = (isList(value) ? [...value] : { ...value }) as Fields;
  copies.set(value, copy);
  for (const key of Object.keys(copy)) copy[key] = deepCopyOf(copy[key], copies);
  return copy;
}
