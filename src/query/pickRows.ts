import { allOf, type Condition, conjunctsOf } from '../model/Condition';
import { idFieldOf, isKey, isUnique, type Key, keyAs, keyFieldOf } from '../model/Key';
import type { RowInput } from '../model/RowInput';
import { type FilterPicker, isOfConstraint, type LookUpCase, type Picker } from '../model/WritePlan';
import type { Field, ObjectType } from '../schema/ObjectType';
import { type Fields, toList } from '../support/values';
import { filterAsked } from './filterAsked';
import type { Passed } from './Passed';
import { identifyingFields } from './rowsAsked';
import { valuesOfRow } from './rowValues';

/** The rows that one call of a mutation is about. */
export type RowsPicked =
  | { by: 'id'; id: Key }
  | { by: 'values'; values: Map<Field, unknown> }
  | { by: 'filter'; condition: Condition | undefined }
  | { by: 'singleton'; field: Field };

/** Undefined if the call does not tell. `written` holds the values that the call writes. */
export function pickRows(
  type: ObjectType,
  pickers: readonly Picker[],
  passed: Passed,
  written: Fields,
): RowsPicked | undefined {
  for (const picker of pickers) {
    if (picker.by === 'filter') {
      if (passed.first(picker.triggers)) return byFilter(type, picker, passed);
      continue;
    }
    const picked = tryPicker(type, picker, passed, written);
    if (picked) return picked;
  }
  return undefined;
}

function tryPicker(
  type: ObjectType,
  picker: Exclude<Picker, FilterPicker>,
  passed: Passed,
  written: Fields,
): RowsPicked | undefined {
  switch (picker.by) {
    case 'id': {
      const id = keyAs(picker.keyField, passed.firstValue(picker.ids));
      return id === undefined ? undefined : { by: 'id', id };
    }
    case 'constraint': {
      const constraint = passed.firstValue(picker.constraints);
      if (constraint === undefined) return undefined;
      const fields = Object.keys(written).map((name) => type.field(name)!);
      return byFields(
        fields.filter((field) => isOfConstraint(field, toList(constraint).map(String).join())),
        written,
      );
    }
    case 'values': {
      const isKeyField = (field: Field): boolean =>
        picker.keys?.some((key) => key.field === field && passed.first(key.arguments)) ?? true;
      return byValues(picker.row, passed, isKeyField);
    }
    case 'all':
      return passed.first(picker.unlessPassed) ? undefined : { by: 'filter', condition: undefined };
    case 'singleton':
      return picker;
  }
}

function byFilter(type: ObjectType, { filter, ids, lookUp }: FilterPicker, passed: Passed): RowsPicked | undefined {
  const id = passed.firstValue(ids);
  if (lookUp && id === undefined && isLookUp(filterAsked(filter, passed).condition, lookUp.when)) {
    const picked = byValues(lookUp.row, passed, () => true);
    if (picked || lookUp.when === 'always') return picked;
  }
  const { condition, ignored } = filterAsked(filter, passed, { isStrict: true });
  // With part of the filter left out, it would hit rows that were not meant.
  if (ignored.length > 0) return undefined;
  const keyField = keyFieldOf(type);
  if (id === undefined || !keyField) return { by: 'filter', condition };
  return {
    by: 'filter',
    condition: allOf([{ kind: 'leaf', field: keyField, operator: 'isIn', operand: toList(id) }, condition]),
  };
}

function isLookUp(condition: Condition | undefined, when: LookUpCase): boolean {
  const tests = conjunctsOf(condition);
  if (!tests.every((test) => test.kind === 'leaf' && test.operator === 'equals')) return false;
  if (when === 'always') return true;
  const hasUnique = tests.some((test) => test.kind === 'leaf' && isUnique(test.field));
  return hasUnique && (when === 'one test is of a unique field' || tests.length === 1);
}

function byValues(row: RowInput, passed: Passed, isKeyField: (field: Field) => boolean): RowsPicked | undefined {
  const asked = valuesOfRow(row, passed);
  const idField = idFieldOf(row.type);
  const id = idField && asked[idField.name];
  if (isKey(id)) return { by: 'id', id };
  return byFields(identifyingFields(row.type, asked, true).filter(isKeyField), asked);
}

function byFields(fields: readonly Field[], values: Fields): RowsPicked | undefined {
  if (fields.length === 0) return undefined;
  return { by: 'values', values: new Map(fields.map((field) => [field, values[field.name]])) };
}
