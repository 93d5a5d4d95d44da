import { foreignKeyOf, isReference } from '../../model/ForeignKey';
import { idFieldOf } from '../../model/Key';
import { listNameOf, originalOf } from '../../model/List';
import { isToMany } from '../../model/PageType';
import {
  isRelation,
  type Join,
  joinedSidesOf,
  joinOf,
  listBetween,
  listPickedFrom,
  memberSidesOf,
  ownedRowsOf,
  pluralFieldsOf,
  pointingSidesOf,
  type Reference,
  referencesOf,
  type RelationSide,
  sideOf,
  treeSideOf,
} from '../../model/Relation';
import { conventionsOf, isExempt, isKeyStated, statedFor, statedOfType } from '../../model/stated';
import { tableFieldOf, tableNamed, tableOfField, tableOfType, whereOf } from '../../model/TableType';
import { type Field, innermost, type ObjectType, objectTypeNamed } from '../../schema/ObjectType';
import { bare } from '../../schema/spellings';
import { once } from '../../support/once';
import { spaced, toList, wordsOf } from '../../support/values';
import { backReferenceOf, CHILD_LISTS, PICKS, REPORT_LISTS } from '../backPointers';
import { tableOfKey } from '../foreignKeyNames';
import { readListName } from '../listNames';
import { isMainListOfTable } from '../mainLists';
import { endsIn, singularsOf } from '../naming';
import { listsOfTable, statedListsOf, tableNounOf } from '../tableNames';
import { abstractFieldsOf, isRequiredReference, memberTypesOf, statedOfReference, wholeOf } from './references';

export function pair(first: Omit<RelationSide, 'other'>, second: Omit<RelationSide, 'other'>): RelationSide {
  const [own, other] = [first as RelationSide, second as RelationSide];
  [own.other, other.other] = [other, own];
  return own;
}

const fieldOfReference = ({ object, key }: Reference): Field => (object ?? key)!;

export const listsBehind = once((reference: Reference): Field[] => {
  const { owner } = fieldOfReference(reference);
  const { target } = reference;
  const lists =
    target === owner
      ? target.fieldsWhere((name) => CHILD_LISTS.test(name) || REPORT_LISTS.test(name)).filter(isToMany)
      : [];
  return [...new Set([...listsOfTable(target, tableOfType(owner)!), ...lists])].filter(
    (list) => backReferenceOf(list) === reference,
  );
});

/** The reference that points back, where two rows have only each other: `User.profile` and `Profile.user`. */
function counterpartOf(reference: Reference): Reference | undefined {
  const { owner } = fieldOfReference(reference);
  const { target } = reference;
  const inverseOf = (each: Reference): string | false | undefined => statedOfReference(each, 'inverse');
  const isCalled = ({ object, key }: Reference, name: unknown): boolean =>
    [object, key].some((field) => field && field.name === name);
  const pointingBack = (): Reference[] =>
    referencesOf(target).filter((each) => each.target === owner && each !== reference);

  const stated = inverseOf(reference);
  if (stated !== undefined) return pointingBack().find((each) => isCalled(each, stated));
  // In a large schema, the target's references are only worked out if one of them may say that it is the counterpart.
  const mayBeClaimed = target
    .fieldsWhere((name, typeName) => typeName === owner.name && isKeyStated(target, name, 'inverse'))
    .some((field) => field.target);
  const claiming = mayBeClaimed ? pointingBack().find((each) => isCalled(reference, inverseOf(each))) : undefined;
  if (claiming) return claiming;

  const isNamedForTarget = (each: Reference): boolean =>
    endsIn(wordsOf(tableNounOf(each.target)), each.name) && listsBehind(each).length === 0;
  if (target === owner || !isNamedForTarget(reference)) return undefined;
  return pointingBack().find((each) => inverseOf(each) === undefined && isNamedForTarget(each));
}

