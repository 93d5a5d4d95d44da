import type { Field } from '../schema/ObjectType';
import { canonicalJson, type Fields } from '../support/values';
import { connectionOf } from './connections';
import { atFirstPage } from './paging';

const RELAY_ARGUMENTS = new Set(['first', 'after', 'last', 'before']);

/** The arguments that tell one value of a field from another, as text. */
export function argumentsKey(field: Field, args: Fields): string {
  if (!field.takesArguments) return '';
  const isConnection = field.target !== undefined && connectionOf(field.target) !== undefined;
  let values: Fields | undefined;
  for (const name of Object.keys(args))
    if (args[name] !== undefined && args[name] !== null && !(isConnection && RELAY_ARGUMENTS.has(name)))
      (values ??= {})[name] = args[name];
  if (!values) return '';
  const text = canonicalJson(isConnection ? atFirstPage(field, values) : values);
  return text === '{}' ? '' : text;
}
