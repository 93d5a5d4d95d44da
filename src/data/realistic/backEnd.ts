import { GraphQLError } from 'graphql';
import { countedListOf } from '../../conventions/collections';
import { isMutation } from '../../conventions/mutationKinds';
import { targetOf } from '../../conventions/mutationTargets';
import { isPayloadType, outcomeOf } from '../../conventions/outcomes';
import type { Field } from '../../schema/ObjectType';
import { attempt, then } from '../../support/eventually';
import { show } from '../../support/show';
import { mutationBehind } from '../agreements/outcomes';
import { rowsOf } from '../lists/pagedField';
import { type BackEnd, type MockObject, type Origin, pointerTo, type Read, readOf } from '../model';
import { isBeingAsked } from '../shared';
import { openCollection } from './collections';
import { keyOfEntityWith, withoutPaging } from './finding';
import { healthyLeaf, healthyValue } from './healthy';
import { keepObject, keepRead, keptValue } from './keeping';
import { isDeleted, memoryOf } from './memory';
import { stick } from './sticking';

const HEALTHY: Origin = { tier: 'generated', name: 'the convention for a healthy row' };
const COUNTED: Origin = { tier: 'generated', name: 'the rows of the list that it counts' };

/** What `realistic` adds to the reading of a field. */
export const backEnd: BackEnd = {
  open: openCollection,
  kept: keptValue,
  created: keepObject,
  isDeleted: (scope, typeName, key) => memoryOf(scope).rows.isDeleted(typeName, key),
  find: (scope, type, wanted) => then(keyOfEntityWith(scope, type, wanted), (key) => pointerTo({ type, key })),
  leaf: healthyLeaf,

  generated(read) {
    const list = countedListOf(read.field);
    if (list)
      return then(countOf(read, list), (value) => (value === undefined ? undefined : { origin: COUNTED, value }));
    const value = outcomeOf(read.field) && mutationBehind(read.object) ? undefined : healthyValue(read);
    return value === undefined ? undefined : { origin: HEALTHY, value };
  },

  around(read, answer) {
    const target = read.field.takesArguments ? targetOf(read.field) : undefined;
    if (target) return stick(read, target, answer);
    return then(answer(), (value) => {
      keepRead(read);
      return read.field.shape.kind === 'leaf' || read.field.shape.kind === 'list'
        ? value
        : unlessDeleted(read, value as MockObject | null);
    });
  },
};

function countOf(read: Read, list: Field): unknown {
  const args = withoutPaging(list, { ...list.defaultArguments, ...read.args });
  const listRead = readOf(read.object, list, { args, skip: read.skip ?? 'resolvers', isAside: true });
  if (isBeingAsked(listRead)) return undefined;
  const count = attempt(
    () => then(read.object.scope.readField(listRead), (value) => then(rowsOf(value, listRead), (rows) => rows.length)),
    () => undefined,
  );
  return then(count, (length) => (length !== undefined && read.field.target ? { count: length } : length));
}

/** A mutation's own result still shows what it deleted. */
function isInResult({ object, field }: Read): boolean {
  return (
    isMutation(field) || (isPayloadType(object.type) && object.reachedBy !== undefined && isInResult(object.reachedBy))
  );
}

function unlessDeleted(read: Read, object: MockObject | null): MockObject | null {
  const { field, given } = read;
  const isTakenOver = given?.origin.tier === 'stub' || given?.origin.tier === 'resolver';
  if (!object || !isDeleted(object) || isTakenOver || read.withDeleted || isInResult(read)) return object;
  if (field.isNullable) return null;
  if (!field.takesArguments) return object;
  throw new GraphQLError(`${object.type.name} ${show(object.key)} was deleted.`, { extensions: { code: 'NOT_FOUND' } });
}
