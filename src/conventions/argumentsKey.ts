import type { Field } from '../schema/ObjectType';
import { canonicalJson, type Fields } from '../support/values';
import { connectionOf } from './connections';
import { atFirstPage } from './paging';

const RELAY_ARGUMENTS = new Set(['first', 'after', 'last', 'before']);

/** The arguments that tell one value of a field from another, as text. */
export function argumentsKey(field: Field, args: Fields): string {
  if (!field.takesArguments) return '';
  const isConnection = field.target !== undefined && connectionOf(field.target) !== undefined;
  const telling = Object.entries(args).filter(
    ([name, value]) => value !== undefined && value !== null && !(isConnection && RELAY_ARGUMENTS.has(name)),
  );
  if (telling.length === 0) return '';
  const values = Object.fromEntries(telling);
  const text = canonicalJson(isConnection ? atFirstPage(field, values) : values);
  return text === '{}' ? '' : text;
}
