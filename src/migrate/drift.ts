import type { ApolloLink } from '@apollo/client/core';
import { print } from '@apollo/client/utilities';
import type { MockedResponse } from '../apollo/mockedResponses';
import { localKeysOf, queryShape } from '../control/queryShape';
import { misfitsOf } from '../data/checkData';
import type { GraphSession } from '../engine/GraphSession';
import { createAmarillo } from '../instance/createAmarillo';
import { internalsOf } from '../instance/internals';
import { parseOperation } from '../schema/Operation';
import { AmarilloError, messageOf } from '../support/AmarilloError';
import { checkValue, oneOf } from '../support/checkOptions';
import { show } from '../support/show';
import { canonicalJson, isRecord } from '../support/values';
import type { MockedProviderProps } from './props';

const WHERE = '<MockedProvider>';

type Operation = ApolloLink.Operation;

interface Drift {
  message: string;
  /** The same for the drifts that one warning covers. */
  key?: string;
}

/** What checks each served result against the schema. Undefined where there is no graph. */
export function createDriftCheck(
  props: MockedProviderProps,
): ((operation: Operation, result: object) => void) | undefined {
  const { graph, misfits = 'warn', showWarnings = true } = props;
  checkValue(WHERE, 'misfits', misfits, oneOf('warn', 'fail'));
  const { engine } = internalsOf(WHERE, createAmarillo({ graph, onProblem: showWarnings ? undefined : () => {} }));
  const session = engine.graphs.find();
  if (!session) return undefined;

  const told = new Set<string>();
  function tell(subject: string, { message, key: fault = message }: Drift): void {
    const key = `${subject} ${fault}`;
    if (told.has(key)) return;
    told.add(key);
    const problem = new AmarilloError(`Graph ${show(session!.name)}: ${subject} does not fit the schema: ${message}`);
    if (misfits === 'fail') engine.report(problem);
    else if (showWarnings) warn(problem.message);
  }

  return (operation, result) => {
    const name = operation.operationName || 'an anonymous operation';
    try {
      const entry = props.link ? undefined : entryBehind(props.mocks ?? [], operation, result);
      const subject = entry ? `mocks[${props.mocks!.indexOf(entry)}], for ${name},` : `the result for ${name}`;
      for (const misfit of misfitsIn(session, operation, result, entry)) tell(subject, misfit);
    } catch (thrown) {
      tell(`the result for ${name}`, { message: `it could not be checked. ${messageOf(thrown)}` });
    }
  };
}

function warn(message: string): void {
  try {
    console.warn(message);
  } catch {
    // Many suites make `console.warn` throw, and the result must still be served.
  }
}

function misfitsIn(
  session: GraphSession,
  sent: Operation,
  result: { data?: unknown },
  entry: MockedResponse | undefined,
): Drift[] {
  const { schema } = session;
  const { operation } = session.understand(parseOperation(print(sent.query), sent.operationName || undefined), {});
  if (operation.fault) return [];
  const faults = operation.errorsAgainst(schema).map(({ message }) => message);
  // Such a directive is for one of the app's links, such as `@rest`, so the operation is not the server's as it stands.
  if (faults.some((fault) => fault.startsWith('Unknown directive'))) return [];
  if (faults.length > 0) return faults.map((fault) => ({ message: `its query is invalid. ${fault}` }));
  if (!isRecord(result.data)) return [];
  const localKeys = entry && localKeysOf(entry.request.query);
  // Every row of a list tends to have the same fault.
  return misfitsOf({ schema, operation, localKeys }, result.data).map(({ message, path, expected }) => ({
    message,
    key: [...path.filter((key) => typeof key === 'string'), expected].join(),
  }));
}

/** `MockLink` serves copies and does not say of which entry. The test's functions are not called again to find out. */
function entryBehind(
  mocks: readonly MockedResponse[],
  { query, variables }: Operation,
  served: object,
): MockedResponse | undefined {
  const forQuery = mocks.filter(({ request }) => queryShape(request.query) === queryShape(query));
  const equal = forQuery.filter(({ result }) => isRecord(result) && canonicalJson(result) === canonicalJson(served));
  const likely =
    equal.length > 0 ? equal : forQuery.filter(({ result, newData }) => typeof (newData ?? result) === 'function');
  return likely.find(({ request }) => canonicalJson(request.variables ?? {}) === canonicalJson(variables)) ?? likely[0];
}
