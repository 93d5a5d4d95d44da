import { isScalarType } from 'graphql';
import { momentIn, sampleOf } from '../../generate/momentIn';
import { formOf } from '../../generate/scalars';
import { listCountedIn } from '../../model/Aggregate';
import { canRepeat } from '../../model/canRepeat';
import { holdsMoment, isContext, stampsOf } from '../../model/FieldTraits';
import { foreignKeyOf } from '../../model/ForeignKey';
import { isUnique, keyFieldOf } from '../../model/Key';
import { countedListOf } from '../../model/List';
import { filteredTypeOf } from '../../model/PageType';
import { isUnderDatabase } from '../../model/stated';
import { tableOfType } from '../../model/TableType';
import { type Field, innermost } from '../../schema/ObjectType';
import type { Draft } from './Draft';
import { pathOf } from './pathOf';

/** Writes out where a field's value comes from: another field, a count, a moment, or a filter. */
export function describeValue(draft: Draft, field: Field): void {
  const { owner } = field;
  draft.sayOfField(field, { sameAs: pathRepeatedBy(field), count: countedListOf(field)?.coordinate });
  if (isUnderDatabase(owner.schema)) {
    for (const inner of field.target?.fields ?? [])
      draft.sayOfField(inner, { count: listCountedIn(field, inner)?.coordinate });
  }
  if (keyFieldOf(owner) || tableOfType(owner)) describeValueOfRow(draft, field);
}

/** For a foreign key: the path to the related row's field, such as `project.id`. */
function pathRepeatedBy(field: Field): string | undefined {
  const foreignKey = foreignKeyOf(field);
  if (foreignKey?.key !== field) return undefined;
  const repeated = filteredTypeOf(foreignKey.relation)?.field(foreignKey.repeats);
  if (!repeated || !isUnique(repeated) || !canRepeat(field, repeated, true)) return undefined;
  return pathOf([foreignKey.relation, repeated]);
}

function describeValueOfRow(draft: Draft, field: Field): void {
  const { shape } = field;
  const { onInsert, onUpdate } = stampsOf(field.owner);
  const canHoldMoment = (): boolean => momentIn(field, 0) !== undefined;
  if (onInsert.includes(field) && canHoldMoment())
    draft.sayOfField(field, { holds: onUpdate.includes(field) ? 'updated' : 'created', like: likeOfMoment(field) });
  if (shape.kind !== 'leaf') return;
  if (isContext(field) && shape.type.name !== 'Boolean') draft.sayOfField(field, { holds: 'context' });
  if (holdsMoment(field) && canHoldMoment()) draft.sayOfField(field, { like: likeOfMoment(field) });
}

/** A built-in scalar holds a moment only by its field's name. */
function likeOfMoment(field: Field): string | undefined {
  const { type } = innermost(field.shape);
  if (!isScalarType(type) || formOf(field.owner.schema, type)) return undefined;
  const sample = sampleOf(field);
  if (typeof sample === 'number') return 'UnixTime';
  return String(sample).length > 'YYYY-MM-DD'.length ? 'DateTime' : 'Date';
}
