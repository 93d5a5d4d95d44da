import type { Field } from '../../schema/ObjectType';
import { show } from '../../support/show';
import { isMutation } from '../mutationKinds';
import { isToMany } from '../pages';
import { isExempt } from '../stated';
import { readListName, partitionOf, whereOf } from './listNames';
import { sideOf, joinOf } from './relations';
import { tableOfField } from './tables';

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
  const part = readListName(field).isMine
    ? "the signed-in user's rows"
    : partitionOf(field)
      ? 'a share of its own'
      : 'a view';
  return [`It is ${part} of the table ${type.name}.${state}`];
}
