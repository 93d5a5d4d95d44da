import type { Field, ObjectType } from '../schema/ObjectType';
import { foreignKeyOf } from './ForeignKey';
import { listOf } from './List';
import { isToMany } from './PageType';
import { pairPart, part } from './part';
import { userTableOf } from './Singleton';

/** How a row points at one row of a table: by an object, by a foreign key, or by both. */
export interface Reference {
  /** The object's name, or else the key's without its "Id". */
  name: string;
  target: ObjectType;
  object: Field | undefined;
  key: Field | undefined;
  /** The reference says whose the row is, as `author` does and `assignee` does not. */
  isOwner: boolean;
}

/** One side of a relation: what a row of `type` holds of the rows at the other side. */
export interface RelationSide {
  /** Unique in the schema. */
  readonly name: string;
  readonly type: ObjectType;
  readonly isMany: boolean;
  /** A row cannot stand without the one that it points at. */
  readonly isRequired: boolean;
  /** The fields that show this side. A schema may have none. */
  readonly fields: readonly Field[];
  /** How a row of this side points at the other, if it does. */
  readonly reference?: Reference;
  /** The side is for one member of the union or interface that its field holds. That of the users is a side like any other. */
  readonly isOfMember?: boolean;
  other: RelationSide;
}

/** The two sides of a join type, which a many-to-many runs through. */
export interface Join {
  toOwner: RelationSide;
  toRow: RelationSide;
}

export const referencesOf = part<ObjectType, Reference[]>();

/** The side of a relation that a field shows, as an object, a list or a foreign key. */
export const sideOf = part<Field, RelationSide | undefined>();

/** The join type that a list runs through. */
export const joinOf = part<Field, Join | undefined>();

/** The sides by which a table's rows each point at one row. */
export const pointingSidesOf = part<ObjectType, RelationSide[]>();

/** For a field that holds a union or an interface whose members list its rows: a side for each member with a table. */
export const memberSidesOf = part<Field, RelationSide[] | undefined>();

/** `pointingSidesOf`, and the first side of each union or interface that is not among those. */
export const referenceSidesOf = part<ObjectType, RelationSide[]>();

/** The sides of which a row is linked by only one. Most sides have no other. */
export function alternativesOf(side: RelationSide): RelationSide[] {
  const field = side.reference?.object;
  return (field?.shape.kind === 'abstract' && memberSidesOf(field)) || [side];
}

/** The two sides of a type whose rows only join two others. */
export const joinedSidesOf = part<ObjectType, [RelationSide, RelationSide] | undefined>();

/** The side of a tree that `ancestors` or `descendants` follows for as far as it goes. */
export const treeSideOf = part<Field, RelationSide | undefined>();

/** The list that a reference picks one row of, as `defaultVariant` does of `variants`. */
export const listPickedFrom = part<Reference, Field | undefined>();

/** The list by which a row of the first table has many rows of the second. */
export const listBetween = pairPart<ObjectType, ObjectType, Field | undefined>();

/** A type's fields that are named as lists of rows are. In a large schema, its other fields need not be built. */
export const pluralFieldsOf = part<ObjectType, Field[]>();

export function isRelation(field: Field): boolean {
  return (sideOf(field) ?? joinOf(field)) !== undefined;
}

export function isPagedSide({ fields }: RelationSide): boolean {
  return fields.some((field) => isToMany(field) && listOf(field).isPaged);
}

/** Of two rows that have only each other, the one that belongs to the other. */
export function isChild(side: RelationSide): boolean {
  if (side.isMany || side.other.isMany) return !side.isMany;
  const rankOf = (each: RelationSide): string =>
    `${Number(each.reference!.key !== undefined)}${Number(each.isRequired)}${Number(each.type !== userTableOf(each.type.schema))}${each.name}`;
  return rankOf(side) > rankOf(side.other);
}

/** How to get from a row of the first table to the rows of the second that belong to it. Undefined if the two have no relation. */
export const ownedRowsOf = pairPart<ObjectType, ObjectType, { list: Field } | { side: RelationSide } | undefined>();

/** The union or interface whose id a foreign key such as `subjectId` holds, if its members list the key's rows. */
export function abstractFieldOfKey(key: Field): Field | undefined {
  const relation = key.shape.kind === 'leaf' ? foreignKeyOf(key)?.relation : undefined;
  return relation?.shape.kind === 'abstract' && memberSidesOf(relation) ? relation : undefined;
}
