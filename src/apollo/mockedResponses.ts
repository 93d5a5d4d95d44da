import { type DocumentNode, getOperationAST, valueFromASTUntyped } from 'graphql';
import type { Call } from '../control/Call';
import { type CallTest, hasQuery, testOfDifferences } from '../control/matchers';
import type { Reply } from '../control/Reply';
import type { Stub } from '../control/Stubs';
import { variableDifferences } from '../control/variables';
import { parseOperation } from '../schema/Operation';
import { isDocument } from '../schema/typeDefs';
import { AmarilloError } from '../support/AmarilloError';
import { checkValue, wholeNumber } from '../support/checkOptions';
import { show } from '../support/show';
import { type Fields, isRecord } from '../support/values';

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
  return responses.map((response, index) => {
    if (!isRecord(response) || !isRecord(response.request) || !isDocument(response.request.query)) {
      throw new AmarilloError(
        `mocks[${index}] must be { request: { query }, result }, with a document as its query, but is ${show(response)}.`,
      );
    }
    checkValue(`mocks[${index}]`, 'maxUsageCount', response.maxUsageCount, wholeNumber(1));
    return {
      test: testOf(response, index),
      replies: (call) => replyOf(response, call),
      remaining: response.newData ? Infinity : (response.maxUsageCount ?? 1),
    };
  });
}

function testOf({ request: { query, variables }, variableMatcher }: MockedResponse, index: number): CallTest {
  const definition = getOperationAST(query);
  const operationName = definition?.name?.value;
  const predicate = (typeof variables === 'function' ? variables : variableMatcher) as OfVariables<boolean> | undefined;

  const differences = (call: Call): string[] | undefined => {
    if (call.operationName !== operationName) return undefined;
    if (!hasQuery(call, query)) return ['query: it selects other fields than the one that was sent'];
    if (predicate) return predicate(call.variables) ? [] : ['variables: its function returned false'];
    const expected: Fields = {};
    for (const { variable, defaultValue } of definition?.variableDefinitions ?? []) {
      if (defaultValue) expected[variable.name.value] = valueFromASTUntyped(defaultValue);
    }
    Object.assign(expected, variables);
    // As over HTTP, a variable that the server's part of the query does not use was never sent.
    const { usedVariables } = parseOperation(call.query, call.operationName);
    const sendable = Object.fromEntries(Object.entries(expected).filter(([name]) => usedVariables.has(name)));
    const isAsymmetric = isRecord(variables) && 'asymmetricMatch' in variables;
    return variableDifferences(isAsymmetric ? variables : sendable, call.variables, { exact: true });
  };
  const description = `${operationName ?? 'an anonymous operation'} (mocks[${index}])`;
  return testOfDifferences({ description, operationName, differences });
}

function replyOf({ result, newData, error, delay }: MockedResponse, call: Call): Reply {
  const wait = typeof delay === 'function' ? delay(call as never) : delay;
  if (error) return { networkError: error, delay: wait };
  const source = (newData ?? result) as OfVariables<MockedResult> | MockedResult | undefined;
  const { data, errors, extensions } = ((typeof source === 'function' ? source(call.variables) : source) ??
    {}) as Reply;
  return { data, errors, extensions, delay: wait };
}
