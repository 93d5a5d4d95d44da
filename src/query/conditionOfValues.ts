import type { GraphQLLeafType } from 'graphql';
import { NOW } from '../graph/Conventions';
import { type Condition, isNull } from '../model/Condition';
import { holdsMoment } from '../model/FieldTraits';
import { idFieldOf, withId } from '../model/Key';
import { filteredTypeOf, rowShapeOf } from '../model/PageType';
import { toWire } from '../schema/leafValues';
import type { Field, ObjectType } from '../schema/ObjectType';
import { type Fields, isList, isRecord, toList } from '../support/values';

// Two ways to find a row by its values. They differ only in what a null, "now" and a related row mean.

/** That a row has the values which a request names it by. A related row is given by its id. */
export function conditionOfKeys(wanted: Map<Field, unknown>): Condition {
  const having = (field: Field, value: unknown): Condition => {
    const { target } = field;
    if (!target) return equalTo(field, value);
    const idField = idFieldOf(target)!;
    return { kind: 'related', field, of: equalTo(idField, isRecord(value) ? value[idField.name] : value) };
  };
  return { kind: 'all', of: [...wanted].map(([field, value]) => having(field, value)) };
}

/** That a row has the values which a statement or a test gives. A list need only hold the related rows that are given. */
export function conditionOfValues(type: ObjectType, values: Readonly<Fields>): Condition {
  const having = (field: Field, value: unknown): Condition => {
    if (value === null) return isNull(field, true);
    if (value === NOW && holdsMoment(field)) return isNull(field, false);
    if (rowShapeOf(field).kind === 'leaf') return equalTo(field, value);
    const relatedType = filteredTypeOf(field);
    const rows = toList(value).map((row) => (isRecord(row) ? row : (withId(relatedType, row) ?? {})));
    return {
      kind: 'all',
      of: rows.map((row) => ({ kind: 'related', field, of: conditionOfValues(relatedType ?? type, row) })),
    };
  };
  const of = Object.entries(values).flatMap(([name, value]) => {
    const field = type.field(name);
    return field && value !== undefined ? having(field, value) : [];
  });
  return { kind: 'all', of };
}

function equalTo(field: Field, value: unknown): Condition {
  const type = rowShapeOf(field).type as GraphQLLeafType;
  const operand = isList(value) ? value.map((item) => toWire(type, item)) : toWire(type, value);
  return { kind: 'leaf', field, operator: 'equals', operand };
}
