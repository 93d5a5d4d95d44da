import { failureIn, mutationBehind, statedFailure } from '../data/agreements/outcomes';
import { isStated } from '../data/origins';
import { objectsIn } from '../data/pointers';
import { internalRead } from '../data/selection';
import { readAhead } from '../data/shared';
import type { MockObject, Read } from '../data/types';
import { outcomeOf, subjectOf, successMembers } from '../model/Outcome';
import { type Field, innermost, type ObjectType } from '../schema/ObjectType';
import { all, attempt, type Eventually, then } from '../support/eventually';

/** Undefined where the result says that the mutation failed. */
type Shown = Eventually<MockObject[] | undefined>;

/** A row is at most this many payloads deep in a result. */
const MAX_PAYLOADS = 2;

/** The rows of `type` in a mutation's result. `depth` counts the payloads around `result`. */
export function rowsInResult(read: Read, type: ObjectType, result: unknown, depth = 0): Shown {
  const { field, given } = read;
  const holdsErrors = outcomeOf(field) === 'error';
  if (isStated(given) && (failureIn(field, given.value) ?? (result === null && !holdsErrors))) return undefined;
  if (innermost(field.shape).kind === 'leaf' || holdsErrors) return [];

  const ofEachObject = then(all([result].flat()), (items) =>
    all(objectsIn(items).map((object) => rowsInObject(read, type, object, depth))),
  );
  return attempt(
    () => then(ofEachObject, (found) => (found.includes(undefined) ? undefined : (found.flat() as MockObject[]))),
    () => undefined,
  );
}

function rowsInObject(read: Read, type: ObjectType, object: MockObject, depth: number): Shown {
  if (isErrorMember(read.field, object.type)) return undefined;
  const isRow = object.type === type;
  if (isRow && depth > 0) return [object];

  return then(statedFailure({ object }), (failure) => {
    if (failure) return undefined;
    if (isRow) return [object];
    const subject = depth < MAX_PAYLOADS ? subjectOf(object.type, mutationBehind(object) ?? read.field) : undefined;
    if (!subject) return [];
    const inner = internalRead(object, subject, read);
    return then(readAhead(inner), (value) => rowsInResult(inner, type, value, depth + 1));
  });
}

function isErrorMember(field: Field, member: ObjectType): boolean {
  const held = innermost(field.shape);
  if (held.kind !== 'abstract') return false;
  return !successMembers(member.schema.getPossibleTypes(held.type)).includes(member.definition);
}
