import type { Agreement } from '../data/agreements/Agreement';
import { echoInput } from '../data/agreements/inputs';
import { answer } from '../data/field';
import { ARGUMENTS } from '../data/origins';
import { objectsIn, pointerTo } from '../data/pointers';
import { resolverOf } from '../data/sources';
import type { MockObject, Read, Scope } from '../data/types';
import type { Key } from '../model/Key';
import { rootListOf } from '../model/List';
import type { Mutation } from '../model/Mutation';
import { rowTypeOf } from '../model/PageType';
import { singletonOf } from '../model/Singleton';
import { writesAsked } from '../query/writesAsked';
import { innermost, type ObjectType } from '../schema/ObjectType';
import { entityWithKey, readRoot } from '../store/findRows';
import { valueAt } from '../store/matching';
import { noRowFor } from '../store/notFound';
import type { Rows, RowWrite } from '../store/Rows';
import { all, attempt, type Eventually, then } from '../support/eventually';
import type { Fields } from '../support/values';
import { type ChangedRow, changedRowsOf } from './changedRows';
import { rowsInResult } from './rowsInResult';

/** Answers a mutation and, unless the test made it fail or answers it itself, writes what it did. */
export function runMutation(rows: Rows, read: Read, mutation: Mutation): unknown {
  const { scope } = read.object;
  const found = isAnsweredElsewhere(read) ? undefined : changedRowsOf(rows, read, mutation);

  return then(found, (changes) => {
    if (!changes) return answer(read, echoInput);
    read.hasMissedRow = changes.length > 0 && changes.every(({ isMissed }) => isMissed);
    // The id may be that of another member of the result's interface, which the result is then to be.
    if (read.hasMissedRow && changes[0]!.picked?.by === 'id') return answer(read, echoInput);
    if (changes.length === 0 && scope.backEnd!.tables && isOfOneRow(read, mutation))
      return answer(read, withoutRow(mutation));

    const { type } = changes[0]?.mutation ?? mutation;
    return then(answerWithRows(read, mutation, type, changes), (result) =>
      then(rowsInResult(read, type, result), (shown) => {
        const written = shown && writeRows(rows, scope, changes, shown);
        return then(written, () => result);
      }),
    );
  });
}

/** Answers the field with the changed rows as its last source. */
function answerWithRows(read: Read, mutation: Mutation, type: ObjectType, changes: readonly ChangedRow[]): unknown {
  const keys = changes.map(({ key }) => key);
  const rows = changes.map((each) => ({ ...each.values, ...pointerTo({ type: each.mutation.type, key: each.key }) }));
  const areMembers = mutation.abstract !== undefined;
  return then(ownerOf(read, mutation, keys[0]), (owner) =>
    answer(read, (_read, values) => echoInput(read, values, { type, keys, rows, areMembers, owner })),
  );
}

/** `shown` has the rows of the result, in which a mock may have said which id a new row gets. */
function writeRows(rows: Rows, scope: Scope, changes: readonly ChangedRow[], shown: readonly MockObject[]): unknown {
  const written = changes.map((change, index) => {
    if (change.isMissed) return undefined;
    const key = change.isNew && shown.length === changes.length ? shown[index]!.key : change.key;
    return then(withMe(scope, change), (settled) => rows.write(scope, writeOf(settled, key)));
  });
  return all(written);
}

function writeOf(change: ChangedRow, key: Key): RowWrite {
  const { field, effect, type, otherTypes, set, toggle } = change.mutation;
  const { values, increments, links, otherIds } = change;
  const kindOfSave = change.isNew ? 'insert' : 'update';
  const kind = effect === 'delete' ? effect : kindOfSave;
  return { kind, type, key, values, increments, links, otherIds, otherTypes, set, toggle, madeBy: field };
}

export function isAnsweredElsewhere(read: Read): boolean {
  const isStubbed = read.object.nested.some(
    ({ origin, values }) => origin.tier === 'stub' && values[read.responseKey] !== undefined,
  );
  return read.skip !== undefined || resolverOf(read) !== undefined || isStubbed;
}

function isOfOneRow({ args }: Read, mutation: Mutation): boolean {
  const [change, another] = mutation.reportsMissingRow ? writesAsked(mutation, args) : [];
  return change !== undefined && another === undefined && change.picked?.by !== 'filter';
}

/** The result of a mutation of one row that no table has. */
function withoutRow({ type }: Mutation): Agreement['adjust'] {
  const valueOf = (read: Read): unknown => {
    if (innermost(read.field.shape).type.name === 'Boolean') return false;
    return read.field.isNullable ? null : noRowFor(read, type);
  };
  return (read, values) => (values.length > 0 ? values : [{ origin: ARGUMENTS, value: valueOf(read) }]);
}

/** A change, with `me` as the row of each link that names none. */
function withMe(scope: Scope, change: ChangedRow): Eventually<ChangedRow> {
  const links = change.links.map((each) => {
    const type = each.me && rowTypeOf(each.field);
    const singleton = type && singletonOf(type);
    if (!singleton) return each;
    return then(readRoot(scope, singleton), (me) => ({ ...each, [each.me!]: objectsIn(me).map(pointerTo) }));
  });
  return then(all(links), (settled) => ({ ...change, links: settled }));
}

/** The row that a changed one is part of, where the mutation gives that and names only the part. */
function ownerOf(
  { object: { scope } }: Read,
  { type, owner }: Mutation,
  key: Key | undefined,
): Eventually<Fields | undefined> {
  // A table knows the owner by its relations.
  if (scope.backEnd!.tables) return undefined;
  if (!owner || key === undefined) return undefined;
  const singleton = rootListOf(owner) ? undefined : singletonOf(owner);
  const [pointer] = type.fieldsWhere((_name, typeName) => typeName === owner.name).filter(({ target }) => target);
  const find = (): unknown => {
    if (singleton) return readRoot(scope, singleton);
    if (!pointer) return undefined;
    return then(entityWithKey(scope, type, key), (row) => row && valueAt(row, [pointer], { skip: 'resolvers' }));
  };
  const found = attempt(find, () => undefined);
  return then(found, (value) => objectsIn(value).map(pointerTo)[0]);
}
