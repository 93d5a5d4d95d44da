import { currentProject } from '../graph/currentProject';
import { GRAPH_KEYS } from '../graph/graphFiles';
import { preloaded } from '../graph/Project';
import { codeFilesOf } from '../graph/projectOnDisk';
import { host } from '../host/node';
import { jestState } from '../host/testFile';
import { unlessThrown } from '../support/unlessThrown';

interface JestGlobals {
  beforeAll?(hook: () => Promise<void>): void;
}

/** Jest's `require` refuses ES modules, and a graph is asked for synchronously, so in its ESM mode they are imported first. */
export function preloadGraphsInJestEsm(): void {
  const state = jestState();
  const node = globalThis.process as NodeJS.Process | undefined;
  const isEsmMode = [...(node?.execArgv ?? []), node?.env.NODE_OPTIONS].join().includes('experimental-vm-modules');
  if (!state || !isEsmMode || state.currentTestName !== undefined) return;
  (globalThis as JestGlobals).beforeAll?.(importGraphs);
}

async function importGraphs(): Promise<void> {
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- Bundlers refuse an import that they cannot follow.
  const importFile = new Function('path', 'return import(path)') as (path: string) => Promise<unknown>;
  const modules = (preloaded.modules ??= {});
  for (const path of graphFilesOnDisk()) {
    try {
      host.disk!.loadModule(path);
    } catch {
      modules[path] ??= await importFile(path).then(
        (value) => ({ value }),
        (error: unknown) => ({ error }),
      );
    }
  }
}

/** Jest offers no parser, so this errs towards running a file. It leaves out MSW's, and those with no word of a graph. */
function mayBeGraph(text = ''): boolean {
  const words = new RegExp(`\\b(default|${GRAPH_KEYS.join('|')})\\b|export\\s*\\*`);
  return words.test(text) && !/["']msw[/"']/.test(text);
}

function graphFilesOnDisk(): string[] {
  const disk = host.disk!;
  // A bad setting is reported to the test that needs it.
  const paths = unlessThrown(() => codeFilesOf(disk, currentProject())) ?? [];
  return paths.filter((path) => mayBeGraph(unlessThrown(() => disk.readText(path))));
}
