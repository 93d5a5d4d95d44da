import { compileMatcher } from '../control/matchers';
import { type Recorder, testRun } from '../instance/testRun';
import { AmarilloError } from '../support/AmarilloError';
import type { RecordedCall } from './format';
import { jestRunner } from './jestRunner';
import { checkRecordOptions, readEnvironment, type RecordOptions } from './options';
import type { RunningTest } from './Runner';
import { removeOrphans, TestFileRecordings } from './TestFileRecordings';
import { isMarkedToRecord, keysOf, plainNames } from './testKeys';
import { TestRecording } from './TestRecording';
import { vitestRunner } from './vitestRunner';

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

  let file: { path: string; recordings: TestFileRecordings; keys: Map<object, string> } | undefined;
  let running: { test: RunningTest; recording: TestRecording; recorder: Recorder } | undefined;
  const finished = new Map<string, { test: RunningTest; calls: RecordedCall[] }>();

  runner.beforeEach((test) => {
    if (test.isConcurrent)
      throw new AmarilloError('autoRecord() cannot tell the calls of concurrent tests apart. Remove .concurrent.');
    file ??= {
      path: test.filePath,
      recordings: new TestFileRecordings(test.filePath, options.separateFiles ?? false),
      keys: keysOf(test.testsInFile()),
    };
    const key = file.keys.get(test.handle)!;
    const { path, calls } = file.recordings.find(key);
    const isRecording = shouldRecord(options, test, calls !== undefined);
    const recording = new TestRecording({ key, path, stored: calls, isRecording }, options, match);
    running = { test, recording, recorder: (call, client) => recording.answer(call, client) };
    // Hooks run from the outside in, so the innermost autoRecord() is the one that stays.
    testRun.recorder = running.recorder;
  });

  runner.afterEach(async () => {
    const ended = running;
    running = undefined;
    if (!ended || testRun.recorder !== ended.recorder) return;
    testRun.recorder = undefined;
    const { test, recording } = ended;
    const calls = recording.subject.isRecording ? await recording.finish() : undefined;
    if (calls) finished.set(recording.subject.key, { test, calls });
    for (const client of recording.clients) client.verify();
  });

  // Nothing is written before the end, so a run that is killed changes nothing.
  runner.afterAll(async () => {
    if (!file) return;
    const { path, recordings, keys } = file;
    // A test that failed may have stopped short of its last calls.
    const passed = [...finished].filter(([, { test }]) => !test.hasFailed());
    await recordings.save(new Map(passed.map(([key, { calls }]) => [key, calls])));
    if (options.cleanMocks || readEnvironment().clean) {
      await recordings.keepOnly(new Set(keys.values()));
      await removeOrphans(path);
    }
  });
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
