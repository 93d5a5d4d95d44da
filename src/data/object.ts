import { connectionOf, fieldsOfWholeList } from '../conventions/connections';
import { idFieldOf, isKey, type Key } from '../conventions/keys';
import { identityOf, isRef, ROOT_KEY } from '../entities/refs';
import { generateId, generateKey, type Place } from '../generate/ids';
import { type CompositeShape, type Field, type ObjectType, objectTypeOf } from '../schema/ObjectType';
import { isError } from '../support/AmarilloError';
import { type Eventually, isPromise, then } from '../support/eventually';
import { isRecord } from '../support/values';
import { recall } from './handedOut';
import { idFromScalarMock } from './leaves';
import { countObjects } from './limits';
import { chooseMember } from './member';
import { evaluateMocks, mockSources } from './mocks';
import {
  isGenerated,
  type MockObject,
  type ObjectOptions,
  type Read,
  type Scope,
  type Source,
  type SourceValue,
  wrongShape,
} from './model';
import { isView } from './parent';
import { inOrderOfPrecedence } from './precedence';
import { describesList, valueInSource } from './sources';

/** What is known of an object before its id is. */
interface NewObject {
  read: Read;
  type: ObjectType;
  idField: Field | undefined;
  place: Place;
  nested: Source[];
  /** The object behind a ref, as the entity store handed it out. */
  recalled: MockObject | undefined;
  refKey: Key | undefined;
  /** Mocks of the union or interface that the object was chosen from. */
  abstractMocks: Source[];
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
  const nobody: MockObject = {
    scope,
    type,
    idField,
    key,
    id: key,
    identity,
    nested: [],
    sources: [],
    args,
    reachedBy: undefined,
  };
  const field = idField ?? type.field(type.fieldNames[0]!)!;
  const read: Read = { object: nobody, field, args, responseKey: field.name, info };
  const object = gather(read, type, values, { position: identity, index: 0 }, []);
  return identify({ ...object, refKey: key, recalled: object.recalled ?? nobody });
}

function gather(read: Read, type: ObjectType, values: SourceValue[], place: Place, abstractMocks: Source[]): NewObject {
  const idField = idFieldOf(type);
  const object: NewObject = {
    read,
    type,
    idField,
    place,
    nested: [],
    recalled: undefined,
    refKey: undefined,
    abstractMocks,
  };
  for (const { origin, value } of values) {
    if (describesList(value)) {
      const connection = connectionOf(type);
      if (!connection) throw wrongShape(read, 'one object or its id', value);
      object.nested.push({ origin, values: fieldsOfWholeList(connection, value), unpaged: true });
    } else if (isRef(value)) {
      if (!isView(value) && Object.keys(value).length > 1) object.nested.push({ origin, values: value });
      object.refKey ??= value.$ref.key;
      object.recalled ??= recall(read.object.scope, value);
    } else if (isRecord(value)) {
      object.nested.push({ origin, values: value });
    } else {
      object.refKey ??= value as Key;
    }
  }
  if (object.recalled) object.nested.push(...object.recalled.nested);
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
    if (scope.plainOnly) return assemble(object, fallbackId, fallbackKey, [], []);

    return then(evaluateMocks(read, type.names, type, fallbackKey), (mocks) => {
      if (nested.every(isGenerated) && isRemovedBy(mocks)) return null;
      const typeMocks = mockSources(read, type.name, mocks).concat(object.abstractMocks);
      if (statedId !== undefined || !idField) return withEntityMocks(object, fallbackId, fallbackKey, typeMocks);

      return then(idIn(typeMocks, object, 'stated'), (typeId) =>
        then(typeId === undefined && askedId === undefined ? idFromScalarMock(read, idField) : typeId, (mockedId) => {
          const id = mockedId === undefined ? fallbackId : mockedId;
          return withEntityMocks(object, id, keyOf(id, object), typeMocks);
        }),
      );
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
    const id = isGenerated(source) === (kind === 'generated') ? valueInSource(source, idField.name, read) : undefined;
    if (isPromise(id))
      return id.then((settled) => (settled === undefined ? idIn(sources, object, kind, index + 1) : settled));
    if (id !== undefined) return id;
  }
  return undefined;
}

function generatedId({ read, idField, place }: NewObject): unknown {
  return idField && generateId(idField, place, read.object.scope.graph.settings.seed);
}

function keyOf(id: unknown, { read, place }: NewObject): Key {
  if (isKey(id)) return id;
  const isUsable = id !== undefined && id !== null && !isError(id);
  // eslint-disable-next-line @typescript-eslint/no-base-to-string -- An object as an id, such as an ObjectId, has its own.
  return isUsable ? String(id) : generateKey(place, read.object.scope.graph.settings.seed);
}

function withEntityMocks(object: NewObject, id: unknown, key: Key, typeMocks: Source[]): Eventually<MockObject | null> {
  const { read, type } = object;
  const name = identityOf(type.name, key);
  return then(evaluateMocks(read, [name], type, key), (mocks) => {
    const isOutranked = object.nested.some(({ origin }) => origin.tier === 'stub' || origin.tier === 'resolver');
    if (!isOutranked && isRemovedBy(mocks)) return null;
    return assemble(object, id, key, mockSources(read, name, mocks), typeMocks);
  });
}

function assemble(object: NewObject, id: unknown, key: Key, entityMocks: Source[], typeMocks: Source[]): MockObject {
  const { read, type, idField, nested, recalled } = object;
  const { scope } = read.object;
  return {
    scope,
    type,
    idField,
    key,
    id,
    identity: identityOf(type.name, key),
    nested,
    sources: inOrderOfPrecedence(scope, type, { nested, entityMocks, typeMocks, isEntity: idField !== undefined }),
    args: read.args,
    reachedBy: recalled ? recalled.reachedBy : read,
    nodePlace: recalled?.nodePlace,
  };
}
