import type { Field } from '../schema/ObjectType';
import { canonicalJson, type Fields } from '../support/values';
import { connectionOf } from './connections';

const PAGING_ARGUMENTS = new Set(['first', 'after', 'last', 'before']);

/** The arguments that tell one value of a field from another, as text. Paging selects from a value, so it is left out. */
export function argumentsKey(field: Field, args: Fields): string {
  if (!field.takesArguments) return '';
  const isPaged = field.target && connectionOf(field.target);
  const telling = Object.entries(args).filter(
    ([name, value]) => value !== undefined && value !== null && !(isPaged && PAGING_ARGUMENTS.has(name)),
  );
  return telling.length === 0 ? '' : canonicalJson(Object.fromEntries(telling));
}
