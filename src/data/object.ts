import { identityOf, isRef, ROOT_KEY, sameObject } from '../entities/refs';
import { generateId, generateKey, type Place } from '../generate/ids';
import { idFieldOf, isKey, type Key, keyAs } from '../model/Key';
import { connectionOf, fieldsOfWholeList, pageTypeOf } from '../model/PageType';
import { fieldsForMember } from '../query/memberValues';
import { type CompositeShape, type Field, type ObjectType, objectTypeOf } from '../schema/ObjectType';
import { responseKeyOf } from '../schema/selections';
import { isError } from '../support/AmarilloError';
import { type Eventually, isPromise, then } from '../support/eventually';
import { isRecord } from '../support/values';
import { namesByKeys } from './aliases';
import { objectBehind } from './handedOut';
import { keepObject } from './kept';
import { keysOf, ownKeyFieldOf } from './keys';
import { firstMocked, scalarMocksForId } from './leaves';
import { countObjects } from './limits';
import { chooseMember } from './member';
import { evaluateMocks, mockSources } from './mocks';
import { ARGUMENTS, GENERATED, isGenerated, isTakenOver, type Source, type SourceValue } from './origins';
import { isView } from './parent';
import { KEY } from './pointers';
import { inOrderOfPrecedence } from './precedence';
import { mocksNamed, wrongShape } from './scope';
import { selectionsOf } from './selection';
import { describesList, valueInSource } from './sources';
import type { MockObject, ObjectOptions, Read, Scope } from './types';
import { warnOfConstantId } from './warnings';

/** What is known of an object before its id is. */
interface NewObject {
  read: Read;
  type: ObjectType;
  idField: Field | undefined;
  place: Place;
  nested: Source[];
  /** The object behind a ref, as the entity store handed it out. */
  referent?: MockObject;
  refKey?: Key;
  /** Mocks of the union or interface that the object was chosen from. */
  abstractMocks: readonly Source[];
  madeId?: MockObject['madeId'];
}

/** Makes the object at a place from the values given for it. A type or entity mock of `null` makes it null. */
export function createObject(
  read: Read,
  shape: CompositeShape,
  values: SourceValue[],
  place: Place,
): Eventually<MockObject | null> {
  countObjects(read, 1);
  if (shape.kind === 'object') {
    return identify(gather(read, objectTypeOf(read.object.type.schema, shape.type), values, place, []));
  }
  return then(chooseMember(read, shape.type, values, place), ({ member, mocks }) =>
    identify(gather(read, member, values, place, mocks)),
  );
}

/** The object with a known key, where no query led to it: a root, or an entity that the store is asked for. */
export function objectWithKey(
  scope: Scope,
  type: ObjectType,
  key: Key,
  { values = [], args = {}, info }: ObjectOptions = {},
): Eventually<MockObject | null> {
  const identity = identityOf(type.name, key);
  const idField = idFieldOf(type);
  // Its type's mock is called with a parent, which here is the object itself with no sources yet.
  const placeholder: MockObject = {
    scope,
    type,
    idField,
    key,
    id: key,
    identity,
    nested: [],
    abstractMocks: [],
    sources: [],
    args,
    info,
    reachedBy: undefined,
  };
  const field = idField ?? type.field(type.fieldNames[0]!)!;
  const read: Read = { object: placeholder, field, args, responseKey: field.name, info };
  const given = values.length > 0 ? values : [{ origin: GENERATED, value: key }];
  const object = gather(read, type, given, { position: identity, index: 0 }, []);
  object.refKey = object.referent?.key ?? key;
  object.referent ??= placeholder;
  return identify(object);
}

