import type { Field } from '../schema/ObjectType';
import { asError } from '../support/AmarilloError';
import { attempt, type Eventually, isPromise } from '../support/eventually';
import { RESOLVER, type SourceValue } from './origins';
import { internalRead } from './selection';
import { askSources } from './sources';
import type { Read } from './types';

/** A response key names one field with one set of arguments, but a field that is not selected may share it. */
function keyOf({ field, responseKey }: Read): string {
  return `${responseKey} ${field.name}`;
}

/** Asks the sources of a field that another field also looks at, so that both see the same values. */
export function askOnce(read: Read): Eventually<SourceValue[]> {
  const { object, field, skip } = read;
  const known = skip ? undefined : object.asked?.get(keyOf(read));
  if (known) return known;
  const asking = (object.asking ??= new Set());
  const isOutermost = !asking.has(field);
  const done = (): void => void (isOutermost && asking.delete(field));
  asking.add(field);
  let values: Eventually<SourceValue[]>;
  try {
    values = askSources(read);
  } catch (thrown) {
    values = [{ origin: RESOLVER, value: asError(thrown) }];
  }
  if (isPromise(values)) values.then(done, done);
  else done();
  if (!skip) (object.asked ??= new Map()).set(keyOf(read), values);
  return values;
}

/** Whether a field's own function is behind this read, and so must not be called again for it. */
export function isBeingAsked({ object, field, skip }: Read): boolean {
  return skip !== undefined && object.asking?.has(field) === true;
}

/** What the sources give for another field of the object that is being read. */
export function peek(read: Pick<Read, 'object' | 'skip'>, field: Field): Eventually<SourceValue[]> {
  const internal = internalRead(read.object, field, read);
  if (isBeingAsked(internal)) return [];
  return attempt(
    () => askOnce(internal),
    () => [],
  );
}

/** Reads a field ahead of the query, which then gets the same answer. */
export function readAhead(read: Read): unknown {
  const value = read.object.scope.readField(read);
  if (!read.skip) keepAnswer(read, value);
  return value;
}

export function keepAnswer(read: Read, value: unknown): void {
  (read.object.answers ??= new Map()).set(keyOf(read), { value, given: read.given });
}

export function keptAnswer(read: Read): { value: unknown; given?: SourceValue } | undefined {
  return read.skip ? undefined : read.object.answers?.get(keyOf(read));
}
