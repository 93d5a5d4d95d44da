import { isError } from '../support/AmarilloError';
import { type Eventually, isPromise, then } from '../support/eventually';
import { type Fields, isList, isRecord } from '../support/values';
import { chooseMember } from './chooseMember';
import { layerOfWholeList } from './connections';
import { generateId, generateKey } from './generate/ids';
import { idFromScalarMock } from './leaves';
import { countObjects } from './limits';
import { isMockList } from './MockList';
import {
  identityOf,
  type Key,
  type Layer,
  type MockObject,
  type Offer,
  type Read,
  ROOT_KEY,
  type Slot,
  type Source,
} from './model';
import { valueInLayer } from './offers';
import { isView } from './parentOf';
import { type CompositeShape, planOf, type TypePlan } from './plans';
import { wrongShape } from './readField';
import { isKey, isRef } from './refs';
import type { Scope } from './Scope';
import { warnOfNearMisses } from './slips';
import { recall } from './store/recall';
import { evaluateMocks, mockLayers } from './typeMocks';

/** What is known of an object before its identity is. */
interface Draft {
  read: Read;
  plan: TypePlan;
  slot: Slot;
  given: Layer[];
  /** The object behind a ref, as the entity store handed it out. */
  recalled: MockObject | undefined;
  refKey: Key | undefined;
  /** Mocks of the union or interface that the object was chosen from. */
  abstractMocks: Layer[];
}

/** Makes the object at a slot from the offers for it. A type or entity mock of `null` makes it null. */
export function createObject(
  read: Read,
  shape: CompositeShape,
  offers: Offer[],
  slot: Slot,
): Eventually<MockObject | null> {
  countObjects(read, 1);
  if (shape.kind === 'object') {
    return identify(draftOf(read, planOf(read.object.plan.schema, shape.type), offers, slot, []));
  }
  return then(chooseMember(read, shape.type, offers, slot), ({ plan, mocks }) =>
    identify(draftOf(read, plan, offers, slot, mocks)),
  );
}

function draftOf(read: Read, plan: TypePlan, offers: Offer[], slot: Slot, abstractMocks: Layer[]): Draft {
  const draft: Draft = { read, plan, slot, given: [], recalled: undefined, refKey: undefined, abstractMocks };
  for (const { tier, value } of offers) {
    if (isList(value) || isMockList(value)) {
      if (!plan.connection) throw wrongShape(read, 'one object or its id', value);
      draft.given.push(layerOfWholeList(plan.connection, tier, value));
    } else if (isRef(value)) {
      if (!isView(value) && Object.keys(value).length > 1) draft.given.push({ tier, values: value });
      draft.refKey ??= value.$ref.key;
      draft.recalled ??= recall(read.object.scope, value);
    } else if (isRecord(value)) {
      draft.given.push({ tier, values: value });
    } else {
      draft.refKey ??= value as Key;
    }
  }
  if (draft.recalled) draft.given.push(...draft.recalled.given);
  return draft;
}

/** The id comes, like any field, from the parent's value, then the type's mock, then the arguments, and else is generated. */
function identify(draft: Draft): Eventually<MockObject | null> {
  const { read, plan, given } = draft;
  const { scope } = read.object;
  const written = draft.refKey ?? idIn(given, draft, false);

  return then(written, (writtenId) => {
    const fallbackId = writtenId === undefined ? (idIn(given, draft, true) ?? generatedId(draft)) : writtenId;
    const fallbackKey = plan.isRoot ? ROOT_KEY : keyOf(fallbackId, draft);
    if (scope.plainOnly) return assemble(draft, fallbackId, fallbackKey, [], []);

    return then(evaluateMocks(read, plan.mockNames, plan, fallbackKey), (typeMocks) => {
      const outcome = typeMocks[0];
      if (given.every(isGenerated) && (outcome === null || isError(outcome))) return nothingOrThrow(outcome);
      const typeLayers = mockLayers(read, plan.name, typeMocks).concat(draft.abstractMocks);
      if (writtenId !== undefined || !plan.keyField) return withEntityMocks(draft, fallbackId, fallbackKey, typeLayers);

      return then(idIn(typeLayers, draft, false), (typeId) => {
        const asked = typeId === undefined && idIn(given, draft, true) === undefined;
        return then(asked ? idFromScalarMock(read, plan) : typeId, (mockedId) => {
          const id = mockedId === undefined ? fallbackId : mockedId;
          return withEntityMocks(draft, id, keyOf(id, draft), typeLayers);
        });
      });
    });
  });
}

