import type { Agreement } from '../data/agreements/Agreement';
import { echoInput } from '../data/agreements/inputs';
import { failureIn, mutationBehind, statedFailure } from '../data/agreements/outcomes';
import { answer } from '../data/field';
import type { MockObject, Read, Scope } from '../data/types';
import { ARGUMENTS, isStated } from '../data/origins';
import { objectsIn, pointerTo } from '../data/pointers';
import { internalRead } from '../data/selection';
import { readAhead } from '../data/shared';
import { resolverOf } from '../data/sources';
import { warnOfSharedId } from '../data/warnings';
import type { Key } from '../model/Key';
import { rootListOf } from '../model/List';
import { type Mutation, mutationForMember } from '../model/Mutation';
import { outcomeOf, subjectOf, successMembers } from '../model/Outcome';
import { rowTypeOf } from '../model/PageType';
import { singletonOf } from '../model/Singleton';
import { type WriteAsked, writesAsked } from '../query/writesAsked';
import { innermost, type ObjectType } from '../schema/ObjectType';
import { entityWithKey, existingKeysPicked, keysPicked, readRoot } from '../store/findRows';
import { valueAt } from '../store/matching';
import { noRowFor } from '../store/notFound';
import type { Rows, RowWrite } from '../store/Rows';
import { all, attempt, type Eventually, then } from '../support/eventually';
import { once } from '../support/once';
import type { Fields } from '../support/values';

/** What a mutation asks for one row that it has picked or is to insert. */
interface ChangedRow extends WriteAsked {
  /** For an interface or a union: the mutation as it is for this row's own type. */
  mutation: Mutation;
  key: Key;
  isNew: boolean;
}

/** Answers a mutation and, unless the test made it fail or answers it itself, writes what it did. */
export function runMutation(rows: Rows, read: Read, mutation: Mutation): unknown {
  const { scope } = read.object;
  const find = mutation.abstract ? changedMembersOf : changedRowsOf;
  const found = isAnsweredElsewhere(read) ? undefined : find(rows, read, mutation);

  return then(found, (changes) => {
    if (!changes) return answer(read, echoInput);
    const { type } = changes[0]?.mutation ?? mutation;
    if (changes.length === 0 && scope.backEnd!.tables && isOfOneRow(read, mutation))
      return answer(read, withoutRow(mutation));
    const keys = changes.map(({ key }) => key);
    const changed = {
      type,
      keys,
      rows: changes.map((each) => ({ ...each.values, ...pointerTo({ type: each.mutation.type, key: each.key }) })),
      areMembers: mutation.abstract !== undefined,
    };
    const answered = then(ownerOf(read, mutation, keys[0]), (owner) =>
      answer(read, (_read, values) => echoInput(read, values, { ...changed, owner })),
    );
    return then(answered, (result) =>
      then(rowsInResult(read, type, result), (shown) => {
        if (!shown) return result;
        // A mock may have said which id a new row gets.
        const keyOf = ({ key, isNew }: ChangedRow, index: number): Key =>
          isNew && shown.length === changes.length ? shown[index]!.key : key;
        const written = changes.map((change, index) =>
          then(withMe(scope, change), (own) => rows.write(scope, writeOf(own, keyOf(change, index)))),
        );
        return then(all(written), () => result);
      }),
    );
  });
}

function writeOf(change: ChangedRow, key: Key): RowWrite {
  const { field, effect, type, otherTypes, set, toggle } = change.mutation;
  const { values, increments, links, otherIds } = change;
  const kind = effect === 'delete' ? effect : change.isNew ? 'insert' : 'update';
  return { kind, type, key, values, increments, links, otherIds, otherTypes, set, toggle, madeBy: field };
}

export function isAnsweredElsewhere(read: Read): boolean {
  const isStubbed = read.object.nested.some(
    ({ origin, values }) => origin.tier === 'stub' && values[read.responseKey] !== undefined,
  );
  return read.skip !== undefined || resolverOf(read) !== undefined || isStubbed;
}

