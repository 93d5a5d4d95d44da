import { isNonNullType } from 'graphql';
import type { Field, ObjectType } from '../schema/ObjectType';
import { once } from '../support/once';
import { spaced, wordsOf } from '../support/values';
import { relationNamedBy } from './foreignKeys';
import { fieldNamedBy } from './fromInputs';
import type { Input } from './inputs';
import { isUnique } from './keys';
import { bare, fieldLike, namesOf, singularsOf } from './names';
import { type Operator, operatorNamed } from './operators';

/** The field that an input filters on, and the operator in its name if it has one. */
export interface FilteredField {
  field: Field;
  operator?: Operator;
  isNegated?: boolean;
}

/** Words that may stand before a field's name, as in `minPrice`. */
const LEADING_OPERATORS = namesOf('min max from to');

/** Reads `status`, `statuses`, `isActive`, `authorId`, `hasImage`, `name_contains`, `createdAfter` and `minPrice`. */
export function filteredFieldOf(type: ObjectType, input: Input): FilteredField | undefined {
  const { name, path } = input;
  // A list's required `id` is that of whatever the rows belong to.
  if (path === 'id' && isNonNullType(input.type)) return undefined;
  const whole = fieldFor(type, name);
  if (whole) return { field: whole };

  const words = wordsOf(name);
  for (let cut = words.length - 1; cut > 0; cut--) {
    const [stem, ending] = [words.slice(0, cut).join('_'), words.slice(cut).join('')];
    const operator = operatorNamed(ending);
    const field = (operator ?? ending === 'not') ? (fieldFor(type, stem) ?? fieldLike(type, `${stem}At`)) : undefined;
    if (field) return { field, operator, isNegated: !operator };
  }
  const [first = '', ...rest] = words;
  const field = rest.length > 0 ? fieldFor(type, rest.join('_')) : undefined;
  if (field && first === 'has' && typeof input.value === 'boolean') return { field, operator: 'isNotNull' };
  return field && LEADING_OPERATORS.has(first) ? { field, operator: operatorNamed(first) } : undefined;
}

function fieldFor(type: ObjectType, name: string): Field | undefined {
  const spellings = [name, `is_${name}`, name.replace(/^is_?(?=[A-Z])|^is_/, ''), ...singularsOf(name).slice(1)];
  const field =
    spellings.map((each) => fieldNamedBy(type, each)).find(Boolean) ??
    relationNamedBy(type, name) ??
    relationNamedBy(type, /s$/.test(name) ? name.slice(0, -1) : `${name}s`);
  return field?.needsArguments ? undefined : field;
}

/** A search looks in these first. */
const NAME_FIELDS = /\b(name|title|label|subject|headline|email|login|username|sku|number|identifier)$/;

/** The text fields that a search looks in: those that name a row, and then all. */
export const searchedFieldsOf = once((type: ObjectType): { names: Field[]; all: Field[] } => {
  const all = type.fields.filter(
    (field) =>
      field.shape.kind === 'leaf' &&
      field.shape.type.name === 'String' &&
      !/\b(id|url|at)$/.test(spaced(field.name)) &&
      !field.needsArguments,
  );
  return { names: all.filter(({ name }) => NAME_FIELDS.test(spaced(name))), all };
});

/** These say how to show the rows, not which rows to show, so the rows take the value that was asked for. */
const CONTEXT_FIELDS = namesOf('channel locale language languageCode lang currency currencyCode tenant');

export function isContext(field: Field): boolean {
  return CONTEXT_FIELDS.has(bare(field.name));
}

/** A leaf that holds another entity's id. */
export function isReference(field: Field): boolean {
  return /. (uu)?ids?$/.test(spaced(field.name)) && !isUnique(field);
}
