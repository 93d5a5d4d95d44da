import { getVariableValues, type GraphQLFieldResolver, type GraphQLResolveInfo } from 'graphql';
import { indent } from '../control/describe';
import { misfitsOf } from '../data/checkData';
import { fieldResolver, type Root, typeResolver } from '../data/execution';
import { pointerTo } from '../data/pointers';
import type { MockObject, Read } from '../data/types';
import { innermost } from '../schema/ObjectType';
import { isPromise } from '../support/eventually';
import { type Fields, isList, throughJson } from '../support/values';
import { executeWhole } from './execute';
import type { FixtureDocument } from './fixtureDocument';
import type { GraphSession } from './GraphSession';
import { copyUnselected } from './respond';

/** What a fixture was asked for, which is all that it takes to make it again at another step. */
export interface FixtureRequest {
  session: GraphSession;
  document: FixtureDocument;
  data: Fields | undefined;
  variables: Fields;
  /** Tells it from the other fixtures of its type. */
  key: string;
}

export interface MadeFixture {
  data: Fields;
  /** For a fragment: its object. */
  object: MockObject | undefined;
  /** Writes what was stated to the entity store, so that a query for the same entity agrees. */
  keepStated(): KeptValues;
}

/** What a fixture has written to the entity store, by entity and response key. */
export type KeptValues = ReadonlyMap<string, unknown>;

const keyOf = (object: MockObject, responseKey: string | number): string => `${object.identity} ${responseKey}`;

/** Throws unless the document, its variables and the data fit the schema. The messages have no prefix. */
export function checkFixture({
  session,
  document: { operation, schema, fragment, localKeys },
  data,
  variables,
}: FixtureRequest): void {
  const refuse = (opening: string, lines: readonly string[]): void => {
    if (lines.length > 0) throw new Error(`${opening}\n${indent(lines)}`);
  };
  const messagesOf = (errors: readonly { message: string }[] = []): string[] => errors.map(({ message }) => message);
  refuse('the document is invalid.', messagesOf(operation.fault ? [operation.fault] : operation.errorsAgainst(schema)));
  const { variableDefinitions = [] } = operation.definition!;
  refuse(
    'its variables are wrong. Pass them as { variables }.',
    messagesOf(getVariableValues(schema, variableDefinitions, variables).errors),
  );
  if (!data) return;
  refuse(
    'the data does not fit the schema.',
    messagesOf(misfitsOf({ graph: session, operation, localKeys }, data, fragment)),
  );
}

/** Where one of the `kept` values has since been written over, what was stated gives way. */
export function makeFixture(
  { session, document, data, variables, key }: FixtureRequest,
  step: number,
  kept?: KeptValues,
): MadeFixture {
  const { operation, schema, fragment, localKeys } = document;
  const scope = session.scopeAt(step, {});
  const reads: Read[] = (scope.reads = []);
  const root: Root = {
    scope,
    stub: data && { data: fragment ? { [fragment.rootField]: data } : data, name: 'the data given to fixture()' },
    event: operation.type === 'subscription' ? {} : undefined,
    key: fragment && key,
  };
  const stated: [Read, unknown][] = [];
  let object: MockObject | undefined;

  const resolveNow: GraphQLFieldResolver<unknown, unknown, Fields> = (source, args, context, info) => {
    reads.length = 0;
    const isStale = kept && info.path.prev && isWrittenOver(source as MockObject, args, info, kept);
    const value = fieldResolver(isStale ? withoutStated(source as MockObject) : source, args, context, info);
    const pending = (isList(value) ? value.flat(Infinity) : [value]).filter(isPromise);
    for (const promise of pending) promise.then(undefined, () => {});
    if (pending.length > 0) {
      const place = fragment && !info.path.prev ? fragment.type.name : `${info.parentType.name}.${info.fieldName}`;
      throw new Error(
        `${place} has an async mock or resolver, and a fixture is made at once. State its value in the data, or make the function synchronous.`,
      );
    }
    if (!info.path.prev) object = value as MockObject;
    else if (reads[0]?.given?.origin.tier === 'stub') stated.push([reads[0], value]);
    return value;
  };

  const result = session.scopes.during(scope, () =>
    executeWhole({
      schema,
      document: operation.wholeDocument,
      variableValues: variables,
      rootValue: root,
      contextValue: scope.context,
      fieldResolver: resolveNow,
      typeResolver,
    }),
  );
  if (isPromise(result)) throw new Error('a mock or resolver in its way is async, and a fixture is made at once.');
  const [mistake] = scope.mistakes.values();
  const failure = scope.budget.overflow ?? mistake ?? result.errors?.[0];
  if (fragment && object === null)
    throw new RemovedEntity(`a mock makes this ${fragment.type.name} null at this step.`);
  if (failure) throw new Error(failure.message.replace(/^\[amarillo\] Graph ".*?": /, ''), { cause: failure });

  const made = throughJson(fragment ? (result.data as Fields)[fragment.rootField] : result.data) as Fields;
  copyUnselected(data, made, [...localKeys]);
  return {
    data: made,
    object: fragment && object,
    keepStated: () => new Map(stated.map(([read, value]) => [keyOf(read.object, read.responseKey), keep(read, value)])),
  };
}

/** A step may remove an entity that has a fixture, which is no mistake. */
export class RemovedEntity extends Error {}

function isWrittenOver(
  object: MockObject,
  args: Fields,
  { fieldName, path }: GraphQLResolveInfo,
  kept: KeptValues,
): boolean {
  const value = kept.get(keyOf(object, path.key));
  const { writes } = object.scope.graph;
  return value !== undefined && value !== writes.written(object.identity, object.type.field(fieldName)!, args);
}

function withoutStated(object: MockObject): MockObject {
  const sources = object.sources.filter((source) => typeof source === 'string' || source.origin.tier !== 'stub');
  return { ...object, sources, asked: undefined, answers: undefined };
}

/** Writes a stated value, and returns it as it was written. */
function keep({ object, field, args, given }: Read, value: unknown): unknown {
  if (field === object.idField) return undefined;
  const pointers = (each: unknown): unknown =>
    isList(each) ? each.map(pointers) : each && pointerTo(each as MockObject);
  // A connection's array is cut into pages as it is served, so it is kept whole.
  const isKeptAsStated = innermost(field.shape).kind === 'leaf' || isList(given!.value) !== isList(value);
  const written = isKeptAsStated ? given!.value : pointers(value);
  object.scope.graph.writes.write(object.identity, field, args, written);
  return written;
}
