import { GraphQLError } from 'graphql';
import { isMutation } from '../conventions/mutationKinds';
import { mutationOf } from '../conventions/mutations';
import { isInnerPayloadType, isPayloadType } from '../conventions/outcomes';
import { isExempt } from '../conventions/stated';
import type { Agreement } from '../data/agreements/Agreement';
import { echoInput } from '../data/agreements/inputs';
import { lookUp } from '../data/agreements/lookUps';
import { answer, fromArguments } from '../data/field';
import { keepRead } from '../data/kept';
import type { BackEnd, MockObject, Read } from '../data/model';
import { isTakenOver } from '../data/origins';
import { keyOfPointer, pointerTo } from '../data/pointers';
import { then } from '../support/eventually';
import { show } from '../support/show';
import { selectRows } from './lists';
import { isDeleted, keyOfRowWith } from './lookUps';
import { runMutation } from './mutations';
import type { Rows } from './Rows';

/** Runs what the conventions read in a field over some kind of rows. */
export function backEndOver(rows: Rows): BackEnd {
  const fromRows: Agreement['adjust'] = (read, values) => {
    const { scope } = read.object;
    if (isMutation(read.field)) return echoInput(read, values);
    return lookUp(read, values, (type, wanted, stated) =>
      isInnerPayloadType(type) || (stated && !scope.graph.writes.isDeleted(type.name, keyOfPointer(stated)))
        ? stated
        : then(keyOfRowWith(rows, scope, type, wanted), (key) => pointerTo({ type, key })),
    );
  };
  return {
    select: (list, collection, access) => selectRows(rows, list, collection, access),
    read(read) {
      const { field } = read;
      if (isExempt(field)) return answer(read, fromArguments);
      const mutation = isMutation(field) ? mutationOf(field) : undefined;
      if (mutation?.type) return runMutation(rows, read, mutation);
      return then(answer(read, fromRows), (value) => {
        keepRead(read);
        return field.shape.kind === 'leaf' || field.shape.kind === 'list'
          ? value
          : unlessDeleted(read, value as MockObject | null);
      });
    },
  };
}

/** A mutation's own result still shows what it deleted. */
function isInResult({ object, field }: Read): boolean {
  return (
    isMutation(field) || (isPayloadType(object.type) && object.reachedBy !== undefined && isInResult(object.reachedBy))
  );
}

function unlessDeleted(read: Read, object: MockObject | null): MockObject | null {
  const { field, given } = read;
  // A list leaves out its deleted rows itself, and needs them to place a cursor.
  const isRowOfList = read.isInternal && field.name === 'node';
  if (!object || !isDeleted(object) || isTakenOver(given) || isRowOfList || isInResult(read)) return object;
  if (field.isNullable) return null;
  if (!field.takesArguments) return object;
  throw new GraphQLError(`${object.type.name} ${show(object.key)} was deleted.`, { extensions: { code: 'NOT_FOUND' } });
}
