import { sameObject } from '../entities/refs';
import { isMockList } from '../graph/isMockList';
import { isKey } from '../model/Key';
import { connectionOf } from '../model/PageType';
import { conventionsOf } from '../model/stated';
import { fieldsAskedOf } from '../query/rowsAsked';
import type { Field } from '../schema/ObjectType';
import type { UserFunction } from '../schema/resolvers';
import { isError } from '../support/AmarilloError';
import { attempt, type Eventually, isPromise } from '../support/eventually';
import { type Fields, isList, isPlainObject, isRecord, own, toList } from '../support/values';
import { callAsResolver, callFieldMock, parameterCount } from './callMock';
import { openRootMock } from './mockedEntities';
import { KEPT, type LazySource, madeBy, RESOLVER, type Source, type SourceValue, WRITE } from './origins';
import type { MockObject, Read } from './types';

/**
 * Asks an object's sources for a field, in order of precedence. The first value wins. If it is an
 * object, the weaker values that describe the same object follow it, to be merged field by field.
 */
export function askSources(read: Read, values: SourceValue[] = [], from = 0): Eventually<SourceValue[]> {
  const { sources } = read.object;
  for (let rank = from; rank < sources.length; rank++) {
    const source = sources[rank]!;
    if (source === 'root mock') {
      const opened = openRootMock(read.object);
      if (isPromise(opened)) return opened.then(() => askSources(read, values, rank));
      rank--;
      continue;
    }
    // A weaker source only fills gaps, so its failure does not undo a stronger value.
    const value =
      values.length === 0
        ? ask(source, read)
        : attempt(
            () => ask(source, read),
            () => null,
          );
    if (value === undefined) continue;
    if (isPromise(value)) {
      return value.then((settled) =>
        take(read, values, source, rank, settled) ? askSources(read, values, rank + 1) : values,
      );
    }
    if (!take(read, values, source, rank, value)) return values;
  }
  return values;
}

type OpenSource = Source | Exclude<LazySource, 'root mock'>;

const ORIGINS = { resolver: RESOLVER, writes: WRITE, kept: KEPT };

function valueOf(source: Source, { field }: Read, rank: number, value: unknown): SourceValue {
  const { origin, values, unpaged, isForArguments } = source;
  const mock = origin.tier === 'mock' ? values[field.name] : undefined;
  if (typeof mock !== 'function') return { origin, value, rank, unpaged, isForArguments };
  return { origin: madeBy(origin), value, rank, unpaged, isForArguments: parameterCount(mock as UserFunction) > 0 };
}

/** Adds a source's value to the others, and says whether to ask on. */
function take(read: Read, values: SourceValue[], source: OpenSource, rank: number, value: unknown): boolean {
  if (value === undefined) return true;
  const { field } = read;
  const taken =
    typeof source === 'object' ? valueOf(source, read, rank, value) : { origin: ORIGINS[source], value, rank };
  if (field.shape.kind === 'leaf' || field.shape.kind === 'list') {
    values.push(taken);
    return false;
  }
  const merges =
    describesObject(value) || (describesList(value) && Boolean(field.target && connectionOf(field.target)));
  if (values.length > 0 && !(merges && fits(values, value))) return false;
  values.push(taken);
  return merges;
}

/** Whether a weaker value describes the same object as the stronger ones. */
export function fits(values: SourceValue[], value: unknown): boolean {
  return values.every((stronger) => sameObject(stronger.value, value));
}

export function describesObject(value: unknown): boolean {
  return isKey(value) || (isRecord(value) && !isError(value) && !isMockList(value));
}

export function describesList(value: unknown): boolean {
  return isList(value) || isMockList(value);
}

function ask(source: OpenSource, read: Read): unknown {
  const { object, field, skip } = read;
  if (source === 'resolver') {
    const resolver = resolverOf(read);
    return resolver && callAsResolver(resolver, read);
  }
  if (source === 'kept') return writtenTo(object, field, read.args, object.scope.graph.kept);
  if (source === 'writes') {
    return skip === 'resolvers and writes' || isLookUpByMe(read) ? undefined : writtenTo(object, field, read.args);
  }
  return valueInSource(source, source.origin.tier === 'stub' ? read.responseKey : field.name, read);
}

/** A field such as `user(id:)` may be stated to be `me`. A login then says who it gives only where no id is passed. */
function isLookUpByMe({ field, args }: Read): boolean {
  const me = field.owner.isRoot && field.takesArguments ? conventionsOf(field.owner.schema).me : undefined;
  if (!me || !toList(me).includes(field.coordinate)) return false;
  return Object.keys(fieldsAskedOf(field.target!, field, args)).length > 0;
}

export function writtenTo(
  { scope, identity, aliases }: MockObject,
  field: Field,
  args: Fields,
  writes = scope.graph.writes,
): unknown {
  let value = writes.written(identity, field, args);
  if (aliases) for (const alias of aliases) if (value === undefined) value = writes.written(alias, field, args);
  return value;
}

export function resolverOf({ object, field, skip }: Read): UserFunction | undefined {
  return skip ? undefined : object.scope.graph.resolvers.get(object.type.name)?.resolve[field.name];
}

export function isStubbedUnderAlias({ object, field, responseKey }: Read): boolean {
  return (
    responseKey !== field.name &&
    object.nested.some(({ origin, values }) => origin.tier === 'stub' && values[responseKey] !== undefined)
  );
}

export function valueInSource({ origin, values }: Source, name: string, read: Read): unknown {
  let value = values[name];
  if (typeof value === 'function' && name in Object.prototype) value = own(values, name);
  if (read.object.scope.plainOnly) return typeof value === 'function' || isPromise(value) ? null : value;
  if (typeof value !== 'function') return value;
  // A method of a class that a resolver returned is called as graphql would call it.
  if (origin.tier === 'resolver' && !isPlainObject(values))
    return value.call(values, read.args, read.object.scope.context, read.info);
  return callFieldMock(value as UserFunction, read, values);
}
