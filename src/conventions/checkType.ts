import { PAGE_FACTS, type TypeConventions } from '../graph/Conventions';
import { canBeKey } from '../model/Key';
import type { ObjectType } from '../schema/ObjectType';
import { toList } from '../support/values';
import { refuse } from './faults';
import { fieldFor, leafFor, pathFor } from './namesInSchema';

/** Throws unless each name in a statement about a type fits the schema. */
export function checkType(where: string, type: ObjectType, stated: TypeConventions): void {
  const {
    key,
    table,
    unique = [],
    constraints = {},
    search = [],
    searchNext = [],
    sorts = {},
    joins = [],
    rows,
  } = stated;
  if (type.isRoot) refuse(where, `${type.name} is a root, which is neither a row nor a page.`);

  for (const name of [
    ...toList(key ?? []),
    ...unique,
    ...Object.values(constraints).flat(),
    ...search,
    ...searchNext,
  ]) {
    fieldFor(where, type, name);
    leafFor(where, type, name);
  }
  if (key && !canBeKey(type.field(key)!))
    refuse(where, `${type.name}.${key} has too few values to tell rows apart. Name an ID, a text or a number.`);
  for (const sort of Object.values(sorts)) leafFor(where, type, sort.replace(/^-/, ''));
  for (const name of joins) fieldFor(where, type, name);

  const facts = PAGE_FACTS.filter((fact) => stated[fact] !== undefined);
  for (const path of facts.flatMap((fact) => toList(stated[fact]!))) leafFor(where, type, path);
  if (rows === false && facts.length > 0) refuse(where, `rows is false, so it is no page and has no ${facts[0]}.`);
  if (!rows) return;
  if (key ?? table) refuse(where, 'a page has no table, so rows cannot go with key or table.');
  const list = pathFor(where, type, rows).at(-1)!;
  if (list.shape.kind !== 'list') refuse(where, `rows leads to ${list.coordinate}, which is no list.`);
}
