import { isError } from './AmarilloError';
import { isFile } from './files';
import { hasMethod, isList, isRecord } from './values';

const MAX_TEXT = 120;
const MAX_ITEMS = 8;
const MAX_DEPTH = 4;

/** A short, single-line picture of any value, for messages. */
export function show(value: unknown, depth = 0): string {
  if (typeof value === 'string') {
    return JSON.stringify(value.length > MAX_TEXT ? `${value.slice(0, MAX_TEXT)}…` : value);
  }
  if (typeof value === 'function') return 'a function';
  if (isError(value)) return `${value.name}(${show(value.message)})`;
  if (value instanceof RegExp) return String(value);
  if (isList(value)) {
    return depth >= MAX_DEPTH ? '[…]' : `[${joinSome(value, (item) => show(item, depth + 1))}]`;
  }
  if (hasMethod(value, 'toAsymmetricMatcher')) return String(value.toAsymmetricMatcher());
  if (hasMethod(value, 'toJSON')) return show(value.toJSON(), depth + 1);
  if (isFile(value)) return value.name === undefined ? 'a Blob' : `File(${show(value.name)})`;
  if (!isRecord(value)) return String(value);
  const keys = Object.keys(value);
  if (keys.length === 0) return '{}';
  if (depth >= MAX_DEPTH) return '{…}';
  return `{ ${joinSome(keys, (key) => `${key}: ${show(value[key], depth + 1)}`)} }`;
}

export function showNames(names: readonly string[]): string {
  return joinSome(names, show, 40);
}

/** Such as `.products[0].name`. */
export function showPath(path: readonly (string | number)[]): string {
  return path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${key}`)).join('');
}

function joinSome<T>(items: readonly T[], format: (item: T) => string, limit = MAX_ITEMS): string {
  const shown = items.slice(0, limit).map((item) => format(item));
  if (items.length > limit) shown.push(`… ${items.length - limit} more`);
  return shown.join(', ');
}
