import type { Agreement } from '../data/agreements/Agreement';
import { echoInput } from '../data/agreements/inputs';
import { lookUp } from '../data/agreements/lookUps';
import { answer, fromArguments } from '../data/field';
import { keepRead } from '../data/kept';
import { ARGUMENTS, isTakenOver } from '../data/origins';
import { keyOfPointer, pointerTo } from '../data/pointers';
import type { BackEnd, MockObject, Read, Scope } from '../data/types';
import type { Key } from '../model/Key';
import { isMutation, mutationOf } from '../model/Mutation';
import { isInnerPayloadType, isPayloadType } from '../model/Outcome';
import { isExempt } from '../model/stated';
import type { ObjectType } from '../schema/ObjectType';
import { isDeleted, keyOfRowWith } from '../store/findRows';
import { noRowFor, notFound } from '../store/notFound';
import type { Rows } from '../store/Rows';
import { then } from '../support/eventually';
import { show } from '../support/show';
import { runMutation } from './runMutation';
import { selectRows } from './selectRows';

/** Runs what the conventions read in a field over some kind of rows. */
export function backEndOver(rows: Rows, answerField = answer): BackEnd {
  const fromRows: Agreement['adjust'] = (read, values) => {
    const { scope } = read.object;
    if (isMutation(read.field)) return echoInput(read, values);
    return lookUp(read, values, (type, wanted, stated) =>
      isInnerPayloadType(type) || (stated && isThere(scope, type, keyOfPointer(stated)))
        ? stated
        : then(keyOfRowWith(rows, scope, type, wanted), (key) =>
            pointerTo({ type, key: key ?? rows.createWithValues(scope, type, wanted) }),
          ),
    );
  };
  return {
    select: (list, collection, access) => selectRows(rows, list, collection, access),
    read(read) {
      const { field } = read;
      if (isExempt(field)) return answer(read, fromArguments);
      const mutation = isMutation(field) ? mutationOf(field) : undefined;
      if (mutation?.type) return runMutation(rows, read, mutation);
      return then(answerField(read, fromRows), (value) => {
        keepRead(read);
        return field.shape.kind === 'leaf' || field.shape.kind === 'list'
          ? value
          : unlessMissing(rows, read, value as MockObject | null);
      });
    },
  };
}

function isThere(scope: Scope, type: ObjectType, key: Key): boolean {
  return scope.backEnd!.tables?.has(scope, type, key) ?? !scope.graph.writes.isDeleted(type.name, key);
}

/** A mutation's own result still shows what it deleted. */
export function isInResult({ object, field }: Read): boolean {
  return (
    isMutation(field) || (isPayloadType(object.type) && object.reachedBy !== undefined && isInResult(object.reachedBy))
  );
}

function unlessMissing(rows: Rows, read: Read, object: MockObject | null): MockObject | null {
  const { field, given } = read;
  // A list leaves out its deleted rows itself, and needs them to place a cursor.
  const isRowOfList = read.isInternal && field.name === 'node';
  if (!object || isTakenOver(given) || isRowOfList || isInResult(read)) return object;
  const { scope, type, key } = object;
  if (given?.origin === ARGUMENTS ? rows.findOrCreate(scope, type, key) : !isDeleted(object)) return object;
  if (field.isNullable) return null;
  if (!field.takesArguments) return object;
  throw isDeleted(object) ? notFound(`${type.name} ${show(key)} was deleted.`) : noRowFor(read, type);
}
