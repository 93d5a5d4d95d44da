import { ARGUMENTS, isGenerated, type Source, type SourceValue } from '../../data/origins';
import type { MockObject, Read } from '../../data/types';
import type { Subject } from '../../generate/lifelike/Subject';
import { rangeEndOf } from '../../model/FieldTraits';
import { tableOfType } from '../../model/TableType';
import type { Field } from '../../schema/ObjectType';
import { isBareReference } from '../../store/tables/LayerReader';
import { stateOf } from '../../store/tables/state';
import { type Eventually, isPromise } from '../../support/eventually';
import { once } from '../../support/once';

// Each test of a file would make the same values again, and a look-up or a sort needs those of a whole table.

const FIRST_ROWS = 1_000;

/** By a row's index: its last value, and all else that this follows from. */
const valuesOf = once((_field: Field) => new Map<number, { causes: unknown[]; value: SourceValue }>());

/** How often a value that was being made has read another field, which may hang on anything in its instance. */
export const otherFields = { reads: 0 };

/** A lifelike leaf. One that follows from its row's place alone is made once for all instances. */
export function sharedValue(
  { object, field }: Read,
  { now, size, index }: Subject,
  make: () => Eventually<SourceValue | undefined>,
): Eventually<SourceValue | undefined> {
  const mayBeShared = index < FIRST_ROWS && field.shape.kind === 'leaf' && !rangeEndOf(field)?.isHigh;
  if (!mayBeShared || !isWhollyGenerated(object)) return make();
  const [causes, known] = [[object.scope.settings.seed, now, size, object.key], valuesOf(field).get(index)];
  if (known?.causes.every((cause, at) => cause === causes[at])) return known.value;
  const { reads } = otherFields;
  const value = make();
  if (value && !isPromise(value) && typeof value.value !== 'object' && otherFields.reads === reads)
    valuesOf(field).set(index, { causes, value });
  return value;
}

/** A row of which nothing is said but its id. */
function isWhollyGenerated({ scope, type, key, idField, identity, aliases, sources }: MockObject): boolean {
  const table = tableOfType(type);
  const { writes, kept } = scope.graph;
  const givesOnlyId = (source: Source): boolean =>
    isGenerated(source) &&
    source.origin !== ARGUMENTS &&
    source.values[idField!.name] === key &&
    isBareReference(type, source.values);
  return (
    table !== undefined &&
    idField !== undefined &&
    !aliases &&
    sources.some((each) => typeof each === 'object') &&
    sources.every((each) => (typeof each === 'object' ? givesOnlyId(each) : each === 'writes' || each === 'kept')) &&
    !writes.hasValues(identity) &&
    !kept.hasValues(identity) &&
    !stateOf(scope).written.row(table, key)
  );
}
