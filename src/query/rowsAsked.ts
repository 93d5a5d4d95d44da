import type { Argument } from '../model/Argument';
import { declaredKeysOf, idFieldOf, idHolderOf, isUnique, withId } from '../model/Key';
import { argumentsNamingRows, listLookUpOf, lookUpByIdKind, lookUpOf, memberIdsOf } from '../model/LookUp';
import type { Field, ObjectType } from '../schema/ObjectType';
import type { Fields } from '../support/values';
import { Passed } from './Passed';
import { valuesOfRow } from './rowValues';

/** What a look-up's arguments say of the object that it gives. */
export function fieldsAskedOf(type: ObjectType, field: Field, args: Fields): Fields {
  const passed = new Passed(args);
  const usual = lookUpOf(field, type);
  const idKind = passed.first(usual.idKinds);
  const word = idKind && passed.wireValue(idKind);
  const { row, idHolder } = typeof word === 'string' ? lookUpByIdKind(usual, word) : usual;

  const fields = valuesOfRow(row, passed);
  const id = idHolder && passed.firstValue(idHolder.ids);
  if (idHolder && id !== undefined) fields[idHolder.field.name] = withId(idHolder.field.target, id);
  return fields;
}

/** The id that a look-up of a union or an interface asks for. */
export function memberIdAskedOf(field: Field, args: Fields): unknown {
  return new Passed(args).firstValue(memberIdsOf(field));
}

/** The rows that a list's arguments name by their keys. */
export interface NamedRows {
  /** The argument that holds the keys. */
  argument: Argument;
  rows: (Fields | undefined)[];
  areIds: boolean;
}

export function rowsNamedIn(field: Field, args: Fields): NamedRows | undefined {
  if (!argumentsNamingRows(field).some(({ key }) => args[key] !== undefined)) return undefined;
  const passed = new Passed(args);
  const { keyLists, plainIdLists } = listLookUpOf(field);
  const keyList = keyLists.find(({ argument }) => passed.has(argument));
  if (!keyList) return undefined;

  const { argument, key, row, isId } = keyList;
  const items = passed.each(argument);
  if (items.length === 0 && !plainIdLists.some((name) => name in args)) return undefined;
  return {
    argument,
    rows: items.map((item) => (row ? valuesOfRow(row, item) : withId(undefined, item.get(key)))),
    areIds: items.every((item) => isId && item.get(key) !== null),
  };
}

/** Of the fields that a look-up asks for, those by which an entity can be found. Empty if it asks for an id. */
export function identifyingFields(type: ObjectType, asked: Fields, isAtRoot: boolean): Field[] {
  const holder = idHolderOf(type);
  if (holder && asked[holder.name]) return [holder];
  const leaves = Object.keys(asked)
    .map((name) => type.field(name)!)
    .filter(({ shape }) => shape.kind === 'leaf');
  if (leaves.includes(idFieldOf(type)!)) return [];
  const unique = leaves.filter(isUnique);
  // Under a parent, `price(currency: "EUR")` is that parent's price, and no other that happens to be in euros.
  if (!isAtRoot) return idFieldOf(type) || declaredKeysOf(type).length > 0 ? unique : [];
  return unique.length > 0 ? unique : leaves;
}
