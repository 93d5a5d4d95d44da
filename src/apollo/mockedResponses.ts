import { type DocumentNode, getOperationAST } from 'graphql';
import type { Call } from '../control/Call';
import { type CallTest, hasQuery, testOfDifferences } from '../control/matchers';
import { localKeysOf } from '../control/queryShape';
import { AS_GIVEN, type Reply } from '../control/Reply';
import type { Stub } from '../control/Stubs';
import { variableDifferences } from '../control/variables';
import { defaultVariablesOf, parseOperation } from '../schema/Operation';
import { isDocument } from '../schema/typeDefs';
import { AmarilloError } from '../support/AmarilloError';
import { checkValue, wholeNumber } from '../support/checkOptions';
import { throughUpload } from '../support/files';
import { show } from '../support/show';
import { deepCopyOf, type Fields, isList, isRecord } from '../support/values';
import { sentOperations } from './sentOperations';

interface MockedResult {
  data?: unknown;
  errors?: readonly object[];
  extensions?: object;
}

/** Declared as a method, so that a function typed for one operation's variables fits. */
type OfVariables<Result> = { call(variables: Fields): Result }['call'];

/** An entry of the `mocks` array of Apollo's `MockedProvider`, in Apollo 3's form or Apollo 4's. */
export interface MockedResponse {
  request: { query: DocumentNode; variables?: OfVariables<boolean> | object };
  result?: OfVariables<MockedResult> | MockedResult | object;
  error?: Error;
  delay?: number | ((operation: never) => number);
  maxUsageCount?: number;
  variableMatcher?: OfVariables<boolean> | ((variables: never) => boolean);
  newData?: OfVariables<MockedResult> | ((variables: never) => MockedResult);
}

/** Stubs that answer as `MockLink` would: the first unspent entry with the same query and variables. */
export function stubsOfMockedResponses(responses: readonly MockedResponse[]): Stub[] {
  const hasExactEntry = (call: Call): boolean =>
    responses.some((response, index) => stubs[index]!.remaining > 0 && isExact(response, call));
  const stubs: Stub[] = responses.map((response, index) => {
    const name = `mocks[${index}]`;
    if (!isRecord(response) || !isRecord(response.request) || !isDocument(response.request.query)) {
      throw new AmarilloError(
        `${name} must be { request: { query }, result }, with a document as its query, but is ${show(response)}.`,
      );
    }
    checkValue(name, 'maxUsageCount', response.maxUsageCount, wholeNumber(1));
    const { request, delay } = response;
    return {
      test: testOf(response, name, hasExactEntry),
      replies: (call) => replyOf(response, call),
      remaining: response.newData ? Infinity : (response.maxUsageCount ?? 1),
      entry: {
        name,
        delay: typeof delay === 'number' ? delay : undefined,
        localKeys: () => localKeysOf(request.query),
      },
    };
  });
  return stubs;
}

/** As the app passed them: with `Date`s, and with those that the operation does not declare. */
function variablesOf(call: Call): Fields {
  return sentOperations.get(call.variables)?.variables ?? call.variables;
}

function expectedVariablesOf({ request: { query, variables } }: MockedResponse): Fields {
  return Object.assign(defaultVariablesOf(getOperationAST(query)), variables);
}

/** Whether an entry also agrees with a call in the variables that were never sent. */
function isExact(response: MockedResponse, call: Call): boolean {
  const { request, variableMatcher } = response;
  if (typeof request.variables === 'function' || variableMatcher || !hasQuery(call, request.query)) return false;
  const unsent = Object.entries(variablesOf(call)).filter(([name]) => !(name in call.variables));
  try {
    const passed = { ...call.variables, ...throughUpload(Object.fromEntries(unsent)) };
    return variableDifferences(expectedVariablesOf(response), passed, { exact: true }).length === 0;
  } catch {
    // A variable that is never sent need not be JSON.
    return false;
  }
}

function testOf(response: MockedResponse, name: string, hasExactEntry: (call: Call) => boolean): CallTest {
  const { query, variables } = response.request;
  const operationName = getOperationAST(query)?.name?.value;
  const predicate = (typeof variables === 'function' ? variables : response.variableMatcher) as
    OfVariables<boolean> | undefined;

  const differences = (call: Call): string[] | undefined => {
    if (call.operationName !== operationName) return undefined;
    if (!hasQuery(call, query)) return ['query: it selects other fields than the one that was sent'];
    if (predicate) return predicate(variablesOf(call)) ? [] : ['variables: its function returned false'];
    if (isRecord(variables) && 'asymmetricMatch' in variables) return variableDifferences(variables, call.variables);
    // As over HTTP, a variable that the server's part of the query does not use was never sent.
    const { usedVariables } = parseOperation(call.query, call.operationName);
    const sendable = Object.entries(expectedVariablesOf(response)).filter(([key]) => usedVariables.has(key));
    const found = variableDifferences(Object.fromEntries(sendable), call.variables, { exact: true });
    const givesWay = found.length === 0 && !isExact(response, call) && hasExactEntry(call);
    return givesWay ? ['variables: another entry also agrees in those that the operation does not declare'] : found;
  };
  return testOfDifferences({
    description: `${operationName ?? 'an anonymous operation'} (${name})`,
    operationName,
    differences,
  });
}

function replyOf({ result, newData, error, delay }: MockedResponse, call: Call): Reply {
  // A delay function may read Apollo's operation or the call.
  const operation = sentOperations.get(call.variables);
  const wait =
    typeof delay === 'function'
      ? delay({ ...call, ...operation, getContext: operation?.getContext, setContext: operation?.setContext } as never)
      : delay;
  if (error) return { networkError: error, delay: wait };
  const source = (newData ?? result) as OfVariables<MockedResult> | MockedResult | undefined;
  const made = typeof source === 'function' ? source(variablesOf(call)) : source;
  if (call.graph === undefined && isRecord(made)) return { delay: wait, [AS_GIVEN]: servedCopyOf(made) } as Reply;
  const { data, errors, extensions } = (made ?? {}) as Reply;
  return { data, errors: errors ?? undefined, extensions, delay: wait };
}

function servedCopyOf(result: Fields): Fields {
  // A client freezes what it is given, and the fixture is the test's own.
  const copy = deepCopyOf(result) as Fields;
  if (isList(copy.errors))
    copy.errors = copy.errors.map((each) => (typeof each === 'string' ? { message: each } : each));
  return copy;
}
