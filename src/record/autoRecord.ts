import { type Call, nameOfCall } from '../control/Call';
import { indent } from '../control/describe';
import { compileMatcher } from '../control/matchers';
import { type Chosen, matchesOrThrows } from '../control/Stubs';
import type { Recorder } from '../instance/Recorder';
import { testRun } from '../instance/testRun';
import { AmarilloError } from '../support/AmarilloError';
import { cached } from '../support/BoundedCache';
import { show } from '../support/show';
import type { RecordedCall } from './format';
import { jestRunner } from './jestRunner';
import { checkRecordOptions, readEnvironment, type RecordOptions } from './options';
import type { RunningTest } from './Runner';
import { noteIds, scrubCalls } from './scrub';
import { Secrets } from './Secrets';
import { removeOrphans, TestFileRecordings } from './TestFileRecordings';
import { isMarkedToRecord, keysOf, plainNames } from './testKeys';
import { TestRecording } from './TestRecording';
import { vitestRunner } from './vitestRunner';

const MAX_CHANGES_SHOWN = 12;

/** Every `autoRecord()` of a test file writes to the same recordings, so they share what they know. */
const secretsByFile = new Map<string, Secrets>();
const writtenFiles = new Set<string>();

/**
 * Records the calls of each test in this file or `describe` from a real API, and replays them in
 * every later run. Stubs still win, and no graph is needed.
 *
 * @example
 * autoRecord({ upstream: 'http://127.0.0.1:4000/graphql' });
 */
export function autoRecord(options: RecordOptions): void {
  checkRecordOptions(options);
  const match = options.match === undefined ? undefined : compileMatcher('autoRecord(), match', options.match);
  const runner = vitestRunner() ?? jestRunner();
  if (!runner)
    throw new AmarilloError(
      'autoRecord() needs Vitest, or Jest with its globals. Call it at the top of a test file, in a describe, or in a set-up file (setupFilesAfterEnv in Jest).',
    );

  let file: { path: string; recordings: TestFileRecordings; keys: Map<object, string>; secrets: Secrets } | undefined;
  let running: { test: RunningTest; recording: TestRecording; recorder: Recorder } | undefined;
  let outer: Recorder | undefined;
  const finished = new Map<string, { test: RunningTest; recording: TestRecording; calls: RecordedCall[] }>();
  const isOurs = (call: Call): boolean => call.type !== 'subscription' && (!match || matchesOrThrows(match, call));

  runner.beforeAll(() => {
    outer = testRun.betweenTests;
    testRun.betweenTests = (call) => {
      if (!isOurs(call)) return undefined;
      throw new AmarilloError(
        `autoRecord() cannot tell which test ${nameOfCall(call)} belongs to. Make the call in a test that is not concurrent, or in a beforeEach below autoRecord(). Or stub it, or leave it out with match.`,
      );
    };
  });

  runner.beforeEach((test) => {
    if (test.isConcurrent)
      throw new AmarilloError('autoRecord() cannot tell the calls of concurrent tests apart. Remove .concurrent.');
    file ??= {
      path: test.filePath,
      recordings: new TestFileRecordings(test.filePath, options.separateFiles ?? false),
      keys: keysOf(test.testsInFile()),
      secrets: cached(secretsByFile, test.filePath, () => new Secrets()),
    };
    const key = file.keys.get(test.handle)!;
    const { path, calls } = file.recordings.find(key);
    const isRecording = shouldRecord(options, test, calls !== undefined);
    const recording = new TestRecording({ key, path, stored: calls, isRecording }, options, file.secrets);
    const recorder: Recorder = (call, client) => {
      const current = testRun.recorder;
      // An inner autoRecord() has taken this test over.
      if (running?.recorder === recorder && current && current !== recorder) return current(call, client);
      if (!isOurs(call)) return void recording.noteSecretsOf(call);
      if (current === recorder) return recording.answer(call, client);
      return testRun.betweenTests && refusalOfLate(call, key);
    };
    running = { test, recording, recorder };
    // Hooks run from the outside in, so the innermost autoRecord() is the one that stays.
    testRun.recorder = recorder;
  });

  runner.afterEach(async () => {
    const ended = running;
    running = undefined;
    if (!ended || testRun.recorder !== ended.recorder) return;
    testRun.recorder = undefined;
    const { test, recording } = ended;
    const calls = recording.subject.isRecording ? await recording.finish() : undefined;
    if (calls) finished.set(recording.subject.key, { test, recording, calls });
    for (const client of recording.clients) client.verify();
  });

  // Nothing is written before the end, so a run that is killed changes nothing.
  runner.afterAll(async () => {
    testRun.betweenTests = outer;
    if (!file) return;
    const { path, recordings, keys, secrets } = file;
    // A test that failed may have stopped short of its last calls.
    const passed = [...finished].filter(([, { test }]) => !test.hasFailed());
    const changes = new Map(passed.flatMap(([, { recording }]) => [...recording.changes]));
    const onChange = (place: string, name: string): void => void changes.set(place, name);
    if (passed.some(([, { calls }]) => calls.length > 0)) writtenFiles.add(path);
    await recordings.removeStaleLocks();
    if (writtenFiles.has(path)) noteIds([passed.map(([, { calls }]) => calls), recordings.all()], secrets);
    await recordings.save(new Map(passed.map(([key, { calls }]) => [key, scrubCalls(calls, secrets, onChange)])));
    // A test that ran now may have met a secret that an earlier one stored.
    if (writtenFiles.has(path)) await recordings.changeEach((calls) => scrubCalls(calls, secrets, onChange));
    if (options.cleanMocks || readEnvironment().clean) {
      await recordings.keepOnly(new Set(keys.values()));
      await removeOrphans(path);
    }
    warnOfChanges(changes);
  });
}

/** No problem is reported, as it would fail whichever test is running now. */
function refusalOfLate(call: Call, key: string): Chosen {
  const networkError = new AmarilloError(
    `${nameOfCall(call)} came from an instance of ${show(key)}, which has ended, so it is neither recorded nor replayed. Wait for it in that test. To go on with the instance in another, call its reset() there.`,
  );
  return { reply: { networkError }, recorded: { advice: '', isPlaceholder: () => false } };
}

function warnOfChanges(changes: ReadonlyMap<string, string>): void {
  const [name] = changes.values();
  if (name === undefined) return;
  const lines = [...changes].slice(0, MAX_CHANGES_SHOWN).map(([path, secret]) => `${path}, because of ${show(secret)}`);
  if (changes.size > lines.length) lines.push(`… ${changes.size - lines.length} more`);
  console.warn(
    `[amarillo] These values were recorded as redacted, so a replay will not give what the test got just now:\n${indent(lines)}\nTo keep one that is no secret, pass autoRecord() redact: (name, isSecret) => isSecret && name !== ${show(name)}.`,
  );
}

function shouldRecord(
  { forceRecord, recordTests = [] }: RecordOptions,
  test: RunningTest,
  hasRecording: boolean,
): boolean {
  const { recordAll, isCi } = readEnvironment();
  if (recordAll || isCi) return recordAll;
  const names = plainNames(test);
  const isListed = [names.at(-1), names.join(' > '), names.join(' ')].some((name) => recordTests.includes(name!));
  return !hasRecording || Boolean(forceRecord) || isListed || isMarkedToRecord(test);
}
