import { isMutation } from '../../model/Mutation';
import { isToMany } from '../../model/PageType';
import { joinOf, sideOf } from '../../model/Relation';
import { isExempt } from '../../model/stated';
import { isListOfMe, partitionOf, tableOfField, whereOf } from '../../model/TableType';
import type { Field } from '../../schema/ObjectType';
import { show } from '../../support/show';

/** How a field is read as a relation, or as a view of a table. */
export function explainRelation(field: Field): string[] {
  const type = tableOfField(field);
  const isList = type !== undefined && isToMany(field) && !isMutation(field);
  const where = isList ? whereOf(field) : undefined;
  const state = where ? ` By its name, its rows have ${show(where)}.` : '';
  const relation = describeRelation(field);
  if (relation) return [`${field.coordinate} is read as a relation to ${relation}.${state}`];
  return isList && !isExempt(field) ? [`It is ${describeRows(field)} of the table ${type.name}.${state}`] : [];
}

function describeRelation(field: Field): string | undefined {
  const join = joinOf(field);
  if (join) return `${tableOfField(field)!.name}, through ${join.toOwner.type.name}`;
  const other = sideOf(field)?.other;
  if (!other) return undefined;
  const fields = other.fields.map(({ coordinate }) => coordinate).join(' and ');
  return `${other.type.name}, whose other end ${fields ? `is ${fields}` : 'no field shows'}`;
}

function describeRows(list: Field): string {
  if (isListOfMe(list)) return "the signed-in user's rows";
  return partitionOf(list) ? 'a share of its own' : 'a view';
}
