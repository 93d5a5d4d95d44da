import type * as Vitest from 'vitest';
import type { DeclaredTest, Runner } from './Runner';

let runner: Runner | undefined;

export function vitestRunner(): Runner | undefined {
  return runner;
}

function namesOf(task: Vitest.RunnerTask): string[] {
  return task.suite && !('filepath' in task.suite) ? [...namesOf(task.suite), task.name] : [task.name];
}

function testsUnder(task: Vitest.RunnerTask): DeclaredTest[] {
  return task.type === 'suite' ? task.tasks.flatMap(testsUnder) : [{ handle: task, names: namesOf(task) }];
}

export function registerVitest(vitest: typeof Vitest): void {
  runner = {
    beforeEach: (hook) =>
      vitest.beforeEach(({ task }) =>
        hook({
          handle: task,
          names: namesOf(task),
          filePath: task.file.filepath,
          isConcurrent: task.concurrent === true,
          // A test that skips itself part-way is as incomplete as one that fails.
          hasFailed: () => task.result?.state !== 'pass',
          testsInFile: () => testsUnder(task.file),
        }),
      ),
    beforeAll: (hook) => vitest.beforeAll(hook),
    // When an `afterEach` throws, Vitest skips the others.
    afterEach: (hook) => vitest.beforeEach(({ onTestFinished }) => onTestFinished(hook)),
    afterAll: (hook) => vitest.afterAll(hook),
  };
}
