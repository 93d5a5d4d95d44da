import { type Field, innermost, type ObjectType } from '../../schema/ObjectType';
import { once } from '../../support/once';
import { spaced, toList, wordsOf } from '../../support/values';
import { CHILD_LISTS, listNameOf } from '../collections';
import { foreignKeyOf } from '../foreignKeys';
import { idFieldOf } from '../keys';
import { listOf } from '../lists';
import { bare, endsIn, singularsOf } from '../names';
import { isToMany } from '../pages';
import { isExempt, statedOf } from '../stated';
import { readListName, whereOf } from './listNames';
import {
  isPlainList,
  isRequiredReference,
  nameOfReference,
  PICKS,
  type Reference,
  referenceBehind,
  referencesOf,
  targetOfKey,
  wholeOf,
} from './references';
import { listsOfTable, tableNamed, tableNounOf, tableOfField, tableOfType, userTableOf } from './tables';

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
  other: RelationSide;
}

/** The two sides of a join type, which a many-to-many runs through. */
export interface Join {
  toOwner: RelationSide;
  toRow: RelationSide;
}

function pair(first: Omit<RelationSide, 'other'>, second: Omit<RelationSide, 'other'>): RelationSide {
  const [own, other] = [first as RelationSide, second as RelationSide];
  [own.other, other.other] = [other, own];
  return own;
}

export function isPagedSide({ fields }: RelationSide): boolean {
  return fields.some((field) => isToMany(field) && listOf(field).isPaged);
}

const fieldOfReference = ({ object, key }: Reference): Field => (object ?? key)!;

const listsBehind = once((reference: Reference): Field[] => {
  const { owner } = fieldOfReference(reference);
  const { target } = reference;
  const lists =
    target === owner
      ? target.fieldsWhere((name) => CHILD_LISTS.test(name) || /reports$/i.test(name)).filter(isToMany)
      : [];
  return [...new Set([...listsOfTable(target, tableOfType(owner)!), ...lists])].filter(
    (list) => referenceBehind(list) === reference,
  );
});

/** The reference that points back, where two rows have only each other: `User.profile` and `Profile.user`. */
function counterpartOf(reference: Reference): Reference | undefined {
  const { owner } = fieldOfReference(reference);
  const isNamedForTarget = (each: Reference): boolean =>
    endsIn(wordsOf(tableNounOf(each.target)), nameOfReference(each)) && listsBehind(each).length === 0;
  if (reference.target === owner || !isNamedForTarget(reference)) return undefined;
  return referencesOf(reference.target).find((each) => each.target === owner && isNamedForTarget(each));
}