export const sideOfReference = once((reference: Reference): RelationSide => {
  const oneSideOf = (each: Reference): Omit<RelationSide, 'other'> => {
    const { owner, coordinate } = fieldOfReference(each);
    const isRequired = isRequiredReference(each) && each.target !== owner && !listPickedFrom(each);
    const fields = [each.object, each.key].filter((field) => field !== undefined);
    return { name: coordinate, type: tableOfType(owner)!, isMany: false, isRequired, fields, reference: each };
  };
  const own = oneSideOf(reference);
  const counterpart = counterpartOf(reference);
  if (counterpart && oneSideOf(counterpart).name < own.name) return sideOfReference(counterpart).other;
  const fields = listsBehind(reference);
  const many = { name: `${own.name} back`, type: reference.target, isMany: true, isRequired: false, fields };
  return pair(own, counterpart ? oneSideOf(counterpart) : many);
});

listPickedFrom.inferWith((reference) => {
  const { owner } = fieldOfReference(reference);
  const stated = statedOfReference(reference, 'firstOf');
  if (stated) return owner.field(stated);
  if (reference.target === owner || listsBehind(reference).length > 0) return undefined;
  const isPick = PICKS.test(spaced(reference.name));
  const isWhole = (list: Field): boolean => isMainListOfTable(list) && !whereOf(list);
  return listsOfTable(owner, reference.target).find((list) => isWhole(list) && (isPick || backReferenceOf(list)));
});

const sideOfPart = once((part: ObjectType): RelationSide | undefined => {
  const whole = wholeOf(part);
  if (!whole) return undefined;
  const fields = listsOfTable(whole, part).filter(isMainListOfTable);
  const name = `${part.name} of ${whole.name}`;
  return pair(
    { name, type: part, isMany: false, isRequired: fields.length > 0, fields: [] },
    { name: `${name} back`, type: whole, isMany: true, isRequired: false, fields },
  );
});

pointingSidesOf.inferWith((type) => [...toList(sideOfPart(type) ?? []), ...referencesOf(type).map(sideOfReference)]);

joinedSidesOf.inferWith((type) => {
  const stated = statedOfType(type).joins?.map((name) => sideOf(type.field(name)!));
  if (stated)
    return stated.every((side) => side && !side.isMany) ? (stated as [RelationSide, RelationSide]) : undefined;
  const [first, second, third] = pointingSidesOf(type).filter((side) => side.isRequired && side.other.isMany);
  if (!first || !second || third) return undefined;
  const own = wordsOf(tableNounOf(type)).flatMap(singularsOf);
  const isInName = ({ other }: RelationSide): boolean =>
    own.includes(singularsOf(wordsOf(tableNounOf(other.type)).at(-1)!).at(-1)!);
  const isJoin = !idFieldOf(type) || (isInName(first) && isInName(second)) || /membership/i.test(type.name);
  return isJoin ? [first, second] : undefined;
});

joinOf.inferWith((list) => {
  const own = tableFieldOf(list);
  if (own !== list) return own && joinOf(own);
  const [owner, type] = [tableOfType(list.owner), isToMany(list) && tableOfField(list)];
  if (!owner || !type) return undefined;
  const original = originalOf(list);
  if (original !== list) return statedFor(original, 'sameAs') ? undefined : joinOf(original);
  const through = statedFor(list, 'through');
  if (through) return joinThrough(through, owner, type);
  if (owner === type || isExempt(list) || backReferenceOf(list) || !isMainListOfTable(list)) return undefined;
  const [first, second] = [owner, type].map((each) => wordsOf(singularsOf(tableNounOf(each)).at(-1)!));
  const names = [
    [...first!, ...second!],
    [...second!, ...first!],
    ['membership'],
    [...first!, 'membership'],
    [...second!, 'membership'],
  ];
  const stated = conventionsOf(owner.schema).statements?.typesUsingKey('joins') ?? [];
  for (const name of [...stated, ...names]) {
    const join = typeof name === 'string' ? objectTypeNamed(owner.schema, name) : tableNamed(owner.schema, name);
    const found = join && join !== type ? joinBetween(joinedSidesOf(join) ?? [], owner, type) : undefined;
    if (found) return found;
  }
  return undefined;
});

