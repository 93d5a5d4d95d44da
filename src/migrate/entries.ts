import type { ApolloLink } from '@apollo/client/core';
import { type DocumentNode, print, visit } from 'graphql';
import type { MockedResponse } from '../apollo/mockedResponses';
import { localKeysOf, queryShape, serverPartOf } from '../control/queryShape';
import { parseOperation } from '../schema/Operation';
import { once } from '../support/once';
import { unlessThrown } from '../support/unlessThrown';
import { canonicalJson, type Fields, isRecord } from '../support/values';
import type { Fixture } from './findDrift';

/** As Apollo sends it: without its `@client` fields, nor the variables and fragments that only those use. */
const textSentFor = once((document: DocumentNode): string => {
  const part = serverPartOf(document);
  if (localKeysOf(document).size === 0) return print(part);
  const shape = queryShape(document);
  const { usedVariables, fragments } = parseOperation(shape, undefined);
  return print(
    visit(part, {
      VariableDefinition: ({ variable }) => (usedVariables.has(variable.name.value) ? undefined : null),
      FragmentDefinition: ({ name }) => (fragments.has(name.value) ? undefined : null),
    }),
  );
});

/** What an entry states without a function. `query` is its document, with what the cache adds. */
export function fixtureIn({ request, result, error, variableMatcher }: MockedResponse, query: DocumentNode): Fixture {
  const isMatched = variableMatcher !== undefined || typeof request.variables === 'function';
  return {
    query: textSentFor(query),
    variables: isMatched ? undefined : ((request.variables ?? {}) as Fields),
    result: error ? undefined : result,
    localKeys: localKeysOf(query),
  };
}

/** `MockLink` serves copies and does not say of which entry. The test's functions are not called again to find out. */
export function entryBehind(
  mocks: readonly MockedResponse[],
  { query, variables }: ApolloLink.Operation,
  served: object,
): MockedResponse | undefined {
  const forQuery = mocks.filter(({ request }) => queryShape(request.query) === queryShape(query));
  const equal = forQuery.filter(({ result }) => isRecord(result) && isCopyOf(result, served));
  const likely =
    equal.length > 0 ? equal : forQuery.filter(({ result, newData }) => typeof (newData ?? result) === 'function');
  const hasVariables = ({ request }: MockedResponse): boolean | undefined =>
    unlessThrown(() => canonicalJson(request.variables ?? {}) === canonicalJson(variables));
  return likely.find(hasVariables) ?? likely[0];
}

/** Either may hold a cycle. */
function isCopyOf(original: unknown, copy: unknown, compared = new Map<object, unknown>()): boolean {
  if (typeof original !== 'object' || typeof copy !== 'object' || !original || !copy) return Object.is(original, copy);
  if (original === copy || compared.get(original) === copy) return true;
  compared.set(original, copy);
  return Object.keys({ ...original, ...copy }).every((key) =>
    isCopyOf((original as Fields)[key], (copy as Fields)[key], compared),
  );
}
