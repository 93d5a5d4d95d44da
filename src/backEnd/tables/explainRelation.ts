import { isMutation } from '../../model/Mutation';
import { isToMany } from '../../model/PageType';
import { joinOf, sideOf } from '../../model/Relation';
import { isExempt } from '../../model/stated';
import { isListOfMe, partitionOf, tableOfField, whereOf } from '../../model/TableType';
import type { Field } from '../../schema/ObjectType';
import { show } from '../../support/show';

/** How a field is read as a relation, or as a view of a table. */
export function explainRelation(field: Field): string[] {
  const [side, join, type] = [sideOf(field), joinOf(field), tableOfField(field)];
  const where = type && isToMany(field) && !isMutation(field) ? whereOf(field) : undefined;
  const state = where ? ` By its name, its rows have ${show(where)}.` : '';
  if (join)
    return [`${field.coordinate} is read as a relation to ${type!.name}, through ${join.toOwner.type.name}.${state}`];
  if (side) {
    const others = side.other.fields.map(({ coordinate }) => coordinate).join(' and ');
    return [
      `${field.coordinate} is read as a relation to ${side.other.type.name}, whose other end ${others ? `is ${others}` : 'no field shows'}.${state}`,
    ];
  }
  if (!type || !isToMany(field) || isMutation(field) || isExempt(field)) return [];
  const part = isListOfMe(field) ? "the signed-in user's rows" : partitionOf(field) ? 'a share of its own' : 'a view';
  return [`It is ${part} of the table ${type.name}.${state}`];
}