function gather(read: Read, type: ObjectType, values: SourceValue[], place: Place, abstractMocks: Source[]): NewObject {
  const idField = idFieldOf(type);
  const object: NewObject = {
    read,
    type,
    idField,
    place,
    nested: [],
    abstractMocks,
    referent: undefined,
    refKey: undefined,
  };
  let userKey: Key | undefined;
  for (const { origin, value, isForArguments } of values) {
    if (describesList(value)) {
      const connection = connectionOf(type);
      if (!connection) throw wrongShape(read, 'one object or its id', value);
      object.nested.push({ origin, values: fieldsOfWholeList(connection, value), unpaged: true, isForArguments });
    } else if (isRef(value)) {
      if (!isView(value) && Object.keys(value).length > 1) object.nested.push({ origin, values: value });
      object.refKey ??= userKey = value.$ref.key;
      object.referent ??= objectBehind(read.object.scope, value);
    } else if (isRecord(value)) {
      const fields = fieldsForMember(value, type);
      // Only now is it known which entity a member's fields are about.
      if (fields !== value && !object.nested.every((source) => sameObject(source.values, fields))) continue;
      object.nested.push({
        origin,
        values: fields,
        isForArguments: isForArguments && pageTypeOf(type, read.field) !== undefined,
      });
      object.refKey ??= (fields as { [KEY]?: Key })[KEY];
    } else {
      object.refKey ??= userKey = value as Key;
    }
  }
  const { referent } = object;
  const ownKey = userKey === undefined ? undefined : ownKeyFieldOf(read.object.scope.graph, type);
  if (referent) {
    object.nested.push(...referent.nested);
    if (abstractMocks.length === 0) object.abstractMocks = referent.abstractMocks;
    if (ownKey) object.refKey = referent.key;
  } else if (ownKey) {
    object.nested.push({ origin: ARGUMENTS, values: { [ownKey.name]: keyAs(ownKey, userKey) } });
  }
  return object;
}

/** The id comes, like any field, from the parent's value, then the type's mock, then the arguments, and else is generated. */
function identify(object: NewObject): Eventually<MockObject | null> {
  const { read, type, idField, nested } = object;
  const { scope } = read.object;

  return then(object.refKey ?? idIn(nested, object, 'stated'), (statedId) => {
    const askedId = statedId === undefined ? idIn(nested, object, 'generated') : undefined;
    const fallbackId = statedId === undefined ? (askedId ?? generatedId(object)) : statedId;
    const fallbackKey = type.isRoot ? ROOT_KEY : keyOf(fallbackId, object);
    if (scope.plainOnly) return withEntityMocks(object, fallbackId, fallbackKey, []);

    return then(evaluateMocks(read, type.names, type, fallbackKey), (mocks) => {
      if (nested.every(isGenerated) && isRemovedBy(mocks)) return null;
      const typeMocks = mockSources(read, type.name, mocks).concat(object.abstractMocks);
      if (statedId !== undefined || !idField) return withEntityMocks(object, fallbackId, fallbackKey, typeMocks);

      return then(mockedId(object, typeMocks, askedId === undefined), (mocked) => {
        const id = mocked === undefined ? fallbackId : mocked;
        return withEntityMocks(object, id, keyOf(id, object), typeMocks);
      });
    });
  });
}

/** The id from the type's mock, or else from the mock of its scalar. One that the entity store handed out is kept. */
function mockedId(object: NewObject, typeMocks: Source[], mayUseScalar: boolean): unknown {
  const { read, type, idField, place } = object;
  const { scope } = read.object;
  if (scope.maps.length === 0) return undefined;
  const steady = (maker: unknown, id: unknown, isOfType: boolean): unknown => {
    if (typeof maker !== 'function' || id === undefined) return id;
    object.madeId = { maker, place, isOfType };
    const kept = scope.graph.handedOut.keptId(place, maker);
    // A type's function may mean to give another entity each time, so there only a write holds it to one.
    const holds = isKey(kept) && (!isOfType || scope.graph.writes.has(identityOf(type.name, kept)));
    return holds ? kept : id;
  };
  return then(idIn(typeMocks, object, 'stated'), (ofType) => {
    if (ofType !== undefined) {
      const mock = mocksNamed(scope, type.name)?.[0]?.value;
      return steady(isRecord(mock) ? mock[idField!.name] : mock, ofType, true);
    }
    const mocks = mayUseScalar ? scalarMocksForId(scope, idField!) : undefined;
    if (!mocks) return undefined;
    return then(firstMocked(read, mocks), (id) => {
      warnOfConstantId(read, idField!, place, id);
      return steady(mocks[0]!.value, id, false);
    });
  });
}

