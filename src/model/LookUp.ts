import type { Field, ObjectType } from '../schema/ObjectType';
import type { Argument } from './Argument';
import { pairPart, part, uncachedPart } from './part';
import type { RowInput } from './RowInput';

/** What the arguments of a field that gives one object say of that object. */
export interface LookUp {
  field: Field;
  row: RowInput;
  /** For a type that keeps its id in another object: that object's field, and the arguments that give the id. */
  idHolder: { field: Field; ids: Argument[] } | undefined;
  /** The arguments that say which field the `id` argument is, as in `post(id: "tea", idType: SLUG)`. */
  idKinds: Argument[];
}

/** An argument that names rows by their keys: `ids`, `slugs`, `where: { id: { in } }` or `where: { id: { eq } }`. */
export interface KeyList {
  /** A list of keys, or one key. */
  argument: Argument;
  /** One of its keys. */
  key: Argument;
}

/** What the arguments of a list say of which rows it has. */
export interface ListLookUp {
  /** The first that is passed wins. `row` is undefined for a union or an interface. */
  keyLists: (KeyList & { row: RowInput | undefined; isId: boolean })[];
  /** Apps send an empty list for a filter that is not set. Only beside one of these arguments does it ask for no rows. */
  plainIdLists: string[];
}

export const lookUpOf = pairPart<Field, ObjectType, LookUp>();

/** The look-up whose `id` argument is the field that a value of its `idKinds` names. */
export const lookUpByIdKind = uncachedPart<[lookUp: LookUp, idKind: string], LookUp>();

/** The arguments that give the id of a union's or an interface's member. The first that is passed wins. */
export const memberIdsOf = part<Field, Argument[]>();

/** The entity in an object that only wraps it, as in `article(id: 1) { data { id } }`. */
export const wrappedEntityOf = part<Field, Field | undefined>();

/** A list's own arguments that could hold a `KeyList`. Most calls pass none, and then no input type need be built. */
export const argumentsNamingRows = part<Field, Argument[]>();

export const listLookUpOf = part<Field, ListLookUp>();

/** Whether a value for a leaf finds the row that a mutation connects, as in `connect: { email }`. */
export const findsConnectedRow = part<Field, boolean>();
