import { getVariableValues } from 'graphql';
import { type Misfit, misfitsOf } from '../data/checkData';
import type { GraphSession } from '../engine/GraphSession';
import { defaultVariablesOf, parseOperation } from '../schema/Operation';
import { throughUpload } from '../support/files';
import { show } from '../support/show';
import { unlessThrown } from '../support/unlessThrown';
import { type Fields, isList, isRecord } from '../support/values';

/** A request and its result, as they were served or as an entry states them. */
export interface Fixture {
  query: string;
  operationName?: string;
  /** Undefined where a function decides which match. */
  variables: Fields | undefined;
  result: unknown;
  /** The keys of its `@client` fields. */
  localKeys?: ReadonlySet<string>;
}

/** One way in which a fixture does not fit the schema. */
export interface Drift {
  message: string;
  /** The same for the drifts that one warning covers. */
  key?: string;
  /** The query is invalid, or the data holds what the schema forbids. Otherwise data is lacking, or a variable is wrong. */
  isWrongAnswer?: boolean;
}

/** What a result may hold, whole or as one part of an answer. */
const RESULT_KEYS = ['data', 'errors', 'extensions', 'hasNext', 'incremental', 'pending', 'completed'];

export function findDrift(
  session: GraphSession,
  { query, operationName, result, localKeys, ...sent }: Fixture,
): Drift[] {
  const { schema } = session;
  // A variable that is never sent need not be JSON.
  const given = sent.variables && unlessThrown(() => throughUpload(sent.variables));
  const asSent = parseOperation(query, operationName);
  if (asSent.fault) return [];
  const { operation, variables } = session.understand(asSent, given ?? {});
  const faults = operation.errorsAgainst(schema).map(({ message }) => message);
  // Such a directive is for one of the app's links, such as `@rest`, so the operation is not the server's as it stands.
  if (faults.some((fault) => fault.startsWith('Unknown directive'))) return [];
  if (faults.length > 0)
    return faults.map((fault) => ({ message: `its query is invalid. ${fault}`, isWrongAnswer: true }));

  const read = getVariableValues(schema, operation.definition!.variableDefinitions ?? [], variables);
  const drifts: Drift[] = (given ? (read.errors ?? []) : []).map(({ message }) => ({
    message: `its variables are invalid. ${message}`,
  }));
  if (!isRecord(result)) return drifts;
  const { data, errors } = result;
  if (!isRecord(data)) return drifts.concat(wrapperDrift(result));
  const check = { graph: session, operation, localKeys };
  const misfits = misfitsOf(check, data).filter((misfit) => !isBackReference(misfit, data));
  drifts.push(...misfits.map((misfit) => ({ ...driftOf(misfit), isWrongAnswer: true })));
  // A test of a failure need not spell out the data beside it.
  if (isList(errors) && errors.length > 0) return drifts;
  const whole = { variables: given ? { ...defaultVariablesOf(operation.definition), ...variables } : {} };
  return drifts.concat(misfitsOf({ ...check, whole }, data).map(driftOf));
}

/** A factory may link an object back to its parent under a name of its own, which no server could send. */
function isBackReference({ kind, path }: Misfit, data: Fields): boolean {
  if (kind !== 'unknown field' && kind !== 'misspelt field') return false;
  const value = path.reduce<unknown>((parent, key) => (parent as Fields)[key], data);
  return isRecord(value) || isList(value) ? unlessThrown(() => JSON.stringify(value)) === undefined : false;
}

/** Every row of a list tends to have the same fault. */
function driftOf({ message, path, expected }: Misfit): Drift {
  return { message, key: [...path.filter((key) => typeof key === 'string'), expected].join() };
}

function wrapperDrift(result: Fields): Drift[] {
  if (result.data !== undefined && result.data !== null)
    return [{ message: `data is ${show(result.data)}, but must be an object of the operation's fields.` }];
  const isUnwrapped = !RESULT_KEYS.some((key) => key in result) && Object.keys(result).length > 0;
  return isUnwrapped
    ? [{ message: `its result is ${show(result)}, with neither data nor errors. Write result: { data: { … } }.` }]
    : [];
}
