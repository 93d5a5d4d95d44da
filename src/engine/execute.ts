import * as graphql from 'graphql';
import { matchesOrThrows, thrownBy } from '../control/Stubs';
import { responseResolver, type Root, typeResolver } from '../data/execution';
import type { Scope } from '../data/types';
import { host } from '../host/node';
import { isSchemaFault } from '../schema/LazySchema';
import { type Eventually, then } from '../support/eventually';
import type { Result } from './answers';
import type { Exchange } from './Exchange';
import type { GraphSession } from './GraphSession';
import type { PartsFormat } from './messages';
import { isTooDeep } from './nesting';
import type { LaterParts } from './parts';
import { partsById } from './partsById';
import { reportIgnored } from './reportIgnored';
import { streamedOnce } from './streamedOnce';

export interface Execution {
  first: Result;
  /** The deferred and streamed parts. */
  rest?: LaterParts;
}

type Executor = (
  args: graphql.ExecutionArgs,
) => Eventually<Result | { initialResult: Result; subsequentResults: NonNullable<Execution['rest']> }>;

/** Looked up by a name that bundlers cannot follow, as graphql 16 has neither of these. */
function executorNamed(name: string): Executor | undefined {
  return name in graphql ? (Reflect.get(graphql, name) as Executor) : undefined;
}

const INCREMENTAL_EXECUTORS = {
  id: executorNamed('experimentalExecuteIncrementally'),
  path: executorNamed('legacyExecuteIncrementally'),
};

/** For a document with no `@defer`. graphql 17's plain `execute` refuses a schema that so much as declares it. */
export const executeWhole = (INCREMENTAL_EXECUTORS.id ?? graphql.execute) as (
  args: graphql.ExecutionArgs,
) => Eventually<Result>;

export function executionArguments(
  { operation, variables, request }: Exchange,
  { schema }: GraphSession,
  root: Root,
): graphql.ExecutionArgs {
  return {
    schema,
    document: operation.wholeDocument,
    operationName: request.operationName,
    variableValues: variables,
    rootValue: root,
    contextValue: root.scope.context,
    fieldResolver: responseResolver,
    typeResolver,
  };
}

/** When an answer comes in parts. `'if stepped'` leaves it to how its hold is released. */
export function partsPlanOf(exchange: Exchange): 'never' | 'always' | 'if stepped' {
  const { operation, request, engine } = exchange;
  const { inParts } = engine.options;
  if (!request.incremental || !operation.isIncremental || operation.type === 'subscription' || inParts === false)
    return 'never';
  if (inParts || (INCREMENTAL_EXECUTORS.id && !request.isOverHttp)) return 'always';
  return [...engine.holds].some((hold) => matchesOrThrows(hold, exchange.call)) ? 'if stepped' : 'never';
}

export function executeOperation(
  exchange: Exchange,
  session: GraphSession,
  root: Root,
  format: PartsFormat | undefined,
): Eventually<Execution> {
  if (exchange.engine.traces) root.scope.reads = [];
  const args = executionArguments(exchange, session, root);
  if (format) args.document = streamedOnce(session.schema, exchange.operation);
  const own = format ? INCREMENTAL_EXECUTORS[format] : executeWhole;
  const executor: Eventually<Executor> =
    own ?? then(host.loadIncrementalExecutor(), ({ execute }) => execute as Executor);
  const executed = then(executor, (execute) => session.scopes.throughout(root.scope, () => execute(args)));
  return then(executed, (result) => {
    if (!('initialResult' in result)) return { first: result };
    const { initialResult: first, subsequentResults: rest } = result;
    return own ? { first, rest } : inFormat(exchange, format!, { first, rest });
  });
}

/** Parts by path, in the format that a client takes. */
export function inFormat(
  { session, operation, variables }: Exchange,
  format: PartsFormat,
  { first, rest }: Required<Execution>,
): Execution {
  return format === 'path'
    ? { first, rest }
    : partsById({ schema: session!.schema, operation, variables }, first, rest);
}

/** Reports what the author got wrong in an execution so far. Throws if the response was too large. */
export function reportMistakes(exchange: Exchange, scope: Scope, { errors }: Result): void {
  const { engine, call, request } = exchange;
  if (scope.budget.overflow) throw scope.budget.overflow;
  engine.traces?.add(call, scope);
  reportIgnored(exchange, scope);
  for (const mistake of scope.mistakes.values()) engine.report(mistake);
  scope.mistakes.clear();
  const thrown = errors?.map((error) => (error as graphql.GraphQLError).originalError);
  const fault = thrown?.find((error) => isSchemaFault(error) || isTooDeep(error, request));
  if (fault) throw fault;
  // Any other throw in a mock is a field error, which a test may well intend.
  const failed = thrown?.find(isFailedAssertion);
  if (failed) engine.report(thrownBy('mock', call, failed));
}

function isFailedAssertion(error: Error | undefined): boolean {
  return error !== undefined && ('matcherResult' in error || error.name === 'AssertionError');
}
