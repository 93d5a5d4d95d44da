interface RunnerGlobals {
  __vitest_worker__?: { filepath?: string };
}

/** Where Jest keeps the state behind `expect.getState()`, also when it injects no globals. */
const JEST_STATE = Symbol.for('$$jest-matchers-object');

export function jestState(): { testPath?: string; currentTestName?: string } | undefined {
  return (globalThis as { [JEST_STATE]?: { state?: object } })[JEST_STATE]?.state;
}

/** The path of the test file that Jest or Vitest is running. */
export function runningTestFile(): string | undefined {
  return (globalThis as RunnerGlobals).__vitest_worker__?.filepath ?? jestState()?.testPath;
}