function joinBetween(sides: readonly RelationSide[], owner: ObjectType, type: ObjectType): Join | undefined {
  const toOwner = sides.find(({ other }) => other.type === owner);
  const toRow = sides.find((side) => side !== toOwner && side.other.type === type);
  return toOwner && toRow && { toOwner, toRow };
}

/** `through` names a join type, and may name that type's field for the list's owner. */
function joinThrough(through: string, owner: ObjectType, type: ObjectType): Join | undefined {
  const [typeName, name] = through.split('.');
  const join = tableOfType(objectTypeNamed(owner.schema, typeName!)!);
  const sides = (join && (joinedSidesOf(join) ?? pointingSidesOf(join))) ?? [];
  const named = sides.filter(({ fields }) => fields.some((field) => field.name === name));
  return joinBetween([...new Set([...named, ...sides])], owner, type);
}

/** The views of a list that are one relation. */
function viewsOf(list: Field): Field[] {
  const type = tableOfField(list)!;
  const isSame = (other: Field): boolean =>
    isMainListOfTable(list) && readListName(list).namesType
      ? isMainListOfTable(other) && readListName(other).namesType
      : listNameOf(other) === listNameOf(list);
  const views = listsOfTable(list.owner, type).filter(isSame);
  return views.includes(list) ? views : [list];
}

/** Lists whose names say that they are each other's other side. */
const COUNTERPARTS: readonly (readonly [RegExp, RegExp])[] = [
  [/^followers/, /^follow(ing|ed)/],
  [/^(stargazers|starredby)/, /^starred(?!by)/],
  [/^watchers/, /^watch(ing|ed)/],
  [/^(likes$|likers|likedby)/, /^liked(?!by)/],
  [/^favou?ritedby/, /^favou?rite(?!dby)/],
  [/^assignees/, /^assigned/],
  [/^subscribers/, /^subscribed/],
];

/** The list at the other side of a many-to-many. */
export function listAcrossFrom(list: Field): Field | undefined {
  const [owner, type] = [tableOfType(list.owner)!, tableOfField(list)!];
  const lists = listsOfTable(type, owner).filter((other) => other !== list && !backReferenceOf(other));
  const inverseOf = (each: Field): string | false | undefined => statedFor(each, 'inverse');
  const stated = inverseOf(list);
  if (stated !== undefined) {
    const across = stated ? type.field(stated) : undefined;
    return across && tableOfField(across) === owner ? across : undefined;
  }
  const areNamed = (a: Field, b: Field): boolean =>
    COUNTERPARTS.some(([one, two]) => one.test(bare(a.name)) && two.test(bare(b.name)));
  const free = lists.filter((other) => inverseOf(other) === undefined);
  return (
    lists.find((other) => inverseOf(other) === list.name) ??
    free.find((other) => areNamed(list, other) || areNamed(other, list)) ??
    (owner !== type && isMainListOfTable(list) ? free.find(isMainListOfTable) : undefined)
  );
}

const sideOfList = once((list: Field): RelationSide => {
  const [fields, across] = [viewsOf(list), listAcrossFrom(list)];
  if (fields[0] !== list) return sideOfList(fields[0]!);
  const views = across && viewsOf(across);
  const isMutual = views && viewsOf(listAcrossFrom(views[0]!) ?? across)[0] === list;
  if (isMutual && views[0]!.coordinate < list.coordinate) return sideOfList(views[0]!).other;
  const many = { isMany: true, isRequired: false };
  return pair(
    { ...many, name: list.coordinate, type: tableOfType(list.owner)!, fields },
    { ...many, name: `${list.coordinate} back`, type: tableOfField(list)!, fields: isMutual ? views : [] },
  );
});

