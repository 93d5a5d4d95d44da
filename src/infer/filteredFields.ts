import type { FieldRole } from '../graph/Conventions';
import { type Argument, isFlag, isRequired } from '../model/Argument';
import type { Operator } from '../model/Condition';
import { keyFieldOf } from '../model/Key';
import { filteredTypeOf } from '../model/PageType';
import { type Field, fieldsAlong, type ObjectType } from '../schema/ObjectType';
import { fieldLike } from '../schema/spellings';
import { wordsOf } from '../support/values';
import { relationNamedBy } from './foreignKeyNames';
import { fieldNamedBy, namesOf, singularsOf } from './naming';
import { operatorNamed, spellingOf } from './operators';

/** The field that an argument filters on, and the operator in its name if it has one. */
export interface FilteredField {
  field: Field;
  operator?: Operator;
  isNegated?: boolean;
  /** The relations that lead from the row to the field's own type. */
  via?: Field[];
}

/** Words that may stand before a field's name, as in `minPrice`. */
const LEADING_OPERATORS = namesOf('min max from to');

/** Reads `status`, `statuses`, `isActive`, `authorId`, `hasImage`, `name_contains`, `createdAfter` and `minPrice`. */
export function filteredFieldOf(type: ObjectType, argument: Argument): FilteredField | undefined {
  const { name, path, role } = argument;
  if (typeof role === 'object' || role === 'id') return statedFieldOf(type, role);
  // A list's required `id` is that of whatever the rows belong to.
  if (path === 'id' && isRequired(argument) && !role) return undefined;
  const whole = fieldFor(type, name);
  if (whole) return { field: whole };

  const words = wordsOf(name);
  for (let cut = words.length - 1; cut > 0; cut--) {
    const [stem, ending] = [words.slice(0, cut).join('_'), words.slice(cut).join('')];
    const operator = operatorNamed(spellingOf(type.schema, ending));
    const field = (operator ?? ending === 'not') ? (fieldFor(type, stem) ?? fieldLike(type, `${stem}At`)) : undefined;
    if (field) return { field, operator, isNegated: !operator };
  }
  const [first = '', ...rest] = words;
  const field = rest.length > 0 ? fieldFor(type, rest.join('_')) : undefined;
  if (field && first === 'has' && isFlag(argument)) return { field, operator: 'isNotNull' };
  return field && LEADING_OPERATORS.has(first) ? { field, operator: operatorNamed(first) } : undefined;
}

function statedFieldOf(type: ObjectType, role: 'id' | FieldRole): FilteredField | undefined {
  const { field: path = '', operator } = role === 'id' ? { field: keyFieldOf(type)?.name, operator: undefined } : role;
  const fields = fieldsAlong(type, path, filteredTypeOf);
  if (!fields || fields.some(({ needsArguments }) => needsArguments)) return undefined;
  return {
    field: fields.at(-1)!,
    via: fields.slice(0, -1),
    isNegated: operator === 'not',
    operator: operator ? operatorNamed(operator) : undefined,
  };
}

function fieldFor(type: ObjectType, name: string): Field | undefined {
  const spellings = [name, `is_${name}`, name.replace(/^is_?(?=[A-Z])|^is_/, ''), ...singularsOf(name).slice(1)];
  const field =
    spellings.map((each) => fieldNamedBy(type, each)).find(Boolean) ??
    relationNamedBy(type, name) ??
    relationNamedBy(type, /s$/.test(name) ? name.slice(0, -1) : `${name}s`);
  return field?.needsArguments ? undefined : field;
}
