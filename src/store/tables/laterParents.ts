import type { Scope } from '../../data/types';
import type { Key } from '../../model/Key';
import { alternativesOf, referenceSidesOf, type RelationSide } from '../../model/Relation';
import type { ObjectType } from '../../schema/ObjectType';
import { keyAtPlace } from './keyForms';
import { stateOf, tablesOf } from './state';

/** A row that is made for another may need one itself. Past this depth it gets none, so that a circle of types ends. */
const MAX_DEPTH = 4;

/** Gives a row that a read has brought, and its children, the parents that they could not take from the generated links. */
export function giveParents(scope: Scope, type: ObjectType, key: Key): void {
  for (const side of referenceSidesOf(type)) giveParent(scope, side, key);
  const tables = tablesOf(scope);
  const time = tables.factsOf(type, key)?.time;
  for (const { other: side } of tables.shown.sides.filter(({ other }) => !other.isMany)) {
    const children = tables.table(side.type).later.filter((row) => row.parent && row.time === time);
    for (const child of children) giveParent(scope, side, child.key);
  }
}

/** The parent is a row whose list nobody has seen. Where none is left, and the row requires one, it is a new row. */
export function giveParent(scope: Scope, side: RelationSide, key: Key, depth = 0): void {
  const tables = tablesOf(scope);
  if (tables.table(side.type).laterRow(key)?.like === undefined || isSpokenOf(scope, side, key)) return;
  const lacksPartner = !side.other.isMany && side.isRequired && tables.linked(side, key).length === 0;
  if (!lacksPartner && tables.generated.parentKeptFrom(side, key) === undefined) return;

  const { seen } = stateOf(scope);
  const unseen = lacksPartner ? undefined : unseenParentOf(scope, side);
  if (unseen !== undefined) return seen.addLink(side, key, unseen);

  const { type } = side.other;
  if (!side.isRequired || tables.start(type).isStated || depth >= MAX_DEPTH) return;
  const made = keyAtPlace(type, { position: `${side.name} for ${key}`, index: 0 });
  seen.addRow(type, made, 'required');
  seen.addLink(side, key, made);
  for (const each of referenceSidesOf(type)) giveParent(scope, each, made, depth + 1);
}

function unseenParentOf(scope: Scope, { other }: RelationSide): Key | undefined {
  const tables = tablesOf(scope);
  const isOpen = (key: Key): boolean =>
    !tables.shown.wasShownBefore(Infinity, other, key) && !tables.layers.some((layer) => layer.at(other, key)?.isWhole);
  return tables.someKeysOf(other.type).find(isOpen);
}

/** A row that a stubbed mutation made is no read's, so where no other parent is to be had, it joins a list that was shown. */
export function joinShownLists(scope: Scope, type: ObjectType, key: Key): void {
  const tables = tablesOf(scope);
  for (const side of referenceSidesOf(type)) {
    const parent = tables.generated.parentKeptFrom(side, key);
    if (parent !== undefined && !isSpokenOf(scope, side, key)) stateOf(scope).seen.addLink(side, key, parent);
  }
}

function isSpokenOf(scope: Scope, side: RelationSide, key: Key): boolean {
  const { layers } = tablesOf(scope);
  return alternativesOf(side).some((each) => layers.some((layer) => layer.at(each, key)));
}
