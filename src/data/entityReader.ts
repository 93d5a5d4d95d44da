import { EntityWriter } from '../entities/EntityWriter';
import type { EntityReader } from '../entities/StoreAccess';
import { innermost } from '../schema/ObjectType';
import { isError } from '../support/AmarilloError';
import { deepCopyOf, isList } from '../support/values';
import { refTo } from './handedOut';
import { ownKeyFieldOf } from './keys';
import { isKnownEntity } from './mockedEntities';
import { WRITE } from './origins';
import { mistake } from './scope';
import { readOf } from './selection';
import type { MockObject, Scope } from './types';

/** What the entity store reads through. */
export function entityReaderOf(scope: Scope): EntityReader {
  const { schema, writes, settings } = scope.graph;
  const tables = scope.backEnd?.tables;
  return {
    schema,
    writes,
    seed: settings.seed,
    has: (type, key) =>
      tables?.has(scope, type, key) ??
      (!writes.isDeleted(type.name, key) && isKnownEntity(scope, type.name, key, undefined)),

    ownKeyOf: (type) => ownKeyFieldOf(scope.graph, type),
    mistake: (message) => mistake(scope, message),
    read(ref, field, args, now) {
      const made = scope.objectWithKey(field.owner, ref.$ref.key, { values: [{ origin: WRITE, value: ref }] });
      const object = now(made, field.owner.name);
      const read = object && readOf(object, field, { args, skip: 'resolvers' });
      const present = (pending: unknown): unknown => {
        const value = now(pending, field.coordinate);
        if (isError(value)) throw value;
        if (isList(value) && field.shape.kind === 'list') return value.map(present);
        if (innermost(field.shape).kind !== 'leaf') return value && refTo(value as MockObject);
        // A mock's or a stated row's JSON is every instance's.
        return read!.given?.origin === WRITE ? value : deepCopyOf(value);
      };
      return read && present(scope.readField(read));
    },
  };
}

/** The writer for one call of the entity store. `method` names that call in an error. */
export function entityWriterOf(scope: Scope, method: string): EntityWriter {
  return scope.backEnd?.tables?.writerFor(scope, method) ?? new EntityWriter(entityReaderOf(scope), method);
}
