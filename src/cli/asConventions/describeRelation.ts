import { keyFieldOf } from '../../model/Key';
import { isToMany, rowShapeOf, rowTypeOf } from '../../model/PageType';
import { joinOf, listPickedFrom, type RelationSide, sideOf, treeSideOf } from '../../model/Relation';
import { tableFieldOf, whereOf } from '../../model/TableType';
import { type Field, innermost } from '../../schema/ObjectType';
import type { Draft } from './Draft';
import { pathOf } from './pathOf';

/** Writes out the relation between tables that a field is one end of. */
export function describeRelation(draft: Draft, field: Field): void {
  if (tableFieldOf(field) !== field) return;
  const join = joinOf(field);
  if (join) return draft.sayOfField(field, { through: join.toOwner.fields[0]?.coordinate ?? join.toOwner.type.name });

  const tree = isToMany(field) && rowTypeOf(field) ? treeSideOf(field) : undefined;
  const parent = tree && (tree.isMany ? tree.other : tree).fields[0]?.name;
  if (parent) return draft.sayOfField(field, tree.isMany ? { descendants: parent } : { ancestors: parent });

  const side = sideOf(field);
  if (!side) return;
  if (innermost(field.shape).kind === 'leaf') describeIds(draft, field, side);
  if (side.fields[0] === field) describeReference(draft, field, side);
  if (side.isMany && rowShapeOf(field).kind !== 'leaf') describeRelatedRows(draft, field, side);
}

/** A leaf that holds the related row's id: by itself, or beside the field that holds the object. */
function describeIds(draft: Draft, field: Field, { fields, other, isMany }: RelationSide): void {
  if (fields[0] === field) return draft.sayOfField(field, { references: other.type.name });
  const key = keyFieldOf(other.type);
  if (key && !isMany) draft.sayOfField(field, { sameAs: pathOf([fields[0]!, key]) });
}

function describeReference(draft: Draft, field: Field, { reference, other }: RelationSide): void {
  if (!reference) return;
  draft.sayOfField(field, {
    owner: reference.isOwner || undefined,
    firstOf: listPickedFrom(reference)?.name,
    inverse: other.isMany ? undefined : other.fields[0]?.name,
  });
}

function describeRelatedRows(draft: Draft, list: Field, { fields: [first], other }: RelationSide): void {
  const type = rowTypeOf(list)!;
  const isViewOfFirst = other.isMany && first && first !== list && !first.needsArguments && rowTypeOf(first) === type;
  if (isViewOfFirst) return draft.sayOfField(list, { sameAs: first.name, where: whereOf(list) });
  const inverse = other.fields.find(({ name }) => type.field(name));
  draft.sayOfField(list, { inverse: inverse?.name ?? false });
}
