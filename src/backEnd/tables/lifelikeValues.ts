import type { GraphQLLeafType } from 'graphql';
import { mutationBehind } from '../../data/agreements/outcomes';
import { rowsIn } from '../../data/lists/pagedField';
import { openRootMock } from '../../data/mockedEntities';
import { ARGUMENTS, type Origin, type SourceValue } from '../../data/origins';
import { objectsIn } from '../../data/pointers';
import { mocksNamed } from '../../data/scope';
import { writtenTo } from '../../data/sources';
import type { MockObject, Read, Scope, ValueSwap } from '../../data/types';
import { hashText } from '../../generate/hash';
import { lifelikeMakersOf } from '../../generate/lifelike/lifelike';
import type { Subject } from '../../generate/lifelike/Subject';
import { stampsOf } from '../../model/FieldTraits';
import type { Key } from '../../model/Key';
import { isPayloadType } from '../../model/Outcome';
import { isToMany, rowShapeOf } from '../../model/PageType';
import { tableOfType } from '../../model/TableType';
import { isBuiltInScalar, leafMisfit, toInternal, toWire } from '../../schema/leafValues';
import { type Field, innermost, type ObjectType } from '../../schema/ObjectType';
import { valueAt } from '../../store/matching';
import { stateOf, tablesOf } from '../../store/tables/state';
import { isError } from '../../support/AmarilloError';
import { cached } from '../../support/BoundedCache';
import { type Eventually, isPromise, then, unlessPending } from '../../support/eventually';
import { own, toList } from '../../support/values';
import { inRange } from '../healthy';
import { otherFields, sharedValue } from './sharedValues';

const LIFELIKE: Origin = { tier: 'generated', name: 'the convention for a lifelike row', isMadeUp: true };

const FROM = { skip: 'resolvers' } as const;

/** Values that agree with the rest of their row, and that a person would take for real. */
export const lifelikeValues: ValueSwap = {
  generated(read) {
    const { object, field } = read;
    const { scope } = object;
    const type = innermost(field.shape).type as GraphQLLeafType;
    if (
      lifelikeMakersOf(field).length === 0 ||
      mocksNamed(scope, type.name) ||
      (mutationBehind(object) && isPayloadType(object.type) && !tableOfType(object.type))
    )
      return undefined;
    // These edges swap what the ordinary rules make, so they need no lifelike value.
    if (scope.settings.edge === 'extreme' || (scope.settings.edge && field.shape.kind === 'list')) return undefined;
    if (isBeingMade(object, field)) return undefined;
    return sharedValue(read, subjectFor(object), () => makeValue(read, type));
  },
};

function makeValue(read: Read, type: GraphQLLeafType): Eventually<SourceValue | undefined> {
  const { object, field } = read;
  making.push(read);
  try {
    for (const make of lifelikeMakersOf(field)) {
      const value = make(subjectFor(object), field);
      if (rowShapeOf(field).kind !== 'leaf') return { origin: LIFELIKE, value };
      const isTaken =
        value === null ||
        (value !== undefined &&
          toList(value).every(
            (each) =>
              toInternal(type, each, true) !== undefined &&
              (!isBuiltInScalar(type) || leafMisfit(type, each) === undefined),
          ));
      if (!isTaken) continue;
      const ranged = value !== null && field.shape.kind === 'leaf' ? inRange(read, type, value) : value;
      return then(ranged, (settled) => ({ origin: LIFELIKE, value: settled }));
    }
    return undefined;
  } finally {
    making.pop();
  }
}

/** The fields whose values are being made, so that two which depend on each other end. */
const making: Read[] = [];

function isBeingMade({ scope, identity }: MockObject, { name }: Field): boolean {
  return making.some(
    ({ object, field }) => field.name === name && object.identity === identity && object.scope === scope,
  );
}

function subjectFor(object: MockObject): Subject {
  return (object.subject ??= newSubject(object));
}

function newSubject(object: MockObject): Subject {
  const { scope, type, key, reachedBy, place } = object;
  const table = tableOfType(type);
  const seedOf = ({ name }: ObjectType): number => hashText(name, scope.settings.seed);
  const subject: Subject = {
    type,
    index: table
      ? indexOfRow(scope, table, key)
      : (hashText(place?.position ?? object.identity, 0) % 24) + (place?.index ?? 0),
    size: table ? tablesOf(scope).start(table).size : 0,
    now: scope.settings.now,
    seed: table ? seedOf(table) : hashText(place?.position ?? '', seedOf(type)),
    seedOf,
    holder: undefined,
    stated: (field) =>
      field?.shape.kind === 'leaf' ? toWire(field.shape.type, statedValue(object, field)) : undefined,
    value(field) {
      if (!field) return undefined;
      otherFields.reads++;
      return isBeingMade(object, field) ? undefined : unlessPending(valueAt(object, [field], FROM));
    },
    objects(field) {
      if (!field || rowShapeOf(field).kind === 'leaf') return [];
      otherFields.reads++;
      const held = unlessPending(valueAt(object, [field], FROM));
      return objectsIn(held && isToMany(field) ? unlessPending(rowsIn(held, FROM)) : held).map(subjectFor);
    },
  };
  if (table || !reachedBy) return subject;
  // An object with a getter is slow to make, so a row has none.
  const get = (): Subject['holder'] => ({ subject: subjectFor(reachedBy.object), field: reachedBy.field });
  return Object.defineProperty(subject, 'holder', { get });
}

/** What a source says of a field. No mock function is called, since a call might give the query another value. */
function statedValue(object: MockObject, field: Field): unknown {
  const { scope, type, key } = object;
  const table = tableOfType(type);
  const inserted = table && stateOf(scope).written.row(table, key)?.values?.[field.name];
  if (inserted !== undefined) return inserted;
  if (object.sources.includes('root mock')) unlessPending(openRootMock(object));
  for (const source of object.sources) {
    let value: unknown;
    if (source === 'kept') value = keptValue(object, field);
    else if (typeof source === 'object' && source.origin !== ARGUMENTS) value = own(source.values, field.name);
    if (value !== undefined)
      return typeof value === 'function' || isPromise(value) || isError(value) ? undefined : value;
  }
  return undefined;
}

/** The moment that a mutation stamped on a row is kept too, but says nothing of its past. */
function keptValue(object: MockObject, field: Field): unknown {
  const value = writtenTo(object, field, field.defaultArguments, object.scope.graph.kept);
  return value !== undefined && stampsOf(object.type).onUpdate.includes(field) ? undefined : value;
}

/** A row that came later gets the next number when it is first read, and keeps it whatever the step. */
function indexOfRow(scope: Scope, type: ObjectType, key: Key): number {
  const table = tablesOf(scope).start(type);
  const later = cached(stateOf(scope).indexes, type.name, () => new Map<string, number>());
  return table.indexOf(key) ?? table.size + cached(later, String(key), () => later.size);
}
