import { type CircusNode, circusState } from '../host/circus';
import { AmarilloError } from '../support/AmarilloError';
import type { DeclaredTest, Runner, RunningTest } from './Runner';

interface JestGlobals extends Omit<Runner, 'beforeEach'> {
  beforeEach(hook: () => void): void;
  expect: { getState(): { testPath: string } };
}

function namesOf(node: CircusNode): string[] {
  return node.parent ? [...namesOf(node.parent), node.name] : [];
}

const declaredChildren = new WeakMap<CircusNode, CircusNode[]>();

/** `--randomize` shuffles a block's children in place, and tests of one name are told apart by their order. */
function keepOrderOf(node: CircusNode): void {
  const { children } = node;
  if (!children || declaredChildren.has(node)) return;
  const declared = [...children];
  declaredChildren.set(node, declared);
  declared.forEach(keepOrderOf);
  const push = (child: CircusNode): number => {
    declared.push(child);
    keepOrderOf(child);
    return Array.prototype.push.call(children, child);
  };
  Object.defineProperty(children, 'push', { value: push, configurable: true });
}

function testsUnder(node: CircusNode): DeclaredTest[] {
  return node.children ? declaredChildren.get(node)!.flatMap(testsUnder) : [{ handle: node, names: namesOf(node) }];
}

export function jestRunner(): Runner | undefined {
  const jest = globalThis as unknown as JestGlobals;
  if (!circusState() || typeof jest.beforeEach !== 'function') return undefined;

  keepOrderOf(circusState()!.rootDescribeBlock);

  function runningTest(): RunningTest {
    const state = circusState()!;
    const test = state.currentlyRunningTest;
    if (!test)
      throw new AmarilloError('autoRecord() cannot tell which test is running. It does not work with test.concurrent.');
    return {
      handle: test,
      names: namesOf(test),
      filePath: jest.expect.getState().testPath,
      isConcurrent: test.concurrent === true,
      hasFailed: () => Boolean(test.errors?.length),
      testsInFile: () => testsUnder(state.rootDescribeBlock),
    };
  }

  return {
    beforeEach: (hook) => jest.beforeEach(() => hook(runningTest())),
    beforeAll: (hook) => jest.beforeAll(hook),
    afterEach: (hook) => jest.afterEach(hook),
    afterAll: (hook) => jest.afterAll(hook),
  };
}
