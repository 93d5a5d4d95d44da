import { isKey, withId } from '../model/Key';
import { asRowsOf } from '../model/PageType';
import { type Conversion, conversionsOf, type RowInput, rowInputOf } from '../model/RowInput';
import type { Fields } from '../support/values';
import type { Passed } from './Passed';

/** What a call says of a row's fields. */
export function valuesOfRow({ type, assignments, ids }: RowInput, passed: Passed): Fields {
  const values: Fields = {};
  for (const assignment of assignments) {
    const { argument, field } = assignment;
    const given = passed.get(argument);
    if (given === undefined || Object.hasOwn(values, field.name)) continue;
    if (given === null && !field.isNullable) continue;
    const value = given === null ? null : convert(conversionsOf(assignment), passed);
    if (value !== undefined) values[field.name] = value;
  }
  return { ...values, ...withId(type, passed.firstValue(ids)) };
}

/** A value as a field holds it, or undefined if the field cannot. */
export function convert(conversions: readonly Conversion[], passed: Passed): unknown {
  const conversion = conversions.find(({ argument }) => passed.has(argument));
  const value = conversion && passed.get(conversion.argument);
  if (!conversion || value === null) return undefined;
  switch (conversion.kind) {
    case 'none':
      return undefined;
    case 'same':
      return value;
    case 'text':
      return typeof value === 'string' ? value : undefined;
    case 'whole number':
      return isKey(value) && /^-?\d{1,9}$/.test(String(value)) ? Number(value) : undefined;
    case 'enum value':
      return typeof value === 'string' && conversion.type.getValue(value) ? value : undefined;
    case 'id':
      return withId(conversion.type, value);
    case 'id inside':
      return withId(undefined, passed.firstValue(conversion.ids));
    case 'row':
      return valuesOfRow(rowInputOf(conversion.argument, conversion.type), passed);
    case 'list': {
      const items = passed.each(conversion.argument).map((item) => convert(conversion.items, item));
      if (items.includes(undefined)) return undefined;
      return conversion.pageOf ? asRowsOf(conversion.pageOf, items) : items;
    }
  }
}