/** The rows that a call changes. Undefined if its arguments do not tell which are meant. */
function changedRowsOf(
  rows: Rows,
  { object: { scope }, args }: Read,
  mutation: Mutation,
): Eventually<ChangedRow[] | undefined> {
  const { effect, type, mayInsert } = mutation;
  const inserted = (change: WriteAsked): ChangedRow[] => {
    const key = change.picked?.by === 'id' ? change.picked.id : rows.newKey(scope, type);
    return [{ ...change, mutation, isNew: true, key }];
  };
  const rowsOf = (change: WriteAsked): Eventually<ChangedRow[] | undefined> => {
    const { picked } = change;
    if (effect === 'insert' && picked?.by !== 'values') return inserted(change);

    return then(picked && keysPicked(rows, scope, type, picked, mayInsert), (keys) => {
      if (!mayInsert) return keys?.map((key) => ({ ...change, mutation, key, isNew: false }));
      return keys
        ? all(
            keys.map((key) =>
              then(rows.exists(scope, type, key), (isThere) => ({ ...change, mutation, key, isNew: !isThere })),
            ),
          )
        : inserted(change);
    });
  };
  const found = writesAsked(mutation, args).map(rowsOf);
  return then(all(found), (each) => (each.includes(undefined) ? undefined : (each.flat() as ChangedRow[])));
}

/** The same for an interface or a union. Each id says which member it is of, and no row is made up for one that does not. */
function changedMembersOf(rows: Rows, read: Read, { field, abstract }: Mutation): Eventually<ChangedRow[] | undefined> {
  const { scope } = read.object;
  const mutations = abstract!.members.map((member) => mutationForMember(field, member));
  const writesOf = once((mutation: Mutation) => writesAsked(mutation, read.args));

  const rowsAt = (index: number): Eventually<ChangedRow[] | undefined> => {
    const found = mutations.map((mutation): Eventually<ChangedRow[] | undefined> => {
      const change = writesOf(mutation)[index];
      const keys = change?.picked && existingKeysPicked(rows, scope, mutation.type, change.picked);
      return then(keys, (settled) => settled?.map((key) => ({ ...change!, mutation, key, isNew: false })));
    });
    return then(all(found), (each) => {
      if (each.every((some) => some === undefined)) return undefined;
      const changes = each.flatMap((some) => some ?? []);
      if (changes.length < 2 || changes[0]!.picked?.by === 'filter') return changes;
      warnOfSharedId(
        scope.graph,
        field,
        changes[0]!.key,
        changes.map(({ mutation }) => mutation.type),
      );
      return undefined;
    });
  };
  const found = writesOf(mutations[0]!).map((_write, index) => rowsAt(index));
  return then(all(found), (each) => (each.includes(undefined) ? undefined : (each.flat() as ChangedRow[])));
}

function isOfOneRow({ args }: Read, mutation: Mutation): boolean {
  const [change, another] = mutation.reportsMissingRow ? writesAsked(mutation, args) : [];
  return change !== undefined && another === undefined && change.picked?.by !== 'filter';
}

/** The result of a mutation of one row that no table has. */
function withoutRow({ type }: Mutation): Agreement['adjust'] {
  return (read, values) => {
    const { field } = read;
    const isFlag = innermost(field.shape).type.name === 'Boolean';
    const value = isFlag ? false : field.isNullable ? null : noRowFor(read, type);
    return values.length > 0 ? values : [{ origin: ARGUMENTS, value }];
  };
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
  const find = (): unknown =>
    singleton
      ? readRoot(scope, singleton)
      : pointer &&
        then(entityWithKey(scope, type, key), (row) => row && valueAt(row, [pointer], { skip: 'resolvers' }));
  return then(
    attempt(find, () => undefined),
    (value) => objectsIn(value).map(pointerTo)[0],
  );
}

/** The rows in a mutation's result, or undefined if the result says that it failed. */
export function rowsInResult(
  read: Read,
  type: ObjectType,
  result: unknown,
  depth = 0,
): Eventually<MockObject[] | undefined> {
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
