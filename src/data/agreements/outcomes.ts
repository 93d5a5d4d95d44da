import type { GraphQLEnumType } from 'graphql';
import { isMockList } from '../../graph/isMockList';
import { isMutation } from '../../model/Mutation';
import {
  isFailedStatus,
  isFailureType,
  isInnerPayloadType,
  isPayloadType,
  mayRepeatVerb,
  noErrorIn,
  type Outcome,
  outcomeOf,
  repeatsVerb,
  statusesFor,
} from '../../model/Outcome';
import type { Field, ObjectType } from '../../schema/ObjectType';
import { all, type Eventually, then } from '../../support/eventually';
import { isList } from '../../support/values';
import { generatedLeaf } from '../leaves';
import { GENERATED, isStated } from '../origins';
import { mocksNamed } from '../scope';
import { peek } from '../shared';
import type { MockObject, Read } from '../types';
import type { Agreement } from './Agreement';

/** The mutation that an object is the result of, or a payload inside that result. */
export function mutationBehind({ reachedBy, type }: MockObject): Field | undefined {
  if (!reachedBy) return undefined;
  const mutation = isMutation(reachedBy.field) ? reachedBy.field : mutationBehindOuter(type, reachedBy.object);
  return mutation && isFailureType(type.definition) ? undefined : mutation;
}

function mutationBehindOuter(type: ObjectType, outer: MockObject): Field | undefined {
  return isInnerPayloadType(type) && isPayloadType(outer.type) ? mutationBehind(outer) : undefined;
}

/** Whether an object is a mutation's payload, whose lists are no views of any rows. */
export function isPayloadOfMutation(object: MockObject): boolean {
  return mutationBehind(object) !== undefined && isPayloadType(object.type);
}

export function isResultOfMutation({ object, field }: Read): boolean {
  return (
    isMutation(field) ||
    (outcomeOf(field) !== 'error' && isPayloadType(object.type) && mutationBehind(object) !== undefined)
  );
}

/** How the test made a mutation fail: by stating an error, or only by a flag or a status. */
export type Failure = 'error' | 'flag' | undefined;

export function statedFailure(read: Pick<Read, 'object' | 'skip'>): Eventually<Failure> {
  const failures = read.object.type.fields
    .filter(outcomeOf)
    .map((field) =>
      then(peek(read, field), ([given]) => (isStated(given) ? failureIn(field, given.value) : undefined)),
    );
  return then(all(failures), (found) => (found.includes('error') ? 'error' : found.find(Boolean)));
}

export function failureIn(field: Field, value: unknown): Failure {
  const outcome = outcomeOf(field);
  if (outcome === 'error') {
    const isNone = isList(value)
      ? value.length === 0
      : isMockList(value)
        ? value.len === 0
        : !value || value === noErrorIn(field);
    return isNone ? undefined : 'error';
  }
  const hasFailed =
    outcome === 'success flag'
      ? value === false
      : outcome === 'status'
        ? typeof value === 'string' && isFailedStatus(value)
        : outcome === 'status code'
          ? Number(value) >= 400
          : outcome !== undefined && Boolean(value);
  return hasFailed ? 'flag' : undefined;
}

/** What each kind of field holds, by whether the test stated a failure. Undefined leaves it to be generated. */
const VALUES: Record<Outcome, (read: Read, failure: Failure) => unknown> = {
  error: ({ field }, failure) => (failure === 'flag' ? undefined : noErrorIn(field)),
  'success flag': (_read, failure) => !failure,
  'failure flag': (_read, failure) => Boolean(failure),
  'error count': (_read, failure) => (failure ? undefined : 0),
  'status code': (_read, failure) => (failure ? 400 : 200),
  status(read, failure) {
    const type = read.field.shape.kind === 'leaf' ? (read.field.shape.type as GraphQLEnumType) : undefined;
    const agreeing = statusesFor(type!, Boolean(failure));
    return agreeing.includes(type!.serialize(generatedLeaf(read, type!, undefined))!) ? undefined : agreeing[0];
  },
};

/** A mutation that nobody made fail succeeds. */
export const outcomes: Agreement = {
  appliesTo: (field) => outcomeOf(field) !== undefined || mayRepeatVerb(field),
  isShared: true,
  adjust(read, values) {
    const { object, field } = read;
    const isOwn = isMutation(field);
    const mutation = isOwn ? field : mutationBehind(object);
    if (!mutation || values.length > 0) return values;
    if (field.shape.kind === 'leaf' && mocksNamed(object.scope, field.shape.type.name)) return values;
    const outcome = outcomeOf(field) ?? (repeatsVerb(field, mutation) ? 'success flag' : undefined);
    if (!outcome) return values;
    return then(isOwn ? undefined : statedFailure(read), (failure) => {
      const value = VALUES[outcome](read, failure);
      return value === undefined ? values : [{ origin: GENERATED, value }];
    });
  },
};
