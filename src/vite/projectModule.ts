import { isBuiltin } from 'node:module';
import { graphNameOfFile } from '../graph/graphFiles';
import type { Loaded, Project } from '../graph/Project';
import { graphModulesIn, textOrNothing } from '../graph/projectOnDisk';
import type { Disk } from '../host/Host';
import { isAmarilloError, messageOf } from '../support/AmarilloError';

const IMPORT = /\b(?:from|import|require)\s*\(?\s*["']([^"']+)["']/g;

function whyNotInBrowser(path: string, text: string): string | undefined {
  const builtIn = [...text.matchAll(IMPORT)].map((match) => match[1]!).find(isBuiltin);
  if (builtIn)
    return `It imports "${builtIn}", which a browser lacks. To take the schema from a file, leave typeDefs out.`;
  return /\.cjs$/i.test(path) || /^\s*module\.exports\b/m.test(text)
    ? 'It is CommonJS, which Vite does not load. Write it as an ES module.'
    : undefined;
}

function attemptToLoad<Value>(load: () => Value): Loaded<Value> {
  try {
    return { value: load() };
  } catch (error) {
    return { error: (isAmarilloError(error) ? error.summary : messageOf(error)).replace('[amarillo] ', '') };
  }
}

/**
 * The code of a module that hands a project's graphs to Amarillo. Under Node, the settings and schema
 * files are read from the disk as in Jest. Anywhere else they are put into the module too.
 */
export function projectModule(disk: Disk, project: Project, hasDisk: boolean): string {
  const imports: string[] = [];
  const modules = [...project.folders].reverse().flatMap((folder) =>
    graphModulesIn(disk, folder).flatMap((path) => {
      const error = whyNotInBrowser(path, textOrNothing(disk, path));
      // Node's own `require` loads CommonJS.
      if (hasDisk && error?.includes('CommonJS')) return [];
      const key = JSON.stringify(hasDisk ? path : disk.paths.basename(path));
      if (error && !hasDisk) return `[${key}]: ${JSON.stringify({ error })}`;
      const name = `graph${imports.length}`;
      imports.push(`import * as ${name} from ${JSON.stringify(path.replaceAll('\\', '/'))};`);
      return `[${key}]: { value: ${name} }`;
    }),
  );
  const opening = [
    ...imports,
    `const preloaded = (globalThis[Symbol.for('amarillo.preloaded')] ??= {});`,
    `const modules = { ${modules.join(', ')} };`,
  ];
  if (hasDisk) return [...opening, 'preloaded.modules = { ...preloaded.modules, ...modules };'].join('\n');

  const schemas = [...project.folders].reverse().flatMap((folder) => {
    const withCode = folder.codeFiles().map(graphNameOfFile);
    const loaded = folder
      .schemaNames()
      .map((name) => [name, attemptToLoad(() => folder.schemaOf(name, !withCode.includes(name)))] as const);
    return loaded.filter(([, schema]) => 'error' in schema || schema.value);
  });
  const data = { realistic: project.realistic, schema: project.schema(), schemas: Object.fromEntries(schemas) };
  // As JSON text, which is quicker to parse than code, and keeps a key such as `__proto__` a key.
  return [...opening, `preloaded.project = { ...JSON.parse(${JSON.stringify(JSON.stringify(data))}), modules };`].join(
    '\n',
  );
}
