import { isBuiltin } from 'node:module';
import { GRAPH_KEYS, isCodeFile } from '../graph/graphFiles';
import { messageOf } from '../support/AmarilloError';
import { cached } from '../support/BoundedCache';
import { show } from '../support/show';
import { type Import, makesInstances, type ModuleSyntax } from './moduleSyntax';

/** How Vite sees a project's code. */
export interface Compiler {
  /** Whether the code will run under Node. */
  hasBuiltIns: boolean;
  /** Rejects if the file does not compile. */
  syntaxOf(path: string): Promise<ModuleSyntax>;
  /** Undefined if there is no such module. */
  resolve(source: string, importer: string): Promise<string | undefined>;
}

/** What is known of a code file in the mock folder without running it. */
export interface MockFile {
  path: string;
  /** Why it is not run. A folder named `mocks` often has other things, and running them could change a test. */
  whyNoGraph?: string;
  /** Why Vite could not load it. */
  fault?: string;
  isCommonJs?: boolean;
  /** The project's own files that it imports, however indirectly, and itself. */
  files: Set<string>;
  /** Those of them that make instances. */
  makers: Set<string>;
}

const COMMON_JS = 'It is CommonJS, which Vite does not load. Write it as an ES module.';

const isFrom = (name: string, { source }: Import): boolean => source === name || source.startsWith(`${name}/`);
const isOwnCode = (id: string): boolean => isCodeFile(id) && !/^\0|\/node_modules\//.test(id);

export function readMockFiles(paths: string[], compiler: Compiler): Promise<MockFile[]> {
  const syntaxes = new Map<string, Promise<ModuleSyntax>>();
  const syntaxOf = (path: string): Promise<ModuleSyntax> => cached(syntaxes, path, () => compiler.syntaxOf(path));
  return Promise.all(paths.map((path) => readMockFile(path, { ...compiler, syntaxOf })));
}

async function readMockFile(path: string, compiler: Compiler): Promise<MockFile> {
  const file: MockFile = { path, files: new Set([path]), makers: new Set() };
  try {
    const syntax = await compiler.syntaxOf(path);
    if (syntax.isCommonJs || /\.cjs$/i.test(path)) return { ...file, isCommonJs: true, fault: COMMON_JS };
    if (!(await mayExportGraph(path, compiler, new Set())))
      file.whyNoGraph = 'It exports no graph. Make { mocks, deltas } its default export.';
    else if (syntax.imports.some((each) => isFrom('msw', each)))
      file.whyNoGraph = 'It imports MSW, so it is not run by name. Import the graph, and pass it as an object.';
    else await followImports(file, compiler);
  } catch (error) {
    file.fault = messageOf(error);
  }
  return file;
}

async function mayExportGraph(path: string, compiler: Compiler, seen: Set<string>): Promise<boolean> {
  if (seen.has(path)) return false;
  const { exports, imports } = await compiler.syntaxOf(path);
  // `export *` leaves the default export behind.
  const wanted: readonly string[] = seen.size === 0 ? ['default', ...GRAPH_KEYS] : GRAPH_KEYS;
  if (exports.some((name) => wanted.includes(name))) return true;
  seen.add(path);
  for (const each of imports) {
    if (!each.isPassedOn || isFrom('amarillo', each)) continue;
    const id = await compiler.resolve(each.source, path);
    if (id === undefined || !isOwnCode(id) || (await mayExportGraph(id, compiler, seen))) return true;
  }
  return false;
}

async function followImports(file: MockFile, compiler: Compiler): Promise<void> {
  for (const importer of file.files) {
    const syntax = await compiler.syntaxOf(importer);
    if (makesInstances(syntax)) file.makers.add(importer);
    const who = importer === file.path ? 'It' : show(importer.slice(importer.lastIndexOf('/') + 1));
    for (const each of syntax.imports) {
      if (isBuiltin(each.source)) {
        // Vite stands in for a built-in as a whole, which does for a helper that never uses it.
        const isNeeded = importer === file.path || each.names.some((name) => name !== 'default' && name !== '*');
        if (isNeeded && !compiler.hasBuiltIns)
          file.fault ??= `${who} imports "${each.source}", which a browser lacks. To take the schema from a file, leave typeDefs out.`;
        continue;
      }
      const id = await compiler.resolve(each.source, importer);
      if (id === undefined) file.fault ??= `${who} imports ${show(each.source)}, which Vite cannot find.`;
      else if (isOwnCode(id) && !isFrom('amarillo', each)) file.files.add(id);
    }
  }
}