function isGenerated(layer: Layer): boolean {
  return layer.tier === 'generated';
}

function nothingOrThrow(outcome: Error | null): null {
  if (outcome) throw outcome;
  return null;
}

function idIn(layers: Layer[], draft: Draft, echoed: boolean, from = 0): unknown {
  const { keyField } = draft.plan;
  for (let index = from; keyField && index < layers.length; index++) {
    const layer = layers[index]!;
    const id = isGenerated(layer) === echoed ? valueInLayer(layer, keyField.name, draft.read) : undefined;
    if (isPromise(id))
      return id.then((settled) => (settled === undefined ? idIn(layers, draft, echoed, index + 1) : settled));
    if (id !== undefined) return id;
  }
  return undefined;
}

function generatedId({ read, plan, slot }: Draft): unknown {
  return plan.keyField && generateId(plan.keyField, slot, read.object.scope.source.settings.seed);
}

function keyOf(id: unknown, { read, slot }: Draft): Key {
  if (isKey(id)) return id;
  const isUsable = id !== undefined && id !== null && !isError(id);
  // eslint-disable-next-line @typescript-eslint/no-base-to-string -- An object as an id, such as an ObjectId, has its own.
  return isUsable ? String(id) : generateKey(slot, read.object.scope.source.settings.seed);
}

function withEntityMocks(draft: Draft, id: unknown, key: Key, typeLayers: Layer[]): Eventually<MockObject | null> {
  const { read, plan } = draft;
  const name = identityOf(plan.name, key);
  return then(evaluateMocks(read, [name], plan, key), (mocks) => {
    const outcome = mocks[0];
    const isOutranked = draft.given.some(({ tier }) => tier === 'stub' || tier === 'resolved');
    if (!isOutranked && (outcome === null || isError(outcome))) return nothingOrThrow(outcome);
    return assemble(draft, id, key, mockLayers(read, name, mocks), typeLayers);
  });
}

/** The one place that states the order of precedence. */
function assemble(draft: Draft, id: unknown, key: Key, entityLayers: Layer[], typeLayers: Layer[]): MockObject {
  const { read, plan, given, recalled } = draft;
  const { scope } = read.object;
  const sources: Source[] = [];
  const add = (tier: Layer['tier']): void => {
    for (const layer of given) if (layer.tier === tier) sources.push(layer);
  };

  if (scope.plainOnly) {
    add('mock');
  } else {
    add('stub');
    if (scope.source.resolvers.has(plan.name)) sources.push('resolver');
    add('resolved');
    sources.push('writes', ...entityLayers);
    add('mock');
    if (plan.keyField && scope.maps.length > 0) sources.push('elsewhere');
    sources.push(...typeLayers);
    add('generated');
    for (const source of sources)
      if (typeof source === 'object' && source.tier === 'mock') warnOfNearMisses(scope, plan, source.values);
  }

  const identity = identityOf(plan.name, key);
  return {
    scope,
    plan,
    key,
    id,
    identity,
    given,
    sources,
    args: read.args,
    origin: recalled ? recalled.origin : read,
    nodeSlot: recalled?.nodeSlot,
  };
}

/** The object with a known key, where no query led to it: a root, or an entity that the store is asked for. */
export function objectWithKey(
  scope: Scope,
  plan: TypePlan,
  key: Key,
  { offers = [], args = {}, info }: { offers?: Offer[]; args?: Fields; info?: Read['info'] } = {},
): Eventually<MockObject | null> {
  const identity = identityOf(plan.name, key);
  const nobody: MockObject = { scope, plan, key, id: key, identity, given: [], sources: [], args, origin: undefined };
  const field = plan.keyField ?? plan.field(plan.fieldNames[0]!)!;
  const read: Read = { object: nobody, field, args, responseKey: field.name, info };
  const draft = draftOf(read, plan, offers, { position: identity, index: 0 }, []);
  return identify({ ...draft, refKey: key, recalled: draft.recalled ?? nobody });
}
