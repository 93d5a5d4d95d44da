import { getNamedType, type GraphQLLeafType } from 'graphql';
import { isReference } from '../../conventions/filteredFields';
import { foreignKeyOf } from '../../conventions/foreignKeys';
import { isIdScalar } from '../../conventions/fromInputs';
import { stampsOf } from '../../conventions/health';
import { idFieldOf, isKey, type Key, keyAs } from '../../conventions/keys';
import { incrementsIn, type Target } from '../../conventions/mutationTargets';
import { outcomeOf, successMembers } from '../../conventions/outcomes';
import { rowTypeOf } from '../../conventions/pages';
import { subjectOf } from '../../conventions/payloads';
import { identityOf, statedKey } from '../../entities/refs';
import { StoreAccess } from '../../entities/StoreAccess';
import { generateLeaf } from '../../generate/generateLeaf';
import { momentLike } from '../../generate/moments';
import type { ObjectType } from '../../schema/ObjectType';
import { innermost, objectTypeOf } from '../../schema/ObjectType';
import { all, attempt, type Eventually, then } from '../../support/eventually';
import { type Fields, isList, isRecord, spaced } from '../../support/values';
import { failureIn, mutationBehind, statedFailure } from '../agreements/outcomes';
import { entityReaderOf } from '../entityReader';
import { isStated, type MockObject, objectsIn, pointerTo, type Read, type Scope } from '../model';
import { readAside } from '../selection';
import { readAhead } from '../shared';
import { resolverOf } from '../sources';
import { type RowChange, rowChangesOf } from './changes';
import { entityWithKey } from './finding';
import { valueAt } from './matching';
import { memoryOf } from './memory';

/** Generated moments end with 2024. Each mutation is a minute after the one before it. */
const FIRST_MUTATION_AT = Date.UTC(2025, 0, 1);
const MINUTE = 60_000;

/** Answers a mutation and, unless the test made it fail or answers it itself, writes what it did. */
export function stick(read: Read, target: Target, answer: () => unknown): unknown {
  const isStubbed = read.object.nested.some(
    ({ origin, values }) => origin.tier === 'stub' && values[read.responseKey] !== undefined,
  );
  if (read.skip || resolverOf(read) || isStubbed) return answer();
  const { type } = target;

  return then(rowChangesOf(read, target), (changes) => {
    if (!changes) return answer();
    read.changed = {
      type,
      keys: changes.map(({ key }) => key),
      rows: changes.map(({ key, values }) => ({ ...values, ...pointerTo({ type, key }) })),
    };
    return then(answer(), (result) =>
      then(outcomeIn(read, type, result), (rows) => {
        if (!rows) return result;
        // A mock may have said which id a new row gets.
        const keyOf = ({ key, isNew }: RowChange, index: number): Key =>
          isNew && rows.length === changes.length ? rows[index]!.key : key;
        const written = changes.map((change, index) =>
          write(read.object.scope, target, { ...change, key: keyOf(change, index) }),
        );
        return then(all(written), () => result);
      }),
    );
  });
}

/** The rows in a mutation's result, or undefined if the result says that it failed. */
function outcomeIn(read: Read, type: ObjectType, result: unknown, depth = 0): Eventually<MockObject[] | undefined> {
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
      const aside = subject && readAside(object, subject, read);
      if (!aside) return [];
      return then(readAhead(aside), (value) => outcomeIn(aside, type, value, depth + 1));
    });
  };
  const outcomes = then(all([result].flat()), (items) => all(objectsIn(items).map(inObject)));
  return attempt(
    () => then(outcomes, (found) => (found.includes(undefined) ? undefined : (found.flat() as MockObject[]))),
    () => undefined,
  );
}

function write(scope: Scope, { kind, type }: Target, { key, isNew, values, change }: RowChange): unknown {
  const { rows, kept } = memoryOf(scope);
  const at = FIRST_MUTATION_AT + rows.count++ * MINUTE;
  if (kind === 'delete') return rows.delete(type.name, key);

  const isMoved = Object.keys(values).some((name) => type.field(name)!.target ?? isReference(type.field(name)!));
  const under = change.values.flatMap(({ name, value, type: given }): [string, string][] =>
    isKey(value) && name !== idFieldOf(type)?.name && (isIdScalar(getNamedType(given)) || /. id$/.test(spaced(name)))
      ? [[name, String(value)]]
      : [],
  );
  if (isNew || isMoved) rows.arrive(type.name, { key, isNew, under });
  for (const field of stampsOf(type, isNew)) {
    const stamp = momentLike(generateLeaf(field, innermost(field.shape).type as GraphQLLeafType, 0, 0), at);
    if (stamp !== undefined) kept.write(identityOf(type.name, key), field, undefined, stamp);
  }

  const increments = incrementsIn(change, type).map(([field, by]) =>
    then(entityWithKey(scope, type, key), (object) =>
      then(
        object && valueAt(object, [field], { skip: 'resolvers' }),
        (value) => [field.name, Number(value) + by] as const,
      ),
    ),
  );
  return then(all(increments), (sums) => {
    const store = new StoreAccess(entityReaderOf(scope), 'set');
    store.writeAll({ $ref: { typeName: type.name, key } }, storable(type, { ...values, ...Object.fromEntries(sums) }));
  });
}

/** The store takes a member of a union by its bare id. A foreign key is written with its object, so neither is left stale. */
function storable(type: ObjectType, values: Fields): Fields {
  const stored: Fields = {};
  for (const [name, value] of Object.entries(values)) {
    const field = type.field(name);
    const inner = field && innermost(field.shape);
    const convert = (item: unknown): unknown => {
      if (isList(item)) return item.map(convert);
      if (!isRecord(item) || !inner || inner.kind === 'leaf') return item;
      const rowType =
        field.target && isList(value)
          ? rowTypeOf(field)
          : inner.kind === 'object'
            ? objectTypeOf(type.schema, inner.type)
            : undefined;
      return rowType ? storable(rowType, item) : statedKey(item);
    };
    stored[name] = convert(value);
    const foreignKey = field && foreignKeyOf(field);
    const id =
      value === null
        ? foreignKey?.key.isNullable
          ? null
          : undefined
        : foreignKey && keyAs(foreignKey.key, statedKey(value));
    if (
      foreignKey &&
      foreignKey.relation === field &&
      foreignKey.repeats === idFieldOf(field.target ?? type)?.name &&
      id !== undefined
    )
      stored[foreignKey.key.name] ??= id;
  }
  return stored;
}
