import type { GraphQLLeafType } from 'graphql';
import { keysAmong, statedKey } from '../entities/refs';
import { idFieldOf, isKey, isSameKey, type Key, keyAs } from '../model/Key';
import { toWire } from '../schema/leafValues';
import { type Field, innermost, type ObjectType } from '../schema/ObjectType';
import { attempt, type Eventually, then } from '../support/eventually';
import { canonicalJson, type Fields, isRecord } from '../support/values';
import { ownKeyFieldOf } from './keys';
import { mockedEntitiesOf } from './mockedEntities';
import { asValue, GENERATED } from './origins';
import { pointerTo } from './pointers';
import { mocksNamed, plainScope } from './scope';
import { readOf } from './selection';
import { writtenTo } from './sources';
import type { MockObject, Read, Scope } from './types';

/** Whether two values of a field are the same to a client. */
function isSame(field: Field, a: unknown, b: unknown): boolean {
  if (field.target) return isSameKey(statedKey(a, field.target), statedKey(b, field.target));
  const type = innermost(field.shape).type as GraphQLLeafType;
  const [first, second] = [a, b].map((value) => toWire(type, value));
  return isKey(first) && isKey(second)
    ? String(first) === String(second)
    : canonicalJson(first) === canonicalJson(second);
}

/** The mocked or written entity whose fields have these values. No function is called to find it. */
export function findStatedEntity(
  read: Read,
  type: ObjectType,
  wanted: Map<Field, unknown>,
): Eventually<Fields | undefined> {
  const { scope } = read.object;
  if (scope.plainOnly) return undefined;
  return then(mockedEntitiesOf(scope, read.info), (index) => {
    const plain = plainScope(scope);
    const hasValues = (value: unknown, key: Key): boolean => {
      const seen = plain.objectWithKey(type, key, { values: [{ origin: GENERATED, value }] }) as MockObject;
      const names = [seen.identity, ...(seen.aliases ?? [])];
      const nested = names.flatMap((name) => index.sources.get(name) ?? []).map(asValue);
      const mocks = names.flatMap((name) => mocksNamed(scope, name) ?? []).filter((mock) => isRecord(mock.value));
      const values = [...mocks, ...nested, { origin: GENERATED, value }];
      const object = plain.objectWithKey(type, key, { values }) as MockObject;
      return [...wanted].every(([field, asked]) => {
        const written = writtenTo(object, field, field.defaultArguments);
        return isSame(field, written === undefined ? plain.readField(readOf(object, field)) : written, asked);
      });
    };
    const inRoot = (index.objects.get(type.name) ?? []).map((object) => [pointerTo(object), object.key] as const);
    const named = [
      ...scope.maps.flatMap(({ mocks }) => keysAmong(Object.keys(mocks), type.name)),
      ...scope.graph.writes.keysOf(type.name),
    ]
      .filter((key) => !key.startsWith('{'))
      .map((key) => [pointerByKey(scope, type, key), key] as const);
    const fails = (): boolean => false;
    return [...inRoot, ...named].find(([value, key]) => attempt(() => hasValues(value, key), fails) === true)?.[0];
  });
}

/** A pointer to the entity that users know by this key. */
function pointerByKey(scope: Scope, type: ObjectType, key: Key): Fields {
  const ownKey = ownKeyFieldOf(scope.graph, type);
  const idField = idFieldOf(type);
  return {
    ...pointerTo({ type, key: (idField && keyAs(idField, key)) ?? key }),
    ...(ownKey && { [ownKey.name]: keyAs(ownKey, key) }),
  };
}
