import {
  type FieldNode,
  getNullableType,
  GraphQLError,
  type GraphQLFieldResolver,
  type GraphQLObjectType,
  type GraphQLResolveInfo,
  type GraphQLTypeResolver,
  isListType,
  OperationTypeNode,
} from 'graphql';
import { ROOT_KEY } from '../entities/refs';
import { objectTypeOf } from '../schema/ObjectType';
import { cached } from '../support/BoundedCache';
import { isPromise, then } from '../support/eventually';
import { type Fields, isList, isRecord } from '../support/values';
import { readField } from './field';
import { countValue } from './limits';
import { RESOLVER, type SourceValue } from './origins';
import type { MockObject, Read, Scope } from './types';
import { warnOfClones } from './warnings';

/** How many reads an instance keeps for `explain()`. */
export const MAX_READS = 20_000;

/** The `rootValue` of an execution. */
export interface Root {
  scope: Scope;
  /** The reply's data, and what `explain()` calls it. */
  stub?: { data: Fields; name: string };
  /** For a subscription: what its own iterator yielded, or nothing for an event that the test pushed. */
  event?: { payload?: unknown };
  /** For a fragment's fixture, whose made-up root must differ from that of the next. */
  key?: string;
}

/** Passed to graphql's `execute`, so that no resolver is ever attached to the shared schema. */
export const fieldResolver: GraphQLFieldResolver<unknown, unknown, Fields> = (source, args, _context, info) => {
  const { scope } = source as Root | MockObject;
  // The response is refused whole, so what is left need only end cheaply. An error with a path is not wrapped again.
  const { overflow } = scope.budget;
  if (overflow) return (scope.budget.abandoned ??= new GraphQLError(overflow.message, { path: [] }));
  return scope.graph.scopes.during(scope, () =>
    info.path.prev ? readSelected(source as MockObject, args, info) : readRoot(source as Root, args, info),
  );
};

/** From this length a list is handed to graphql row by row. */
const LONG_LIST = 1_000;

/** As `fieldResolver`, but a long list lets go of each row, and of all that was worked out for it, once graphql has it. */
export const responseResolver: typeof fieldResolver = (source, args, context, info) => {
  const value = fieldResolver(source, args, context, info);
  const isLong = isList(value) && value.length > LONG_LIST && isListType(getNullableType(info.returnType));
  return isLong ? oneByOne([...value].reverse()) : value;
};

function* oneByOne(reversed: unknown[]): Generator<unknown> {
  while (reversed.length > 0) yield reversed.pop();
}

export const typeResolver: GraphQLTypeResolver<unknown, unknown> = (object) => (object as MockObject).type.name;

function readSelected(object: MockObject, args: Fields, info: GraphQLResolveInfo, skip?: 'resolvers'): unknown {
  const read: Read = {
    object,
    field: object.type.field(info.fieldName)!,
    args,
    responseKey: info.path.key as string,
    info,
    skip,
    isInternal: false,
    given: undefined,
  };
  const { reads } = object.scope;
  if (reads && reads.length < MAX_READS) reads.push(read);
  if (object.scope.backEnd) noteToJudge(read, info);
  const value = readField(read);
  if (!isPromise(value)) return noted(read, value);
  // An overflow ends the fields after this one.
  Promise.resolve(value)
    .then((settled) => noted(read, settled))
    .catch(() => {});
  return value;
}

/** The rows of a list are nearly always answered alike, and a long list must let go of them. */
const MAX_READS_TO_JUDGE = 25;

function noteToJudge(read: Read, { fieldNodes: [node], operation, path }: GraphQLResolveInfo): void {
  const isNearRoot = operation.operation !== OperationTypeNode.QUERY && !path.prev?.prev;
  if (!isNearRoot && !read.field.takesArguments) return;
  const reads = cached((read.object.scope.readsToJudge ??= new Map<FieldNode, Read[]>()), node!, (): Read[] => []);
  if (reads.length < MAX_READS_TO_JUDGE) reads.push(read);
}

function noted(read: Read, value: unknown): unknown {
  if (read.given) warnOfClones(read, value);
  countValue(read, value);
  return value;
}

function readRoot({ scope, stub, event, key = ROOT_KEY }: Root, args: Fields, info: GraphQLResolveInfo): unknown {
  const values: SourceValue[] = stub
    ? [{ origin: { tier: 'stub', name: stub.name, isKept: true }, value: stub.data }]
    : [];
  if (isRecord(event?.payload)) values.push({ origin: RESOLVER, value: event.payload });
  const type: GraphQLObjectType = info.parentType;
  // A `resolve` beside a `subscribe` is written for that iterator's payloads, and a pushed event has none.
  const lacksPayload =
    event && !('payload' in event) && scope.graph.resolvers.get(type.name)?.subscribe[info.fieldName];

  return then(scope.objectWithKey(objectTypeOf(scope.graph.schema, type), key, { values, args, info }), (root) => {
    if (root && event && 'payload' in event) root.view = event.payload as Fields;
    return root && readSelected(root, args, info, lacksPayload ? 'resolvers' : undefined);
  });
}
