import { answer, completeField } from '../../data/field';
import {
  ARGUMENTS,
  isGenerated,
  isStated,
  isTakenOver,
  type Origin,
  type Source,
  type SourceValue,
  WRITE,
} from '../../data/origins';
import { pointerTo } from '../../data/pointers';
import { askOnce, peek } from '../../data/shared';
import type { MockObject, Read, Scope } from '../../data/types';
import { hashText } from '../../generate/hash';
import type { Place } from '../../generate/ids';
import { foreignKeyOf } from '../../model/ForeignKey';
import { isSameKey, type Key, keyAs } from '../../model/Key';
import { alternativesOf, listPickedFrom, type RelationSide, sideOf } from '../../model/Relation';
import { tableOfType } from '../../model/TableType';
import type { ObjectType } from '../../schema/ObjectType';
import { PARENT } from '../../store/byPosition/listsByPosition';
import { isSingleton } from '../../store/byPosition/membership';
import { keyIn } from '../../store/tables/keyForms';
import { giveParent, giveParents, joinShownLists } from '../../store/tables/laterParents';
import { isOfTable, LayerReader } from '../../store/tables/LayerReader';
import { stateOf, tablesOf } from '../../store/tables/state';
import { isError } from '../../support/AmarilloError';
import { then } from '../../support/eventually';
import { isInResult } from '../backEnd';
import { keyInResult } from './rowsInResults';

const RELATION: Origin = { tier: 'generated', name: 'its relation in the tables' };
const GENERATED_LINK: Origin = { ...RELATION, isMadeUp: true };

/** The row that another points at. */
function keyPointedAt(scope: Scope, side: RelationSide, key: Key): Key | undefined {
  const tables = tablesOf(scope);
  giveParent(scope, side, key);
  const [linked] = tables.related(side, key);
  const list = linked === undefined && side.reference ? listPickedFrom(side.reference) : undefined;
  if (!list || tables.layers.some((layer) => layer.at(side, key))) return linked;
  return tables.linkedBy(list, key).find((row) => tables.has(side.other.type, row.key))?.key;
}

/** Reads a reference, a foreign key or a list of keys from its relation, unless a source that no layer holds gives it. */
export function readReference(read: Read, firstSide: RelationSide): unknown {
  const { object, field } = read;
  const { scope, key } = object;
  const tables = tablesOf(scope);
  const sides = alternativesOf(firstSide);
  const side = (sides.length > 1 && sides.find((each) => tables.linked(each, key).length > 0)) || firstSide;
  const isWritten = tables.layers[0]!.at(side, key) !== undefined;
  const isInLayer = tables.layers.some((layer) => layer !== stateOf(scope).seen && layer.at(side, key));
  const leads = ([first]: SourceValue[]): boolean =>
    isStated(first) &&
    (isTakenOver(first) ||
      first.origin === WRITE ||
      (!isWritten &&
        (first.origin.isKept === true ||
          !isInLayer ||
          isError(first.value) ||
          !isOfTable(side.other.type, first.value))));
  const partner = foreignKeyOf(field) && side.fields.find((each) => each !== field && each.owner === field.owner);

  return then(askOnce(read), (values) => {
    if (leads(values)) return completeField(read, values);
    return then(partner ? peek(read, partner) : [], (ofPartner) => {
      if (leads(ofPartner)) return answer(read, (_read, same) => same);
      const [edge] = scope.settings.edge && !isInLayer ? scope.swaps : [];
      return then(edge?.generated?.(read), (swapped) =>
        completeField(
          read,
          swapped ? [swapped] : fromRelation(read, side, values, isInLayer ? RELATION : GENERATED_LINK),
        ),
      );
    });
  });
}

function fromRelation(
  { object, field }: Read,
  side: RelationSide,
  values: SourceValue[],
  origin: Origin,
): SourceValue[] {
  const { scope } = object;
  const { type } = side.other;
  if (side.isMany)
    return [
      {
        origin,
        value: tablesOf(scope)
          .related(side, object.key)
          .map((key) => keyAs(field, key)),
      },
    ];
  const key = keyPointedAt(scope, side, object.key) ?? (field.isNullable ? undefined : tablesOf(scope).keyFrom(type));
  if (key === undefined) return field.isNullable ? [{ origin, value: null }] : [];
  const value = field.shape.kind === 'leaf' ? keyAs(field, key) : pointerTo({ type: field.target ?? type, key });
  // So that `explain()` can tell who stated it.
  const agreeing = values.filter((each) => isStated(each) && isSameKey(keyIn(type, each.value), key)).slice(0, 1);
  return value === undefined ? [] : [{ origin: agreeing[0]?.origin ?? origin, value }];
}

/** The row that an object is, where nothing gave it an id. Undefined if it is a new one. */
export function keyOfUnnamed(read: Read, shown: ObjectType, nested: readonly Source[], place: Place): Key | undefined {
  const { object: owner, field } = read;
  const { scope } = owner;
  const type = tableOfType(shown);
  if (!type) return undefined;
  const tables = tablesOf(scope);
  const side = sideOf(field);
  const isRow = field.shape.kind === 'list' || field.name === 'node' || field.name === 'edges';
  const toType = side && !side.isMany && alternativesOf(side).find(({ other }) => other.type === type);
  if (toType) return keyPointedAt(scope, toType, owner.key);
  if (!isRow && isInResult(read)) return keyInResult(read, type, nested);
  if (!isRow && (owner.type.isRoot || isSingleton(owner))) return tables.keyFrom(type);
  const { healthy } = tables.table(type);
  if (nested.some((source) => !isGenerated(source) || source.origin === ARGUMENTS) || place.index >= healthy)
    return undefined;
  return tables.keyFrom(type, (hashText(place.position, 0) + place.index) % healthy);
}

/** Takes in an entity that a stub, a fixture or a function has named, with the links that it gave. */
export function registerRow(object: MockObject): void {
  const { scope, key, nested, reachedBy } = object;
  const type = tableOfType(object.type);
  if (!type) return;
  if (reachedBy?.info && !reachedBy.isInternal) stateOf(scope).touched.add(type.name);
  const said = nested.filter((source) => !isGenerated(source) && source.origin !== WRITE);
  if (said.length === 0) return;
  // The result of a mutation that is yet to write its row.
  const isResult = reachedBy !== undefined && isInResult(reachedBy);
  if (isResult && !said.some(isTakenOver)) return;
  const table = tablesOf(scope).table(type);
  const { seen } = stateOf(scope);
  const isForGood = ({ origin, values }: Source): boolean =>
    origin.isKept === true || (!table.isStated && (origin.tier === 'resolver' || keyIn(type, values) === undefined));
  const isNew = !table.knows(key);
  if (isNew && said.some(isForGood)) seen.addRow(type, key, 'named');
  // A row with no id, in a list that a mock gives every parent, is that parent's own. A mutation's has the parents it names.
  const isOwnRow = isNew && said.every(({ values }) => keyIn(type, values) === undefined);
  const linking = [
    ...nested.filter(
      ({ origin }) =>
        (isOwnRow && origin === PARENT) ||
        (isNew && isResult && tablesOf(scope).has(type, key) && origin === ARGUMENTS),
    ),
    ...said.filter(({ origin }) => origin.isKept),
  ];
  for (const { values } of linking) new LayerReader(seen, undefined).values(type, key, values, object.type);
  if (!isNew || linking.length === 0) return;
  giveParents(scope, type, key);
  if (isResult) joinShownLists(scope, type, key);
}
