import { checkReply, type Reply } from '../control/Reply';
import { AmarilloError, messageOf } from '../support/AmarilloError';
import { show } from '../support/show';
import { byName, type Fields, isList, isRecord } from '../support/values';

/** Raising this takes a migration in `parseRecordings`, as every earlier format must go on loading. */
const FORMAT = 1;

/** A GraphQL result, or else the response as it came. */
export type RecordedAnswer = Pick<Reply, 'data' | 'errors' | 'extensions' | 'status' | 'headers' | 'body'>;

export interface RecordedCall {
  operation: string | null;
  variables: Fields;
  query: string;
  /** One for each time that the call was made. */
  answers: RecordedAnswer[];
  /** Where calls differ only in a token: for each answer, the start of the hash of its request as it was sent. */
  fingerprints?: string[];
}

/** The calls of each test, by its key. */
export type Recordings = Map<string, RecordedCall[]>;

export function formatRecordings(recordings: Recordings): string {
  return `${JSON.stringify({ format: FORMAT, tests: Object.fromEntries([...recordings].sort(byName)) }, null, 2)}\n`;
}

export function parseRecordings(path: string, text: string): Recordings {
  const refuse = (fault: string, fix = 'Restore it from version control, or delete it to record again.'): never => {
    throw new AmarilloError(`The recording ${path} ${fault}, and was left as it is. ${fix}`);
  };
  const conflict = text.split(/\r\n|\r|\n/).findIndex((line) => /^(?:<{7}|={7}|>{7})(?: |$)/.test(line));
  if (conflict >= 0)
    refuse(
      `holds merge-conflict marks on line ${conflict + 1}`,
      'Resolve the conflict, or delete the file to record again.',
    );

  let file: unknown;
  try {
    file = JSON.parse(text);
  } catch (error) {
    refuse(`is cut short or is not JSON (${messageOf(error)})`);
  }
  if (!isRecord(file) || !Number.isInteger(file.format) || (file.format as number) < 1)
    return refuse(`has no valid format version ("format" is ${show((file as Fields | null)?.format)})`);
  if (file.format !== FORMAT)
    refuse(`has format ${show(file.format)}, newer than the ${FORMAT} that this version reads`, 'Upgrade amarillo.');
  if (!isRecord(file.tests)) return refuse('has no "tests" object');

  const entries = Object.entries(file.tests);
  for (const [key, calls] of entries) {
    if (!isList(calls) || !calls.every(isRecordedCall)) refuse(`has a malformed call under ${show(key)}`);
  }
  return new Map(entries as [string, RecordedCall[]][]);
}

function isRecordedCall(call: unknown): boolean {
  if (!isRecord(call) || (typeof call.operation !== 'string' && call.operation !== null)) return false;
  return (
    typeof call.query === 'string' &&
    isRecord(call.variables) &&
    isList(call.answers) &&
    call.answers.length > 0 &&
    call.answers.every(isAnswer) &&
    (call.fingerprints === undefined ||
      (isList(call.fingerprints) && call.fingerprints.every((each) => typeof each === 'string')))
  );
}

function isAnswer(answer: unknown): boolean {
  try {
    const { data, errors, body } = checkReply('', answer);
    return data !== undefined || errors !== undefined || body !== undefined;
  } catch {
    return false;
  }
}