/** Whether the strongest mock is `null`. Throws it if it is an error. */
function isRemovedBy([strongest]: SourceValue[]): boolean {
  if (isError(strongest?.value)) throw strongest.value;
  return strongest?.value === null;
}

function idIn(sources: Source[], object: NewObject, kind: 'stated' | 'generated', from = 0): unknown {
  const { idField, read } = object;
  for (let index = from; idField && index < sources.length; index++) {
    const source = sources[index]!;
    const id = isGenerated(source) === (kind === 'generated') ? idInSource(source, idField, read) : undefined;
    if (isPromise(id))
      return id.then((settled) => (settled === undefined ? idIn(sources, object, kind, index + 1) : settled));
    if (id !== undefined) return id;
  }
  return undefined;
}

/** A stub is shaped like the response, so it may give the id under an alias. */
function idInSource(source: Source, idField: Field, read: Read): unknown {
  const id = valueInSource(source, idField.name, read);
  if (id !== undefined || source.origin.tier !== 'stub') return id;
  const alias = selectionsOf(read.info, idField)
    .map(responseKeyOf)
    .find((key) => source.values[key] !== undefined);
  return alias === undefined ? undefined : valueInSource(source, alias, read);
}

function generatedId({ read, type, idField, nested, place }: NewObject): unknown {
  const { backEnd, settings } = read.object.scope;
  return backEnd?.tables?.keyAt(read, type, nested, place) ?? (idField && generateId(idField, place, settings.seed));
}

function keyOf(id: unknown, { read, place }: NewObject): Key {
  if (isKey(id)) return id;
  const isUsable = id !== undefined && id !== null && !isError(id);
  // eslint-disable-next-line @typescript-eslint/no-base-to-string -- An object as an id, such as an ObjectId, has its own.
  return isUsable ? String(id) : generateKey(place, read.object.scope.settings.seed);
}

function withEntityMocks(object: NewObject, id: unknown, key: Key, typeMocks: Source[]): Eventually<MockObject | null> {
  const { read, type } = object;
  const under = (names: readonly string[]): Eventually<MockObject | null> =>
    then(evaluateMocks(read, names, type, key), (mocks) => {
      if (!object.nested.some(isTakenOver) && isRemovedBy(mocks)) return null;
      return assemble(object, { id, key, identity }, mockSources(read, names[0]!, mocks), typeMocks);
    });
  const identity = identityOf(type.name, key);
  const { graph, backEnd } = read.object.scope;
  const withAliases = (first: MockObject): Eventually<MockObject | null> =>
    then(namesByKeys(first, read), (names) =>
      then(
        under([...new Set([...names.aliases, identity])]),
        (named) => named && Object.assign(named, names, { answers: first.answers }),
      ),
    );
  const made =
    keysOf(graph, type).length === 0
      ? under([identity])
      : then(under([identity]), (first) => first && withAliases(first));
  if (!backEnd) return made;
  return then(made, (settled) => {
    if (settled) keepObject(settled);
    if (settled) backEnd.tables?.registerRow(settled);
    return settled;
  });
}

function assemble(
  object: NewObject,
  { id, key, identity }: Pick<MockObject, 'id' | 'key' | 'identity'>,
  entityMocks: Source[],
  typeMocks: Source[],
): MockObject {
  const { read, type, idField, nested, referent, abstractMocks, madeId } = object;
  const { scope } = read.object;
  const isEntity =
    !type.isRoot && (idField !== undefined || object.refKey !== undefined || keysOf(scope.graph, type).length > 0);
  return {
    scope,
    type,
    idField,
    key,
    id,
    identity,
    nested,
    abstractMocks,
    sources: inOrderOfPrecedence(scope, type, { key, nested, entityMocks, typeMocks, isEntity }),
    args: read.args,
    info: read.info,
    reachedBy: referent ? referent.reachedBy : read,
    place: object.place,
    nodePlace: referent?.nodePlace,
    madeId,
  };
}
