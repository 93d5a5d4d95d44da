import { allOf, type Condition, conjunctsOf } from '../model/Condition';
import { foreignKeyOf } from '../model/ForeignKey';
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
  | { by: 'filter'; condition: Condition | undefined; limit?: number }
  /** The call means another row if that has one of the values in `unlessTaken`, as its id or in a unique field. */
  | { by: 'singleton'; field: Field; unlessTaken: Key[] };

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
    case 'singleton': {
      if (passed.first(picker.unlessPassed)) return undefined;
      const unlessTaken = picker.unlessTaken.map((argument) => passed.wireValue(argument)).filter(isKey);
      return { by: 'singleton', field: picker.field, unlessTaken };
    }
  }
}

function byFilter(type: ObjectType, picker: FilterPicker, passed: Passed): RowsPicked | undefined {
  const { filter, ids, lookUp } = picker;
  const id = passed.firstValue(ids);
  const asked = filterAsked(filter, passed);
  if (lookUp && id === undefined && isLookUp(asked.condition, lookUp.when)) {
    const picked = byValues(lookUp.row, passed, () => true);
    // A unique value names its row, whatever else is asked for.
    const isSure = picked?.by !== 'values' || asked.ignored.length === 0 || picked.values.keys().some(isUnique);
    if (isSure && (picked || lookUp.when === 'always')) return picked;
  }
  const { condition, ignored } = filterAsked(filter, passed, { isStrict: true });
  // With part of the filter left out, it would hit rows that were not meant.
  if (ignored.length > 0) return undefined;
  const keyField = keyFieldOf(type);
  if (id !== undefined && !keyField) return undefined;
  const ofIds: Condition | undefined =
    id === undefined ? undefined : { kind: 'leaf', field: keyField!, operator: 'isIn', operand: toList(id) };
  const limit = picker.limit && passed.get(picker.limit);
  return {
    by: 'filter',
    condition: allOf([ofIds, condition]),
    limit: typeof limit === 'number' && limit >= 0 ? limit : undefined,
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
  const leaves = identifyingFields(row.type, asked, true).filter(isKeyField);
  if (leaves.length === 0 || leaves.some(isUnique)) return byFields(leaves, asked);
  // Each project may have a label of that name.
  const isOwner = (field: Field): boolean => Boolean(field.target && idFieldOf(field.target) && asked[field.name]);
  const owners = row.type.fields.filter(
    (field) => isOwner(field) && isKeyField(field) && !leaves.includes(foreignKeyOf(field)?.key ?? field),
  );
  return byFields([...leaves, ...owners], asked);
}

function byFields(fields: readonly Field[], values: Fields): RowsPicked | undefined {
  if (fields.length === 0) return undefined;
  return { by: 'values', values: new Map(fields.map((field) => [field, values[field.name]])) };
}

/** The values by which a row is picked, by their fields' names. */
export function valuesAskedFor(picked: RowsPicked): Fields {
  return picked.by === 'values' ? Object.fromEntries([...picked.values].map(([{ name }, value]) => [name, value])) : {};
}
