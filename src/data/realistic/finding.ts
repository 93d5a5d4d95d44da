import type { GraphQLLeafType } from 'graphql';
import { rootListOf, singletonOf } from '../../conventions/collections';
import type { Condition } from '../../conventions/filters';
import { idFieldOf, isKey, type Key, keyAs } from '../../conventions/keys';
import { pagingArgumentsOf } from '../../conventions/paging';
import { identityOf, ROOT_KEY } from '../../entities/refs';
import { generateId, generateKey, type Place } from '../../generate/ids';
import { toWire } from '../../schema/leafValues';
import type { Field, ObjectType } from '../../schema/ObjectType';
import { innermost } from '../../schema/ObjectType';
import { all, attempt, type Eventually, then } from '../../support/eventually';
import { canonicalJson, type Fields } from '../../support/values';
import { rowsOf } from '../lists/pagedField';
import { GENERATED, type MockObject, objectsIn, pointerTo, type Read, readOf, type Scope } from '../model';
import { satisfies } from './matching';
import { isDeleted, memoryOf } from './memory';

/** A list's arguments, less those that would cut it. */
export function withoutPaging(field: Field, args: Fields): Fields {
  const paging = pagingArgumentsOf(field).filter(({ path }) => path.length === 1);
  return Object.fromEntries(Object.entries(args).filter(([name]) => !paging.some(({ path }) => path[0] === name)));
}

function readRoot(scope: Scope, field: Field, more: Partial<Read> = {}): unknown {
  return then(
    scope.objectWithKey(field.owner, ROOT_KEY),
    (root) => root && scope.readField(readOf(root, field, { skip: 'resolvers', isAside: true, ...more })),
  );
}

/** The rows of a type that its list at the root has, deleted ones included. */
export function listedRows(scope: Scope, type: ObjectType): Eventually<MockObject[]> {
  const list = rootListOf(type);
  if (!list) return [];
  const rows = attempt(
    () => then(readRoot(scope, list, { args: {}, withDeleted: true }), (value) => rowsOf(value, { skip: 'resolvers' })),
    () => [],
  );
  return then(rows, objectsIn);
}

/** The entities of a type that have been served or written, wherever they stand. */
export function knownRows(scope: Scope, type: ObjectType): Eventually<MockObject[]> {
  const keys = new Set([...scope.graph.writes.keysOf(type.name), ...memoryOf(scope).kept.keysOf(type.name)]);
  const idField = idFieldOf(type);
  const objects = [...keys]
    .filter((key) => !key.startsWith('{'))
    .map((key) => entityWithKey(scope, type, (idField && keyAs(idField, key)) ?? key));
  return then(all(objects), objectsIn);
}

export function entityWithKey(scope: Scope, type: ObjectType, key: Key): Eventually<MockObject | null> {
  return attempt(
    () => scope.objectWithKey(type, key, { values: [{ origin: GENERATED, value: pointerTo({ type, key }) }] }),
    () => null,
  );
}

export function singletonRow(scope: Scope, type: ObjectType): Eventually<MockObject | undefined> {
  const field = singletonOf(type);
  return field && then(readRoot(scope, field), (value) => objectsIn(value)[0]);
}

export function newKey({ settings }: Scope, type: ObjectType, place: Place): Key {
  const idField = idFieldOf(type);
  const key = idField ? generateId(idField, place, settings.seed) : generateKey(place, settings.seed);
  return isKey(key) ? key : String(key);
}

/**
 * The key of the entity that has these values. If no row has them, it is one made from the values,
 * so that every look-up and mutation that names them means the same entity.
 */
export function keyOfEntityWith(scope: Scope, type: ObjectType, wanted: Map<Field, unknown>): Eventually<Key> {
  const of = [...wanted].map(([field, value]): Condition => {
    return {
      kind: 'leaf',
      field,
      operator: 'equals',
      operand: toWire(innermost(field.shape).type as GraphQLLeafType, value),
    };
  });
  const among = (rows: Eventually<MockObject[]>): Eventually<MockObject[]> =>
    then(rows, (objects) =>
      then(all(objects.map((object) => satisfies(object, { kind: 'all', of }, { skip: 'resolvers' }))), (verdicts) =>
        objects.filter((_object, index) => verdicts[index]),
      ),
    );

  return then(among(listedRows(scope, type)), (listed) =>
    then(listed.some((row) => !isDeleted(row)) ? [] : among(knownRows(scope, type)), (known) => {
      const found = [...listed, ...known];
      const row = found.find((each) => !isDeleted(each)) ?? found[0];
      if (row) return row.key;
      const values = Object.fromEntries([...wanted].map(([field, value]) => [field.name, value]));
      const { kept } = memoryOf(scope);
      // The entity that was made from these values before may have been given others since.
      for (let index = 0; ; index++) {
        const key = newKey(scope, type, { position: `${type.name} with ${canonicalJson(values)}`, index });
        const identity = identityOf(type.name, key);
        if ([...wanted.keys()].some((field) => scope.graph.writes.written(identity, field, {}) !== undefined)) continue;
        for (const [field, value] of wanted) kept.write(identity, field, undefined, value);
        return key;
      }
    }),
  );
}
