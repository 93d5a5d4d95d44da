import {
  GraphQLError,
  type GraphQLFieldResolver,
  type GraphQLObjectType,
  type GraphQLResolveInfo,
  type GraphQLTypeResolver,
} from 'graphql';
import { then } from '../support/eventually';
import { type Fields, isRecord } from '../support/values';
import { objectWithKey } from './createObject';
import { type MockObject, type Offer, ROOT_KEY } from './model';
import { planOf } from './plans';
import { readField } from './readField';
import type { Scope } from './Scope';

/** The `rootValue` of an execution. */
export interface Root {
  scope: Scope;
  stubData?: Fields;
  /** For a subscription: what its own iterator yielded, or nothing for an event that the test pushed. */
  event?: { payload?: unknown };
}

/** Passed to graphql's `execute`, so that no resolver is ever attached to the shared schema. */
export const fieldResolver: GraphQLFieldResolver<unknown, unknown, Fields> = (source, args, _context, info) => {
  const { scope } = source as Root | MockObject;
  // The response is refused whole, so what is left need only end cheaply. An error with a path is not wrapped again.
  if (scope.overflow) return (scope.abandoned ??= new GraphQLError(scope.overflow.message, { path: [] }));
  return scope.source.entities.scopes.during(scope, () =>
    info.path.prev ? readOf(source as MockObject, args, info) : readOfRoot(source as Root, args, info),
  );
};

export const typeResolver: GraphQLTypeResolver<unknown, unknown> = (object) => (object as MockObject).plan.name;

function readOf(object: MockObject, args: Fields, info: GraphQLResolveInfo, skip?: 'resolvers'): unknown {
  return readField({
    object,
    field: object.plan.field(info.fieldName)!,
    args,
    responseKey: info.path.key as string,
    info,
    skip,
  });
}

function readOfRoot({ scope, stubData, event }: Root, args: Fields, info: GraphQLResolveInfo): unknown {
  const offers: Offer[] = stubData ? [{ tier: 'stub', value: stubData }] : [];
  if (isRecord(event?.payload)) offers.push({ tier: 'resolved', value: event.payload });
  const type: GraphQLObjectType = info.parentType;
  // A `resolve` beside a `subscribe` is written for that iterator's payloads, and a pushed event has none.
  const lacksPayload =
    event && !('payload' in event) && scope.source.resolvers.get(type.name)?.subscribe[info.fieldName];

  return then(objectWithKey(scope, planOf(info.schema, type), ROOT_KEY, { offers, args, info }), (root) => {
    if (root && event && 'payload' in event) root.view = event.payload as Fields;
    return root && readOf(root, args, info, lacksPayload ? 'resolvers' : undefined);
  });
}