sideOf.inferWith((field) => {
  const type = tableOfType(field.owner);
  if (!type || isExempt(field)) return undefined;
  const own = tableFieldOf(field) ?? field;
  if (own !== field) return sideOf(own);
  const { kind } = innermost(field.shape);
  const sameAs = kind === 'leaf' ? undefined : statedFor(field, 'sameAs');
  if (sameAs) return sideOfRepeated(field, sameAs);
  if (kind === 'leaf' && !/.ids?$/i.test(field.name) && !isReference(field)) return undefined;
  if (!isToMany(field)) {
    const reference = referencesOf(field.owner).find(({ object, key }) => object === field || key === field);
    return reference ? sideOfReference(reference) : memberSidesOf(field)?.[0];
  }
  if (kind === 'leaf') return sideOfKeys(field);
  if (treeSideOf(field)) return undefined;
  if (!tableOfField(field) || joinOf(field) || (field.shape.kind === 'list' && field.shape.item.kind === 'list'))
    return undefined;
  const reference = backReferenceOf(field);
  if (reference) return sideOfReference(reference).other;
  const whole = sideOfPart(tableOfField(field)!)?.other;
  if (whole?.fields.includes(field)) return whole;
  return memberSideOf(field) ?? sideOfList(field);
});

/** The side of a list whose rows point back by a union or an interface. */
function memberSideOf(list: Field): RelationSide | undefined {
  const pointers = abstractFieldsOf(tableOfField(list)!).filter((field) => memberTypesOf(field).includes(list.owner));
  return pointers.flatMap((field) => memberSidesOf(field) ?? []).find(({ other }) => other.fields.includes(list))
    ?.other;
}

/** A field that is the same as another of its type shows that one's relation. */
function sideOfRepeated(field: Field, sameAs: string): RelationSide | undefined {
  const other = field.owner.field(sameAs);
  return other && !statedFor(other, 'sameAs') ? sideOf(other) : undefined;
}

/** `tagIds`, beside `tags` or alone. */
function sideOfKeys(field: Field): RelationSide | undefined {
  const foreignKey = foreignKeyOf(field);
  const statedKey =
    foreignKey && tableOfField(foreignKey.relation) && statedOfType(tableOfField(foreignKey.relation)!).key;
  if (foreignKey) return foreignKey.repeats === (statedKey ?? 'id') ? sideOf(foreignKey.relation) : undefined;
  const target = tableOfKey(field);
  const many = { isMany: true, isRequired: false };
  return (
    target &&
    pair(
      { ...many, name: field.coordinate, type: tableOfType(field.owner)!, fields: [field] },
      { ...many, name: `${field.coordinate} back`, type: target, fields: [] },
    )
  );
}

listBetween.inferWith((owner, type) =>
  listsOfTable(owner, type).find((list) => isMainListOfTable(list) && !whereOf(list) && isRelation(list)),
);

treeSideOf.inferWith((list) => {
  const type = tableOfType(list.owner);
  const [ancestors, descendants] = [statedFor(list, 'ancestors'), statedFor(list, 'descendants')];
  if (ancestors ?? descendants) {
    const side = sideOf(list.owner.field((ancestors ?? descendants)!)!);
    const isTree = side && !side.isMany && side.other.type === type && tableOfField(list) === type;
    if (!isTree) return undefined;
    return ancestors ? side : side.other;
  }
  const isUp = /^(ancestors|breadcrumbs|parents)/.test(list.name);
  if (!type || !(isUp || /^descendants/.test(list.name)) || tableOfField(list) !== type) return undefined;
  const up = pointingSidesOf(type).find(({ other }) => other.type === type && other.fields.length > 0);
  return isUp ? up : up?.other;
});

pluralFieldsOf.inferWith((type) =>
  type.fieldsWhere(
    (name, typeName) =>
      (/s$|connection$/i.test(name) || statedListsOf(type).has(name)) &&
      !/^(String|Int|Float|Boolean|ID)$/.test(typeName),
  ),
);

ownedRowsOf.inferWith((owner, type) => {
  const list = listBetween(owner, type);
  if (list) return { list };
  const pointing = pointingSidesOf(type).filter(({ other }) => other.type === owner);
  const listOfOwners = pointing.length > 0 ? undefined : listBetween(type, owner);
  const ofRows =
    pointing.find(({ reference }) => reference?.isOwner) ?? pointing[0] ?? (listOfOwners && sideOf(listOfOwners));
  return ofRows && { side: ofRows.other };
});
