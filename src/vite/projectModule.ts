import { graphNameOfFile } from '../graph/graphFiles';
import { answerSettingsIn, type Loaded, type Project } from '../graph/Project';
import type { Disk } from '../host/Host';
import { isAmarilloError, messageOf } from '../support/AmarilloError';
import type { MockFile } from './mockFiles';

/** Where the module will run. */
export interface Target {
  /** Under Node, the settings and schema files are read from the disk as in Jest. */
  hasDisk: boolean;
  /** A build may be for a target that has no top-level `await`. */
  isBuild: boolean;
}

function attemptToLoad<Value>(load: () => Value): Loaded<Value> {
  try {
    return { value: load() };
  } catch (error) {
    return { error: (isAmarilloError(error) ? error.summary : messageOf(error)).replace('[amarillo] ', '') };
  }
}

/** The code of a module that hands a project's graphs to Amarillo and, with no disk, its settings and schema files. */
export function projectModule(disk: Disk, project: Project, files: MockFile[], { hasDisk, isBuild }: Target): string {
  const imports: string[] = [];

  function codeFor({ path, whyNoGraph, fault, isCommonJs, makers }: MockFile): string | undefined {
    // Node's own `require` loads CommonJS, and a bundle does not list what is no graph.
    if (hasDisk ? isCommonJs : whyNoGraph) return undefined;
    // A file that makes instances imports this module, so awaiting a graph that imports such a file would never end.
    const isAwaited = !isBuild && [...makers].every((maker) => isIn(files, maker));
    // Under Node, the import itself gives the whole error.
    const error = whyNoGraph ?? (hasDisk && isAwaited ? undefined : fault);
    if (error) return JSON.stringify({ error });
    if (isAwaited) return `await import(${JSON.stringify(path)}).then((value) => ({ value }), (error) => ({ error }))`;
    const name = `graph${imports.length}`;
    imports.push(`import * as ${name} from ${JSON.stringify(path)};`);
    return `{ value: ${name} }`;
  }

  const modules = files.flatMap((file) => {
    const [key, code] = [hasDisk ? disk.paths.resolve(file.path) : disk.paths.basename(file.path), codeFor(file)];
    return code === undefined ? [] : `[${JSON.stringify(key)}]: ${code}`;
  });
  return [
    ...imports,
    `const modules = { ${modules.join(', ')} };`,
    `const preloaded = (globalThis[Symbol.for('amarillo.preloaded')] ??= {});`,
    hasDisk
      ? 'preloaded.modules = { ...preloaded.modules, ...modules };'
      : // As JSON text, which is quicker to parse than code, and keeps a key such as `__proto__` a key.
        `preloaded.project = { ...JSON.parse(${JSON.stringify(JSON.stringify(dataOf(project)))}), modules };`,
  ].join('\n');
}

const isIn = (files: MockFile[], path: string): boolean => files.some((file) => file.path === path);

function dataOf(project: Project): object {
  const schemas = project.folders.toReversed().flatMap((folder) => {
    const withCode = folder.codeFiles().map(graphNameOfFile);
    const loaded = folder
      .schemaNames()
      .map((name) => [name, attemptToLoad(() => folder.schemaOf(name, !withCode.includes(name)))] as const);
    return loaded.filter(([, schema]) => 'error' in schema || schema.value);
  });
  return {
    ...answerSettingsIn(project),
    schema: project.schema(),
    conventions: attemptToLoad(() => project.conventions()),
    schemas: Object.fromEntries(schemas),
  };
}
