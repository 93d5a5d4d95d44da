import { type RowChange, rowChangesOf } from '../conventions/changes';
import type { Key } from '../conventions/keys';
import type { Mutation } from '../conventions/mutations';
import { outcomeOf, successMembers } from '../conventions/outcomes';
import { subjectOf } from '../conventions/payloads';
import { echoInput } from '../data/agreements/inputs';
import { failureIn, mutationBehind, statedFailure } from '../data/agreements/outcomes';
import { answer } from '../data/field';
import type { MockObject, Read } from '../data/model';
import { isStated } from '../data/origins';
import { objectsIn, pointerTo } from '../data/pointers';
import { internalRead } from '../data/selection';
import { readAhead } from '../data/shared';
import { resolverOf } from '../data/sources';
import { newKey, type Place } from '../generate/ids';
import { innermost, type ObjectType } from '../schema/ObjectType';
import { all, attempt, type Eventually, then } from '../support/eventually';
import { keysPicked } from './lookUps';
import type { AddedRow, Rows } from './Rows';
import { writeRow } from './writeRow';

/** What a mutation does to one row. */
type ChangedRow = RowChange & AddedRow;

/** Answers a mutation and, unless the test made it fail or answers it itself, writes what it did. */
export function runMutation(rows: Rows, read: Read, mutation: Mutation): unknown {
  const { scope, nested } = read.object;
  const { type } = mutation;
  const isStubbed = nested.some(
    ({ origin, values }) => origin.tier === 'stub' && values[read.responseKey] !== undefined,
  );
  const found = read.skip || resolverOf(read) || isStubbed ? undefined : changedRowsOf(rows, read, mutation);

  return then(found, (changes) => {
    if (!changes) return answer(read, echoInput);
    const changed = {
      type,
      keys: changes.map(({ key }) => key),
      rows: changes.map(({ key, values }) => ({ ...values, ...pointerTo({ type, key }) })),
    };
    return then(
      answer(read, (_read, values) => echoInput(read, values, changed)),
      (result) =>
        then(rowsInResult(read, type, result), (shown) => {
          if (!shown) return result;
          // A mock may have said which id a new row gets.
          const keyOf = ({ key, isNew }: ChangedRow, index: number): Key =>
            isNew && shown.length === changes.length ? shown[index]!.key : key;
          const written = changes.map((change, index) =>
            writeRow(rows, scope, mutation, { ...change, key: keyOf(change, index) }),
          );
          return then(all(written), () => result);
        }),
    );
  });
}

/** Undefined if it cannot be told which rows are meant. */
function changedRowsOf(
  rows: Rows,
  { object: { scope }, field, args }: Read,
  mutation: Mutation,
): Eventually<ChangedRow[] | undefined> {
  const { effect, type, isWhole } = mutation;
  const inserted = (change: RowChange): ChangedRow[] => {
    const place = (): Place => ({ position: `new ${type.name}`, index: scope.graph.writes.nextInsertion() });
    return [
      {
        ...change,
        isNew: true,
        key: change.picker?.by === 'id' ? change.picker.id : newKey(type, place(), scope.settings.seed),
      },
    ];
  };
  const found = rowChangesOf(field, mutation, args).map((change) =>
    effect === 'insert'
      ? inserted(change)
      : then(
          change.picker && keysPicked(rows, scope, type, change.picker),
          (keys) =>
            keys?.map((key) => ({ ...change, key, isNew: false })) ??
            (effect === 'upsert' && isWhole ? inserted(change) : undefined),
        ),
  );
  return then(all(found), (each) => (each.includes(undefined) ? undefined : (each.flat() as ChangedRow[])));
}

/** The rows in a mutation's result, or undefined if the result says that it failed. */
function rowsInResult(read: Read, type: ObjectType, result: unknown, depth = 0): Eventually<MockObject[] | undefined> {
  const { field, given } = read;
  if (isStated(given) && (failureIn(field, given.value) ?? (result === null && outcomeOf(field) !== 'error')))
    return undefined;
  if (innermost(field.shape).kind === 'leaf' || outcomeOf(field) === 'error') return [];
  const inObject = (object: MockObject): Eventually<MockObject[] | undefined> => {
    const { shape } = field;
    const inner = innermost(shape);
    const members =
      inner.kind === 'abstract' ? successMembers(object.type.schema.getPossibleTypes(inner.type)) : undefined;
    if (members && !members.includes(object.type.definition)) return undefined;
    return then(object.type === type && depth > 0 ? undefined : statedFailure({ object }), (failure) => {
      if (failure) return undefined;
      if (object.type === type) return [object];
      const subject = depth < 2 ? subjectOf(object.type, mutationBehind(object) ?? field) : undefined;
      const internal = subject && internalRead(object, subject, read);
      if (!internal) return [];
      return then(readAhead(internal), (value) => rowsInResult(internal, type, value, depth + 1));
    });
  };
  const outcomes = then(all([result].flat()), (items) => all(objectsIn(items).map(inObject)));
  return attempt(
    () => then(outcomes, (found) => (found.includes(undefined) ? undefined : (found.flat() as MockObject[]))),
    () => undefined,
  );
}