const sideOfReference = once((reference: Reference): RelationSide => {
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

/** The list that a reference picks one row of, as `defaultVariant` does of `variants`. */
export const listPickedFrom = once((reference: Reference): Field | undefined => {
  const { owner } = fieldOfReference(reference);
  if (reference.target === owner || listsBehind(reference).length > 0) return undefined;
  const isPick = PICKS.test(spaced(nameOfReference(reference)));
  const isWhole = (list: Field): boolean => isPlainList(list) && !whereOf(list);
  return listsOfTable(owner, reference.target).find((list) => isWhole(list) && (isPick || referenceBehind(list)));
});

const sideOfPart = once((part: ObjectType): RelationSide | undefined => {
  const whole = wholeOf(part);
  if (!whole) return undefined;
  const fields = listsOfTable(whole, part).filter(isPlainList);
  const name = `${part.name} of ${whole.name}`;
  return pair(
    { name, type: part, isMany: false, isRequired: fields.length > 0, fields: [] },
    { name: `${name} back`, type: whole, isMany: true, isRequired: false, fields },
  );
});

/** The sides by which a table's rows each point at one row. */
export const pointingSidesOf = once((type: ObjectType): RelationSide[] => [
  ...toList(sideOfPart(type) ?? []),
  ...referencesOf(type).map(sideOfReference),
]);

/** Of two rows that have only each other, the one that belongs to the other. */
export function isChild(side: RelationSide): boolean {
  if (side.isMany || side.other.isMany) return !side.isMany;
  const rankOf = (each: RelationSide): string =>
    `${Number(each.reference!.key !== undefined)}${Number(each.isRequired)}${Number(each.type !== userTableOf(each.type.schema))}${each.name}`;
  return rankOf(side) > rankOf(side.other);
}

/** The two sides of a type whose rows only join two others. */
export const joinedSidesOf = once((type: ObjectType): [RelationSide, RelationSide] | undefined => {
  const [first, second, third] = pointingSidesOf(type).filter((side) => side.isRequired && side.other.isMany);
  if (!first || !second || third) return undefined;
  const own = wordsOf(tableNounOf(type)).flatMap(singularsOf);
  const isInName = ({ other }: RelationSide): boolean =>
    own.includes(singularsOf(wordsOf(tableNounOf(other.type)).at(-1)!).at(-1)!);
  const isJoin = !idFieldOf(type) || (isInName(first) && isInName(second)) || /membership/i.test(type.name);
  return isJoin ? [first, second] : undefined;
});

/** The join type that a list runs through. */
export const joinOf = once((list: Field): Join | undefined => {
  const own = tableFieldOf(list);
  if (own !== list) return own && joinOf(own);
  const [owner, type] = [tableOfType(list.owner), isToMany(list) && tableOfField(list)];
  if (!owner || !type || owner === type || isExempt(list) || referenceBehind(list) || !isPlainList(list))
    return undefined;
  const [first, second] = [owner, type].map((each) => wordsOf(singularsOf(tableNounOf(each)).at(-1)!));
  const names = [
    [...first!, ...second!],
    [...second!, ...first!],
    ['membership'],
    [...first!, 'membership'],
    [...second!, 'membership'],
  ];
  for (const words of names) {
    const join = tableNamed(owner.schema, words);
    const sides = (join && join !== type && joinedSidesOf(join)) || [];
    const [toOwner, toRow] = [owner, type].map((each) => sides.find(({ other }) => other.type === each));
    if (toOwner && toRow) return { toOwner, toRow };
  }
  return undefined;
});

/** The views of a list that are one relation. */
function viewsOf(list: Field): Field[] {
  const type = tableOfField(list)!;
  const isSame = (other: Field): boolean =>
    isPlainList(list) && readListName(list).namesType
      ? isPlainList(other) && readListName(other).namesType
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
function listAcrossFrom(list: Field): Field | undefined {
  const [owner, type] = [tableOfType(list.owner)!, tableOfField(list)!];
  const lists = listsOfTable(type, owner).filter((other) => other !== list && !referenceBehind(other));
  const inverseOf = (each: Field): string | undefined => statedOf(each)?.inverse;
  if (inverseOf(list) !== undefined) return type.field(inverseOf(list)!);
  const areNamed = (a: Field, b: Field): boolean =>
    COUNTERPARTS.some(([one, two]) => one.test(bare(a.name)) && two.test(bare(b.name)));
  const free = lists.filter((other) => inverseOf(other) === undefined);
  return (
    lists.find((other) => inverseOf(other) === list.name) ??
    free.find((other) => areNamed(list, other) || areNamed(other, list)) ??
    (owner !== type && isPlainList(list) ? free.find(isPlainList) : undefined)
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

/** A field as its table's own type has it. Undefined if that has no such field. */
export function tableFieldOf(field: Field): Field | undefined {
  const table = tableOfType(field.owner);
  return table === field.owner ? field : table?.field(field.name);
}

/** The side of a relation that a field shows, as an object, a list or a foreign key. */
export const sideOf = once((field: Field): RelationSide | undefined => {
  const type = tableOfType(field.owner);
  if (!type || isExempt(field)) return undefined;
  const own = tableFieldOf(field) ?? field;
  if (own !== field) return sideOf(own);
  const { kind } = innermost(field.shape);
  if (kind === 'leaf' && !/.ids?$/i.test(field.name)) return undefined;
  if (!isToMany(field)) {
    const reference = referencesOf(field.owner).find(({ object, key }) => object === field || key === field);
    return reference && sideOfReference(reference);
  }
  if (kind === 'leaf') return sideOfKeys(field);
  if (treeSideOf(field)) return undefined;
  if (!tableOfField(field) || joinOf(field) || (field.shape.kind === 'list' && field.shape.item.kind === 'list'))
    return undefined;
  const reference = referenceBehind(field);
  if (reference) return sideOfReference(reference).other;
  const whole = sideOfPart(tableOfField(field)!)?.other;
  return whole?.fields.includes(field) ? whole : sideOfList(field);
});

export function isRelation(field: Field): boolean {
  return (sideOf(field) ?? joinOf(field)) !== undefined;
}

/** `tagIds`, beside `tags` or alone. */
function sideOfKeys(field: Field): RelationSide | undefined {
  const foreignKey = foreignKeyOf(field);
  if (foreignKey) return foreignKey.repeats === 'id' ? sideOf(foreignKey.relation) : undefined;
  const target = targetOfKey(field);
  const many = { isMany: true, isRequired: false };
  return (
    target &&
    pair(
      { ...many, name: field.coordinate, type: tableOfType(field.owner)!, fields: [field] },
      { ...many, name: `${field.coordinate} back`, type: target, fields: [] },
    )
  );
}

/** The relation, or the join type, by which a row of one table has many of another. */
export function listBetween(owner: ObjectType, type: ObjectType): Field | undefined {
  return listsOfTable(owner, type).find((list) => isPlainList(list) && !whereOf(list) && isRelation(list));
}

/** The side of a tree that `ancestors` or `descendants` follows for as far as it goes. */
export const treeSideOf = once((list: Field): RelationSide | undefined => {
  const type = tableOfType(list.owner);
  const isUp = /^(ancestors|breadcrumbs|parents)/.test(list.name);
  if (!type || !(isUp || /^descendants/.test(list.name)) || tableOfField(list) !== type) return undefined;
  const up = pointingSidesOf(type).find(({ other }) => other.type === type && other.fields.length > 0);
  return isUp ? up : up?.other;
});
