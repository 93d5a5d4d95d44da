import { isToMany } from '../../model/PageType';
import {
  joinOf,
  memberSidesOf,
  pointingSidesOf,
  type Reference,
  referenceSidesOf,
  referencesOf,
  type RelationSide,
  sideOf,
  treeSideOf,
} from '../../model/Relation';
import { statedFor } from '../../model/stated';
import { tableOfField, tableOfType } from '../../model/TableType';
import type { Field, ObjectType } from '../../schema/ObjectType';
import { once } from '../../support/once';
import { backReferenceOf, CHILD_LISTS } from '../backPointers';
import { isMainListOfTable } from '../mainLists';
import { listsOfTable } from '../tableNames';
import { abstractFieldsOf, isRequiredReference, memberTypesOf, wholeOf } from './references';
import { listAcrossFrom, listsBehind, pair, sideOfReference } from './relations';

// A row may point at one of several types, each of which lists its own such rows. That is one relation for each type.

/** The union or interface by which a list's rows point back, as `Review.subject` does for `Song.reviews`. */
const abstractPointerOf = once((list: Field): Field | undefined => {
  const type = tableOfField(list)!;
  const pointers = abstractFieldsOf(type).filter((field) => memberTypesOf(field).includes(list.owner));
  const inverse = statedFor(list, 'inverse');
  if (pointers.length === 0 || inverse !== undefined) return pointers.find(({ name }) => name === inverse);
  const isRelatedOtherwise = backReferenceOf(list) ?? joinOf(list) ?? listAcrossFrom(list) ?? treeSideOf(list);
  if (isRelatedOtherwise || wholeOf(type) === list.owner || statedFor(list, 'sameAs')) return undefined;
  if (!isMainListOfTable(list) && !(list.owner === type && CHILD_LISTS.test(list.name))) return undefined;
  const ofUsers = (field: Field): Reference | undefined => referencesOf(type).find(({ object }) => object === field);
  const ofOthers = pointers.filter((field) => !ofUsers(field));
  const [only, another] = ofOthers.length > 0 ? ofOthers : pointers;
  if (another) return undefined;
  // An organization may be an `author` too, but its list goes with that only if the users' list of that name does.
  const reference = ofUsers(only!);
  return !reference || listsBehind(reference).some(({ name }) => name === list.name) ? only : undefined;
});

memberSidesOf.inferWith((field) => {
  const type = field.owner;
  if (tableOfType(type) !== type || !abstractFieldsOf(type).includes(field)) return undefined;
  const ofUsers = referencesOf(type).find(({ object }) => object === field);
  const members = memberTypesOf(field).filter((member) => tableOfType(member) === member && member !== ofUsers?.target);
  const sides = members.map((member) => sideToMember(field, member));
  if (sides.every(({ other }) => other.fields.length === 0)) return undefined;

  // A row that is given no parent gets one by the first side.
  const rankOf = ({ other }: RelationSide): number => (other.type === type ? 2 : Number(other.fields.length === 0));
  sides.sort((a, b) => rankOf(a) - rankOf(b));
  return ofUsers ? [sideOfReference(ofUsers), ...sides] : sides;
});

function sideToMember(field: Field, member: ObjectType): RelationSide {
  const type = field.owner;
  const name = `${field.coordinate} ${member.name}`;
  const replies = member === type ? type.fieldsWhere((each) => CHILD_LISTS.test(each)) : [];
  const lists = [...new Set([...listsOfTable(member, type), ...replies])].filter(
    (list) => isToMany(list) && tableOfField(list) === type && abstractPointerOf(list) === field,
  );
  const reference = { name: field.name, target: member, object: field, key: undefined, isOwner: false };
  const isRequired = isRequiredReference(reference) && member !== type;
  return pair(
    { name, type, isMany: false, isRequired, fields: [field], reference, isOfMember: true },
    { name: `${name} back`, type: member, isMany: true, isRequired: false, fields: lists },
  );
}

referenceSidesOf.inferWith((type) => {
  const ofMembers = abstractFieldsOf(type).flatMap((field) => sideOf(field) ?? []);
  return [...new Set([...pointingSidesOf(type), ...ofMembers])];
});
