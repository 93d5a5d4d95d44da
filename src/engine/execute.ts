import * as graphql from 'graphql';
import { thrownBy } from '../control/Stubs';
import { fieldResolver, type Root, typeResolver } from '../data/execution';
import type { Scope } from '../data/model';
import { isSchemaFault } from '../schema/LazySchema';
import { type Eventually, then } from '../support/eventually';
import type { Result } from './answers';
import type { Exchange } from './Exchange';
import type { GraphSession } from './GraphSession';
import { isTooDeep } from './nesting';

interface Execution {
  first: Result;
  /** The deferred and streamed parts. */
  rest?: AsyncGenerator<Result & { hasNext: boolean }>;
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
  { operation, request }: Exchange,
  { schema }: GraphSession,
  root: Root,
): graphql.ExecutionArgs {
  return {
    schema,
    document: operation.wholeDocument,
    operationName: request.operationName,
    variableValues: request.variables,
    rootValue: root,
    contextValue: root.scope.context,
    fieldResolver,
    typeResolver,
  };
}

export function executeOperation(exchange: Exchange, session: GraphSession, root: Root): Eventually<Execution> {
  const { operation, request } = exchange;
  if (exchange.engine.traces) root.scope.reads = [];
  const args = executionArguments(exchange, session, root);
  const inParts = request.incremental && !root.event ? INCREMENTAL_EXECUTORS[request.incremental] : undefined;
  if (inParts) args.document = operation.document!;
  const execute: Executor = inParts ?? executeWhole;
  return then(
    session.scopes.throughout(root.scope, () => execute(args)),
    (result) =>
      'initialResult' in result ? { first: result.initialResult, rest: result.subsequentResults } : { first: result },
  );
}

/** Reports what the author got wrong in an execution so far. Throws if the response was too large. */
export function reportMistakes({ engine, call, request }: Exchange, scope: Scope, { errors }: Result): void {
  if (scope.budget.overflow) throw scope.budget.overflow;
  engine.traces?.add(call, scope);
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
