import { connectionOf } from '../model/PageType';
import type { Field } from '../schema/ObjectType';
import { once } from '../support/once';
import { canonicalJson, type Fields } from '../support/values';
import { atFirstPage } from './pageAsked';

const RELAY_ARGUMENTS = new Set(['first', 'after', 'last', 'before']);

const isConnection = ({ target }: Field): boolean => target !== undefined && connectionOf(target) !== undefined;

/** The arguments that tell one value of a field from another, as text. */
export function argumentsKey(field: Field, args: Fields): string {
  if (!field.takesArguments) return '';
  const [values, usual] = [tellingValues(field, args), ofDefaults(field)];
  const isUsual =
    values.length === usual.values.length && values.every(([name, value]) => value === field.defaultArguments[name]);
  return isUsual ? usual.key : keyOf(field, values);
}

/** Most lists are asked for with no more than a page size, and for each row of the list that they are in. */
const ofDefaults = once((field: Field) => {
  const values = tellingValues(field, field.defaultArguments);
  return { values, key: keyOf(field, values) };
});

function tellingValues(field: Field, args: Fields): [string, unknown][] {
  return Object.keys(args)
    .filter(
      (name) => args[name] !== undefined && args[name] !== null && !(RELAY_ARGUMENTS.has(name) && isConnection(field)),
    )
    .map((name) => [name, args[name]]);
}

function keyOf(field: Field, entries: [string, unknown][]): string {
  if (entries.length === 0) return '';
  const values = Object.fromEntries(entries);
  const text = canonicalJson(isConnection(field) ? atFirstPage(field, values) : values);
  return text === '{}' ? '' : text;
}
